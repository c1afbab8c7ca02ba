import { MAX_NEIGHBOURS, type PredictorSettings, type Selection } from '../../../model/cclm/predictor/settings.js';
import {
  all,
  constant,
  decrement,
  flag,
  mapSignals,
  minimum,
  Pipeline,
  Source,
  uint,
  upTo,
  widthOf,
} from '../../hdl/index.js';
import type { Module, Signal } from '../../hdl/index.js';
import { choose, type Cuts } from './parts.js';
import { Mode, samplingOf, type BlockItem } from './streams.js';

// One register here holds a block's second side, so that a block is taken without waiting for its neighbours.
const CUTS: Cuts = { short: ['spacing'], medium: ['spacing'], deep: ['length', 'spacing'] };

/**
 * What holds for a whole side.
 * - `absent`: the block has no neighbours to use, and this side stands in for them.
 * - `hasCorner`: the other side is available, so the samples at place -1 are real.
 * - `halved`: luma has two samples for each chroma sample along the side.
 * - `copy`: there is no filter.
 * - `along`: the first sum runs along the nearest line, and not across the three lines.
 * - `twoSums`: there is a second sum. It runs along the middle line, or across the lines too if `twoAcross`.
 */
type Traits = Record<'absent' | 'hasCorner' | 'halved' | 'copy' | 'along' | 'twoSums' | 'twoAcross', Signal> &
  Partial<Record<'source' | 'twoModels', Signal>>;

/** `picks` positions, from `start` in steps of `stride`. */
type Spacing = Record<'start' | 'stride' | 'picks', Signal>;

type Side = Traits & Spacing & Record<'count' | 'lastSide', Signal> & { used?: Signal };

/** One cycle's work on the current beat: whether to `pick` a `lane` of it, and whether to `release` it. */
export type Step = Traits &
  Record<'pick' | 'lane' | 'last' | 'lastSide' | 'firstBeat' | 'release', Signal> & {
    /** With a filter on the neighbours: the pick is the last position in use on its side. */
    atEnd?: Signal;
  };

type Rule = (m: Module, length: Signal, bothSides: Signal) => Spacing;

const evenlySpaced: Rule = (m, length, bothSides) => {
  const share = m.wire('pick_spacing', bothSides.mux(length.shr(1), length.shr(2)));
  const tiny = m.wire('too_short_to_space', share.eq(0));
  return { start: share.shr(1), stride: share.or(tiny), picks: bothSides.or(tiny).mux(2, 4) };
};

const everyPosition: Rule = (_, length) => ({ start: constant(0), stride: constant(1), picks: length });

const farEnds: Rule = (m, length, bothSides) => {
  const end = m.wire('far_end', length.sub(1).narrow(upTo(MAX_NEIGHBOURS - 1)));
  return { start: bothSides.mux(end, 0), stride: end, picks: bothSides.mux(1, 2) };
};

const RULES: Readonly<Record<Selection, Rule>> = {
  vvc: evenlySpaced,
  extremes: everyPosition,
  'extremes-fallback': everyPosition,
  corners: farEnds,
  'unfiltered-extremes': everyPosition,
};

function filterTraits(m: Module, block: BlockItem, above: Signal, settings: PredictorSettings): Omit<Traits, 'absent'> {
  const { halfWidth, halfHeight, collocated } = samplingOf(m, block, settings);
  // Above a CTU, only the nearest row of luma is kept.
  const twoSums = m.wire('has_two_sums', halfHeight.and(above.and(block.atCtuTop).not()));
  return {
    hasCorner: above.mux(block.leftCount.ne(0), block.aboveCount.ne(0)),
    halved: halfHeight.or(halfWidth.and(above)),
    copy: halfWidth.not(),
    along: halfWidth.not().or(above.and(twoSums.and(collocated).not())),
    twoSums,
    twoAcross: above.or(collocated).not(),
  };
}

type Extent = Traits & Record<'count' | 'limit' | 'bothSides' | 'lastSide', Signal>;

/** One item for each side that the mode uses and the block has, above first; or one `absent` side. */
function splitSides(m: Module, blocks: Source<BlockItem>, settings: PredictorSettings): Source<Extent> {
  m.comment('The sides in use, one at a time');
  const { mode, aboveCount, leftCount, log2Width, log2Height, source, twoModels } = blocks.data;
  const usesAbove = m.wire('uses_above', mode.ne(Mode.L).and(aboveCount.ne(0)));
  const usesLeft = m.wire('uses_left', mode.ne(Mode.T).and(leftCount.ne(0)));
  const aboveDone = m.register('above_done', flag, { reset: 0 });
  const above = m.wire('side_above', usesAbove.and(aboveDone.not()));
  const lastSide = m.wire('side_last', above.and(usesLeft).not());
  const ready = m.forward('side_ready', flag);
  aboveDone.load([blocks.valid.and(ready), lastSide.not()]);
  blocks.ready.drive(all(blocks.valid, ready, lastSide));

  const size = m.wire('side_size', constant(1).shl(above.mux(log2Width, log2Height)));
  const shorter = m.wire('shorter_size', constant(1).shl(minimum(log2Width, log2Height)));
  const extent = {
    ...filterTraits(m, blocks.data, above, settings),
    absent: usesAbove.or(usesLeft).not(),
    count: above.mux(aboveCount, usesLeft.mux(leftCount, 0)),
    limit: size.add(mode.eq(Mode.LT).mux(0, shorter)),
    bothSides: usesAbove.and(usesLeft),
    ...(source && { source }),
    ...(twoModels && { twoModels: twoModels.and(usesAbove.or(usesLeft)) }),
  };
  return new Source(blocks.valid, ready, {
    ...mapSignals(extent, (signal, key) => m.wire(`side_${key}`, signal)),
    lastSide,
  });
}

