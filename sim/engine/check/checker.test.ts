import { describe, expect, test } from 'vitest';
import { firstCases } from '../regression/cases.js';
import { runJob } from '../regression/job.js';
import { averageBench, averageDesign, averageSettings as settings, lateItemAverage } from './average.fixture.js';
import { exactFrames } from './bench.js';

const TOO_MANY = [expect.stringContaining("stream 'mean' gave more items than were due")];

describe.each(['verilator', 'icarus'])('%s', (simulator) => {
  async function failuresOf(cases, { design = averageDesign, framing, stalls = true } = {}) {
    const job = { bench: { ...averageBench(), framing, random: () => cases }, settings, stimulus: { kind: 'random' } };
    return (await runJob(job, { seed: 1, stalls, simulator, hardware: () => design })).failures;
  }

  test.each([200, 19_000])('finds an item that is invented %i cycles after the last', async (delay) => {
    const cases = firstCases(averageBench(), settings, 1, 20);
    const run = async (design) => (await failuresOf(cases, { design })).map(({ problem }) => problem);
    expect([await run(averageDesign), await run(lateItemAverage(delay))]).toEqual([[], TOO_MANY]);
  });

  // An odd sum ends a frame.
  const frame = (given, due = given) => ({
    inputs: { pair: given.map((a) => ({ a, b: 0 })) },
    expected: { mean: due.map((a) => ({ value: Math.ceil(a / 2), odd: a % 2 })) },
    units: 1,
  });

  test('charges a frame that is too short or too long to its own case alone', async () => {
    const cases = [frame([2, 3], [2, 4, 6, 3]), frame([8, 9]), frame([2, 4, 6, 3], [2, 3]), frame([10, 11])];
    expect(await failuresOf(cases, { framing: { mean: exactFrames('odd') }, stalls: false })).toMatchObject([
      { label: 'random case 1', problem: expect.stringContaining('item 1 '), cycle: 4, field: 'odd' },
      { label: 'random case 3', problem: expect.stringContaining('item 1 '), cycle: 8, field: 'odd' },
    ]);
  });

  test('compares frames in the form that a bench gives them', async () => {
    const framing = { mean: { end: 'odd', canonical: (items) => items.slice(-1) } };
    expect(await failuresOf([frame([2, 4, 7], [7]), frame([2, 9], [11])], { framing })).toMatchObject([
      { label: 'random case 2', expected: 'value=6 odd=1', actual: 'value=5 odd=1' },
    ]);
  });

  test("gives a case's outputs to its own check", async () => {
    const verify = ({ mean }) => (mean[1].value === 2 ? undefined : `got ${mean[1].value}`);
    const cases = [frame([2, 4]), frame([2, 6])].map((own) => ({ ...own, verify }));
    expect(await failuresOf(cases)).toMatchObject([{ label: 'random case 2', problem: 'got 3' }]);
  });
});
