import type { LinearModel } from '../../slope/golden.js';
import type { Component } from '../block.js';
import { meanOf } from '../points.js';
import { REGRESSION_SLOPE } from '../settings.js';
import type { Reference } from '../template.js';

/** The regression line of one or more references. It passes exactly through their rounded mean. */
export function leastSquares(references: readonly Reference[], component: Component): LinearModel {
  const count = references.length;
  let sumX = 0;
  let sumY = 0;
  let sumXx = 0;
  let sumXy = 0;
  for (const reference of references) {
    sumX += reference.luma;
    sumY += reference[component];
    sumXx += reference.luma * reference.luma;
    sumXy += reference.luma * reference[component];
  }
  const { fractionBits: k, magnitudeBits } = REGRESSION_SLOPE;
  const variance = count * sumXx - sumX * sumX;
  const covariance = count * sumXy - sumX * sumY;
  const dividend = Math.abs(covariance) * 2 ** k;
  // A remainder is exact, where a quotient of such large numbers could round up to a whole one.
  const magnitude = variance === 0 ? 0 : Math.round((dividend - (dividend % variance)) / variance);
  const a = Math.sign(covariance) * Math.min(magnitude, 2 ** magnitudeBits - 1) + 0;
  const mean = meanOf(references);
  return { a, k, b: mean[component] - ((a * mean.luma) >> k) };
}
