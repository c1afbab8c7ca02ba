import type { WindowSettings } from '../../model/sao/settings.js';
import { MAX_VIRTUAL_BOUNDARIES, NO_BOUNDARY } from '../../model/sao/tables.js';
import {
  between,
  field,
  flag,
  increment,
  lanes,
  localparam,
  upTo,
  type Field,
  type Index,
  type Module,
  type Signal,
  type SignalsOf,
} from '../hdl/index.js';
import { fieldsIf } from './fields.js';

type GeometryFields = Record<'width' | 'height', Field> &
  Record<'available' | 'virtualX' | 'virtualY', Field & { count: number }>;
export type Geometry = SignalsOf<GeometryFields>;

export function geometryFields({ maxSize, standard }: WindowSettings): GeometryFields {
  const boundaries = (line: string): Field & { count: number } =>
    lanes(MAX_VIRTUAL_BOUNDARIES, upTo(NO_BOUNDARY), `The ${line} after a virtual boundary; ${NO_BOUNDARY} for none`);
  return {
    width: field(between(1, maxSize), 'Columns, without the border'),
    height: field(between(1, maxSize), 'Rows, without the border'),
    available: lanes(8, flag, 'Neighbouring CTBs in raster order, from above left to below right'),
    ...fieldsIf(standard === 'vvc', { virtualX: boundaries('column'), virtualY: boundaries('row') }),
  };
}

export const beatsPerRow = ({ maxSize, lanes: width }: WindowSettings): number => Math.ceil(maxSize / width);

export const TOP_BORDER = localparam('TOP_BORDER', -2, 'y while the border row above the CTB arrives');

/** The loop over the samples of a beat. */
export const laneLoop = (m: Module, settings: Pick<WindowSettings, 'lanes'>): Index => m.loop('lane', settings.lanes);

/** Where in its CTB a beat of input lies. `trackPosition` describes each signal. The last two are in the lanes' loop. */
export type Position = Readonly<
  Record<
    'beat' | 'x' | 'y' | 'rowAhead' | 'nextRow' | 'rowStart' | 'rowEnd' | 'bottom' | 'lastColumn' | 'inside',
    Signal
  >
>;

/** Counts through a CTB and its two border rows, a beat for each `step`. */
export function trackPosition(
  m: Module,
  { lastX, height }: Record<'lastX' | 'height', Signal>,
  step: Signal,
  settings: WindowSettings,
): Position {
  m.comment('Along the row');
  const beat = m.register('beat', upTo(beatsPerRow(settings) - 1), { reset: 0, doc: "The beat's number in its row" });
  const x = m.wire('x', beat.mul(settings.lanes), 'The column of lane 0');
  const columnsAfter = m.wire('columns_after', lastX.sub(x).narrow(lastX.range), 'To the right of lane 0');
  const rowStart = m.wire('row_start', beat.eq(0), "A row's first beat");
  const rowEnd = m.wire('row_end', columnsAfter.lt(settings.lanes), "A row's last beat");
  beat.load([step, rowEnd.mux(0, increment(beat))]);
  const lane = laneLoop(m, settings);
  const lastColumn = m.wire('last_column', columnsAfter.eq(lane), "The lane holds the CTB's last column");
  const inside = m.wire('in_ctb', columnsAfter.gt(lane).or(lastColumn), "The lane's column is in the CTB");

  m.comment('Down the CTB. The bottom is found a row ahead, which keeps the comparison out of the handshake');
  const nextRow = m.wire('next_row', step.and(rowEnd), 'A row ends in this cycle');
  const y = m.register('y', between(-2, settings.maxSize - 1), {
    reset: TOP_BORDER,
    doc: "The window's middle row, which is the one above the beat",
  });
  const rowAhead = m.wire('y_plus_2', y.add(2), 'The row that arrives next');
  const bottom = m.delay('bottom', rowAhead.eq(height), {
    enable: nextRow,
    reset: 0,
    doc: 'The beat is in the border row below the CTB',
  });
  y.load([nextRow, bottom.mux(TOP_BORDER, increment(y))]);
  return { beat, x, y, rowAhead, nextRow, rowStart, rowEnd, bottom, lastColumn, inside };
}
