import { times } from '../../../support/arrays.js';
import { any, oneHot, pack, uint, unpack, type Module, type Signal } from '../../hdl/index.js';
import { SIDES, slotCount, slotOf, type Beside, type Side, type Spot } from './grid.js';
import { laneOf, type Place, type Shape, type ShapeTables } from './shapes.js';
import { LANES } from './streams.js';

type Owner = Side | 'own';

/** Where the position at an offset lies, unless no block of this shape has a sub-block there. */
function locate(shape: Shape, index: number, offset: Place): { owner: Owner; lane: number } | undefined {
  const { width, height } = shape;
  const [x, y] = [shape.scan[index].x + offset.x, shape.scan[index].y + offset.y];
  const [across, down] = [x >= width, y >= height];
  if ((across && width < height) || (down && height < width) || (across && down && width < 4)) return undefined;
  const owner = across && down ? 'corner' : across ? 'right' : down ? 'below' : 'own';
  return { owner, lane: laneOf(shape, { x: x % width, y: y % height }) };
}

/** When a sub-block's edges go into RAM, and when those around one come out. They show from the next cycle on. */
export interface EdgeTraffic {
  readonly write: { readonly when: Signal; readonly spot: Spot };
  readonly read: { readonly when: Signal; readonly spot: Spot };
  readonly beside: Beside;
}

export interface Neighbours {
  /** In the order of the offsets, and 0 where nothing is coded. */
  readonly values: Signal[];
  /** Whether a lane of the sub-block itself is among them. */
  includes(lane: Signal): Signal;
}

/**
 * A sub-block's cells, and the edges of the sub-blocks that adjoin it. Of all those coded earlier, only the latest of
 * each row, column and slant is kept, and of that only the lanes that an offset can reach.
 */
export class Neighbourhood {
  /** By the code that the tables give. */
  private readonly sources: { owner: Owner; lane: number; value: Signal }[];

  constructor(
    private readonly m: Module,
    private readonly name: string,
    private readonly tables: ShapeTables,
    private readonly offsets: Readonly<Record<string, Place>>,
    cells: readonly Signal[],
    { write, read, beside }: EdgeTraffic,
  ) {
    const reached = Object.values(offsets).flatMap((offset) => this.reachedBy(offset));
    const cell = uint(cells[0].width);
    this.sources = cells.map((value, lane) => ({ owner: 'own', lane, value }));
    for (const side of SIDES) {
      const lanes = times(LANES, (lane) => lane).filter((lane) =>
        reached.some((at) => at.owner === side && at.lane === lane),
      );
      if (lanes.length === 0) continue;
      const stem = `${name}_${side}`;
      const edges = m.memory(`${stem}_edges`, slotCount(side), uint(lanes.length * cells[0].width), 'ram', {
        ignoresCollisions: true,
      });
      edges.write(
        write.when,
        slotOf(side, write.spot),
        pack(
          lanes.map((lane) => cells[lane]),
          cell,
        ),
      );
      const edge = m.wire(
        `${stem}_edge`,
        beside[side].mux(edges.readRegistered(`${stem}_stored`, read.when, slotOf(side, read.spot)), 0),
      );
      unpack(edge, lanes.length, cell).forEach((value, at) =>
        this.sources.push({ owner: side, lane: lanes[at], value }),
      );
    }
  }

  around(name: string, lane: Signal): Neighbours {
    const { m, sources, tables } = this;
    const codeOf = (at?: { owner: Owner; lane: number }): number =>
      at ? sources.findIndex(({ owner, lane: own }) => owner === at.owner && own === at.lane) : sources.length;
    const found = Object.entries(this.offsets).map(([key, offset]) => {
      const doc = `Where the ${key.replace('_', ' ')} neighbour lies: a lane, or from ${LANES} on a cell of an edge`;
      const code = m.wire(
        `${name}_${key}_at`,
        tables.byLane(`${this.name}_${key}_at`, doc, lane, (shape, index) => codeOf(locate(shape, index, offset))),
      );
      const codes = [...new Set(this.reachedBy(offset).map(codeOf))].sort((a, b) => a - b);
      return { code, value: m.wire(`${name}_${key}`, oneHot(codes.map((own) => [code.eq(own), sources[own].value]))) };
    });
    return {
      values: found.map(({ value }) => value),
      includes: (own) => any(...found.map(({ code }) => code.eq(own))),
    };
  }

  private reachedBy(offset: Place): { owner: Owner; lane: number }[] {
    return this.tables.shapes.flatMap((shape) => shape.scan.flatMap((_, index) => locate(shape, index, offset) ?? []));
  }
}
