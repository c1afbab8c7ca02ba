// H.266's constants for intra prediction.
import { times } from '../../../support/arrays.js';
import type { Rows } from '../../../support/plane.js';

export const PLANAR = 0;
export const DC = 1;
export const HORIZONTAL = 18;
/** From this mode on, the main references are those above the block. */
export const DIAGONAL = 34;
export const VERTICAL = 50;
export const UP_RIGHT = 66;
/** The lowest mode after the wide-angle mapping. */
export const LOWEST_MODE = -14;

/** intraPredAngle, from `LOWEST_MODE` on. Planar and DC have none, and stand as 0. */
// prettier-ignore
export const ANGLES: readonly number[] = [
  512, 341, 256, 171, 128, 102, 86, 73, 64, 57, 51, 45, 39, 35, 0, 0,
  32, 29, 26, 23, 20, 18, 16, 14, 12, 10, 8, 6, 4, 3, 2, 1,
  0, -1, -2, -3, -4, -6, -8, -10, -12, -14, -16, -18, -20, -23, -26, -29,
  -32, -29, -26, -23, -20, -18, -16, -14, -12, -10, -8, -6, -4, -3, -2, -1,
  0, 1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18, 20, 23, 26, 29,
  32, 35, 39, 45, 51, 57, 64, 73, 86, 102, 128, 171, 256, 341, 512,
];

/** invAngle, likewise. */
export const INVERSE_ANGLES = ANGLES.map((angle) => angle && Math.sign(angle) * Math.round(16384 / Math.abs(angle)));

/** intraHorVerDistThres, by nTbS from 2 on. */
export const SMOOTHING_DISTANCES = [24, 14, 2, 0, 0];

/** fC, by iFact. */
// prettier-ignore
export const CUBIC_FILTER: Rows = [
  [0, 64, 0, 0], [-1, 63, 2, 0], [-2, 62, 4, 0], [-2, 60, 7, -1],
  [-2, 58, 10, -2], [-3, 57, 12, -2], [-4, 56, 14, -2], [-4, 55, 15, -2],
  [-4, 54, 16, -2], [-5, 53, 18, -2], [-6, 52, 20, -2], [-6, 49, 24, -3],
  [-6, 46, 28, -4], [-5, 44, 29, -4], [-4, 42, 30, -4], [-4, 39, 33, -4],
  [-4, 36, 36, -4], [-4, 33, 39, -4], [-4, 30, 42, -4], [-4, 29, 44, -5],
  [-4, 28, 46, -6], [-3, 24, 49, -6], [-2, 20, 52, -6], [-2, 18, 53, -5],
  [-2, 16, 54, -4], [-2, 15, 55, -4], [-2, 14, 56, -4], [-2, 12, 57, -3],
  [-2, 10, 58, -2], [-1, 7, 60, -2], [0, 4, 62, -2], [0, 2, 63, -1],
];

/** fG, by iFact. */
export const GAUSSIAN_FILTER: Rows = times(32, (phase) => {
  const step = phase >> 1;
  return [16 - step, 32 - step, 16 + step, step];
});

/** What each chroma mode becomes in 4:2:2. */
// prettier-ignore
export const MODES_IN_422: readonly number[] = [
  0, 1, 61, 62, 63, 64, 65, 66, 2, 3, 5, 6, 8, 10, 12, 13, 14, 16, 18, 20, 22, 23, 24, 26,
  28, 30, 31, 33, 34, 35, 36, 37, 38, 39, 40, 41, 41, 42, 43, 43, 44, 44, 45, 45, 46, 47, 48, 48,
  49, 49, 50, 51, 51, 52, 52, 53, 54, 55, 55, 56, 56, 57, 57, 58, 59, 59, 60,
];

/** Chroma's two taps, doubled to the scale of those. */
export const LINEAR_FILTER: Rows = times(32, (phase) => [0, 64 - 2 * phase, 2 * phase, 0]);
