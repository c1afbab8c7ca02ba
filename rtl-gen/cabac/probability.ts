import { CONTEXTS, INIT_TYPES, MAX_QP } from '../../model/cabac/context-tables.js';
import { HEVC_LAST_STATE, HEVC_LPS_RANGES, HEVC_STATES_AFTER_LPS } from '../../model/cabac/hevc-tables.js';
import type { Standard } from '../../model/settings.js';
import { times } from '../../support/arrays.js';
import {
  between,
  concat,
  constant,
  delayAll,
  localparam,
  lookup,
  toSignal,
  uint,
  upTo,
  widthOf,
  type Module,
  type Range,
  type Signal,
  type TableNotes,
  type Value,
} from '../hdl/index.js';

/** All that the arithmetic needs of a context. */
export type Estimate = {
  readonly mps: Signal;
  /** HEVC's pStateIdx, or the top five bits of VVC's LPS probability. */
  readonly level: Signal;
};

/** A standard's probability estimation in hardware. `name` starts the names of the wires that a call makes. */
export interface ProbabilityLogic {
  /** One context's word in the store. */
  readonly state: Range;
  /** Its fields, for a comment. */
  readonly layout: string;
  readonly level: Range;
  /** How many bits below the range's leading 1 decide the LPS range: its cell. */
  readonly cellBits: number;
  /** preCtxState, from a QP that `clipQp` gave. With `enable`, it comes in the cycle after that. */
  preState(m: Module, name: string, initValue: Signal, qp: Signal, enable?: Signal): Signal;
  initial(preState: Signal): Signal;
  estimate(m: Module, name: string, state: Signal): Estimate;
  lpsRange(level: Signal, cell: Value): Signal;
  updated(m: Module, name: string, state: Signal, bin: Value, shiftIdx: Signal): Signal;
}

/** For a table by context: names each syntax element at its first row. */
function byElement(standard: Standard, rowsEach: number, doc: string): TableNotes {
  const elementAt = (row: number): string | undefined => CONTEXTS[standard][Math.floor(row / rowsEach)]?.element;
  return { doc, heading: (row) => (elementAt(row) === elementAt(row - 1) ? undefined : elementAt(row)) };
}

/** All ones if the flag is set. */
const mask = (set: Value, bits: number): Signal => toSignal(set).mux(2 ** bits - 1, 0);

/** The value, with its low `bits` bits inverted if the flag is set. */
export function invertIf(set: Value, value: Signal, bits: number): Signal {
  return toSignal(set).constant === 1n ? value.invert(bits) : value.low(bits).xor(mask(set, bits));
}

function line(m: Module, name: string, rise: Signal, offset: Signal, enable?: Signal): Signal {
  const terms = enable ? delayAll(m, name, { rise, offset }, { enable }) : { rise, offset };
  return m.wire(`${name}_line`, terms.rise.add(terms.offset));
}

const hevc: ProbabilityLogic = {
  layout: '{valMps, pStateIdx}',
  state: uint(7),
  level: uint(6),
  cellBits: 2,
  preState(m, name, initValue, qp, enable) {
    const slope = m.wire(`${name}_slope`, initValue.shr(4).mul(5).sub(45));
    const offset = m.wire(`${name}_offset`, initValue.low(4).sub(2).shl(3));
    return line(m, name, m.wire(`${name}_rise`, slope.mul(qp).shr(4)), offset, enable).clamp(between(1, 126));
  },
  initial: (preState) => concat(preState.bit(6), [invertIf(preState.bit(6).not(), preState, 6), 6]),
  estimate: (m, name, state) => ({
    mps: m.wire(`${name}_mps`, state.bit(6)),
    level: m.wire(`${name}_level`, state.low(6)),
  }),
  lpsRange: (level, cell) =>
    lookup('lps_range', HEVC_LPS_RANGES.flat(), concat([level, 6], [cell, 2]), {
      doc: 'rangeTabLps, by {pStateIdx, range[7:6]}',
    }),
  updated(m, name, state, bin) {
    const mps = state.bit(6);
    const index = state.low(6);
    const climbed = times(64, (from) => Math.min(from + 1, HEVC_LAST_STATE));
    const risen = lookup('state_after_mps', climbed, index, { doc: 'transIdxMps, by pStateIdx' });
    const afterMps = m.wire(`${name}_after_mps`, concat(mps, [risen, 6]));
    const fallen = lookup('state_after_lps', HEVC_STATES_AFTER_LPS, index, { doc: 'transIdxLps, by pStateIdx' });
    const afterLps = m.wire(`${name}_after_lps`, concat(mps.xor(index.eq(0)), [fallen, 6]));
    return mps.xor(bin).mux(afterLps, afterMps);
  },
};

