import { clip } from '../../integer.js';
import { deriveSlope, type Slope } from './schemes.js';
import { resolveScheme, type Scheme, type SchemeSettings } from './settings.js';
import { shiftRight } from './shifts.js';

/** Two (luma, chroma) points, with minY <= maxY. */
export type Points = { minY: number; maxY: number; minC: number; maxC: number };

/** chroma = ((a * luma) >> k) + b. A negative k shifts left. */
export type LinearModel = { a: number; k: number; b: number };

/** The line with this slope that passes exactly through the point that `intercept` names. */
export function anchorLine({ a, k }: Slope, points: Points, { intercept }: Scheme): LinearModel {
  const b =
    intercept === 'high' ? points.maxC - shiftRight(a * points.maxY, k) : points.minC - shiftRight(a * points.minY, k);
  return { a, k, b };
}

/** `deriveModel`, for a scheme that is already resolved. */
export const lineThrough = (points: Points, scheme: Scheme): LinearModel =>
  anchorLine(deriveSlope(points.maxY - points.minY, points.maxC - points.minC, scheme), points, scheme);

/** The line through two points. By default it passes exactly through the one with less luma. */
export const deriveModel = (points: Points, settings: SchemeSettings): LinearModel =>
  lineThrough(points, resolveScheme(settings));

/** The chroma sample that a line gives for a down-sampled luma sample, clipped to the bit depth. */
export function predictSample({ a, k, b }: LinearModel, luma: number, bitDepth: number): number {
  return clip(shiftRight(a * luma, k) + b, 0, (1 << bitDepth) - 1);
}
