// What the two standards' readers of a sub-block's levels have in common.
import { all, flag, upTo, type Signal } from '../../../hdl/index.js';
import type { Spot } from '../grid.js';
import { LANES } from '../streams.js';
import type { Stepper } from '../../syntax/machine.js';
import type { BypassReader, Code } from './bypass.js';
import type { LastPosition } from './last-position.js';
import type { CommonState } from './states.js';
import type { Walk } from './walk.js';

export interface Parts<K extends string = never> {
  readonly machine: Stepper<CommonState | K>;
  readonly walk: Walk;
  readonly bypass: BypassReader;
  readonly last: LastPosition;
}

export const CHANGE_DOCS = {
  finds: 'The next level that is not 0, in coding order, is at change_lane',
  revises: 'A level that was found earlier is larger',
  lane: "That level's lane",
  signs: 'The signs have been read, and are in change_value',
};

/** What a step does to the sub-block's levels, two steps later. */
export interface Change {
  /** The next level that is not zero, in coding order, is at this lane. */
  readonly finds: Signal;
  readonly lane: Signal;
  /** A level that was found earlier is larger. It is named by its lane, or by its rank where that is given. */
  readonly revises: Signal;
  readonly rank?: Signal;
  readonly magnitude: Signal;
  /** Those read so far are now these, the last in bit 0; or one more has been read. */
  readonly signs: { readonly loads: Signal; readonly bits: Signal; readonly appends?: Signal; readonly bit?: Signal };
  readonly isIllegal: Signal;
}

export interface LevelReader<K extends string> {
  /** The sub-block of the last position, in PLACING. */
  readonly lastSpot: Spot;
  /** In VVC: the lane being read, which after PLACING is the last position's. */
  readonly lane?: Signal;
  /** The step completes the sub-block with a field, and so whatever its bins are. */
  readonly endsWithField: Signal;
  /** When the signs begin. */
  readonly signCount: Signal;
  /** From then on. */
  readonly hidesSign: Signal;
  readonly change: Change;
  transitions(): Readonly<Record<CommonState | K | 'IDLE', Signal>>;
  kind(): Signal;
}

/** The least distance between a sub-block's outermost levels that hides a sign. */
const HIDING_DISTANCE = 4;

export interface Tally {
  readonly count: Signal;
  readonly hides: Signal;
  /** Both, after this step. */
  readonly countAfter: Signal;
  readonly hidesAfter: Signal;
}

/** Counts a sub-block's levels that are not zero. A step `finds` one at the position that it is at, and may then `leave` it. */
export function tallyLevels({ machine, walk }: Parts, finds: Signal, leaves: Signal): Tally {
  const { m } = machine;
  m.comment("The sub-block's levels so far, and whether they lie far enough apart to hide a sign");
  const clears = m.wire('clears_tally', walk.starts.or(machine.is.SUB_BLOCK_FLAG));
  const count = m.register('found', upTo(LANES), { reset: 0, doc: "The sub-block's levels that are not 0, so far" });
  const hides = m.register('hides_sign', flag, { reset: 0, doc: 'signHidden' });
  const distance = m.register('distance', upTo(HIDING_DISTANCE), {
    reset: 0,
    doc: 'From the first of them, as far as that matters',
  });
  const isFar = m.wire('is_far', distance.eq(HIDING_DISTANCE));
  const more = m.wire('found_one_more', count.add(1).narrow(count.range));
  const countAfter = m.wire('found_after', finds.mux(more, count));
  const hidesAfter = m.wire('hides_after', hides.or(all(finds, isFar, walk.plan.signHiding)));
  machine.update(count, [clears, 0], [1, countAfter]);
  machine.update(hides, [clears, 0], [1, hidesAfter]);
  const widens = all(leaves, finds.or(count.ne(0)), isFar.not());
  machine.update(distance, [clears, 0], [widens, m.wire('distance_one_more', distance.add(1).narrow(distance.range))]);
  return { count, hides, countAfter, hidesAfter };
}

export const valueOf = ({ head, rice, bits }: Code): Signal => head.shl(rice).add(bits);
