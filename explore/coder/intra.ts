// Planar, DC and angular prediction from reconstructed neighbours, after HEVC's, with every second angle.
import type { Plane } from '../../support/picture.js';
import { BIT_DEPTH } from './format.js';
import { neighbourLengths, type Square } from './tree.js';

/** In 32nds of a sample for each row or column, from below-left round to above-right. */
const ANGLES = [32, 21, 13, 5, 0, -5, -13, -21, -32, -21, -13, -5, 0, 5, 13, 21, 32];

export const PLANAR = 0;
export const DC = 1;
export const HORIZONTAL = 6;
export const ABOVE_LEFT = 10;
export const VERTICAL = 14;
export const ABOVE_RIGHT = 18;
export const INTRA_MODES = 2 + ANGLES.length;

/** The neighbours in one line, from the lowest on the left to the last above. A missing one repeats the nearest. */
export function referenceLine(plane: Plane, square: Square): number[] {
  const { samples, width } = plane;
  const { x, y, size } = square;
  const { above, left } = neighbourLengths(plane, square);
  const line = new Array<number>(4 * size + 1).fill(1 << (BIT_DEPTH - 1));
  const from = left > 0 ? -left : 1;
  const to = above > 0 ? above : -1;
  for (let at = -2 * size; at <= 2 * size && from <= to; at++) {
    const place = Math.max(from, Math.min(to, at));
    line[at + 2 * size] = samples[(y - 1) * width + x - 1 + (place < 0 ? -place * width : place)];
  }
  return line;
}

export const smoothed = (line: readonly number[]): number[] =>
  line.map((sample, at) =>
    at === 0 || at === line.length - 1 ? sample : (line[at - 1] + 2 * sample + line[at + 1] + 2) >> 2,
  );

function planar(line: readonly number[], size: number, block: number[]): number[] {
  const corner = 2 * size;
  const shift = 32 - Math.clz32(size);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const across = (size - 1 - x) * line[corner - 1 - y] + (x + 1) * line[corner + 1 + size];
      const down = (size - 1 - y) * line[corner + 1 + x] + (y + 1) * line[corner - 1 - size];
      block[y * size + x] = (across + down + size) >> shift;
    }
  }
  return block;
}

function mean(line: readonly number[], size: number): number {
  let sum = size;
  for (let at = 1; at <= size; at++) sum += line[2 * size - at] + line[2 * size + at];
  return Math.floor(sum / (2 * size));
}

function angular(line: readonly number[], size: number, mode: number, block: number[]): number[] {
  const angle = ANGLES[mode - 2];
  const side = mode >= ABOVE_LEFT ? 1 : -1;
  // The side that the angle points at, extended past the corner by projecting the other side.
  const main = new Array<number>(3 * size + 2).fill(0);
  for (let at = 0; at <= 2 * size; at++) main[size + at] = line[2 * size + side * at];
  for (let at = -1; at > (size * angle) >> 5; at--)
    main[size + at] = line[2 * size - side * Math.round((32 * at) / angle)];
  const [alongStep, awayStep] = side > 0 ? [1, size] : [size, 1];
  for (let away = 0; away < size; away++) {
    const start = size + 1 + (((away + 1) * angle) >> 5);
    const weight = ((away + 1) * angle) & 31;
    for (let along = 0; along < size; along++) {
      const sum = (32 - weight) * main[start + along] + weight * main[start + along + 1];
      block[away * awayStep + along * alongStep] = (sum + 16) >> 5;
    }
  }
  return block;
}

/** The block, row by row. */
export function predictIntra(line: readonly number[], size: number, mode: number): number[] {
  const block = new Array<number>(size * size);
  if (mode === DC) return block.fill(mean(line, size));
  return mode === PLANAR ? planar(line, size, block) : angular(line, size, mode, block);
}
