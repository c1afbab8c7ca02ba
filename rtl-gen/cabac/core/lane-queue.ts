import { times } from '../../../support/arrays.js';
import { all, concat, extract, flag, Source, sum, upTo, widthOf, type Module, type Signal } from '../../hdl/index.js';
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
  const count = m.register('queued_lanes', upTo(depth), { reset: 0 });
  const tail = m.register('queue_tail', upTo(depth - 1), { reset: 0 });
  const head = m.register('queue_head', upTo(depth / narrow - 1), { reset: 0 });
  const ready = m.forward('queue_ready', flag);
  const isFull = m.wire('has_full_item', count.ge(narrow));
  const isEmpty = m.wire('queue_is_empty', count.eq(0));
  const valid = m.wire('queue_valid', isFull.or(flushes.and(isEmpty.not())));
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
  let words = times(wide, (lane) =>
    m.wire(
      `arriving_${lane}`,
      concat(...KEYS.map((key, at) => [source.data[key][lane], widthOf(ranges[at])] as const)),
    ),
  );
  for (let by = 1; by < wide; by *= 2) {
    const before = words;
    words = before.map((own, lane) =>
      m.wire(`rotated_${by}_${lane}`, tail.bit(Math.log2(by)).mux(before[(lane + wide - by) % wide], own)),
    );
  }
  const places = times(depth, (place) => {
    const distance = m.wire(`place_${place}_from_tail`, tail.neg().add(place).low(tail.width));
    return m.delay(`place_${place}`, words[place % wide], { enable: pushes.and(distance.lt(arriving)) });
  });

  m.comment('The item at the head');
  const leaving = times(narrow, (lane) => {
    const word = m.select(
      `head_${lane}`,
      head,
      places.filter((_, place) => place % narrow === lane),
    );
    return m.wire(`leaving_${lane}`, count.gt(lane).mux(word, 0));
  });
  const lowOf = (at: number): number => ranges.slice(at + 1).reduce((low, range) => low + widthOf(range), 0);
  const data = Object.fromEntries(
    KEYS.map((key, at) => [key, leaving.map((word) => extract(word, lowOf(at), ranges[at]))]),
  );
  return { items: new Source(valid, ready, data as unknown as BinLanes), isEmpty };
}
