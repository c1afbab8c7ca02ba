import type { LinearModel } from '../slope/golden.js';
import { shiftRight } from '../slope/shifts.js';
import type { Component } from './block.js';
import type { Reference } from './template.js';

const FRACTION_BITS = 16;

/** The regression line of one or more references: the baseline that two points are judged against. */
export function leastSquares(references: readonly Reference[], component: Component): LinearModel {
  const count = references.length;
  let [sumX, sumY, sumXx, sumXy] = [0, 0, 0, 0];
  for (const reference of references) {
    sumX += reference.luma;
    sumY += reference[component];
    sumXx += reference.luma * reference.luma;
    sumXy += reference.luma * reference[component];
  }
  const variance = count * sumXx - sumX * sumX;
  const a = variance === 0 ? 0 : Math.round(((count * sumXy - sumX * sumY) / variance) * 2 ** FRACTION_BITS) + 0;
  // The intercept makes up for the rounding down in the prediction.
  let rest = sumY;
  for (const { luma } of references) rest -= shiftRight(a * luma, FRACTION_BITS);
  return { a, k: FRACTION_BITS, b: Math.round(rest / count) + 0 };
}
