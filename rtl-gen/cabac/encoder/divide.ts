import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import type { Circuit, Module, Pipeline, Signal, Value } from '../../hdl/index.js';
import type { DividerIo } from './cells.js';
import { KEPT_BITS, RANGE_BITS, type SymbolItem } from './links.js';
import { renormalise, type Narrowed } from './renormalise.js';
import { LaneKind } from './streams.js';
import { PROBABILITY_LOGIC, rangeCell } from '../probability.js';
import { TERMINATE_RANGE } from '../ranges.js';

/** Divides the range between the two symbols, and takes the bin's. What does not depend on the range has been worked out before. */
export type Divide = (range: Signal) => Narrowed;

function narrow(m: Module, lane: number, range: Signal, lps: Signal, isLps: Signal): Narrowed {
  const mps = m.wire(`mps_${lane}`, range.sub(lps).low(RANGE_BITS));
  const afterLps = renormalise(m, `lps_${lane}`, lps);
  const doubles = m.wire(`mps_${lane}_doubles`, mps.bit(KEPT_BITS).not());
  const afterMps = doubles.mux(mps.shl(1), mps).low(KEPT_BITS);
  return {
    mps,
    kept: m.wire(`range_after_${lane}`, isLps.mux(afterLps.kept, afterMps)),
    shift: m.wire(`renormalisation_${lane}`, isLps.mux(afterLps.shift, doubles)),
  };
}

/**
 * A terminate bin is a context bin with an LPS range of 2. Bypass and empty lanes have 0, which keeps the range. With
 * `divider`, that module does the work.
 */
export function prepareDivide(
  m: Module,
  pipe: Pipeline<SymbolItem>,
  lane: number,
  settings: EncoderSettings,
  divider?: Circuit<DividerIo>,
): Divide {
  const logic = PROBABILITY_LOGIC[settings.standard];
  const kind = pipe.data.kind[lane];
  const level = pipe.data.level[lane];
  const isLps = pipe.data.isLps[lane];
  const hasContext = m.wire(`has_context_${lane}`, kind.eq(LaneKind.CONTEXT));
  const fixed = m.wire(`fixed_lps_${lane}`, kind.eq(LaneKind.TERMINATE).mux(TERMINATE_RANGE, 0));
  const inCell = (name: string, cell: Value): Signal =>
    m.wire(name, hasContext.mux(m.wire(`context_${name}`, logic.lpsRange(level, cell)), fixed));
  if (settings.optimise !== 'speed') {
    return (range) => narrow(m, lane, range, inCell(`lps_${lane}`, rangeCell(logic, range)), isLps);
  }
  const cell = m.loop('range_cell', 2 ** logic.cellBits);
  const inCells = cell.each(inCell(`lps_${lane}_in_cell`, cell));
  if (!divider)
    return (range) => narrow(m, lane, range, m.select(`lps_${lane}`, rangeCell(logic, range), inCells), isLps);
  const candidates = m.word(`lps_${lane}_by_cell`, inCells);
  return (range) => m.call(`lane_${lane}`, divider, { range: range.low(KEPT_BITS), isLps, candidates });
}
