import { REGRESSION_SLOPE, type PredictorSettings } from '../../../model/cclm/predictor/settings.js';
import { constant, type Module, type Source } from '../../hdl/index.js';
import { generateSlope } from '../slope/generator.js';
import { generateReducer } from './reducer.js';
import { generateRegressor } from './variants/regressor.js';
import { tagFields, type LineItem, type ReferenceItem } from './streams.js';
import { reduceEither } from './variants/two-models.js';

/** The latency is from a block's last reference to its first line. */
type Fitter = (
  m: Module,
  references: Source<ReferenceItem>,
  settings: PredictorSettings,
) => { lines: Source<LineItem>; latency: number };

const throughTwoPoints: Fitter = (m, references, settings) => {
  m.comment('Reduce them to two points for Cb, and two for Cr');
  const reducing = generateReducer(settings);
  const reducer = m.instance('reducer', reducing);
  const hasTwoModels = settings.models === 2;
  if (!hasTwoModels) reducer.references.connect(references);
  const points = hasTwoModels ? reduceEither(m, references, reducer, settings) : reducer.points;

  m.comment('Derive the line through each pair of points');
  const extras = hasTwoModels
    ? { tags: tagFields(settings), hasFixedSlope: settings.modelFallback === 'fixed-slope' }
    : {};
  const slope = m.instance('slope', generateSlope({ ...settings, stages: settings.slopeStages }, extras));
  slope.points.connect(points);
  return { lines: slope.model, latency: (reducing.latencyCycles ?? 0) + settings.slopeStages };
};

const byLeastSquares: Fitter = (m, references, settings) => {
  m.comment('Fit a line to them for Cb, and one for Cr');
  const regressing = generateRegressor(settings);
  const regressor = m.instance('regressor', regressing);
  regressor.references.connect(references);
  const lines = regressor.line.map((line) => ({ ...line, k: constant(REGRESSION_SLOPE.fractionBits) }));
  return { lines, latency: regressing.latencyCycles ?? 0 };
};

/** Instantiates the modules that turn each block's references into its lines. */
export const fitLines: Fitter = (m, references, settings) =>
  (settings.fit === 'least-squares' ? byLeastSquares : throughTwoPoints)(m, references, settings);
