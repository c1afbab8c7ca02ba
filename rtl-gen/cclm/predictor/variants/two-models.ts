import type { PredictorVariant, TwoModelVariant } from '../../../../model/cclm/predictor/settings.js';
import { all, constant, fifo, flag, Source, uint, type Flipped, type Module } from '../../../hdl/index.js';
import { generateGrouper, type GroupPoints } from './grouper.js';
import { choose } from '../parts.js';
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
  const hasRoom = m.forward('order_has_room', flag);
  const offered = m.wire('reference_offered', references.valid.and(hasRoom));
  reducer.references.send(offered.and(twoModels.not()), references.data);
  grouper.references.send(offered.and(twoModels), references.data);
  const accepted = m.wire('reference_accepted', twoModels.mux(grouper.references.ready, reducer.references.ready));
  references.ready.drive(accepted.and(hasRoom));

  m.comment("Merge their points in the blocks' order. With one model, no luma is above the threshold");
  const order = fifo(
    m,
    'order',
    BLOCKS_UNDER_WAY,
    new Source(all(references.valid, accepted, last), hasRoom, { twoModels }),
  );
  const grouped = order.data.twoModels;
  const { fixedSlope } = grouper.points.data;
  const single = {
    ...reducer.points.data,
    bright: constant(0),
    threshold: constant(uint(variant.bitDepth).max),
    ...(fixedSlope && { fixedSlope: constant(0) }),
  };
  const points = choose(m, 'merged', grouped, grouper.points.data, single);
  const valid = m.wire('merged_valid', order.valid.and(grouped.mux(grouper.points.valid, reducer.points.valid)));
  const ready = m.forward('merged_ready', flag);
  reducer.points.ready.drive(all(order.valid, grouped.not(), ready));
  grouper.points.ready.drive(all(order.valid, grouped, ready));
  const isCr = m.register('merged_is_cr', flag, { reset: 0 });
  isCr.load([valid.and(ready), isCr.not()]);
  order.ready.drive(all(valid, ready, isCr, points.bright.not()));
  return new Source(valid, ready, points);
}
