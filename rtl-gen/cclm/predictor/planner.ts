import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import {
  constant,
  flag,
  mapSignals,
  minimum,
  Module,
  nameAll,
  Pipeline,
  registerSlice,
  repeat,
  skidBuffer,
} from '../../hdl/index.js';
import type { Register, Signal, Source } from '../../hdl/index.js';
import type { Cuts } from './parts.js';
import { stepFields } from './step-fields.js';
import { blockFields, Mode, neighbourLines, samplingOf, type BlockItem } from './streams.js';
import { spacingOf } from './variants/spacings.js';
import { walk, type Side, type Step, type Traits } from './walk.js';

// One register here holds a block's second side, so that a block is taken without waiting for its neighbours.
const CUTS: Cuts = { short: ['spacing'], medium: ['spacing'], deep: ['length', 'spacing'] };

function filterTraits(m: Module, block: BlockItem, above: Signal, variant: PredictorVariant): Omit<Traits, 'absent'> {
  const { halfWidth, halfHeight, collocated } = samplingOf(m, block, variant);
  const twoSums = m.wire(
    'has_two_sums',
    halfHeight.and(above.and(block.atCtuTop).not()),
    'Above a CTU (bCTUboundary), only the nearest row of luma is kept',
  );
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
function secondLine(m: Module, hasSecond: Signal): { onSecond: Register; follows: Signal } {
  const onSecond = m.register('on_second_line', flag, {
    reset: 0,
    doc: "The block's first line of neighbours is done",
  });
  return { onSecond, follows: m.wire('second_line_follows', hasSecond.and(onSecond.not())) };
}

/** One item for each side that the mode uses and the block has, above first; or one `absent` side. */
function splitSides(m: Module, blocks: Source<BlockItem>, variant: PredictorVariant): Source<Extent> {
  m.comment('The sides in use, one at a time');
  const { mode, aboveCount, leftCount, log2Width, log2Height, atCtuTop, source, filter, pair, bitDepth } = blocks.data;
  const usesAbove = m.wire('uses_above', mode.ne(Mode.L).and(aboveCount.ne(0)), 'numSampT > 0');
  const usesLeft = m.wire('uses_left', mode.ne(Mode.T).and(leftCount.ne(0)), 'numSampL > 0');
  const twoModels =
    blocks.data.twoModels && m.wire('fits_two_models', blocks.data.twoModels.and(usesAbove.or(usesLeft)));
  const aboveDone = m.register('above_done', flag, { reset: 0, doc: 'The left side is next' });
  const above = m.wire('side_above', usesAbove.and(aboveDone.not()));
  const laterSide = m.wire('side_last', above.and(usesLeft).not());
  const hasSecond = neighbourLines(variant) === 2 && twoModels?.and(usesLeft.or(atCtuTop.not()));
  const line = hasSecond ? secondLine(m, hasSecond) : undefined;
  const lineFollows = line?.follows ?? constant(0);
  const lastSide = line ? m.wire('side_ends_block', laterSide.and(lineFollows.not())) : laterSide;
  // Without a block, its fields may be unknown, and ready must not be.
  const sides = repeat(m, 'side', blocks, blocks.valid.and(lastSide));
  line?.onSecond.load([sides.fire.and(laterSide), lineFollows]);
  // There is no second row above a CTU.
  aboveDone.load([sides.fire, laterSide.not().or(lineFollows.and(atCtuTop))]);

  const size = m.wire('side_size', constant(1).shl(above.mux(log2Width, log2Height)));
  const shorter = m.wire('shorter_size', constant(1).shl(minimum(log2Width, log2Height)));
  const limit = m.wire(
    'side_limit',
    size.add(mode.eq(Mode.LT).mux(0, shorter)),
    'The most neighbours that the mode uses: T and L go past the corner by the shorter size',
  );
  const extent = {
    ...filterTraits(m, blocks.data, above, variant),
    absent: usesAbove.or(usesLeft).not(),
    count: above.mux(aboveCount, usesLeft.mux(leftCount, 0)),
    bothSides: usesAbove.and(usesLeft),
    ...(source && { source }),
    ...(filter && { filter, isAbove: above }),
    ...(pair && { pair }),
    ...(bitDepth && { bitDepth }),
    ...(twoModels && { twoModels, earlierSide: above.or(usesAbove.not()), laterSide }),
  };
  return sides.map(() => ({ ...nameAll(m, 'side', extent), limit, lastSide }));
}

function spacePicks(m: Module, extents: Source<Extent>, variant: PredictorVariant): Source<Side> {
  const pipe = new Pipeline(m, extents, { cuts: CUTS[variant.pipelining] });
  const { limit, bothSides, ...rest } = pipe.data;
  pipe.stage('length', 'the neighbours that the mode uses');
  const length = m.wire('side_length', minimum(rest.count, limit), 'numSampT or numSampL');
  pipe.stage('spacing', 'the positions to pick');
  const { start, stride, picks, ...twelfths } = spacingOf(m, { length, bothSides, twoModels: rest.twoModels }, variant);
  return pipe.finish({
    ...rest,
    ...nameAll(m, 'pick', twelfths),
    start: m.wire('first_pick', start, 'startPosN'),
    stride: m.wire('pick_stride', stride, 'pickStepN'),
    picks: m.wire('pick_count', rest.absent.mux(1, picks), 'cntN'),
    ...(variant.neighbourFilter === 'low-pass' && { used: length }),
  });
}

function bufferSteps(m: Module, steps: Source<Step>): Source<Step> {
  m.comment("A spare place keeps the neighbours' handshake away from the walk");
  const planned = skidBuffer(m, 'planned', steps);
  m.comment('The step being carried out');
  return registerSlice(m, 'step', planned);
}

/** Instantiates the module that turns each block into the steps that consume its neighbours. */
export function planSteps(
  parent: Module,
  blocks: Source<BlockItem>,
  variant: PredictorVariant,
): { steps: Source<Step>; latency: number } {
  const m = new Module('cclm_planner', 'Turns each block into the steps that consume its neighbours.');
  m.explain(
    'A block is split into the sides that its mode uses, above first. The length of a side gives its first pick and the ' +
      'stride to the next. A walk then follows the side beat by beat: a beat takes a step for each of its picks, or one ' +
      'step if it has none. No sample is read here, so the plan runs ahead of the neighbours.',
  );
  const block = m.inputStream('block', 'One item for each block', blockFields(variant));
  const walked = walk(m, spacePicks(m, splitSides(m, block, variant), variant), variant.lanes);
  const buffered = variant.pipelining !== 'short';
  const planned = buffered ? bufferSteps(m, walked) : walked;
  const steps = m.outputStream('steps', "One cycle's work on a beat of neighbours", stepFields(planned.data));
  steps.connect(planned);
  const latency = CUTS[variant.pipelining].length + 1 + Number(buffered);

  parent.comment('Plan the picks');
  const planner = parent.instance('planner', m.finish({ block, steps }, latency));
  planner.block.connect(blocks);
  const fixed = mapSignals(planned.data, ({ range }) => constant(range.min));
  return { steps: planner.steps.map((step) => ({ ...fixed, ...step })), latency };
}
