import { clip } from '../../integer.js';
import { deriveSlope } from './schemes.js';
import { resolveScheme, type SchemeSettings } from './settings.js';
import { shiftRight } from './shifts.js';

/** Two (luma, chroma) points, with minY <= maxY. */
export type Points = { minY: number; maxY: number; minC: number; maxC: number };

/** chroma = ((a * luma) >> k) + b. A negative k shifts left. */
export type LinearModel = { a: number; k: number; b: number };

/** The line through two points. It passes exactly through the one with less luma. */
export function deriveModel({ minY, maxY, minC, maxC }: Points, settings: SchemeSettings): LinearModel {
  const { a, k } = deriveSlope(maxY - minY, maxC - minC, resolveScheme(settings));
  return { a, k, b: minC - shiftRight(a * minY, k) };
}

export function predictSample({ a, k, b }: LinearModel, luma: number, bitDepth: number): number {
  return clip(shiftRight(a * luma, k) + b, 0, (1 << bitDepth) - 1);
}
