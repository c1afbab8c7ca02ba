import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import type { Module, Source } from '../../hdl/index.js';
import { generateSlope } from '../slope/generator.js';
import { generateReducer } from './reducer.js';
import { tagFields, type FittedLines, type ReferenceItem } from './streams.js';
import { byLeastSquares } from './variants/regressor.js';
import { reduceEither } from './variants/two-models.js';

/** Instantiates the modules that turn each block's references into its lines. */
export function fitLines(m: Module, references: Source<ReferenceItem>, variant: PredictorVariant): FittedLines {
  const { fit, twoModels, slopeStages } = variant;
  if (fit.kind === 'least-squares') return byLeastSquares(m, references, variant);

  m.comment('Reduce them to two points for Cb, and two for Cr');
  const reducing = generateReducer(variant, fit);
  const reducer = m.instance('reducer', reducing);
  if (!twoModels) reducer.references.connect(references);
  const points = twoModels ? reduceEither(m, references, reducer, variant) : reducer.points;

  m.comment('Derive the line through each pair of points');
  const extras = twoModels && { tags: tagFields(variant), hasFixedSlope: twoModels.fallback?.kind === 'fixed-slope' };
  const slope = m.instance('slope', generateSlope({ ...variant.slope, stages: slopeStages }, extras));
  slope.points.connect(points);
  return { lines: slope.model, latency: (reducing.latencyCycles ?? 0) + slopeStages };
}
