import { times } from '../../../support/arrays.js';
import { all, concat, constant, oneHot, type Module, type Signal } from '../../hdl/index.js';
import type { Arm, Interval } from './steps.js';

export interface Run {
  /** The ones before the last bin, and then that bin. */
  readonly answer: Signal;
  readonly bins: Signal;
  readonly arms: readonly Arm[];
}

/** Up to `count` bypass bins. A 1 only doubles the gap, so every place of the first 0 can be tried at once. */
export function unary(m: Module, { range, gap, fresh }: Interval, count: Signal, doing: Signal): Run {
  const most = Number(count.range.max);
  if (most === 1) return { answer: constant(0), bins: constant(0), arms: [] };
  const tries = times(most, (ones) => {
    const bins = ones + 1;
    // Wherever the bins before are ones, the gap is below twice the range.
    const doubled = m.wire(`unary_gap_${bins}`, concat([gap, 9], [fresh.shr(8 - bins), bins]).low(10));
    const rest = m.wire(`unary_rest_${bins}`, doubled.sub(range));
    return { bins, doubled, rest, isOne: m.wire(`unary_bin_${bins}`, rest.isNegative()) };
  });
  const endings = tries.flatMap(({ bins, doubled, rest, isOne }, ones) => {
    const before = tries.slice(0, ones).map((earlier) => earlier.isOne);
    return [
      { bins, bin: 0, gap: rest, when: m.wire(`unary_ends_${bins}`, all(count.ge(bins), ...before, isOne.not())) },
      { bins, bin: 1, gap: doubled, when: m.wire(`unary_fills_${bins}`, all(count.eq(bins), ...before, isOne)) },
    ];
  });
  return {
    answer: m.wire('unary_answer', oneHot(endings.map(({ when, bins, bin }) => [when, 2 * (bins - 1) + bin]))),
    bins: m.wire('unary_bins', oneHot(endings.map(({ when, bins }) => [when, bins]))),
    arms: endings.map(({ when, bins, gap: left }) => [
      doing.and(when),
      { range: range.low(8), gap: left.low(9), used: constant(bins) },
    ]),
  };
}
