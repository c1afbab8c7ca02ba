import { expect, test } from 'vitest';
import { estimateCtu } from '../../../model/sao/estimator/golden.js';
import { configure } from '../../../rtl-gen/configure.js';
import { times } from '../../../support/arrays.js';
import { saoEstimatorBench as bench } from './bench.js';
import { missedCorners, runAtFullRate } from '../runs.fixture.js';
import { estimateOf, estimatorCounts, estimatorInputs } from '../traffic.js';

const PATENT = { scheme: 'patent', edgeShapes: 'ring', uniformBands: 32, bitDepth: 8, maxSize: 32 };

function flatCtu(error) {
  const plane = (size, sample) => times(size, () => times(size, () => sample));
  const ctb = { width: 16, height: 16, input: plane(18, 100), available: plane(3, 1) };
  return [{ ctb, original: plane(16, 100 + error), lambda: 10, offsetShift: 0 }];
}

test.each([
  ['small', { bitDepth: 8 }],
  ['fast', { bitDepth: 12 }],
  ['default', { bitDepth: 16, standard: 'hevc', lanes: 3, maxSize: 32 }],
  ['default', PATENT],
  ['default', { scheme: 'patent', edgeShapes: 'cross', bitDepth: 12, standard: 'hevc', lanes: 2, maxSize: 32 }],
])('%s with %j matches the model', async (preset, changes) => {
  expect(await missedCorners(bench, changes, preset)).toEqual([]);
});

test.each([0, 5])('takes a cycle for each beat, 60 more, and one for each of %i steps of an offset', async (error) => {
  const settings = configure(bench.block, { bitDepth: 8 }, 'small');
  const ctu = flatCtu(error);
  const batch = { inputs: estimatorInputs(ctu, settings), counts: estimatorCounts(ctu) };
  const { cycles, outputs } = await runAtFullRate(bench, settings, batch);
  expect(estimateOf(outputs.parameters)).toEqual(estimateCtu(ctu, 8));
  expect(cycles).toBe(16 * 18 + 60 + error);
});

test("the patent's scheme takes 9 cycles and one for each of its 72 totals, in place of the 60", async () => {
  const settings = configure(bench.block, PATENT);
  const ctu = flatCtu(5);
  const batch = { inputs: estimatorInputs(ctu, settings), counts: { parameters: 1, statistics: 72 } };
  expect((await runAtFullRate(bench, settings, batch)).cycles).toBe(16 * 18 + 72 + 9 + 5);
});

test.each([{ edgeShapes: 'cross' }, { uniformBands: 8 }])("refuses %j in the standards' scheme", (changes) => {
  expect(() => configure(bench.block, changes)).toThrow(new RegExp(`${Object.keys(changes)[0]}.*needs scheme=patent`));
});
