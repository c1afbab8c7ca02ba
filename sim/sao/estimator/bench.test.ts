import { expect, test } from 'vitest';
import { estimateCtu } from '../../../model/sao/estimator/golden.js';
import { configure } from '../../../rtl-gen/configure.js';
import { times } from '../../../support/arrays.js';
import { saoEstimatorBench as bench } from './bench.js';
import { missedCorners, runAtFullRate } from '../runs.fixture.js';
import { estimateOf, estimatorCounts, estimatorInputs } from '../traffic.js';

test.each([
  ['small', { bitDepth: 8 }],
  ['fast', { bitDepth: 12 }],
  ['default', { bitDepth: 16, standard: 'hevc', lanes: 3, maxSize: 32 }],
])('%s with %j matches the model', async (preset, changes) => {
  expect(await missedCorners(bench, changes, preset)).toEqual([]);
});

test.each([0, 5])('takes a cycle for each beat, 60 more, and one for each of %i steps of an offset', async (error) => {
  const settings = configure(bench.block, { bitDepth: 8 }, 'small');
  const plane = (size, sample) => times(size, () => times(size, () => sample));
  const ctb = { width: 16, height: 16, input: plane(18, 100), available: plane(3, 1) };
  const ctu = [{ ctb, original: plane(16, 100 + error), lambda: 10, offsetShift: 0 }];
  const batch = { inputs: estimatorInputs(ctu, settings), counts: estimatorCounts(ctu) };
  const { cycles, outputs } = await runAtFullRate(bench, settings, batch);
  expect(estimateOf(outputs.parameters)).toEqual(estimateCtu(ctu, 8));
  expect(cycles).toBe(16 * 18 + 60 + error);
});
