/**
 * The arithmetic decoder's steps. In place of the standards' offset it keeps gap = range - 1 - offset, and shifts the
 * stream's bits in inverted. The LPS path then needs no subtraction, so it renormalises while the comparison runs.
 */
import { times } from '../../support/arrays.js';
import { all, concat, constant, oneHot, uint, upTo, type Module, type Signal, type Value } from '../hdl/index.js';

/** What a step starts from. */
export interface Interval {
  /** 256..510. */
  readonly range: Signal;
  readonly gap: Signal;
  /** The stream's next eight bits, inverted. */
  readonly fresh: Signal;
}

/** What a step leaves. */
export type Outcome = {
  /** Without its leading 1. */
  readonly range: Signal;
  readonly gap: Signal;
  /** The bits that it has read. */
  readonly used: Signal;
};

export type Arm = readonly [when: Signal, outcome: Outcome];

const MAX_DIGIT_BITS = 3;
const MAX_LPS_SHIFT = 6;

const shiftIn = (value: Signal, fresh: Signal, count: Value): Signal =>
  concat([value, value.width], [fresh, 8]).shl(count).shr(8);

/** The outcome whose condition holds, or zeros. */
export function chooseOutcome(m: Module, name: string, arms: readonly Arm[]): Outcome {
  const part = (key: keyof Outcome): Signal =>
    m.wire(`${name}_${key}`, oneHot(arms.map(([when, outcome]) => [when, outcome[key]])));
  return { range: part('range'), gap: part('gap'), used: part('used') };
}

function renormalised(range: Signal, gap: Signal, fresh: Signal, count: Value): Outcome {
  return { range: range.shl(count).low(8), gap: shiftIn(gap, fresh, count).low(9), used: constant(0).add(count) };
}

/** Takes `lpsRange` off the range: whether the offset lies in that part, and the outcome if it does not. */
export function split(m: Module, name: string, from: Interval, lpsRange: Signal): { isLps: Signal; ifMps: Outcome } {
  const gap = m.wire(`${name}_gap_left`, from.gap.sub(lpsRange));
  const range = m.wire(`${name}_range_left`, from.range.sub(lpsRange).low(9));
  const [kept, doubled] = times(2, (count) => renormalised(range, gap.low(9), from.fresh, count));
  const short = m.wire(`${name}_doubles`, range.bit(8).not());
  return {
    isLps: m.wire(`${name}_is_lps`, gap.isNegative()),
    ifMps: {
      range: m.wire(`${name}_mps_range`, short.mux(doubled.range, kept.range)),
      gap: m.wire(`${name}_mps_gap`, short.mux(doubled.gap, kept.gap)),
      used: short,
    },
  };
}

/** The outcome of a least probable symbol. `fast` tries every shift at once; otherwise it shifts by 4, 2 and 1. */
export function afterLps(m: Module, { gap, fresh }: Interval, lpsRange: Signal, fast: boolean): Outcome {
  if (fast) {
    const arms = times(MAX_LPS_SHIFT, (index): Arm => {
      const count = index + 1;
      const leads = count === MAX_LPS_SHIFT ? lpsRange.shr(9 - count).eq(0) : lpsRange.shr(8 - count).eq(1);
      return [m.wire(`lps_shifts_${count}`, leads), renormalised(lpsRange, gap, fresh, count)];
    });
    return chooseOutcome(m, 'after_lps', arms);
  }
  let [range, bits] = [lpsRange.low(8), concat([gap.low(8), 8], [fresh, 8])];
  const zeros = [4, 2, 1].map((count) => {
    const shifts = m.wire(`lps_shifts_${count}`, range.shr(8 - count).eq(0));
    range = m.wire(`lps_range_by_${count}`, shifts.mux(range.shl(count).low(8), range));
    bits = m.wire(`lps_gap_by_${count}`, shifts.mux(bits.shl(count).low(16), bits));
    return shifts;
  });
  return { range: range.shl(1).low(8), gap: bits.shr(7), used: concat(...zeros).add(1) };
}

type Division = { quotient: Signal; remainder: Signal };

/** One digit of a long division, by trying every multiple of the range at once. */
function divideDigit(m: Module, name: string, dividend: Signal, multiples: readonly Signal[]): Division {
  const rests = multiples.map((multiple, k) =>
    k === 0 ? dividend : m.wire(`${name}_less_${k}`, dividend.sub(multiple)),
  );
  const fits = (k: number): Signal => (k < rests.length ? rests[k].isNegative().not() : constant(0));
  const exact = rests.map((_, k) => m.wire(`${name}_is_${k}`, all(fits(k), fits(k + 1).not())));
  return {
    quotient: m.wire(`${name}_digit`, oneHot(exact.map((when, k) => [when, k]))),
    remainder: m.wire(`${name}_rest`, oneHot(exact.map((when, k) => [when, rests[k].low(9)]))),
  };
}

/** `count` bypass bins, of at most `most`. They are the inverted quotient of the extended gap and the range. */
export function bypass(
  m: Module,
  { range, gap, fresh }: Interval,
  count: Signal,
  fast: boolean,
): { bins: Signal; outcome: Outcome } {
  const most = Number(count.range.max);
  const digits = fast ? Math.ceil(most / MAX_DIGIT_BITS) : most;
  const widths = times(digits, (digit) => Math.floor((most + digit) / digits));
  const multiples = times(2 ** Math.max(...widths), (k) =>
    k < 2 ? range.mul(k) : m.wire(`range_times_${k}`, multiply(range, k)),
  );
  const dividend = m.wire('bypass_dividend', shiftIn(gap, fresh, count).narrow(uint(9 + most)));
  let [remainder, left] = [dividend.shr(most), most];
  const quotient = widths.map((width, digit) => {
    left -= width;
    const extended = m.wire(`bypass_${digit}`, concat([remainder, 9], [dividend.shr(left).low(width), width]));
    const division = divideDigit(m, `bypass_${digit}`, extended, multiples.slice(0, 2 ** width));
    remainder = division.remainder;
    return [division.quotient, width] as const;
  });
  const wanted = concat(...times(most, (bit) => count.gt(bit)).reverse());
  const bins = m.wire(
    'bypass_bins',
    concat(...quotient)
      .invert(most)
      .and(wanted),
  );
  return { bins, outcome: { range: range.low(8), gap: remainder, used: count } };
}

/** By 2 to 7, with one adder at most. */
function multiply(value: Signal, factor: number): Signal {
  if (factor % 2 === 0) return (factor === 2 ? value : multiply(value, factor / 2)).shl(1);
  return factor === 7
    ? value
        .shl(3)
        .sub(value)
        .narrow(upTo(7n * value.range.max))
    : value.shl(Math.log2(factor - 1)).add(value);
}

/** The first nine bits are the offset. The pointer moves eight, to rest on the last of them. */
export function start(m: Module, window: Signal): { illegal: Signal; outcome: Outcome } {
  const gap = m.wire('start_gap', window.invert(9).sub(2));
  return { illegal: gap.isNegative(), outcome: { range: constant(510 - 256), gap: gap.low(9), used: constant(8) } };
}