function spacePicks(m: Module, extents: Source<Extent>, settings: PredictorSettings): Source<Side> {
  const pipe = new Pipeline(m, extents, { name: 'plan', cuts: CUTS[settings.pipelining] });
  const { limit, bothSides, ...rest } = pipe.data;
  pipe.stage('length', 'the neighbours that the mode uses');
  const length = m.wire('side_length', minimum(rest.count, limit));
  pipe.stage('spacing', 'the positions to pick');
  const rule = settings.fit === 'least-squares' ? everyPosition : RULES[settings.selection];
  const own = rule(m, length, bothSides);
  const { start, stride, picks } =
    rest.twoModels && rule !== everyPosition
      ? choose(m, 'spacing', rest.twoModels, everyPosition(m, length, bothSides), own)
      : own;
  return pipe.finish({
    ...rest,
    start: m.wire('first_pick', start),
    stride: m.wire('pick_stride', stride),
    picks: m.wire('pick_count', rest.absent.mux(1, picks)),
    ...(settings.neighbourFilter === 'low-pass' && { used: length }),
  });
}

/** Follows a side beat by beat. A beat takes a cycle for each of its picks, or one cycle if it has none. */
function walk(m: Module, sides: Source<Side>, lanes: number): Source<Step> {
  m.comment('Walk along the side. The distance is from the start of the beat to the next pick');
  const { start, count, picks, used, ...fixed } = sides.data;
  const load = sides.ready;
  const busy = m.delay('walking', sides.valid, { enable: load, reset: 0 });
  const { stride, lastSide, ...traits } = mapSignals(fixed, (signal, key) =>
    m.delay(`walk_${key}`, signal, { enable: load }),
  );
  const distance = m.register('distance', uint(Math.max(start.width, stride.width, widthOf(upTo(lanes - 1)))));
  const picksLeft = m.register('picks_left', upTo(picks.range.max));
  const remaining = m.register('remaining', count.range);
  const firstBeat = m.register('first_beat', flag);

  const pick = m.wire('pick', picksLeft.ne(0).and(distance.lt(lanes)));
  const lane = m.wire('pick_lane', distance.narrow(upTo(lanes - 1)));
  const lastPick = m.wire('last_pick', picksLeft.eq(1));
  const reach = m.wire('next_pick', lane.add(stride));
  const again = m.wire('pick_again', lanes === 1 ? 0 : all(pick, lastPick.not(), reach.lt(lanes)));
  const release = m.wire('release_beat', again.not());
  const ready = m.forward('walk_ready', flag);
  load.drive(m.wire('walk_free', busy.not().or(all(ready, release, remaining.le(lanes)))));

  const onward = m.wire(
    'next_distance',
    pick.mux(again.mux(reach, reach.sub(lanes)), distance.sub(lanes)).low(distance.width),
  );
  distance.load([load, start], [ready, onward]);
  picksLeft.load([load, picks], [ready.and(pick), decrement(picksLeft)]);
  remaining.load([load, count], [ready.and(release), remaining.sub(lanes).narrow(remaining.range)]);
  firstBeat.load([load, 1], [ready.and(release), 0]);
  const step = { ...traits, pick, lane, last: lastPick.and(lastSide), lastSide, firstBeat, release };
  if (!used) return new Source(busy, ready, step);
  const usedLeft = m.register('used_left', uint(used.width));
  usedLeft.load([load, used], [ready.and(release), usedLeft.sub(lanes).low(used.width)]);
  return new Source(busy, ready, { ...step, atEnd: m.wire('at_end', usedLeft.eq(lane.add(1))) });
}

/** Turns each block into the steps that consume its neighbours. It looks at no sample, so it runs ahead of them. */
export function planSteps(
  m: Module,
  blocks: Source<BlockItem>,
  settings: PredictorSettings,
): { steps: Source<Step>; latency: number } {
  const sides = spacePicks(m, splitSides(m, blocks, settings), settings);
  return { steps: walk(m, sides, settings.lanes), latency: CUTS[settings.pipelining].length + 1 };
}
