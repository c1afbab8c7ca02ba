import { describe, expect, test } from 'vitest';
import { SELECTIONS } from '../../model/cclm/predictor-settings.js';
import { configure } from '../../rtl-gen/configure.js';
import { cosimulate } from '../testing.js';
import { SAMPLE_VECTORS } from '../vectors.js';
import { cclmPredictorBench } from './predictor.js';

async function expectEveryCorner(changes, preset) {
  const { corners } = await cosimulate(cclmPredictorBench, changes, { preset });
  const settings = configure(cclmPredictorBench.block, changes, preset);
  expect(cclmPredictorBench.corners(settings).filter((name) => !corners.has(name))).toEqual([]);
}

describe.each(['small', 'fast'])('the %s preset', (preset) => {
  test('matches the model in every corner case', () => expectEveryCorner({}, preset));

  test('matches the 10-bit sample records', async () => {
    const vectors = [`${SAMPLE_VECTORS}/cclm/vvc-coffee-10bit.jsonl.gz`];
    expect((await cosimulate(cclmPredictorBench, {}, { preset, vectors })).records).toBe(200);
  });
});

// Each row changes many settings at once. Among the schemes are negative shifts and products past 32 bits.
const VARIANTS = [
  { selection: 'vvc', lanes: 8, bitDepth: 16, collocatedWidth: 0, scheme: 'floating' },
  { selection: 'vvc', lanes: 3, bitDepth: 9, chromaFormat: '444', pipelining: 'short', scheme: 'two-table' },
  { selection: 'extremes', lanes: 1, bitDepth: 12, chromaFormat: '422', pipelining: 'deep', scheme: 'wide-tables' },
  {
    selection: 'extremes-fallback',
    lanes: 5,
    bitDepth: 8,
    collocatedWidth: 32,
    scheme: 'two-table',
    limiter: 'normalise',
  },
  { selection: 'corners', lanes: 7, bitDepth: 11, pipelining: 'short', slopeStages: 1, scheme: 'division' },
  { selection: 'unfiltered-extremes', lanes: 2, pipelining: 'deep', scheme: 'mantissa-octave' },
];

test.each(VARIANTS)('matches the model in every corner case with %j', (changes) => expectEveryCorner(changes));

test('the variants cover every selection', () => {
  expect(new Set(VARIANTS.map(({ selection }) => selection))).toEqual(new Set(SELECTIONS));
});
