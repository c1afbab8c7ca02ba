import { prefixAdders } from '../../hdl/arithmetic/adders.js';
import {
  all,
  at,
  concat,
  field,
  flag,
  lanes,
  Module,
  oneHot,
  reduceTree,
  splitWord,
  uint,
  upTo,
} from '../../hdl/index.js';
import type { Circuit, Signal, Wire } from '../../hdl/index.js';
import { rangeCell, type ProbabilityLogic } from '../probability.js';
import { KEPT_BITS, LONGEST_RENORMALISATION, RANGE_BITS } from './links.js';
import { renormalise, type Narrowed } from './renormalise.js';

export type DividerIo = Record<'range' | 'isLps' | 'candidates', Signal> & Record<keyof Narrowed, Wire>;

/** For lanes in series, where the range comes late. */
export function generateDivider(logic: ProbabilityLogic): Circuit<DividerIo> {
  const { cellBits } = logic;
  const m = new Module('cabac_divider', 'What one bin leaves of the range.');
  m.explain(
    "The LPS range depends on the range's top bits, which are its cell. Every cell is worked out at once, so that a range which comes " +
      'late only has to go through a short subtraction, and to choose among the results.',
  );
  const io = {
    range: m.input('range', field(uint(KEPT_BITS), 'Without its leading 1')),
    isLps: m.input('is_lps', field(flag, 'The bin is the least probable symbol')),
    candidates: m.input('lps', lanes(2 ** cellBits, uint(KEPT_BITS), 'The LPS range in each cell')),
    mps: m.output('mps', field(uint(RANGE_BITS), 'The range less the LPS range')),
    kept: m.output('kept', field(uint(KEPT_BITS), 'The next range, renormalised and without its leading 1')),
    shift: m.output('shift', field(upTo(LONGEST_RENORMALISATION), 'The doublings that this took')),
  };
  m.comment('In each cell. The top of the MPS range is ready for both values of the borrow');
  const cell = m.loop('range_cell', 2 ** cellBits);
  const placeBits = KEPT_BITS - cellBits;
  const topBits = RANGE_BITS - placeBits;
  const lps = m.wire('lps', at(splitWord(io.candidates, cell.count, uint(KEPT_BITS)), cell));
  const top = m.wire('top', concat(1, [cell, cellBits]).sub(lps.shr(placeBits)).low(topBits));
  const lessOne = m.wire('top_less_one', top.sub(1).low(topBits));
  const low = prefixAdders.subtract(m, 'low', io.range.low(placeBits), lps.low(placeBits), uint(placeBits + 1));
  const mps = m.wire('mps', concat([low.bit(placeBits).mux(lessOne, top), topBits], [low.low(placeBits), placeBits]));
  const doubles = m.wire('doubles', mps.bit(KEPT_BITS).not());
  const afterLps = renormalise(m, 'lps', lps);
  const hit = m.wire('hit', rangeCell(logic, io.range).eq(cell));
  const takesLps = m.wire('takes_lps', hit.and(io.isLps));
  const takesMps = m.wire('takes_mps', hit.and(io.isLps.not()));
  const shares = {
    mps: m.wire('mps_if_hit', hit.mux(mps, 0)),
    kept: m.wire(
      'kept_if_hit',
      oneHot([
        [takesLps, afterLps.kept],
        [all(takesMps, doubles), mps.shl(1).low(KEPT_BITS)],
        [all(takesMps, doubles.not()), mps.low(KEPT_BITS)],
      ]),
    ),
    shift: m.wire(
      'shift_if_hit',
      oneHot([
        [takesLps, afterLps.shift],
        [takesMps, doubles],
      ]),
    ),
  };

  m.comment('Only one cell is hit');
  for (const key of ['mps', 'kept', 'shift'] as const)
    io[key].drive(reduceTree(cell.each(shares[key]), (a, b) => a.or(b)));
  return m.finish(io, 0);
}
