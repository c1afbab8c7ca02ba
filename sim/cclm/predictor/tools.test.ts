/** @module-tag long */
import { expect, test } from 'vitest';
import { configure } from '../../../rtl-gen/configure.js';
import { cosimulate } from '../../testing.js';
import { cclmPredictorBench } from './bench.js';
import { runAtFullRate } from './full-rate.fixture.js';
import { PLAIN_4X4 } from './stimulus.js';

const SMOOTH = { neighbourFilter: 'low-pass', predictionFilter: 'low-pass' };

const TWO = { models: 2 };

// Each row changes many settings at once. Between them: every tool, threshold, fallback and slope test.
const VARIANTS = [
  { ...TWO, ...SMOOTH, templateLines: 2, picks: 'six', sets: 3, source: 'any', lanes: 4 },
  { ...TWO, ...SMOOTH, threshold: 'first-above', modelFallback: 'other-model', lanes: 1, pipelining: 'short' },
  { ...TWO, threshold: 'first-left', modelFallback: 'one-model', abnormalSlope: 'zero', picks: 'all', sets: 4 },
  {
    ...TWO,
    threshold: 'first-both',
    modelFallback: 'fixed-slope',
    intercept: 'high',
    templateLines: 2,
    groupSelection: 'fixed-places',
    pipelining: 'deep',
  },
  { ...TWO, fit: 'least-squares', bitDepth: 16 },
  { ...SMOOTH, selection: 'unfiltered-extremes', signalled: 'filters', source: 'any', lanes: 3, bitDepth: 8 },
  { signalled: 'pairs-by-length', candidates: 6 },
];

test.each(VARIANTS)('matches the model in every corner case with %j', async (changes) => {
  const { corners } = await cosimulate(cclmPredictorBench, changes);
  const settings = configure(cclmPredictorBench.block, changes);
  expect(cclmPredictorBench.corners(settings).filter((name) => !corners.has(name))).toEqual([]);
});

test.each(VARIANTS.filter(({ fit }) => !fit))('with %j, one model has the latency that is stated', async (changes) => {
  const { block } = cclmPredictorBench;
  const settings = configure(block, changes);
  const outline = { ...PLAIN_4X4, mode: 'L', twoModels: false };
  const { latency } = await runAtFullRate('default', outline, 1, changes);
  // Ranked picks pass twice: into the sorted row, and out of it.
  const picks = settings.picks ? 8 : 4;
  const firstRow = settings.predictionFilter ? Math.ceil(4 / settings.lanes) : 0;
  expect(latency).toBe(block.generate(settings).latencyCycles + picks + firstRow);
});

test.each([
  [{ threshold: 'mean' }, /threshold = "?mean"?: needs models=2/],
  [{ models: 2, abnormalSlope: 'zero' }, /abnormalSlope = "?zero"?: needs a modelFallback/],
  [{ models: 2, selection: 'unfiltered-extremes' }, /models = 2: is not built with selection=unfiltered-extremes/],
  [{ models: 2, signalled: 'filters' }, /signalled = "?filters"?: is not built with models=2/],
  [{ fit: 'least-squares', selection: 'corners' }, /selection = "?corners"?: has no effect/],
  [{ selection: 'histogram' }, /selection = "?histogram/],
])('refuses %j', (changes, message) => {
  expect(() => configure(cclmPredictorBench.block, changes)).toThrow(message);
});
