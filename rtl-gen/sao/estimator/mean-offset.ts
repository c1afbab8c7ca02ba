import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { maxOffsetShift, offsetLimit } from '../../../model/sao/tables.js';
import {
  between,
  flag,
  increment,
  localparam,
  uint,
  upTo,
  type Module,
  type Range,
  type Signal,
  type Source,
} from '../../hdl/index.js';
import { offsetCodeOf } from './offset-codes.js';
import { pooledCtbs, type Statistic } from './statistic-fields.js';

/** Lambda grows with the square of the sample range. */
export const lambdaRange = (bitDepth: number): Range => uint(2 * bitDepth);

/** Distortion + lambda * bits, against SAO off, of any choice for this many components. */
export function costRange(settings: EstimatorSettings, components: number): Range {
  const { bitDepth, maxSize } = settings;
  const offset = offsetLimit(bitDepth) << maxOffsetShift(bitDepth);
  const bestGain = pooledCtbs(settings) * maxSize ** 2 * offset * (2 * (2 ** bitDepth - 1) - offset);
  const { mostBins } = offsetCodeOf(settings);
  return between(-components * bestGain, components * mostBins * Number(lambdaRange(bitDepth).max));
}

/** An offset for one category or band, on offer for one cycle. */
export interface PricedOffset {
  readonly valid: Signal;
  readonly index: Signal;
  readonly offset: Signal;
  /** The change in distortion, plus lambda times the bins that the offset's code charges. */
  readonly cost: Signal;
}

/**
 * The rounded and limited mean error, with no divider or multiplier. Raising the offset from o to o + 1 lowers the
 * squared error by 2|sum| - count * (2o + 1), and the rounded mean is the first o at which that gain is negative.
 */
export function findMeanOffsets(
  m: Module,
  statistics: Source<Statistic>,
  { lambda, offsetShift }: Record<'lambda' | 'offsetShift', Signal>,
  settings: EstimatorSettings,
): PricedOffset {
  const [limit, code] = [offsetLimit(settings.bitDepth), offsetCodeOf(settings)];
  const { count, errorSum } = statistics.data;
  const load = m.wire('load', statistics.fire);
  const keep = (name: string, value: Signal): Signal => m.delay(name, value, { enable: load });

  const legalSign = code.mayHaveSign(statistics.data.index, errorSum.isNegative());
  const movable = keep('movable', m.wire('sign_is_legal', legalSign).and(count.ne(0)));
  const [index, negative] = [keep('index', statistics.data.index), keep('negative', errorSum.isNegative())];
  const weight = m.wire('weight', count.shl(offsetShift.shl(1)));
  const firstGain = m.wire('first_gain', m.wire('error_magnitude', errorSum.abs()).shl(offsetShift).shl(1).sub(weight));
  const decline = keep('weight', weight).shl(1);

  const busy = m.register('busy', flag, { reset: 0 });
  const gain = m.register('gain', between(-decline.range.max, firstGain.range.max));
  const magnitude = m.register('magnitude', upTo(limit));
  const cost = m.register('cost', costRange(settings, 1));
  const raise = m.wire(
    'raise',
    busy
      .and(movable)
      .and(gain.isNegative().not())
      .and(magnitude.ne(localparam('MAX_OFFSET', limit, 'The largest magnitude'))),
  );
  statistics.ready.drive(raise.not());
  busy.drive(load.or(raise));

  const rate = m.wire('step_rate', code.stepRate(lambda, magnitude, index));
  const stepGain = m.wire('step_gain', gain.narrow(upTo(gain.range.max)));
  gain.load([raise, stepGain.sub(decline)], [1, firstGain]);
  magnitude.load([raise, increment(magnitude)], [1, 0]);
  cost.load([raise, cost.add(rate).sub(stepGain).narrow(cost.range)], [1, code.zeroRate(lambda)]);
  return {
    valid: m.wire('priced', busy.and(raise.not())),
    index,
    offset: m.wire('offset', negative.mux(magnitude.neg(), magnitude)),
    cost,
  };
}
