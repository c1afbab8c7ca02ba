import type { PredictorVariant, TwoModelVariant } from '../../../../model/cclm/predictor/settings.js';
import { constant, fifo, flag, gate, join, merge, offer, repeat, route, uint } from '../../../hdl/index.js';
import type { Flipped, Module, Source } from '../../../hdl/index.js';
import { generateGrouper, type GroupPoints } from './grouper.js';
import type { ReducerIo } from '../reducer.js';
import { mostReferences, type ReferenceItem } from '../streams.js';

/** The blocks that may be between their last reference and their last points. */
const BLOCKS_UNDER_WAY = 3;
/** The grouper's registers and its four turns, and the order queue's. */
const GROUPER_CYCLES = 12;

/** The most by which two models lengthen the way to a block's lines: the division, and a second pass over the references. */
export const groupingCycles = (variant: PredictorVariant): number =>
  variant.twoModels ? variant.bitDepth + mostReferences(variant) + GROUPER_CYCLES : 0;

/** Sends each block's references to the reducer or to a grouper, and merges their points in the blocks' order. */
export function reduceEither(
  m: Module,
  references: Source<ReferenceItem>,
  reducer: Flipped<ReducerIo>,
  variant: TwoModelVariant,
): Source<GroupPoints> {
  m.comment('A block with two models goes to the grouper instead');
  const grouper = m.instance('grouper', generateGrouper(variant));
  const { twoModels = constant(0), last } = references.data;
  const ends = offer(m, 'block_end', references.fire.and(last), { twoModels });
  const { single, grouped } = route(m, gate(m, 'reference', references, ends.ready), {
    single: twoModels.not(),
    grouped: twoModels,
  });
  reducer.references.connect(single);
  grouper.references.connect(grouped);

  m.comment("Merge their points in the blocks' order. With one model, no luma is above the threshold");
  const order = fifo(m, 'order', BLOCKS_UNDER_WAY, ends);
  const reduced = reducer.points.map((points) => ({
    ...points,
    bright: constant(0),
    threshold: constant(uint(variant.bitDepth).max),
    ...(grouper.points.data.fixedSlope && { fixedSlope: constant(0) }),
  }));
  const merged = merge<GroupPoints>(m, 'merged', [[order.data.twoModels, grouper.points]], reduced);
  const isCr = m.register('merged_is_cr', flag, { reset: 0, doc: "The points on offer are Cr's" });
  const turn = repeat(m, 'turn', order, isCr.and(merged.data.bright.not()));
  const points = join(m, 'ordered', [merged, turn], (own) => own);
  isCr.load([points.fire, isCr.not()]);
  return points;
}
