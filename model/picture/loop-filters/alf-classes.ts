// The derivation process for ALF's transpose and filter index.
import { STRIDE, type AlfInput } from './alf-input.js';
import { ACTIVITIES } from './tables.js';

export const TRANSPOSITIONS = 4;

/** A 4x4 block's window is 4 by 4 cells of 2x2 samples, which it shares with its neighbours. */
const CELLS = 128 / 2 + 2;
const horizontal = new Int32Array(CELLS * CELLS);
const vertical = new Int32Array(CELLS * CELLS);
const falling = new Int32Array(CELLS * CELLS);
const rising = new Int32Array(CELLS * CELLS);

/** Sums each cell's gradients, at its top left and its bottom right sample. */
export function measureGradients(input: AlfInput, width: number, height: number): void {
  const { samples: s, boundary } = input;
  for (let y = -2; y < height + 2; y += 2) {
    // A sample's own row stands in for a neighbour across the line-buffer boundary.
    const up = y === boundary ? 0 : STRIDE;
    const down = y + 2 === boundary ? 0 : STRIDE;
    for (let x = -2, cell = ((y >> 1) + 1) * CELLS; x < width + 2; x += 2, cell++) {
      const a = input.indexOf(x, y);
      const b = a + STRIDE + 1;
      const first = 2 * s[a];
      const second = 2 * s[b];
      horizontal[cell] = Math.abs(first - s[a - 1] - s[a + 1]) + Math.abs(second - s[b - 1] - s[b + 1]);
      vertical[cell] = Math.abs(first - s[a - up] - s[b - 1]) + Math.abs(second - s[a + 1] - s[b + down]);
      falling[cell] = Math.abs(first - s[a - up - 1] - s[b]) + Math.abs(second - s[a] - s[b + down + 1]);
      rising[cell] = Math.abs(first - s[a - up + 1] - s[b - 2]) + Math.abs(second - s[a + 2] - s[b + down - 1]);
    }
  }
}

function sumOf(gradients: Int32Array, first: number, rows: number): number {
  let sum = 0;
  for (let at = first; at < first + rows * CELLS; at += CELLS)
    sum += gradients[at] + gradients[at + 1] + gradients[at + 2] + gradients[at + 3];
  return sum;
}

/** For a 4x4 block of the region last measured: filtIdx times `TRANSPOSITIONS`, plus transposeIdx. */
export function classify({ boundary }: AlfInput, x: number, y: number, bitDepth: number): number {
  // The window stops at the line-buffer boundary, and what is left of it weighs more.
  const isCut = y === boundary || y + 4 === boundary;
  const first = ((y >> 1) + (y === boundary ? 1 : 0)) * CELLS + (x >> 1);
  const rows = isCut ? 3 : 4;
  const sumH = sumOf(horizontal, first, rows);
  const sumV = sumOf(vertical, first, rows);
  const sumD0 = sumOf(falling, first, rows);
  const sumD1 = sumOf(rising, first, rows);
  const activity = ACTIVITIES[Math.min(15, ((sumH + sumV) * (isCut ? 3 : 2)) >> (bitDepth - 1))];
  const isDiagonal = Math.max(sumD0, sumD1) * Math.min(sumH, sumV) > Math.max(sumH, sumV) * Math.min(sumD0, sumD1);
  const high = isDiagonal ? Math.max(sumD0, sumD1) : Math.max(sumH, sumV);
  const low = isDiagonal ? Math.min(sumD0, sumD1) : Math.min(sumH, sumV);
  const strength = 2 * high > 9 * low ? 2 : high > 2 * low ? 1 : 0;
  const direction = strength === 0 ? 0 : strength + (isDiagonal ? 0 : 2);
  return (activity + 5 * direction) * TRANSPOSITIONS + (sumV <= sumH ? 1 : 0) + (sumD0 <= sumD1 ? 2 : 0);
}
