import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import type { Module, Source } from '../../hdl/index.js';
import { generateSlope } from '../slope/generator.js';
import type { Points } from '../slope/intercept.js';
import { keepDepths } from './depth-queue.js';
import { generateReducer } from './reducer.js';
import { slopeNeedsDepth, tagFields, type FittedLines, type ReferenceItem } from './streams.js';
import { byLeastSquares } from './variants/regressor.js';
import { reduceEither } from './variants/two-models.js';

/** Instantiates the modules that turn each block's references into its lines. */
export function fitLines(m: Module, references: Source<ReferenceItem>, variant: PredictorVariant): FittedLines {
  const { fit, twoModels, slopeStages } = variant;
  if (fit.kind === 'least-squares') return byLeastSquares(m, references, variant);

  m.comment('Reduce them to two points for Cb, and two for Cr');
  const reducing = generateReducer(variant, fit);
  const reducer = m.instance('reducer', reducing);
  const reduce = (picked: Source<ReferenceItem>): Source<Points> => {
    if (twoModels) return reduceEither(m, picked, reducer, variant);
    reducer.references.connect(picked);
    return reducer.points;
  };
  const anyDepth = slopeNeedsDepth(variant);
  const points = anyDepth ? keepDepths(m, references, reduce) : reduce(references);

  m.comment('Derive the line through each pair of points');
  const extras = twoModels && { tags: tagFields(variant), hasFixedSlope: twoModels.fallback?.kind === 'fixed-slope' };
  const slope = m.instance(
    'slope',
    generateSlope({ ...variant.slope, anyDepth, leastDepth: variant.leastDepth, stages: slopeStages }, extras),
  );
  slope.points.connect(points);
  return { lines: slope.model, latency: (reducing.latencyCycles ?? 0) + slopeStages };
}
