// The quadtree of a plane, and the order in which its blocks are coded.
import { times } from '../../support/arrays.js';
import type { Plane } from '../../support/picture.js';

/** In the samples of its own plane. */
export interface Square {
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

export const ROOT_SIZE = 32;
/** The smallest luma block. The smallest chroma block has half its side. */
export const LEAST_LUMA_SIZE = 8;
const UNIT = LEAST_LUMA_SIZE / 2;

export function rootsOf({ width, height }: Plane): Square[] {
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / ROOT_SIZE));
  return times(columns * rows, (at) => ({
    x: ROOT_SIZE * (at % columns),
    y: ROOT_SIZE * Math.floor(at / columns),
    size: ROOT_SIZE,
  }));
}

/** The quarters that reach into the plane. */
export function quartersOf({ x, y, size }: Square, { width, height }: Plane): Square[] {
  const half = size / 2;
  const quarters = times(4, (at) => ({ x: x + half * (at & 1), y: y + half * (at >> 1), size: half }));
  return quarters.filter((quarter) => quarter.x < width && quarter.y < height);
}

/** A block that crosses the plane's edge is split without a flag. */
export const liesWithin = ({ x, y, size }: Square, { width, height }: Plane): boolean =>
  x + size <= width && y + size <= height;

const spreadBits = (bits: number): number => (bits & 1) | ((bits & 2) << 1) | ((bits & 4) << 2);

function codingOrder({ width }: Plane, x: number, y: number): number {
  const root = Math.floor(y / ROOT_SIZE) * Math.ceil(width / ROOT_SIZE) + Math.floor(x / ROOT_SIZE);
  return (ROOT_SIZE / UNIT) ** 2 * root + spreadBits(x / UNIT) + 2 * spreadBits(y / UNIT);
}

/** How many samples are reconstructed above a block and to its left, up to twice its side. */
export function neighbourLengths(plane: Plane, { x, y, size }: Square): { above: number; left: number } {
  const own = codingOrder(plane, x, y);
  const isCoded = (u: number, v: number): boolean =>
    u >= 0 && v >= 0 && u < plane.width && v < plane.height && codingOrder(plane, u, v) < own;
  let above = 0;
  let left = 0;
  while (above < 2 * size && isCoded(x + above, y - UNIT)) above += UNIT;
  while (left < 2 * size && isCoded(x - UNIT, y + left)) left += UNIT;
  return { above, left };
}

/** A block's samples, row by row. */
export function readSquare({ samples, width }: Plane, { x, y, size }: Square): number[] {
  const block = new Array<number>(size * size);
  for (let row = 0; row < size; row++)
    for (let column = 0; column < size; column++) block[row * size + column] = samples[(y + row) * width + x + column];
  return block;
}

export function writeSquare({ samples, width }: Plane, { x, y, size }: Square, block: readonly number[]): void {
  for (let row = 0; row < size; row++)
    for (let column = 0; column < size; column++) samples[(y + row) * width + x + column] = block[row * size + column];
}
