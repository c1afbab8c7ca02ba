// For lanes in series: every cell of the range is divided at once, so that the range only has to choose among the results.
import {
  all,
  concat,
  field,
  flag,
  Module,
  oneHot,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import { prefixAdders } from '../../hdl/arithmetic/adders.js';
import { rangeCell, type ProbabilityLogic } from '../probability.js';
import { KEPT_BITS, LONGEST_RENORMALISATION, RANGE_BITS } from './links.js';
import { renormalise, type Narrowed } from './renormalise.js';

export type CellIo = Record<'cell' | 'place' | 'lps', Signal> &
  Record<'mps' | 'doubles' | 'lpsKept' | 'lpsShift', Wire>;

export function generateCell({ cellBits }: ProbabilityLogic): Circuit<CellIo> {
  const m = new Module('cabac_cell', 'What a bin leaves of a range that lies in one cell.');
  const placeBits = KEPT_BITS - cellBits;
  const io = {
    cell: m.input('cell', field(uint(cellBits), "The range's bits below its leading 1; a constant")),
    place: m.input('place', field(uint(placeBits), "The range's other bits, which come late")),
    lps: m.input('lps', field(uint(KEPT_BITS), 'The LPS range in this cell')),
    mps: m.output('mps', field(uint(RANGE_BITS), 'The range less that')),
    doubles: m.output('doubles', field(flag, 'The MPS range is under 256')),
    lpsKept: m.output('lps_kept', field(uint(KEPT_BITS), 'The LPS range, renormalised, without its leading 1')),
    lpsShift: m.output('lps_shift', upTo(LONGEST_RENORMALISATION)),
  };
  m.comment('The top of the MPS range is ready for both values of the borrow');
  const topBits = RANGE_BITS - placeBits;
  const top = m.wire('top', concat(1, [io.cell, cellBits]).sub(io.lps.shr(placeBits)).low(topBits));
  const lessOne = m.wire('top_less_one', top.sub(1).low(topBits));
  const low = prefixAdders.subtract(m, 'low', io.place, io.lps.low(placeBits), uint(placeBits + 1));
  const borrow = m.wire('borrow', low.bit(placeBits));
  const mps = m.wire('mps', concat([borrow.mux(lessOne, top), topBits], [low.low(placeBits), placeBits]));
  io.mps.drive(mps);
  io.doubles.drive(mps.bit(KEPT_BITS).not());
  m.comment('The LPS side does not need the place');
  const { kept, shift } = renormalise(m, 'lps', io.lps);
  io.lpsKept.drive(kept);
  io.lpsShift.drive(shift);
  return m.finish(io, 0);
}

/** `candidates` has the LPS range for each cell. All signals are free of any pipeline. */
export function narrowByCells(
  m: Module,
  lane: number,
  unit: Circuit<CellIo>,
  logic: ProbabilityLogic,
  candidates: readonly Signal[],
  range: Signal,
  isLps: Signal,
): Narrowed {
  const cells = candidates.map((lps, cell) => {
    const name = `lane_${lane}_cell_${cell}`;
    const ports = m.instance(name, unit);
    ports.cell.drive(cell);
    ports.place.drive(range.low(KEPT_BITS - logic.cellBits));
    ports.lps.drive(lps);
    const hit = m.wire(`${name}_hit`, rangeCell(logic, range).eq(cell));
    return {
      ...ports,
      hit,
      takesLps: m.wire(`${name}_takes_lps`, hit.and(isLps)),
      takesMps: m.wire(`${name}_takes_mps`, hit.and(isLps.not())),
    };
  });
  const chosen = (name: string, arms: (cell: (typeof cells)[number]) => [Signal, Signal][]): Signal =>
    m.wire(`${name}_${lane}`, oneHot(cells.flatMap(arms)));
  return {
    mps: chosen('mps', ({ hit, mps }) => [[hit, mps]]),
    kept: chosen('range_after', ({ takesLps, takesMps, doubles, mps, lpsKept }) => [
      [takesLps, lpsKept],
      [all(takesMps, doubles), mps.shl(1).low(KEPT_BITS)],
      [all(takesMps, doubles.not()), mps.low(KEPT_BITS)],
    ]),
    shift: chosen('renormalisation', ({ takesLps, takesMps, doubles, lpsShift }) => [
      [takesLps, lpsShift],
      [takesMps, doubles],
    ]),
  };
}
