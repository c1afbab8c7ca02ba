import { expect, test } from 'vitest';
import { parsePredictor, predictorSettings } from '../settings.js';
import { parseVariant } from './parse-settings.js';
import { variantSettings } from './variant-settings.js';

const ofModel = (changes) => parseVariant(variantSettings.parse(changes));
const ofBlock = (changes) => parsePredictor(predictorSettings.parse(changes));

test('no settings give H.266, in the model and in the block', () => {
  expect(ofModel({})).toEqual({
    signalled: 'none',
    lumaFilter: 'vvc',
    fit: { kind: 'vvc', picks: { kind: 'four', placement: 'centre' } },
    slope: expect.objectContaining({ scheme: 'vvc', intercept: 'low' }),
    crSource: 'luma',
    neighbourFilter: 'none',
    predictionFilter: 'none',
  });
  expect(ofBlock({})).toMatchObject({ ...ofModel({}), source: 'luma', maxSize: 64 });
});

test("the block's and the model's least squares are one variant", () => {
  const variant = ofModel({ models: 2, selection: 'least-squares', groupSelection: 'least-squares' });
  expect([variant.fit, variant.twoModels.groups]).toEqual([{ kind: 'least-squares' }, { kind: 'least-squares' }]);
  expect(ofBlock({ models: 2, fit: 'least-squares' })).toMatchObject(variant);
});

test.each([
  [{ picks: 'all' }, { kind: 'ranked-sets', picks: { kind: 'all' }, sets: 2 }],
  [{ selection: 'midpoints' }, { kind: 'midpoints', abnormalSlope: 'below-tenth' }],
  [{ selection: 'corners' }, { kind: 'corners' }],
])('the fit of %j has its own defaults and no others', (changes, fit) => {
  expect(ofModel(changes).fit).toEqual(fit);
});

test.each([
  [{ threshold: 'mean' }, 'threshold'],
  [{ selection: 'extremes', picks: 'six' }, 'picks'],
  [{ picks: 'all', placement: 'inner' }, 'placement'],
  [{ highSet: 4 }, 'highSet'],
  [{ sets: 3, highSet: 1 }, 'highSet'],
  [{ candidates: 3 }, 'candidates'],
  [{ signalled: 'filters', lumaFilter: 'median' }, 'lumaFilter'],
  [{ signalled: 'pairs-by-luma', models: 2 }, 'signalled'],
  [{ abnormalSlope: 'zero' }, 'abnormalSlope'],
  [{ models: 2, groupSelection: 'least-squares', modelFallback: 'one-model' }, 'modelFallback'],
  [{ selection: 'least-squares', scheme: 'division' }, 'scheme'],
  [{ scheme: 'floating', tableEntries: 64, mantissaTable: 'alternative' }, 'mantissaTable'],
])('%j is refused for its %s', (changes, name) => {
  expect(variantSettings.safeParse(changes).error?.issues.map(({ path }) => path[0])).toEqual([name]);
});
