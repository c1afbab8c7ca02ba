import { bitLength, clip } from '../integer.js';
import type { SchemeSettings } from './slope-settings.js';
import { VVC_RECIPROCALS } from './slope-tables.js';

/** Two (luma, chroma) points, with minY <= maxY. */
export type Points = { minY: number; maxY: number; minC: number; maxC: number };

/** chroma = ((a * luma) >> k) + b. */
export type LinearModel = { a: number; k: number; b: number };

/** (a * luma) >> k, exact past 32 bits. A negative k shifts left. */
const scale = (a: number, luma: number, k: number): number => Math.floor(a * luma * 2 ** -k) + 0;

function vvcSlope(lumaSpan: number, chromaSpan: number): { a: number; k: number } {
  if (lumaSpan === 0) return { a: 0, k: 0 };
  const top = bitLength(lumaSpan) - 1;
  const fraction = ((lumaSpan << 4) >> top) & 15;
  const chromaBits = bitLength(Math.abs(chromaSpan));
  const a = (chromaSpan * (8 + VVC_RECIPROCALS[fraction]) + ((1 << chromaBits) >> 1)) >> chromaBits;
  const k = 3 + top + Number(fraction !== 0) - chromaBits;
  return k < 1 ? { a: 15 * Math.sign(a), k: 1 } : { a, k };
}

export function deriveModel({ minY, maxY, minC, maxC }: Points, settings: SchemeSettings): LinearModel {
  const { a, k } = { vvc: vvcSlope }[settings.scheme](maxY - minY, maxC - minC);
  return { a, k, b: minC - scale(a, minY, k) };
}

export function predictSample({ a, k, b }: LinearModel, luma: number, bitDepth: number): number {
  return clip(scale(a, luma, k) + b, 0, 2 ** bitDepth - 1);
}
