import { isDeepStrictEqual } from 'node:util';
import { times } from '../../../support/arrays.js';
import { any, oneHot, pack, uint, unpack, type Module, type Signal } from '../../hdl/index.js';
import { bundleOf } from '../parser-grammar.js';
import { SIDES, slotCount, slotOf, type Beside, type Side, type Spot } from './grid.js';
import { laneOf, type Place, type Shape, type ShapeTables } from './shapes.js';
import { LANES } from './streams.js';

type Owner = Side | 'own';

/** Where the position at an offset lies, unless no block of this shape has a sub-block there. */
function locate(shape: Shape, index: number, offset: Place): { owner: Owner; lane: number } | undefined {
  const { width, height } = shape;
  const x = shape.scan[index].x + offset.x;
  const y = shape.scan[index].y + offset.y;
  const across = x >= width;
  const down = y >= height;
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
  /** By the shape's code: the shape is this one, and the owner is coded. */
  private readonly isShape: Record<Owner, Signal[]>;
  /** The sub-block's own lanes come first. */
  private readonly sources: { owner: Owner; lane: number; value: Signal }[];

  constructor(
    private readonly m: Module,
    name: string,
    private readonly tables: ShapeTables,
    private readonly offsets: Readonly<Record<string, Place>>,
    cells: readonly Signal[],
    { write, read, beside }: EdgeTraffic,
    /** Names what holds for the whole sub-block. A caller with a step to spare can make registers of it. */
    keep = (own: string, value: Signal): Signal => m.wire(own, value),
  ) {
    const reached = Object.values(offsets).flatMap((offset) => this.reachedBy(offset));
    this.isShape = bundleOf(['own', ...SIDES], (owner) =>
      tables.shapes.map((shape, code) =>
        keep(`${name}_${owner}_is_${shape.name}`, tables.is(code).and(owner === 'own' ? 1 : beside[owner])),
      ),
    );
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
      const edge = edges.readRegistered(`${stem}_edge`, read.when, slotOf(side, read.spot));
      unpack(edge, lanes.length, cell).forEach((value, at) =>
        this.sources.push({ owner: side, lane: lanes[at], value }),
      );
    }
  }

  around(name: string, lane: Signal): Neighbours {
    const { m, sources, tables } = this;
    const isAt = times(LANES, (own) => m.wire(`${name}_from_${own}`, lane.eq(own)));
    const found = Object.entries(this.offsets).map(([key, offset]) => {
      const picks = sources.map(({ owner, lane: own }) => {
        const isMet = (shape: Shape, index: number): boolean =>
          isDeepStrictEqual(locate(shape, index, offset), { owner, lane: own });
        const cases = tables.shapes.flatMap((shape, code) =>
          shape.scan.flatMap((place, index) =>
            isMet(shape, index) ? this.isShape[owner][code].and(isAt[laneOf(shape, place)]) : [],
          ),
        );
        return m.wire(`${name}_${key}_is_${owner}_${own}`, any(...cases));
      });
      return { picks, value: m.wire(`${name}_${key}`, oneHot(sources.map(({ value }, at) => [picks[at], value]))) };
    });
    return {
      values: found.map(({ value }) => value),
      includes: (own) =>
        m.select(
          `${name}_includes`,
          own,
          times(LANES, (at) => any(...found.map(({ picks }) => picks[at]))),
        ),
    };
  }

  private reachedBy(offset: Place): { owner: Owner; lane: number }[] {
    return this.tables.shapes.flatMap((shape) => shape.scan.flatMap((_, index) => locate(shape, index, offset) ?? []));
  }
}
