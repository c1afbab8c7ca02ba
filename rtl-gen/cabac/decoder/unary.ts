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
    const taken = m.wire(`unary_bits_${bins}`, fresh.shr(8 - bins));
    const doubled = m.wire(`unary_gap_${bins}`, concat([gap, 9], [taken, bins]).low(10));
    // The stream's bits come late, so they only break a tie.
    const allOnes = gap.lt(range.shr(bins)).or(gap.eq(range.shr(bins)).and(taken.lt(range.low(bins))));
    return { bins, doubled, allOnes: m.wire(`unary_ones_${bins}`, allOnes) };
  });
  const endings = tries.flatMap(({ bins, doubled, allOnes }, ones) => {
    const ends = m.wire(`unary_ends_${bins}`, all(count.ge(bins), tries[ones - 1]?.allOnes ?? 1, allOnes.not()));
    return [
      { bins, when: ends, gap: doubled.sub(range) },
      { bins, when: m.wire(`unary_fills_${bins}`, count.eq(bins).and(allOnes)), gap: doubled },
    ];
  });
  const earlier = oneHot(endings.map(({ when, bins }) => [when, bins - 1]));
  const lastBin = m.select('unary_last_bin', count, [0, ...tries.map(({ allOnes }) => allOnes)]);
  return {
    answer: m.wire('unary_answer', concat([earlier, earlier.width], lastBin)),
    bins: m.wire('unary_bins', oneHot(endings.map(({ when, bins }) => [when, bins]))),
    arms: endings.map(({ when, bins, gap: left }) => [
      doing.and(when),
      { range: range.low(8), gap: left.low(9), used: constant(bins) },
    ]),
  };
}
