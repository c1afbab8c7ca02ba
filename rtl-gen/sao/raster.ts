import type { WindowSettings } from '../../model/sao/settings.js';
import { EDGE_DIRECTIONS, MAX_VIRTUAL_BOUNDARIES, NO_BOUNDARY } from '../../model/sao/tables.js';
import { times } from '../../support/arrays.js';
import {
  all,
  any,
  between,
  constant,
  field,
  flag,
  increment,
  lanes,
  localparam,
  upTo,
  type Field,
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

const TOP_BORDER = localparam('TOP_BORDER', -2, 'y while the border row above the CTB arrives');

/** Where in its CTB a beat of input lies. */
export interface Position {
  readonly beat: Signal;
  /** The column of lane 0. */
  readonly x: Signal;
  /** The row that this beat completes the window of, which is the one above it: -2 for the top border. */
  readonly y: Signal;
  /** What `y` + 1 will be once `nextRow` has ended this row. */
  readonly rowAhead: Signal;
  readonly nextRow: Signal;
  readonly rowStart: Signal;
  readonly rowEnd: Signal;
  readonly bottom: Signal;
  /** For each lane. */
  readonly lastColumn: readonly Signal[];
  readonly inside: readonly Signal[];
}

/** Counts through a CTB and its two border rows, a beat for each `step`. */
export function trackPosition(
  m: Module,
  { lastX, height }: Record<'lastX' | 'height', Signal>,
  step: Signal,
  settings: WindowSettings,
): Position {
  const beat = m.register('beat', upTo(beatsPerRow(settings) - 1), { reset: 0 });
  const y = m.register('y', between(-2, settings.maxSize - 1), { reset: TOP_BORDER });
  const x = m.wire('x', beat.mul(settings.lanes));
  const columnsAfter = m.wire('columns_after', lastX.sub(x).narrow(lastX.range));
  const rowEnd = m.wire('row_end', columnsAfter.lt(settings.lanes));
  const nextRow = m.wire('next_row', step.and(rowEnd));
  // Known a row ahead, which keeps the comparison out of the handshake.
  const rowAhead = m.wire('y_plus_2', y.add(2));
  const bottom = m.delay('bottom', rowAhead.eq(height), { enable: nextRow, reset: 0 });
  beat.load([step, rowEnd.mux(0, increment(beat))]);
  y.load([nextRow, bottom.mux(TOP_BORDER, increment(y))]);
  return {
    beat,
    x,
    y,
    rowAhead,
    nextRow,
    rowStart: m.wire('row_start', beat.eq(0)),
    rowEnd,
    bottom,
    lastColumn: times(settings.lanes, (lane) => m.wire(`last_column_${lane}`, columnsAfter.eq(lane))),
    inside: times(settings.lanes, (lane) => m.wire(`inside_${lane}`, columnsAfter.ge(lane))),
  };
}

/** Whether a virtual boundary lies before this column or row. */
const isWall = (boundaries: readonly Signal[], place: Signal): Signal => any(...boundaries.map((at) => at.eq(place)));

/** For each direction and lane: whether both neighbours may be used. */
export function findUsableLines(m: Module, ctb: Geometry, position: Position, settings: WindowSettings): Signal[][] {
  const { x, y, rowAhead, nextRow, rowStart, bottom, lastColumn } = position;
  const [virtualX, virtualY] = settings.standard === 'vvc' ? [ctb.virtualX, ctb.virtualY] : [[], []];
  const wallsX = times(settings.lanes + 1, (lane) =>
    m.wire(`wall_before_lane${lane}`, isWall(virtualX, m.wire(`x_plus_${lane}`, x.add(lane)))),
  );
  // Known a row ahead, and the wall below one row is the wall above the next.
  const wallBelow = m.delay('wall_below', isWall(virtualY, rowAhead), { enable: nextRow });
  const wallAbove = m.delay('wall_above', wallBelow, { enable: nextRow });

  // For the window's three rows: whether they may be used left of the CTB, in it, and right of it.
  const beside = [ctb.available[3], constant(1), ctb.available[4]];
  const outerRow = (name: string, atEdge: Signal, beyond: readonly Signal[], wall: Signal): Signal[] =>
    ['left', 'middle', 'right'].map((zone, index) =>
      m.wire(`${name}_${zone}_usable`, atEdge.mux(beyond[index], beside[index]).and(wall.not())),
    );
  const rows = [
    outerRow('above', m.wire('top', y.eq(0)), ctb.available.slice(0, 3), wallAbove),
    beside,
    outerRow('below', bottom, ctb.available.slice(5), wallBelow),
  ];
  const usable = (lane: number, dx: number, dy: number): Signal => {
    const [left, middle, right] = rows[dy + 1];
    if (dx === 0) return middle;
    if (dx < 0) return (lane === 0 ? rowStart.mux(left, middle) : middle).and(wallsX[lane].not());
    return lastColumn[lane].mux(right, middle).and(wallsX[lane + 1].not());
  };
  return EDGE_DIRECTIONS.map(([dx, dy]) =>
    times(settings.lanes, (lane) => all(usable(lane, dx, dy), usable(lane, -dx, -dy))),
  );
}
