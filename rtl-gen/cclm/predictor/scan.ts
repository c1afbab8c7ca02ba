import type { PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { times } from '../../../support/arrays.js';
import { decrement, flag, increment, Source, upTo, type Module, type Signal } from '../../hdl/index.js';
import { Filter, samplingOf, type LayoutItem, type Sampling } from './streams.js';
import { lastLaneOf } from './variants/row-ends.js';

/** Where a beat lies in its block. `column` counts beats. */
export type Place = Sampling &
  Record<'column' | 'firstColumn' | 'firstRow' | 'endOfRow' | 'last' | 'hasAbove' | 'hasLeft', Signal> & {
    lastLane?: Signal;
    filter?: Signal;
  };

/** The index of the last group of `perGroup` in 2^log2Size. */
function lastIndex(m: Module, name: string, log2Size: Signal, perGroup: number): Signal {
  const lasts = times(Number(log2Size.range.max) + 1, (log2) => Math.ceil(2 ** log2 / perGroup) - 1);
  return m.rom(name, lasts, log2Size, { doc: `The ${name.replace('_', ' ')} of a block, by log2 of its size` });
}

/** One item for each beat of each block, in raster order. */
export function scan(m: Module, layouts: Source<LayoutItem>, variant: PredictorVariant): Source<Place> {
  m.comment('Count the beats and rows of the block');
  const layout = layouts.data;
  const load = layouts.ready;
  const held = (name: string, value: Signal): Signal => m.delay(name, value, { enable: load });
  const busy = m.delay('scanning', layouts.valid, { enable: load, reset: 0 });
  const lastColumn = held('last_column', lastIndex(m, 'last_column', layout.log2Width, variant.lanes));
  const lastRow = lastIndex(m, 'last_row', layout.log2Height, 1);
  const column = m.register('column', upTo(lastColumn.range.max));
  const rowsLeft = m.register('rows_left', upTo(lastRow.range.max));
  const firstColumn = m.register('first_column', flag);
  const firstRow = m.register('first_row', flag);

  const ready = m.forward('scan_ready', flag);
  const endOfRow = m.wire('end_of_row', column.eq(lastColumn));
  const last = m.wire('last', endOfRow.and(rowsLeft.eq(0)));
  const nextRow = m.wire('next_row', ready.and(endOfRow));
  load.drive(busy.not().or(ready.and(last)));
  column.load([load.or(nextRow), 0], [ready, increment(column)]);
  rowsLeft.load([load, lastRow], [nextRow, decrement(rowsLeft)]);
  firstColumn.load([load, 1], [ready, endOfRow]);
  firstRow.load([load, 1], [nextRow, 0]);

  const { halfWidth, halfHeight, collocated } = samplingOf(m, layout, variant);
  const lastLane = lastLaneOf(m, layout.log2Width, variant);
  return new Source(busy, ready, {
    ...(lastLane && { lastLane: held('last_lane', lastLane) }),
    ...(layout.filter && { filter: held('filter', halfHeight.mux(layout.filter, Filter.H266)) }),
    halfWidth: held('half_width', halfWidth),
    halfHeight: held('half_height', halfHeight),
    collocated: held('collocated', collocated.and(layout.filter?.eq(Filter.H266) ?? 1)),
    hasAbove: held('has_above', layout.hasAbove),
    hasLeft: held('has_left', layout.hasLeft),
    ...{ column, firstColumn, firstRow, endOfRow, last },
  });
}
