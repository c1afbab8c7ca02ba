import { times } from '../../../support/arrays.js';
import { at, enumeration, priority, splitWord, uint, type Module, type Signal } from '../../hdl/index.js';
import { SIDES, slotCount, slotOf, type Beside, type Side, type Spot } from './grid.js';
import { laneOf, type Place, type Shape, type ShapeTables } from './shapes.js';
import { LANES } from './streams.js';

const Owner = enumeration('in', {
  own: 'A neighbour lies in the sub-block itself',
  right: 'In the one to its right',
  below: 'In the one below it',
  corner: 'In the one below and to the right',
});

/** Where the position at an offset lies. It has no lane if no block of this shape has a sub-block there. */
function locate(shape: Shape, index: number, offset: Place): { owner: Side | 'own'; lane?: number } {
  const { width, height } = shape;
  const x = shape.scan[index].x + offset.x;
  const y = shape.scan[index].y + offset.y;
  const across = x >= width;
  const down = y >= height;
  const owner = across && down ? 'corner' : across ? 'right' : down ? 'below' : 'own';
  if ((across && width < height) || (down && height < width) || (across && down && width < 4)) return { owner };
  return { owner, lane: laneOf(shape, { x: x % width, y: y % height }) };
}

/** When a sub-block's edges go into RAM, and when those around one come out. They show from the next cycle on. */
export interface EdgeTraffic {
  readonly write: { readonly when: Signal; readonly spot: Spot };
  readonly read: { readonly when: Signal; readonly spot: Spot };
  readonly beside: Beside;
}

/**
 * A sub-block's cells, and the edges of the sub-blocks that adjoin it. Of all those coded earlier, only the latest of
 * each row, each column and each x - y is kept, and of that only the lanes that an offset can reach.
 */
export class Template {
  /** For each side, the lanes that are kept, and their cells. */
  private readonly edges = new Map<Side, { lanes: number[]; cells: Signal[] }>();

  constructor(
    private readonly m: Module,
    private readonly name: string,
    private readonly tables: ShapeTables,
    private readonly offsets: Readonly<Record<string, Place>>,
    private readonly cells: readonly Signal[],
    private readonly traffic: EdgeTraffic,
  ) {
    const { write, read } = traffic;
    const reached = Object.values(offsets).flatMap((offset) => this.reachedBy(offset));
    for (const side of SIDES) {
      const lanes = times(LANES, (lane) => lane).filter((lane) =>
        reached.some((own) => own.owner === side && own.lane === lane),
      );
      if (lanes.length === 0) continue;
      const stem = `${name}_${side}`;
      const own = m.word(
        `${stem}_own_edge`,
        lanes.map((lane) => cells[lane]),
      );
      const store = m.memory(`${stem}_edges`, slotCount(side), uint(lanes.length * cells[0].width), 'ram', {
        ignoresCollisions: true,
      });
      store.write(write.when, slotOf(side, write.spot), own);
      const edge = splitWord(
        store.readRegistered(`${stem}_edge`, read.when, slotOf(side, read.spot)),
        lanes.length,
        uint(cells[0].width),
      );
      const place = m.loop('place', lanes.length);
      this.edges.set(side, { lanes, cells: place.each(m.wire(`${stem}_cell`, at(edge, place))) });
    }
  }

  /** The neighbours of a lane, in the order of the offsets, and 0 where nothing is coded. */
  around(name: string, lane: Signal): Signal[] {
    const { m, tables, edges } = this;
    return Object.entries(this.offsets).map(([key, offset]) => {
      const entry = (shape: Shape, index: number): number => {
        const { owner, lane: own = 0 } = locate(shape, index, offset);
        return (
          LANES * Owner.codes[owner] + (owner === 'own' ? own : Math.max(edges.get(owner)?.lanes.indexOf(own) ?? 0, 0))
        );
      };
      const doc = `Where the neighbour at (+${offset.x}, +${offset.y}) lies, as {IN_*, its lane or its place in that edge}`;
      const source = m.wire(`${name}_${key}_source`, tables.byLane(`${this.name}_${key}`, doc, lane, entry));
      const pick = (owner: string, cells: readonly Signal[]): Signal =>
        m.select(`${name}_${key}_in_${owner}`, source.low(Math.log2(cells.length)), cells);
      const sides = [...edges].filter(([side]) => this.reachedBy(offset).some(({ owner }) => owner === side));
      const arms = sides.map(
        ([side, { cells }]) =>
          [source.shr(4).eq(Owner[side]).and(this.traffic.beside[side]), pick(side, cells)] as const,
      );
      return m.wire(
        `${name}_${key}`,
        priority([[source.shr(4).eq(Owner.own), pick('own', this.cells)], ...arms], 0),
        `The cell at (+${offset.x}, +${offset.y})`,
      );
    });
  }

  /** A bit for each lane of the sub-block itself that is a neighbour of this one. */
  ownLanesAround(name: string, lane: Signal): Signal {
    const entry = (shape: Shape, index: number): number =>
      Object.values(this.offsets)
        .map((offset) => locate(shape, index, offset))
        .reduce((mask, { owner, lane: own = 0 }) => (owner === 'own' ? mask | (1 << own) : mask), 0);
    return this.m.wire(name, this.tables.byLane(name, 'A bit for each lane that is a neighbour', lane, entry));
  }

  private reachedBy(offset: Place): ReturnType<typeof locate>[] {
    return this.tables.shapes.flatMap((shape) => shape.scan.map((_, index) => locate(shape, index, offset)));
  }
}
