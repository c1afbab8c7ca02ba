import type { WindowSettings } from '../../model/sao/settings.js';
import { EDGE_DIRECTIONS } from '../../model/sao/tables.js';
import { any, at, constant, type Module, type Signal } from '../hdl/index.js';
import { LINE_NAMES } from './classify.js';
import { laneLoop, type Geometry, type Position } from './raster.js';

type Place = Position & { readonly step: Signal };
type Borders = Pick<Geometry, 'available' | 'virtualX' | 'virtualY'>;

const CTB_NAMES = ['above_left', 'above', 'above_right', 'left', 'right', 'below_left', 'below', 'below_right'];
const ROW_NAMES = ['above', 'row', 'below'];

/** Whether a virtual boundary lies before this column or row. */
const isBoundary = (boundaries: readonly Signal[], place: Signal): Signal =>
  any(...boundaries.map((own) => own.eq(place)));

/** For the window's three rows: whether they may be used left of the CTB, in it, and right of it. */
function usableRows(m: Module, { available, virtualY }: Borders, { y, rowAhead, nextRow, bottom }: Place): Signal[][] {
  m.comment('The neighbouring CTBs');
  const has = available.map((own, index) => m.wire(`has_ctb_${CTB_NAMES[index]}`, own));

  m.comment('Virtual boundaries between rows. They are found a row ahead, and the one below a row is above the next');
  const boundaryBelow = m.delay('boundary_below', isBoundary(virtualY, rowAhead), { enable: nextRow });
  const boundaryAbove = m.delay('boundary_above', boundaryBelow, { enable: nextRow });

  m.comment('Whether the rows above and below may be used: left of the CTB, in its columns, and right of it');
  const beside = [has[3], constant(1), has[4]];
  const outerRow = (name: string, atEdge: Signal, beyond: readonly Signal[], boundary: Signal): Signal[] =>
    ['left', 'middle', 'right'].map((zone, index) =>
      m.wire(`${name}_${zone}_zone`, atEdge.mux(beyond[index], beside[index]).and(boundary.not())),
    );
  return [
    outerRow('above', m.wire('top', y.eq(0)), has.slice(0, 3), boundaryAbove),
    beside,
    outerRow('below', bottom, has.slice(5), boundaryBelow),
  ];
}

function usableLines(m: Module, borders: Borders, place: Place, settings: WindowSettings): Signal[] {
  const rows = usableRows(m, borders, place);

  m.comment('Virtual boundaries before each lane, and after the last');
  const gap = m.loop('gap', settings.lanes + 1);
  const column = m.wire('column', place.x.add(gap));
  const boundaries = gap.each(m.wire('boundary_before', isBoundary(borders.virtualX, column)));

  m.comment("Each lane's neighbours, and the lines through them");
  const lane = laneLoop(m, settings);
  const firstColumn = m.wire('first_column', place.rowStart.and(lane.eq(0)));
  const neighbour = (dx: number, dy: number): Signal => {
    const [left, middle, right] = rows[dy + 1];
    if (dx === 0) return middle;
    const zone = dx < 0 ? firstColumn.mux(left, middle) : place.lastColumn.mux(right, middle);
    const boundary = at(boundaries, lane.add(Number(dx > 0)));
    return m.wire(`${ROW_NAMES[dy + 1]}_${dx < 0 ? 'left' : 'right'}_usable`, zone.and(boundary.not()));
  };
  return EDGE_DIRECTIONS.map(([dx, dy], line) =>
    m.delay(`${LINE_NAMES[line]}_usable`, neighbour(-dx, -dy).and(neighbour(dx, dy)), {
      enable: place.step,
      doc: 'Both neighbours along this line may be used',
    }),
  );
}

/** For each direction, in the lanes' loop: whether both neighbours in the window may be used. */
export function findUsableLines(m: Module, ctb: Geometry, place: Place, settings: WindowSettings): Signal[] {
  const virtual = (name: string, own: readonly Signal[], line: string): Signal[] =>
    settings.standard === 'vvc' ? m.array(name, own, `The ${line} after each virtual boundary`) : [];
  const borders = {
    available: m.array('available', ctb.available, 'The neighbouring CTBs, in raster order'),
    virtualX: virtual('virtual_x', ctb.virtualX, 'column'),
    virtualY: virtual('virtual_y', ctb.virtualY, 'row'),
  };
  return m.part(
    'boundaries',
    "Which of a sample's neighbours may be used.",
    'An edge class may not compare with a sample in an unavailable CTB, or across a virtual boundary. ' +
      "The flags are worked out from the held beat's position, and are registered along with its window.",
  )(() => usableLines(m, borders, place, settings));
}