export const FAST_BITS = 10;
export const SLOW_BITS = 14;

/** VVC's shift0 and shift1. */
export const adaptationShifts = (shiftIdx: Signal): { fast: Signal; slow: Signal } => ({
  fast: shiftIdx.shr(2).add(2),
  slow: shiftIdx.shr(2).add(shiftIdx.low(2)).add(5),
});

/** From the sum of VVC's two estimates, at 15 bits. */
export function estimateFromSum(m: Module, name: string, sum: Signal): Estimate {
  const mps = m.wire(`${name}_mps`, sum.bit(14));
  return { mps, level: m.wire(`${name}_level`, invertIf(mps, sum.shr(9), 5)) };
}

/** Takes 2^-shift off the distance from the bin. One subtractor serves both bins. */
function adapt(m: Module, name: string, estimate: Signal, bits: number, bin: Value, shift: Signal): Signal {
  const distance = m.wire(`${name}_distance`, invertIf(bin, estimate, bits));
  const step = m.wire(`${name}_step`, distance.shr(m.wire(`${name}_shift`, shift)));
  return m.wire(name, invertIf(bin, distance.sub(step), bits));
}

/** The state is a slow and a fast estimate. */
const vvc: ProbabilityLogic = {
  layout: '{pStateIdx1, pStateIdx0}',
  state: uint(SLOW_BITS + FAST_BITS),
  level: uint(5),
  cellBits: 3,
  preState(m, name, initValue, qp, enable) {
    const slope = m.wire(`${name}_slope`, initValue.shr(3).sub(4));
    const offset = m.wire(`${name}_offset`, initValue.low(3).mul(18).add(1));
    const rise = m.wire(`${name}_rise`, slope.mul(m.wire(`${name}_qp_from_16`, qp.sub(16))).shr(1));
    return line(m, name, rise, offset, enable).clamp(between(1, 127));
  },
  initial: (preState) => concat([preState, 7], [0, 7], [preState, 7], [0, 3]),
  estimate: (m, name, state) =>
    estimateFromSum(m, name, m.wire(`${name}_sum`, state.shr(FAST_BITS).add(state.low(FAST_BITS).shl(4)))),
  // With the constant inside the sum of partial products, no second adder follows the multiplier.
  lpsRange: (level, cell) =>
    level
      .mul(concat(1, [cell, 3]))
      .add(8)
      .shr(1),
  updated(m, name, state, bin, shiftIdx) {
    const shifts = adaptationShifts(shiftIdx);
    const fast = adapt(m, `${name}_fast`, state.low(FAST_BITS), FAST_BITS, bin, shifts.fast);
    const slow = adapt(m, `${name}_slow`, state.shr(FAST_BITS), SLOW_BITS, bin, shifts.slow);
    return concat([slow, SLOW_BITS], [fast, FAST_BITS]);
  },
};

export const PROBABILITY_LOGIC: Readonly<Record<Standard, ProbabilityLogic>> = { hevc, vvc };

/** Which of the 2^cellBits cells a range of 256..510 lies in. */
export const rangeCell = ({ cellBits }: ProbabilityLogic, range: Signal): Signal => range.bits(7, 8 - cellBits);

export const lastContext = (standard: Standard): Signal => localparam('LAST_CONTEXT', CONTEXTS[standard].length - 1);

export const clipQp = (standard: Standard, sliceQp: Signal): Signal => sliceQp.clamp(upTo(MAX_QP[standard]));

/** The table of initValue, for every context and initType. */
export function initValueOf(standard: Standard, context: Signal, initType: Signal): Signal {
  const contexts = CONTEXTS[standard];
  const table = contexts.flatMap(({ initValues }) => times(4, (type) => initValues[Math.min(type, INIT_TYPES - 1)]));
  const row = concat([context, widthOf(upTo(contexts.length - 1))], [initType, 2]);
  return lookup('init_value', table, row, byElement(standard, 4, 'initValue, by {context index, initType}'));
}

/** The table of shiftIdx; constant in HEVC. */
export function shiftIdxOf(standard: Standard, context: Signal): Signal {
  const table = CONTEXTS[standard].map(({ shiftIdx }) => shiftIdx);
  return standard === 'hevc'
    ? constant(0)
    : lookup('shift_idx', table, context, byElement(standard, 1, 'shiftIdx, by context index'));
}
