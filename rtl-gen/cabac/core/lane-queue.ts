import {
  all,
  at,
  concat,
  extract,
  offer,
  recordOf,
  sum,
  upTo,
  widthOf,
  type Module,
  type Signal,
  type Source,
} from '../../hdl/index.js';
import { LaneKind } from '../encoder/streams.js';
import type { BinLanes } from '../lane-picker.js';

const KEYS = ['kind', 'context', 'count', 'value'] as const;

/**
 * Repacks items whose lanes in use come first into full items of half as many lanes. Only `flushes` sends a short one,
 * and no item may be on offer then.
 */
export function queueLanes(
  m: Module,
  source: Source<BinLanes>,
  flushes: Signal,
): { items: Source<BinLanes>; isEmpty: Signal } {
  const wide = source.data.kind.length;
  const narrow = wide / 2;
  const depth = 2 * wide;
  const ranges = KEYS.map((key) => source.data[key][0].range);
  m.comment("A ring of lanes, which fills the encoder's items across steps and blocks");
  const count = m.register('queued_lanes', upTo(depth), { reset: 0, doc: 'The lanes in the ring' });
  const tail = m.register('queue_tail', upTo(depth - 1), { reset: 0 });
  const head = m.register('queue_head', upTo(depth / narrow - 1), { reset: 0 });
  const isFull = m.wire('has_full_item', count.ge(narrow));
  const isEmpty = m.wire('queue_is_empty', count.eq(0));
  const valid = m.wire('queue_valid', isFull.or(flushes.and(isEmpty.not())));
  const queued = offer(m, 'queue', valid, {});
  const { ready } = queued;
  const pops = m.wire('queue_pops', isFull.and(ready));
  const drains = m.wire('queue_drains', all(valid, isFull.not(), ready));
  const arriving = m.wire('arriving_lanes', sum(...source.data.kind.map((kind) => kind.ne(LaneKind.EMPTY))));
  const kept = m.wire('kept_lanes', pops.mux(count.sub(narrow), count).narrow(count.range));
  const filled = m.wire('filled_lanes', kept.add(arriving));
  source.ready.drive(filled.le(depth));
  const pushes = m.wire('queue_pushes', source.fire);
  count.load([drains, 0], [1, pushes.mux(filled, kept).narrow(count.range)]);
  tail.load([drains, 0], [pushes, tail.add(arriving).low(tail.width)]);
  head.load([drains, 0], [pops, head.add(1).low(head.width)]);

  m.comment('The arriving lanes, rotated to their places');
  const lane = m.loop('lane', wide);
  const word = m.wire(
    'arriving',
    concat(...KEYS.map((key, own) => [at(source.data[key], lane), widthOf(ranges[own])] as const)),
  );
  const rotated = lane.each(
    m.select('rotated', m.wire('rotated_from', lane.sub(tail).low(lane.width)), lane.each(word)),
  );
  const place = m.loop('place', depth);
  const distance = m.wire('place_from_tail', place.sub(tail).low(tail.width));
  const places = place.each(
    m.delay('queued', at(rotated, place.low(lane.width)), { enable: pushes.and(distance.lt(arriving)) }),
  );

  m.comment('The item at the head');
  const out = m.loop('lane', narrow);
  const atHead = m.select('at_head', concat([head, head.width], [out, Math.log2(narrow)]), places);
  const leaving = m.wire('leaving', count.gt(out).mux(atHead, 0));
  const lowOf = (own: number): number => ranges.slice(own + 1).reduce((low, range) => low + widthOf(range), 0);
  const data = recordOf(KEYS, (key, own) =>
    out.each(m.wire(`leaving_${key}`, extract(leaving, lowOf(own), ranges[own]))),
  );
  return { items: queued.map(() => data), isEmpty };
}
