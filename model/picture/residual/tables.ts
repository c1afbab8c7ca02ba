// H.266's constants for scaling and for the primary transforms. A matrix has a row for each basis function.
import { times } from '../../../support/arrays.js';
import type { Rows } from '../../../support/plane.js';

/** levelScale: for square blocks, and for those whose area is no power of four. */
// prettier-ignore
export const LEVEL_SCALES: Rows = [
  [40, 45, 51, 57, 64, 72],
  [57, 64, 72, 80, 90, 102],
];

/** The integers that stand for cos(k * pi / 128). The first is only for DC, which has a smaller gain. */
// prettier-ignore
const COSINES: readonly number[] = [
  64, 91, 90, 90, 90, 90, 90, 90, 89, 88, 88, 87, 87, 86, 85, 84, 83, 83, 82, 81, 80, 79, 78, 77,
  75, 73, 73, 71, 70, 69, 67, 65, 64, 62, 61, 59, 57, 56, 54, 52, 50, 48, 46, 44, 43, 41, 38, 37,
  36, 33, 31, 28, 25, 24, 22, 20, 18, 15, 13, 11, 9, 7, 4, 2,
];

/** For each size n from 4 to 32, the integers that stand for sin(k * pi / (2n + 1)), from k = 1 on. */
// prettier-ignore
const SINES: Rows = [
  [29, 55, 74, 84],
  [17, 32, 46, 60, 71, 78, 85, 86],
  [8, 17, 25, 33, 40, 48, 55, 62, 68, 73, 77, 81, 85, 87, 88, 88],
  [4, 9, 13, 17, 21, 26, 30, 34, 38, 42, 46, 50, 53, 56, 60, 63, 66, 68, 72, 74, 77, 78, 80, 82, 84, 85, 86, 87, 88, 89, 90, 90],
];

function cosine(k: number): number {
  const folded = Math.min(k % 256, 256 - (k % 256));
  return folded < 64 ? COSINES[folded] : -COSINES[128 - folded];
}

function sine(values: readonly number[], k: number): number {
  const halfTurn = 2 * values.length + 1;
  const folded = Math.min(k % halfTurn, halfTurn - (k % halfTurn));
  return folded === 0 ? 0 : values[folded - 1] * (k % (2 * halfTurn) < halfTurn ? 1 : -1);
}

/** For 64 points. Fewer take every second, fourth or further row, and the start of that. */
export const DCT_II: Rows = times(64, (row) => times(64, (at) => cosine(row * (2 * at + 1))));

/** For 4, 8, 16 and 32 points. No block has more than 16 coefficients for these. */
export const DST_VII: readonly Rows[] = SINES.map((values) =>
  times(Math.min(values.length, 16), (row) => values.map((_, at) => sine(values, (2 * row + 1) * (at + 1)))),
);

export const DCT_VIII: readonly Rows[] = DST_VII.map((matrix) =>
  matrix.map((values, row) => values.toReversed().map((value) => (row % 2 ? 0 - value : value))),
);
