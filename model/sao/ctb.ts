import { cutRows, type Area, type Plane, type Rows } from '../../support/plane.js';
import { EDGE_NEIGHBOURS, type Neighbourhood } from './adder/golden.js';

/** A CTB's rows may be typed arrays. */
export type CtbRows<T = number> = Rows<ArrayLike<T>>;

/** One component of a CTU, before SAO. */
export interface Ctb {
  readonly width: number;
  readonly height: number;
  /** The samples, with a border of one on every side. */
  readonly input: CtbRows;
  /** 3x3, with this CTB in the middle: whether filtering may look into each neighbour. */
  readonly available: CtbRows<number | boolean>;
  /** VVC's virtual boundaries. Each lies before the column or row given. */
  readonly virtualX?: readonly number[];
  readonly virtualY?: readonly number[];
  /** Without a border: the lossless and PCM samples that must stay as they are. */
  readonly bypass?: CtbRows<number | boolean>;
}

export function neighbourhood({ input }: Ctb, x: number, y: number): Neighbourhood {
  return (dx, dy) => input[y + dy + 1][x + dx + 1];
}

export const isBypassed = ({ bypass }: Ctb, x: number, y: number): boolean => Boolean(bypass?.[y][x]);

const zone = (position: number, size: number): number => (position < 0 ? 0 : position < size ? 1 : 2);

/** A CTB's `input`. Its border is 0 where the neighbour is not available. */
export function cutInput(plane: Plane, { x, y, width, height }: Area, available: Ctb['available']): number[][] {
  const input = cutRows(plane, x - 1, y - 1, width + 2, height + 2);
  input.forEach((row, index) => {
    const neighbours = available[zone(index - 1, height)];
    if (!neighbours[0]) row[0] = 0;
    if (!neighbours[1]) row.fill(0, 1, -1);
    if (!neighbours[2]) row[width + 1] = 0;
  });
  return input;
}

/** Whether a position in the CTB or its border lies in an available CTB. */
export const isPresent = ({ available, width, height }: Ctb, x: number, y: number): boolean =>
  Boolean(available[zone(y, height)][zone(x, width)]);

function crosses(boundaries: readonly number[] | undefined, position: number, step: number): boolean {
  return step !== 0 && boundaries !== undefined && boundaries.includes(Math.max(position, position + step));
}

/** Whether an edge class may look at all of its neighbours of this sample. */
export function seesNeighbours(ctb: Ctb, x: number, y: number, edgeClass: number): boolean {
  for (const { 0: dx, 1: dy } of EDGE_NEIGHBOURS[edgeClass]) {
    if (!isPresent(ctb, x + dx, y + dy) || crosses(ctb.virtualX, x, dx) || crosses(ctb.virtualY, y, dy)) return false;
  }
  return true;
}
