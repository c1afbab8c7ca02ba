import { expect, test } from 'vitest';
import { averageBench, averageDesign, averageSettings as settings, editedAverage } from './average.fixture.js';
import { runJob } from './job.js';
import { caseTraffic, PART_ITEMS } from './long-case.js';

const COUNT = 3 * PART_ITEMS + 5;

function ramp({ long = true, wrongAt = -1, due = COUNT } = {}) {
  function* pair() {
    for (let at = 0; at < COUNT; at++) yield { a: at % 199, b: at % 199 };
  }
  function* mean() {
    for (let at = 0; at < due; at++) yield { value: at === wrongAt ? 200 : at % 199 };
  }
  return { ...caseTraffic({ inputs: { pair }, expected: { mean } }, long), units: COUNT };
}

const run = (cases, stalls = true, hardware = averageDesign) =>
  runJob(
    { bench: { ...averageBench(), random: () => cases }, settings, stimulus: { kind: 'random' } },
    { seed: 1, stalls, hardware: () => hardware },
  );

test.each([false, true])('a case runs in parts and loses no cycle by it, with stalls %s', async (stalls) => {
  const parts = await run([ramp()], stalls);
  expect(parts).toMatchObject({ mismatches: 0, records: 1, units: COUNT, batches: 4 });
  if (stalls) expect(parts.cycles).toBeGreaterThan(1.5 * COUNT);
  else expect(parts.cycles).toBe((await run([ramp({ long: false })], false)).cycles);
});

test('long and short cases follow each other', async () => {
  const short = { inputs: { pair: [{ a: 2, b: 4 }] }, expected: { mean: [{ value: 3 }] }, units: 1 };
  expect(await run([short, ramp(), ramp(), short])).toMatchObject({ mismatches: 0, records: 4 });
});

test.each([
  [PART_ITEMS + 100, 1],
  [COUNT - 1, 3],
])('a wrong item %i is found, in batch %i', async (wrongAt, batch) => {
  const { failures, firstFailingBatch } = await run([ramp({ wrongAt })]);
  expect([failures[0].problem, firstFailingBatch]).toEqual([
    `the RTL differs at item ${wrongAt} of stream 'mean'`,
    batch,
  ]);
});

test('an item too many, an item too few and a dead design are found', async () => {
  const problemOf = async (...args) => (await run(...args)).failures[0].problem;
  expect(await problemOf([ramp({ due: COUNT - 1 })])).toMatch('more items than were due');
  expect(await problemOf([ramp({ due: COUNT + 1 })])).toMatch('time-out');
  const dead = editedAverage(/assign mean_valid_o = .*;/, "assign mean_valid_o = 1'b0;");
  expect(await problemOf([ramp()], true, dead)).toMatch('time-out');
});
