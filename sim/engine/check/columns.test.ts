import { expect, test } from 'vitest';
import { times } from '../../../support/arrays.js';
import { runJob } from '../regression/job.js';
import { averageBench, averageDesign, averageSettings as settings, editedAverage } from './average.fixture.js';
import { CHUNK_ITEMS, writeItems } from './columns.js';
import { columnCase } from './traffic.js';

const COUNT = 3 * CHUNK_ITEMS + 5;

const FORMS = {
  lists: (pair, mean) => ({ inputs: { pair }, expected: { mean } }),
  generators: (pair, mean) => ({
    inputs: {},
    expected: {},
    long: { inputs: { pair: () => pair }, expected: { mean: () => mean } },
  }),
  columns: (pair, mean) =>
    columnCase({
      inputs: { pair: writeItems(() => pair) },
      expected: { mean: writeItems(() => mean) },
      size: 2 * COUNT,
    }),
};

function ramp({ form = 'columns', wrongAt = -1, due = COUNT } = {}) {
  const pair = times(COUNT, (at) => ({ a: at % 199, b: at % 199 }));
  const mean = times(due, (at) => ({ value: at === wrongAt ? 200 : at % 199 }));
  return { ...FORMS[form](pair, mean), units: COUNT };
}

const run = (cases, { hardware = averageDesign, ...options } = {}) =>
  runJob(
    { bench: { ...averageBench(), random: () => cases }, settings, stimulus: { kind: 'random' } },
    { seed: 1, stalls: true, hardware: () => hardware, ...options },
  );

test.each([...Object.keys(FORMS).map((form) => [form, 'verilator']), ['columns', 'icarus']])(
  'a case of %s goes to %s in chunks, and loses no cycle by it',
  async (form, simulator) => {
    const tally = await run([ramp({ form })], { stalls: false, simulator });
    expect(tally).toMatchObject({ mismatches: 0, records: 1, units: COUNT, cycles: COUNT + 2 });
  },
);

test('long and short cases follow each other, with stalls', async () => {
  const short = { inputs: { pair: [{ a: 2, b: 4 }] }, expected: { mean: [{ value: 3 }] }, units: 1 };
  const tally = await run([short, ramp(), ramp({ form: 'generators' }), short]);
  expect(tally).toMatchObject({ mismatches: 0, records: 4 });
  expect(tally.cycles).toBeGreaterThan(3 * COUNT);
});

test('a case of columns still gives its items as lists', () => {
  expect(ramp().inputs.pair).toEqual(ramp({ form: 'lists' }).inputs.pair);
});

test.each([0, CHUNK_ITEMS - 1, CHUNK_ITEMS, COUNT - 1])('a wrong item %i is found, in its cycle', async (wrongAt) => {
  const { failures } = await run([ramp({ wrongAt })], { stalls: false });
  // One cycle of reset, and two stages.
  const found = { problem: `the RTL differs at item ${wrongAt} of stream 'mean'`, cycle: wrongAt + 3, field: 'value' };
  expect(failures).toMatchObject([{ ...found, expected: 'value=200', actual: `value=${wrongAt % 199} odd=0` }]);
});

test('a long first batch is broken off by a reset too, which gets the blame only where it is due', async () => {
  const hardware = editedAverage(
    /assign mean_value_o += /,
    'reg [1:0] resets = 0;\n  always @(posedge clk_i) resets <= resets + !rst_ni;\n  $& resets > 1 ? 0 : ',
  );
  const problems = [await run([ramp()], { hardware }), await run([ramp({ wrongAt: COUNT - 1 })])].map(
    ({ failures }) => failures[0].problem,
  );
  expect(problems).toEqual([expect.stringMatching(/^after a reset in mid-stream/), expect.stringMatching(/^the RTL/)]);
});

test('an item too many, an item too few and a dead design are found', async () => {
  const problemOf = async (...args) => (await run(...args)).failures[0].problem;
  expect(await problemOf([ramp({ due: COUNT - 1 })])).toMatch('more items than were due');
  expect(await problemOf([ramp({ due: COUNT + 1 })])).toMatch('time-out');
  const hardware = editedAverage(/assign mean_valid_o = .*;/, "assign mean_valid_o = 1'b0;");
  expect(await problemOf([ramp()], { hardware })).toMatch('time-out');
});

test.each([
  [{ pair: [{ b: 251 }] }, {}, 'pair.b takes 0..250, not 251'],
  [{ pair: [{ a: 1.5 }] }, {}, 'pair.a takes 0..255, not 1.5'],
  [{ pair: [{ c: 1 }] }, {}, "stream 'pair' has no field 'c'"],
  [{ pair: [{ a: [1, 2] }] }, {}, 'pair.a has too many lanes'],
  [{ mean: [] }, {}, "the design has no input stream 'mean'"],
  [{ pair: [{}] }, { mean: [{ value: NaN }] }, "the field 'value' is given NaN"],
  [{ pair: [{}] }, { mean: [{ value: 256 }] }, 'mean.value takes 0..200, not 256'],
])('a bench that gives %j and %j is refused', async (inputs, expected, message) => {
  await expect(run([{ inputs, expected, units: 1 }])).rejects.toThrow(message);
});
