import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { all, constant, flag, mapSignals, minimum, Pipeline, Source } from '../../hdl/index.js';
import type { Module, Signal } from '../../hdl/index.js';
import type { Cuts } from './parts.js';
import { Mode, neighbourLines, samplingOf, type BlockItem } from './streams.js';
import { spacingOf } from './variants/spacings.js';
import { walk, type Side, type Step, type Traits } from './walk.js';

// One register here holds a block's second side, so that a block is taken without waiting for its neighbours.
const CUTS: Cuts = { short: ['spacing'], medium: ['spacing'], deep: ['length', 'spacing'] };

function filterTraits(m: Module, block: BlockItem, above: Signal, variant: PredictorVariant): Omit<Traits, 'absent'> {
  const { halfWidth, halfHeight, collocated } = samplingOf(m, block, variant);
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

/** Whether the sides will come again after this line, for a block that has a second. */
function secondLineFollows(m: Module, hasSecond: Signal, lineEnds: Signal): Signal {
  const onSecond = m.register('on_second_line', flag, { reset: 0 });
  const follows = m.wire('second_line_follows', hasSecond.and(onSecond.not()));
  onSecond.load([lineEnds, follows]);
  return follows;
}

/** One item for each side that the mode uses and the block has, above first; or one `absent` side. */
function splitSides(m: Module, blocks: Source<BlockItem>, variant: PredictorVariant): Source<Extent> {
  m.comment('The sides in use, one at a time');
  const { mode, aboveCount, leftCount, log2Width, log2Height, atCtuTop, source, filter, pair } = blocks.data;
  const usesAbove = m.wire('uses_above', mode.ne(Mode.L).and(aboveCount.ne(0)));
  const usesLeft = m.wire('uses_left', mode.ne(Mode.T).and(leftCount.ne(0)));
  const twoModels =
    blocks.data.twoModels && m.wire('fits_two_models', blocks.data.twoModels.and(usesAbove.or(usesLeft)));
  const aboveDone = m.register('above_done', flag, { reset: 0 });
  const above = m.wire('side_above', usesAbove.and(aboveDone.not()));
  const laterSide = m.wire('side_last', above.and(usesLeft).not());
  const ready = m.forward('side_ready', flag);
  const enable = blocks.valid.and(ready);
  const hasSecond = neighbourLines(variant) === 2 && twoModels?.and(usesLeft.or(atCtuTop.not()));
  const lineFollows = hasSecond ? secondLineFollows(m, hasSecond, enable.and(laterSide)) : constant(0);
  const lastSide = hasSecond ? m.wire('side_ends_block', laterSide.and(lineFollows.not())) : laterSide;
  // There is no second row above a CTU.
  aboveDone.load([enable, laterSide.not().or(lineFollows.and(atCtuTop))]);
  blocks.ready.drive(all(blocks.valid, ready, lastSide));

  const size = m.wire('side_size', constant(1).shl(above.mux(log2Width, log2Height)));
  const shorter = m.wire('shorter_size', constant(1).shl(minimum(log2Width, log2Height)));
  const extent = {
    ...filterTraits(m, blocks.data, above, variant),
    absent: usesAbove.or(usesLeft).not(),
    count: above.mux(aboveCount, usesLeft.mux(leftCount, 0)),
    limit: size.add(mode.eq(Mode.LT).mux(0, shorter)),
    bothSides: usesAbove.and(usesLeft),
    ...(source && { source }),
    ...(filter && { filter, isAbove: above }),
    ...(pair && { pair }),
    ...(twoModels && { twoModels, earlierSide: above.or(usesAbove.not()), laterSide }),
  };
  return new Source(blocks.valid, ready, {
    ...mapSignals(extent, (signal, key) => m.wire(`side_${key}`, signal)),
    lastSide,
  });
}

function spacePicks(m: Module, extents: Source<Extent>, variant: PredictorVariant): Source<Side> {
  const pipe = new Pipeline(m, extents, { name: 'plan', cuts: CUTS[variant.pipelining] });
  const { limit, bothSides, ...rest } = pipe.data;
  pipe.stage('length', 'the neighbours that the mode uses');
  const length = m.wire('side_length', minimum(rest.count, limit));
  pipe.stage('spacing', 'the positions to pick');
  const { start, stride, picks, ...twelfths } = spacingOf(m, { length, bothSides, twoModels: rest.twoModels }, variant);
  return pipe.finish({
    ...rest,
    ...mapSignals(twelfths, (signal, key) => m.wire(`pick_${key}`, signal)),
    start: m.wire('first_pick', start),
    stride: m.wire('pick_stride', stride),
    picks: m.wire('pick_count', rest.absent.mux(1, picks)),
    ...(variant.neighbourFilter === 'low-pass' && { used: length }),
  });
}

/** Turns each block into the steps that consume its neighbours. It looks at no sample, so it runs ahead of them. */
export function planSteps(
  m: Module,
  blocks: Source<BlockItem>,
  variant: PredictorVariant,
): { steps: Source<Step>; latency: number } {
  const sides = spacePicks(m, splitSides(m, blocks, variant), variant);
  return { steps: walk(m, sides, variant.lanes), latency: CUTS[variant.pipelining].length + 1 };
}
