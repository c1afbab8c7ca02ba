import { parsePredictor } from '../../../model/cclm/predictor/settings.js';
import { times } from '../../../support/arrays.js';
import { cosimulate } from '../../testing.js';
import { caseMaker, cclmPredictorBench } from './bench.js';
import { randomBlock, randomOutline } from './stimulus.js';

/** Runs blocks of one outline without stalls, as one case, so that no batch ends between them. */
export function runAtFullRate(preset, outline, count, changes = {}) {
  function* random(settings, source) {
    const variant = parsePredictor(settings);
    const makeCase = caseMaker(variant);
    const cases = times(count, () =>
      makeCase(randomBlock(randomOutline(variant, source, outline), variant.bitDepth, source)),
    );
    const joined = (side) =>
      Object.fromEntries(Object.keys(cases[0][side]).map((name) => [name, cases.flatMap((one) => one[side][name])]));
    yield { inputs: joined('inputs'), expected: joined('expected'), units: count };
  }
  return cosimulate({ ...cclmPredictorBench, random }, changes, { preset, stalls: false });
}
