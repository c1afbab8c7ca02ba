/**
 * The arithmetic decoder's steps. In place of the standards' offset it keeps gap = range - 1 - offset, and shifts the
 * stream's bits in inverted. The LPS path then needs no subtraction, so it renormalises while the comparison runs.
 */
import { times } from '../../../support/arrays.js';
import { concat, constant, oneHot, type Module, type Signal } from '../../hdl/index.js';
import { FULL_RANGE, TERMINATE_RANGE } from '../ranges.js';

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
  /** The number of bits that it has read. */
  readonly used: Signal;
};

export type Arm = readonly [when: Signal, outcome: Outcome];

/** A context bin or a terminate bin, whichever is being done. No arm holds for a terminate bin of 1. */
export type Decide = (
  m: Module,
  from: Interval,
  lpsRange: Signal,
  doing: { context: Signal; terminate: Signal },
) => { isLps: Signal; terminateBin: Signal; arms: Arm[] };

const MAX_LPS_SHIFT = 6;

/** The outcome whose condition holds, or zeros. */
export function chooseOutcome(m: Module, name: string, arms: readonly Arm[]): Outcome {
  const part = (key: keyof Outcome): Signal =>
    m.wire(`${name}_${key}`, oneHot(arms.map(([when, outcome]) => [when, outcome[key]])));
  return { range: part('range'), gap: part('gap'), used: part('used') };
}

/** Takes the LPS range off the interval. The gap goes negative if the offset lies in the part taken. */
function subtract(m: Module, name: string, from: Interval, lpsRange: Signal): { isLps: Signal; rest: Interval } {
  const gap = m.wire(`${name}_gap_left`, from.gap.sub(lpsRange));
  const range = m.wire(`${name}_range_left`, from.range.sub(lpsRange).low(9));
  return { isLps: m.wire(`${name}_is_lps`, gap.isNegative()), rest: { ...from, range, gap: gap.low(9) } };
}

function shifted({ range, gap, fresh }: Interval, count: number): Outcome {
  return {
    range: range.shl(count).low(8),
    gap: concat([gap.low(9 - count), 9 - count], [fresh.shr(8 - count), count]),
    used: constant(count),
  };
}

/** The most probable symbol keeps at least 128, so one shift is enough. */
function afterMps(m: Module, name: string, rest: Interval): Outcome {
  const doubles = m.wire(`${name}_doubles`, rest.range.bit(8).not());
  const part = (key: 'range' | 'gap'): Signal =>
    m.wire(`${name}_${key}`, doubles.mux(shifted(rest, 1)[key], shifted(rest, 0)[key]));
  return { range: part('range'), gap: part('gap'), used: doubles };
}

function afterLps(m: Module, from: Interval, lpsRange: Signal): Outcome {
  const arms = times(MAX_LPS_SHIFT, (index): Arm => {
    const count = index + 1;
    const leads = count === MAX_LPS_SHIFT ? lpsRange.shr(9 - count).eq(0) : lpsRange.shr(8 - count).eq(1);
    return [m.wire(`lps_shifts_${count}`, leads), shifted({ ...from, range: lpsRange }, count)];
  });
  return chooseOutcome(m, 'after_lps', arms);
}

/** Renormalises every outcome while the comparisons run. */
export const decideFast: Decide = (m, from, lpsRange, { context, terminate }) => {
  const decision = subtract(m, 'decision', from, lpsRange);
  const ifMps = afterMps(m, 'after_mps', decision.rest);
  const ifLps = afterLps(m, from, lpsRange);
  const ending = subtract(m, 'ending', from, TERMINATE_RANGE);
  const ifContinued = afterMps(m, 'continued', ending.rest);
  const arms: Arm[] = [
    [m.wire('takes_lps', context.and(decision.isLps)), ifLps],
    [m.wire('takes_mps', context.and(decision.isLps.not())), ifMps],
    [m.wire('continues', terminate.and(ending.isLps.not())), ifContinued],
  ];
  return { isLps: decision.isLps, terminateBin: ending.isLps, arms };
};

/** One comparison and one shifter, by 4, 2 and 1, serve every outcome. */
export const decideSmall: Decide = (m, from, lpsRange, { context, terminate }) => {
  const part = m.wire('part', terminate.mux(TERMINATE_RANGE, lpsRange));
  const { isLps, rest } = subtract(m, 'decision', from, part);
  let range = m.wire('range_taken', isLps.mux(part, rest.range));
  let bits = m.wire('gap_taken', concat([isLps.mux(from.gap, rest.gap), 9], [from.fresh, 8]));
  const zeros = [4, 2, 1].map((count) => {
    const shifts = m.wire(`shifts_${count}`, range.shr(9 - count).eq(0));
    range = m.wire(`range_by_${count}`, shifts.mux(range.shl(count).low(9), range));
    bits = m.wire(`gap_by_${count}`, shifts.mux(bits.shl(count).low(17), bits));
    return shifts;
  });
  const renormalises = m.wire('renormalises', context.or(terminate.and(isLps.not())));
  const outcome = { range: range.low(8), gap: bits.shr(8), used: concat(...zeros) };
  return { isLps, terminateBin: isLps, arms: [[renormalises, outcome]] };
};

/** The first nine bits are the offset. The pointer moves eight, to rest on the last of them. */
export function start(m: Module, window: Signal): { illegal: Signal; outcome: Outcome } {
  const gap = m.wire('start_gap', window.invert(9).sub(2));
  return { illegal: gap.isNegative(), outcome: { range: FULL_RANGE, gap: gap.low(9), used: constant(8) } };
}
