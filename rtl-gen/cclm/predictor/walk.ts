import { all, decrement, flag, registerSlice, repeat, uint, upTo, widthOf } from '../../hdl/index.js';
import type { Module, Signal, Source } from '../../hdl/index.js';
import type { Spacing } from './spacing.js';
import type { Notes } from './streams.js';

/** What holds for a whole side. step-fields.ts describes each. */
export type Traits = Record<'absent' | 'hasCorner' | 'halved' | 'copy' | 'along' | 'twoSums' | 'twoAcross', Signal> &
  Partial<Record<'source' | 'filter' | 'isAbove', Signal>> &
  Notes;

export type Side = Traits & Spacing & Record<'count' | 'lastSide', Signal> & { used?: Signal };

/** One cycle's work on the current beat: whether to `pick` a `lane` of it, and whether to `release` it. */
export type Step = Traits &
  Record<'pick' | 'lane' | 'last' | 'firstBeat' | 'release', Signal> & {
    /** With a filter on the neighbours: the pick is the last position in use on its side. */
    atEnd?: Signal;
  };

/** Follows a side beat by beat. A beat takes a cycle for each of its picks, or one cycle if it has none. */
export function walk(m: Module, sides: Source<Side>, lanes: number): Source<Step> {
  m.comment('Walk along the side');
  const { start, count, picks, used, startTwelfths, ...fixed } = sides.data;
  const load = m.wire('takes_side', sides.fire);
  const side = registerSlice(
    m,
    'current',
    sides.map(() => fixed),
  );
  const { stride, strideTwelfths, lastSide, ...traits } = side.data;
  const distanceBits = Math.max(start.width, stride.width, widthOf(upTo(lanes - 1)));
  const distance = m.register('distance', uint(distanceBits), { doc: 'From the start of the beat to the next pick' });
  const picksLeft = m.register('picks_left', upTo(picks.range.max));
  const remaining = m.register('remaining', count.range, {
    doc: 'Positions from the start of the beat to the end of the side',
  });
  const firstBeat = m.register('first_beat', flag);

  const pick = m.wire('pick', picksLeft.ne(0).and(distance.lt(lanes)), 'The next pick lies in this beat');
  const lane = m.wire('pick_lane', distance.narrow(upTo(lanes - 1)));
  const lastPick = m.wire('last_pick', picksLeft.eq(1));
  const twelfths = startTwelfths && m.register('twelfths', upTo(11), { doc: "The distance's fraction" });
  const summed = twelfths && m.wire('next_twelfths', twelfths.add(strideTwelfths ?? 0));
  const carry = summed ? m.wire('twelfths_carry', summed.ge(12)) : 0;
  const reach = m.wire('next_pick', lane.add(stride).add(carry));
  const again = m.wire(
    'pick_again',
    lanes === 1 ? 0 : all(pick, lastPick.not(), reach.lt(lanes)),
    'The beat has another pick',
  );
  const release = m.wire('release_beat', again.not());
  const steps = repeat(m, 'walk', side, m.wire('side_ends', release.and(remaining.le(lanes))));
  const moves = m.wire('takes_step', steps.fire);

  const onward = m.wire(
    'next_distance',
    pick.mux(again.mux(reach, reach.sub(lanes)), distance.sub(lanes)).low(distance.width),
  );
  distance.load([load, start], [moves, onward]);
  if (twelfths && summed && carry) {
    twelfths.load([load, startTwelfths], [moves.and(pick), carry.mux(summed.sub(12), summed).narrow(twelfths.range)]);
  }
  picksLeft.load([load, picks], [moves.and(pick), decrement(picksLeft)]);
  remaining.load([load, count], [moves.and(release), remaining.sub(lanes).narrow(remaining.range)]);
  firstBeat.load([load, 1], [moves.and(release), 0]);
  const step = { ...traits, pick, lane, last: lastPick.and(lastSide), firstBeat, release };
  if (!used) return steps.map(() => step);
  const usedLeft = m.register('used_left', uint(used.width), {
    doc: 'Of the remaining positions, those that the mode uses',
  });
  usedLeft.load([load, used], [moves.and(release), usedLeft.sub(lanes).low(used.width)]);
  return steps.map(() => ({ ...step, atEnd: m.wire('at_end', usedLeft.eq(lane.add(1))) }));
}
