// The sub-blocks' shapes and scans. A position in a sub-block is a lane, counted row by row.
import { times } from '../../../support/arrays.js';
import { concat, enumeration, lookup, type Module, type Signal, type Value } from '../../hdl/index.js';
import { LANES } from './streams.js';

export interface Place {
  readonly x: number;
  readonly y: number;
}

export interface Shape {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Lanes from one row to the next. */
  readonly stride: number;
  /** Its positions in scan order. Coding runs backwards. */
  readonly scan: readonly Place[];
}

type Order = (a: Place, b: Place) => number;
const diagonally: Order = (a, b) => a.x + a.y - (b.x + b.y) || a.x - b.x;

function shape(name: string, width: number, height: number, order = diagonally, stride = width): Shape {
  const places = times(width * height, (at) => ({ x: at % width, y: Math.floor(at / width) }));
  return { name, width, height, stride, scan: places.sort(order) };
}

/** By scanIdx. */
export const HEVC_SHAPES = [
  shape('diagonal', 4, 4),
  shape('horizontal', 4, 4, (a, b) => a.y - b.y || a.x - b.x),
  shape('vertical', 4, 4, (a, b) => a.x - b.x || a.y - b.y),
];

/** A 2x2 lies in the lanes like the corner of a 4x4. */
export const VVC_SHAPES = [
  shape('4x4', 4, 4),
  shape('2x2', 2, 2, diagonally, 4),
  shape('2x8', 2, 8),
  shape('8x2', 8, 2),
  shape('1x16', 1, 16),
  shape('16x1', 16, 1),
];

export const VvcShape = enumeration('shape', {
  W4_H4: 'Both sides of the block are 4 or more',
  W2_H2: 'In a block of 2x2, 2x4 or 4x2',
  W2_H8: 'In a taller block of width 2',
  W8_H2: 'In a wider block of height 2',
  W1_H16: 'In a block of width 1',
  W16_H1: 'In a block of height 1',
});

export const laneOf = ({ stride }: Shape, { x, y }: Place): number => y * stride + x;

/** The tables of a family of shapes, at the shape that `chosen` gives. */
export class ShapeTables {
  constructor(
    private readonly m: Module,
    readonly shapes: readonly Shape[],
    private readonly codes: readonly Signal[],
    readonly chosen: Signal,
  ) {}

  /** Whether the chosen shape is this one of `shapes`. */
  is(index: number): Signal {
    return this.chosen.eq(this.codes[index]);
  }

  /** A value that the shape alone decides. */
  ofShape(name: string, value: (shape: Shape) => Value, doc?: string): Signal {
    return this.m.select(name, this.chosen, this.shapes.map(value), this.codes, doc);
  }

  /** `entry` gets the lane's index in the scan. A lane that the shape lacks counts as index 0. */
  byLane(name: string, doc: string, lane: Signal, entry: (shape: Shape, index: number) => number): Signal {
    const indexOf = (own: Shape, at: number): number =>
      Math.max(
        0,
        own.scan.findIndex((place) => laneOf(own, place) === at),
      );
    return this.table(name, `${doc}, by {shape, lane}`, lane, (own, at) => entry(own, indexOf(own, at)));
  }

  /** The lane that is coded next. After lane 0 it means nothing. */
  following(lane: Signal): Signal {
    return this.byLane('following_lane', 'The lane that is coded next', lane, (own, index) => laneAt(own, index - 1));
  }

  laneAt(index: Value): Signal {
    return this.table('lane_at', 'The lane, by {shape, index in the scan}', index, laneAt);
  }

  private table(name: string, doc: string, at: Value, entry: (shape: Shape, at: number) => number): Signal {
    const { shapes, chosen } = this;
    const rows = shapes.flatMap((own) => times(LANES, (low) => entry(own, low)));
    const heading = (row: number): string | undefined => (row % LANES === 0 ? shapes[row / LANES].name : undefined);
    return lookup(name, rows, concat([chosen, chosen.width], [at, 4]), { doc, heading });
  }
}

/** An index beyond the scan gives lane 0. */
export const laneAt = (own: Shape, index: number): number => (own.scan[index] ? laneOf(own, own.scan[index]) : 0);
/** The lane that a whole sub-block starts with. */
export const topLane = (own: Shape): number => laneAt(own, own.scan.length - 1);
