import { times, total } from '../../../support/arrays.js';
import { at, constant, oneHot, reduceTree, splitWord, uint, type Module, type Signal } from '../../hdl/index.js';
import { SIDES, slotCount, slotOf, type Beside, type Side, type Spot } from './grid.js';
import { laneOf, type Place, type Shape, type ShapeTables } from './shapes.js';
import { LANES } from './streams.js';

/** The sub-block that a neighbour lies in. */
type Owner = Side | 'own';

/** A position's lane, and that of its neighbour. */
type Reach = Readonly<Record<'from' | 'to', number>>;

/** The positions whose neighbour at this offset lies in `owner`, if any block of this shape has a sub-block there. */
function reachesOf(shape: Shape, offset: Place, owner: Owner): Reach[] {
  const { width, height } = shape;
  return shape.scan.flatMap((place) => {
    const x = place.x + offset.x;
    const y = place.y + offset.y;
    const across = x >= width;
    const down = y >= height;
    const isMissing = (across && width < height) || (down && height < width) || (across && down && width < 4);
    const liesIn = across && down ? 'corner' : across ? 'right' : down ? 'below' : 'own';
    if (isMissing || liesIn !== owner) return [];
    return { from: laneOf(shape, place), to: laneOf(shape, { x: x % width, y: y % height }) };
  });
}

export interface Neighbours {
  /** In the order of the offsets, and 0 where nothing is coded. */
  readonly cells: Signal[];
  /** A bit for each lane of the sub-block itself that is among them. */
  readonly ownLanes: Signal;
}

/** When a sub-block's edges go into RAM, and when those around one come out. They show from the next cycle on. */
export interface EdgeTraffic {
  readonly write: { readonly when: Signal; readonly spot: Spot };
  /** Only the sides that are coded are read. */
  readonly read: { readonly when: Signal; readonly spot: Spot; readonly beside: Beside };
  readonly beside: Beside;
  /** If given, the shape is decoded into registers in this cycle, which takes its decoding off the path to the cells. */
  readonly takesShape?: Signal;
}

/**
 * A sub-block's cells, and the edges of the sub-blocks that adjoin it. Of all those coded earlier, only the latest of
 * each row, each column and each x - y is kept, and of that only the lanes that an offset can reach.
 */
export class Template {
  /** For each sub-block, the cells that are kept, by their lanes. */
  private readonly cells = new Map<Owner, Map<number, Signal>>();
  private readonly isShape: Signal[];

  constructor(
    private readonly m: Module,
    name: string,
    private readonly tables: ShapeTables,
    private readonly offsets: Readonly<Record<string, Place>>,
    cells: readonly Signal[],
    private readonly traffic: EdgeTraffic,
  ) {
    const { write, read, takesShape } = traffic;
    this.isShape = tables.shapes.map((shape, index) => {
      const own = `${name}_is_${shape.name}`;
      return takesShape ? m.delay(own, tables.is(index), { enable: takesShape }) : m.wire(own, tables.is(index));
    });
    this.cells.set('own', new Map(cells.entries()));
    for (const side of SIDES) {
      const reached = Object.values(offsets).flatMap((offset) => this.lanesAt(offset, side));
      const lanes = times(LANES, (lane) => lane).filter((lane) => reached.includes(lane));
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
        store.readRegistered(`${stem}_edge`, read.when.and(read.beside[side]), slotOf(side, read.spot)),
        lanes.length,
        uint(cells[0].width),
      );
      const place = m.loop('place', lanes.length);
      const kept = place.each(m.wire(`${stem}_cell`, at(edge, place)));
      this.cells.set(side, new Map(lanes.map((lane, index) => [lane, kept[index]])));
    }
  }

  around(name: string, lane: Signal): Neighbours {
    const { m } = this;
    const from = m.wire(`${name}_from`, constant(1).shl(lane), 'The lane as one bit, which each shape masks and moves');
    const found = Object.entries(this.offsets).map(([key, offset]) => {
      const sources = [...this.cells].flatMap(([owner, cells]) => {
        const lanes = this.lanesAt(offset, owner);
        if (lanes.length === 0) return [];
        const picks = m.wire(`${name}_${key}_in_${owner}`, this.moved(from, offset, owner));
        const terms = [...cells]
          .filter(([own]) => lanes.includes(own))
          .map(([own, cell]) => [picks.bit(own), cell] as const);
        return { picks, terms };
      });
      const doc = `The cell at (+${offset.x}, +${offset.y})`;
      return {
        own: sources[0].picks,
        cell: m.wire(`${name}_${key}`, oneHot(sources.flatMap(({ terms }) => terms)), doc),
      };
    });
    return {
      cells: found.map(({ cell }) => cell),
      ownLanes: m.wire(
        `${name}_lanes`,
        reduceTree(
          found.map(({ own }) => own),
          (a, b) => a.or(b),
        ),
      ),
    };
  }

  /** The neighbour's lane in `owner` as one bit, or 0. Within a shape it is always the same distance away. */
  private moved(from: Signal, offset: Place, owner: Owner): Signal {
    const arms = this.tables.shapes.flatMap((shape, code) => {
      const reaches = reachesOf(shape, offset, owner);
      if (reaches.length === 0) return [];
      const masked = from.and(total(reaches.map((reach) => 2 ** reach.from)));
      const distance = reaches[0].to - reaches[0].from;
      const applies = this.isShape[code].and(owner === 'own' ? 1 : this.traffic.beside[owner]);
      return [[applies, distance < 0 ? masked.shr(-distance) : masked.shl(distance)] as const];
    });
    return oneHot(arms);
  }

  private lanesAt(offset: Place, owner: Owner): number[] {
    return this.tables.shapes.flatMap((shape) => reachesOf(shape, offset, owner).map(({ to }) => to));
  }
}
