import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { total } from '../../../support/arrays.js';
import { at, concat, extract, flag, Module, uint } from '../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { inARow } from './lanes.js';
import { layoutFields, type LayoutItem } from './streams.js';

type LayoutQueueIo = { entering: Source<LayoutItem>; leaving: Sink<LayoutItem> };

export function generateLayoutQueue(variant: PredictorVariant, depth: number): Circuit<LayoutQueueIo> {
  const m = new Module('cclm_layout_queue', 'Remembers the blocks whose lines are under way.');
  m.explain(
    'A layout has many cycles to cross the queue, so it is a chain of registers, with no pointers and no multiplexer. ' +
      'A layout enters at place 0, and moves up a place in each cycle in which there is room ahead.',
  );
  const entering = m.inputStream('entering', 'One item for each block', layoutFields(variant));
  const leaving = m.outputStream('leaving', 'The same, in order', layoutFields(variant));

  const place = m.loop('place', depth);
  const isFull = m.register('full', flag, { reset: 0, each: place, doc: 'The place holds a layout' });
  const empties = m.wire('empty_places', m.word('full_places', place.each(isFull)).invert(depth));
  const ahead = m.wire('empty_from_here', empties.shr(place));
  const moves = m.wire('moves', leaving.ready.or(ahead.ne(0)), 'This place is free, or becomes so');
  const behind = (name: string, first: Signal, own: Signal): Signal =>
    at(inARow(m, name, [first, place.each(own)], 'Lane n is what place n takes next'), place);
  const arrives = behind('valid_chain', entering.valid, isFull);
  isFull.load([moves, arrives]);

  const fields = Object.entries(entering.data).filter(([, value]) => value.constant === undefined);
  const packed = m.wire('layout', concat(...fields.map(([, value]) => [value, value.width] as const).reverse()));
  const stored = m.register('layout', uint(packed.width), { each: place });
  stored.load([moves.and(arrives), behind('layout_chain', packed, stored)]);
  const oldest = m.wire('oldest', place.each(stored)[depth - 1]);
  const unpacked = fields.map(([key, { range }], index) => {
    const below = total(fields.slice(0, index).map(([, { width }]) => width));
    return [key, extract(oldest, below, range)];
  });
  entering.ready.drive(place.each(moves)[0]);
  leaving.send(place.each(isFull)[depth - 1], { ...entering.data, ...Object.fromEntries(unpacked) });
  return m.finish({ entering, leaving }, depth);
}
