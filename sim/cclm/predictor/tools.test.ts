import { expect, test } from 'vitest';
import { configure } from '../../../rtl-gen/configure.js';
import { cosimulate } from '../../testing.js';
import { cclmPredictorBench } from './bench.js';

const SMOOTH = { neighbourFilter: 'low-pass', predictionFilter: 'low-pass' };

// Each row changes many settings at once. Between them: every threshold, fallback and slope test.
const VARIANTS = [
  { models: 2, ...SMOOTH, source: 'any', chromaFormat: '420', lanes: 4 },
  { models: 2, threshold: 'first-above', modelFallback: 'other-model', lanes: 1, pipelining: 'short', ...SMOOTH },
  { models: 2, threshold: 'first-left', modelFallback: 'one-model', abnormalSlope: 'zero', selection: 'corners' },
  { models: 2, threshold: 'first-both', modelFallback: 'fixed-slope', intercept: 'high', pipelining: 'deep' },
  { selection: 'unfiltered-extremes', ...SMOOTH, source: 'any', lanes: 3, bitDepth: 8 },
  { fit: 'least-squares', bitDepth: 16 },
  { fit: 'least-squares', models: 2 },
];

test.each(VARIANTS)('matches the model in every corner case with %j', async (changes) => {
  const { corners } = await cosimulate(cclmPredictorBench, changes);
  const settings = configure(cclmPredictorBench.block, changes);
  expect(cclmPredictorBench.corners(settings).filter((name) => !corners.has(name))).toEqual([]);
});

test.each([
  [{ threshold: 'mean' }, /threshold = "?mean"?: needs models=2/],
  [{ models: 2, abnormalSlope: 'zero' }, /abnormalSlope = "?zero"?: needs a modelFallback/],
  [{ models: 2, selection: 'unfiltered-extremes' }, /models = 2: is not built with selection=unfiltered-extremes/],
  [{ selection: 'histogram' }, /selection = "?histogram/],
])('refuses %j', (changes, message) => {
  expect(() => configure(cclmPredictorBench.block, changes)).toThrow(message);
});
