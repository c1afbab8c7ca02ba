import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { times } from '../../../support/arrays.js';
import { mapSignals, type Circuit, type Module, type Pipeline, type Signal, type Value } from '../../hdl/index.js';
import { narrowByCells, type CellIo } from './cells.js';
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
 * `cellUnit`, each cell has one.
 */
export function prepareDivide(
  m: Module,
  pipe: Pipeline<SymbolItem>,
  lane: number,
  settings: EncoderSettings,
  cellUnit?: Circuit<CellIo>,
): Divide {
  const logic = PROBABILITY_LOGIC[settings.standard];
  const kind = pipe.data.kind[lane];
  const level = pipe.data.level[lane];
  const isLps = pipe.data.isLps[lane];
  const hasContext = m.wire(`has_context_${lane}`, kind.eq(LaneKind.CONTEXT));
  const fixed = m.wire(`fixed_lps_${lane}`, kind.eq(LaneKind.TERMINATE).mux(TERMINATE_RANGE, 0));
  const inCell = (name: string, cell: Value): Signal =>
    m.wire(name, hasContext.mux(m.wire(`context_${name}`, logic.lpsRange(level, cell)), fixed));
  const candidates =
    settings.optimise === 'speed'
      ? times(2 ** logic.cellBits, (cell) => inCell(`lps_${lane}_in_cell_${cell}`, cell))
      : undefined;
  return (range) => {
    if (candidates && cellUnit) {
      const tap = (signal: Signal): Signal => pipe.tap(signal);
      const narrowed = narrowByCells(m, lane, cellUnit, logic, candidates.map(tap), tap(range), tap(isLps));
      return mapSignals(narrowed, (signal) => pipe.adopt(signal));
    }
    const cell = rangeCell(logic, range);
    const lps = candidates ? m.select(`lps_${lane}`, cell, candidates) : inCell(`lps_${lane}`, cell);
    return narrow(m, lane, range, lps, isLps);
  };
}
