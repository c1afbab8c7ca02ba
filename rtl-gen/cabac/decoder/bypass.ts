import { times } from '../../../support/arrays.js';
import { concat, constant, oneHot, uint, type Module, type Signal } from '../../hdl/index.js';
import type { Interval, Outcome } from './steps.js';

/** Up to 15, every multiple of the range takes two adders at most, which work while the stream's bits are being found. */
const MAX_DIGIT_BITS = 4;

/** 0, 1, 2, ... times the range. */
function multiplesOf(m: Module, range: Signal, count: number): Signal[] {
  const multiples = [constant(0), range];
  for (let k = 2; k < count; k++) {
    const odd = (): Signal => (k === 7 || k === 15 ? range.mul(k + 1).sub(range) : multiples[k - 1].add(range));
    multiples.push(m.wire(`range_times_${k}`, k % 2 === 0 ? multiples[k / 2].shl(1) : odd()));
  }
  return multiples;
}

/** One digit of a long division, by trying every multiple at once. */
function divide(
  m: Module,
  name: string,
  dividend: Signal,
  multiples: readonly Signal[],
): { digit: Signal; remainder: Signal } {
  const rests = multiples.map((multiple, k) => (k ? m.wire(`${name}_less_${k}`, dividend.sub(multiple)) : dividend));
  const exceeds = (k: number): Signal => rests[k]?.isNegative() ?? constant(1);
  const exact = rests.map((_, k) =>
    m.wire(
      `${name}_is_${k}`,
      exceeds(k)
        .not()
        .and(exceeds(k + 1)),
    ),
  );
  return {
    digit: m.wire(`${name}_digit`, oneHot(exact.map((when, k) => [when, k]))),
    remainder: m.wire(`${name}_rest`, oneHot(exact.map((when, k) => [when, rests[k].low(9)]))),
  };
}

/**
 * `count` bypass bins are the inverted quotient of the gap, extended by that many bits, and the range.
 * `fast` finds several bits of it in each step.
 */
export function bypass(m: Module, from: Interval, count: Signal, fast: boolean): { bins: Signal; outcome: Outcome } {
  const most = Number(count.range.max);
  const steps = fast ? Math.ceil(most / MAX_DIGIT_BITS) : most;
  const widths = times(steps, (step) => Math.floor((most + step) / steps));
  const multiples = multiplesOf(m, from.range, 2 ** Math.max(...widths));
  const extended = concat([from.gap, 9], [from.fresh.shr(8 - most), most]);
  const shortfall = m.wire('bypass_bins_short', constant(most).sub(count));
  const dividend = m.wire('bypass_dividend', extended.shr(shortfall).narrow(uint(9 + most)));
  let remainder = dividend.shr(most);
  let left = most;
  const digits = widths.map((width, step) => {
    left -= width;
    const partial = m.wire(`bypass_${step}`, concat([remainder, 9], [dividend.shr(left).low(width), width]));
    const division = divide(m, `bypass_${step}`, partial, multiples.slice(0, 2 ** width));
    remainder = division.remainder;
    return [division.digit, width] as const;
  });
  const quotient = m.wire('bypass_quotient', concat(...digits));
  const wanted = m.wire('bypass_wanted', concat(...times(most, (bit) => count.gt(bit)).reverse()));
  const bins = m.wire('bypass_bins', quotient.invert(most).and(wanted));
  return { bins, outcome: { range: from.range.low(8), gap: remainder, used: count } };
}
