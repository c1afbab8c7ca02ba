import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { isPatent } from '../../../model/sao/settings.js';
import { maxOffsetShift, offsetLimit } from '../../../model/sao/tables.js';
import {
  between,
  constant,
  oneHot,
  widthOf,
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
import { skipAdders } from '../../hdl/arithmetic/adders.js';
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
  /** Its start cost, the change in distortion, and lambda times the bins that its steps add. */
  readonly cost: Signal;
}

/** 2|sum| at the offset's scale, less the weight. */
export function firstGainOf(m: Module, errorSum: Signal, weight: Signal, offsetShift: Signal): Signal {
  // |sum| is its bits, inverted if it is negative, and then 1 more. That 1 joins the subtraction.
  const sign = m.wire('sum_is_negative', errorSum.isNegative());
  const doubled = [sign.mux(errorSum.invert(errorSum.width - 1), errorSum.low(errorSum.width - 1)), sign].map(
    (term, at) => m.wire(`doubled_sum_part${at}`, term.shl(offsetShift).shl(1)),
  );
  const gainRange = errorSum.abs().shl(offsetShift).shl(1).sub(weight).range;
  return skipAdders.add(
    m,
    'first_gain',
    [...doubled, m.wire('inverted_weight', weight.invert(widthOf(gainRange)))],
    gainRange,
    1,
  );
}

/**
 * The rounded and limited mean error, with no divider or multiplier. Raising the offset from o to o + 1 lowers the
 * squared error by 2|sum| - count * (2o + 1), and the rounded mean is the first o at which that gain is negative.
 */
export function findMeanOffsets(
  m: Module,
  statistics: Source<Statistic>,
  { lambda, offsetShift, startCost }: Record<'lambda' | 'offsetShift' | 'startCost', Signal>,
  settings: EstimatorSettings,
): PricedOffset {
  const limit = offsetLimit(settings.bitDepth);
  const code = offsetCodeOf(settings);
  const { count, errorSum } = statistics.data;
  const load = m.wire('load', statistics.fire);
  const keep = (name: string, value: Signal): Signal => m.delay(name, value, { enable: load });

  const legalSign = code.mayHaveSign(statistics.data.index, errorSum.isNegative());
  const movable = keep('movable', m.wire('sign_is_legal', legalSign).and(count.ne(0)));
  const index = keep('index', statistics.data.index);
  const negative = keep('negative', errorSum.isNegative());
  const weight = m.wire('weight', count.shl(offsetShift.shl(1)));
  const firstGain = firstGainOf(m, errorSum, weight, offsetShift);
  const decline = keep('weight', weight).shl(1);

  const busy = m.register('busy', flag, { reset: 0 });
  const gain = m.register('gain', between(-decline.range.max, firstGain.range.max));
  const magnitude = m.register('magnitude', upTo(limit));
  const cost = m.register('cost', costRange(settings, isPatent(settings) ? 1 : 2));
  const raise = m.wire(
    'raise',
    busy
      .and(movable)
      .and(gain.isNegative().not())
      .and(magnitude.ne(localparam('MAX_OFFSET', limit, 'The largest magnitude'))),
  );
  statistics.ready.drive(raise.not());
  busy.drive(load.or(raise));

  const nextBins = raise.mux(code.stepBins(magnitude.add(1), index), code.stepBins(constant(0), statistics.data.index));
  const bins = m.delay('step_bins', nextBins);
  const rate = m.wire('step_rate', oneHot([0, 1].map((bit) => [bins.bit(bit), lambda.shl(bit)])));
  const stepGain = m.wire('step_gain', gain.narrow(upTo(gain.range.max)));
  gain.load([raise, skipAdders.subtract(m, 'next_gain', stepGain, decline, gain.range)], [1, firstGain]);
  magnitude.load([raise, increment(magnitude)], [1, 0]);
  const terms = [cost, rate, m.wire('inverted_gain', stepGain.invert(cost.width))];
  cost.load([raise, skipAdders.add(m, 'next_cost', terms, cost.range, 1)], [1, startCost]);
  return {
    valid: m.wire('priced', busy.and(raise.not())),
    index,
    offset: m.wire('offset', negative.mux(magnitude.neg(), magnitude)),
    cost,
  };
}
