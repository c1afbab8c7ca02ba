import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { times } from '../../../support/arrays.js';
import type { WithDepth } from '../../depth.js';
import {
  decrement,
  flag,
  increment,
  registerSlice,
  repeat,
  upTo,
  type Module,
  type Signal,
  type Source,
} from '../../hdl/index.js';
import { Filter, samplingOf, type LayoutItem, type Sampling } from './streams.js';
import { lastLaneOf } from './variants/row-ends.js';

/** Where a beat lies in its block. `column` counts beats. */
export type Place = Sampling &
  Record<'column' | 'firstColumn' | 'firstRow' | 'endOfRow' | 'last' | 'hasAbove' | 'hasLeft', Signal> & {
    lastLane?: Signal;
    filter?: Signal;
  } & WithDepth;

/** The index of the last group of `perGroup` in 2^log2Size. */
function lastIndex(m: Module, name: string, log2Size: Signal, perGroup: number): Signal {
  const lasts = times(Number(log2Size.range.max) + 1, (log2) => Math.ceil(2 ** log2 / perGroup) - 1);
  return m.rom(name, lasts, log2Size, { doc: `The ${name.replace('_', ' ')} of a block, by log2 of its size` });
}

/** One item for each beat of each block, in raster order. */
export function scan(m: Module, layouts: Source<LayoutItem>, variant: PredictorVariant): Source<Place> {
  m.comment('Count the beats and rows of the block');
  const layout = layouts.data;
  const load = m.wire('takes_block', layouts.fire);
  const sampling = samplingOf(m, layout, variant);
  const lastLane = lastLaneOf(m, layout.log2Width, variant);
  const block = registerSlice(
    m,
    'block',
    layouts.map(({ log2Width, filter, hasAbove, hasLeft, bitDepth }) => ({
      ...sampling,
      collocated: sampling.collocated.and(filter?.eq(Filter.H266) ?? 1),
      lastColumn: lastIndex(m, 'last_column', log2Width, variant.lanes),
      ...(lastLane && { lastLane }),
      ...(bitDepth && { bitDepth }),
      ...(filter && { filter: sampling.halfHeight.mux(filter, Filter.H266) }),
      hasAbove,
      hasLeft,
    })),
  );
  const { lastColumn, ...traits } = block.data;
  const lastRow = lastIndex(m, 'last_row', layout.log2Height, 1);
  const column = m.register('column', upTo(lastColumn.range.max), { doc: 'In beats' });
  const rowsLeft = m.register('rows_left', upTo(lastRow.range.max), { doc: 'Below this one' });
  const firstColumn = m.register('first_column', flag);
  const firstRow = m.register('first_row', flag);

  const endOfRow = m.wire('end_of_row', column.eq(lastColumn));
  const last = m.wire('last', endOfRow.and(rowsLeft.eq(0)));
  const places = repeat(m, 'place', block, last);
  const moves = m.wire('takes_place', places.fire);
  const nextRow = m.wire('next_row', moves.and(endOfRow));
  column.load([load.or(nextRow), 0], [moves, increment(column)]);
  rowsLeft.load([load, lastRow], [nextRow, decrement(rowsLeft)]);
  firstColumn.load([load, 1], [moves, endOfRow]);
  firstRow.load([load, 1], [nextRow, 0]);
  return places.map(() => ({ ...traits, column, firstColumn, firstRow, endOfRow, last }));
}
