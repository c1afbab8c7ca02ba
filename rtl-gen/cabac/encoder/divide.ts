import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { times } from '../../../support/arrays.js';
import { constant, oneHot, type Module, type Signal, type Value } from '../../hdl/index.js';
import { prefixAdd, prefixSubtract } from '../../hdl/prefix-adder.js';
import { hasFastChains, KEPT_BITS, LONGEST_RENORMALISATION, RANGE_BITS, type SymbolItem } from './links.js';
import { LaneKind } from './streams.js';
import { PROBABILITY_LOGIC, rangeCell, type ProbabilityLogic } from '../probability.js';
import { TERMINATE_RANGE } from '../ranges.js';

/** A range, doubled `shift` times so that it has nine bits, and without the top one. */
export type Renormalised = Record<'kept' | 'shift', Signal>;

/** Divides the range between the two symbols. What does not depend on the range has been worked out before. */
export type Divide = (range: Signal) => { mps: Signal; lps: Renormalised };

function renormalise(m: Module, name: string, lps: Signal): Renormalised {
  const leads = times(LONGEST_RENORMALISATION, (index) => {
    const bit = KEPT_BITS - 1 - index;
    return [m.wire(`${name}_leads_at_${bit}`, lps.shr(bit).eq(1)), index + 1] as const;
  });
  return {
    kept: m.wire(`${name}_doubled`, oneHot(leads.map(([hit, shift]) => [hit, lps.shl(shift).low(KEPT_BITS)]))),
    shift: m.wire(`${name}_shift`, oneHot(leads)),
  };
}

/** For a lane that the range reaches late: each cell's results are ready, but for the range's place in the cell. */
function divideAhead(m: Module, lane: number, logic: ProbabilityLogic, candidates: readonly Signal[]): Divide {
  const placeBits = KEPT_BITS - logic.cellBits;
  const cells = candidates.map((lps, cell) => {
    const start = constant(2 ** KEPT_BITS + (cell << placeBits));
    return {
      leastMps: m.wire(`least_mps_${lane}_in_cell_${cell}`, start.sub(lps)),
      ...renormalise(m, `lps_${lane}_in_cell_${cell}`, lps),
    };
  });
  return (range) => {
    const hits = cells.map((_, cell) => m.wire(`range_${lane}_in_cell_${cell}`, rangeCell(logic, range).eq(cell)));
    const chosen = (key: keyof (typeof cells)[number]): Signal =>
      oneHot(cells.map((cell, at) => [hits[at], cell[key]]));
    return {
      mps: prefixAdd(m, `mps_${lane}`, chosen('leastMps'), range.low(placeBits), { bits: RANGE_BITS }),
      lps: { kept: m.wire(`lps_${lane}_doubled`, chosen('kept')), shift: m.wire(`lps_${lane}_shift`, chosen('shift')) },
    };
  };
}

/** A terminate bin is a context bin with an LPS range of 2. Bypass and empty lanes have 0, which keeps the range. */
export function prepareDivide(m: Module, symbols: SymbolItem, lane: number, settings: EncoderSettings): Divide {
  const logic = PROBABILITY_LOGIC[settings.standard];
  const [kind, level] = [symbols.kind[lane], symbols.level[lane]];
  const hasContext = m.wire(`has_context_${lane}`, kind.eq(LaneKind.CONTEXT));
  const fixed = m.wire(`fixed_lps_${lane}`, kind.eq(LaneKind.TERMINATE).mux(TERMINATE_RANGE, 0));
  const inCell = (name: string, cell: Value): Signal =>
    m.wire(name, hasContext.mux(m.wire(`context_${name}`, logic.lpsRange(level, cell)), fixed));
  const candidates =
    settings.optimise === 'speed'
      ? times(2 ** logic.cellBits, (cell) => inCell(`lps_${lane}_in_cell_${cell}`, cell))
      : undefined;
  if (candidates && lane > 0) return divideAhead(m, lane, logic, candidates);
  return (range) => {
    const cell = rangeCell(logic, range);
    const lps = candidates ? m.select(`lps_${lane}`, cell, candidates) : inCell(`lps_${lane}`, cell);
    const mps = hasFastChains(settings)
      ? prefixSubtract(m, `mps_${lane}`, range, lps, RANGE_BITS)
      : m.wire(`mps_${lane}`, range.sub(lps).low(RANGE_BITS));
    return { mps, lps: renormalise(m, `lps_${lane}`, lps) };
  };
}
