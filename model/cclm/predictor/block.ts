import type { ChromaFormat, Mode } from './settings.js';

/** Rows of samples, top first. */
export type Plane = readonly (readonly number[])[];

export { COMPONENTS, type Component } from './settings.js';

export type Side = 'above' | 'left';

/**
 * One chroma block with its surroundings. A missing side is empty in luma and chroma. A side that is there is at least
 * as long as the block, and longer by whatever is available above-right or below-left.
 */
export interface CclmBlock {
  readonly bitDepth: number;
  readonly chromaFormat: ChromaFormat;
  readonly verticalCollocated: boolean;
  readonly atCtuTop: boolean;
  readonly mode: Mode;
  /** In chroma samples. */
  readonly width: number;
  readonly height: number;
  readonly luma: Plane;
  /** Rows -3 to -1. */
  readonly lumaAbove: Plane;
  /** Each row has columns -3 to -1. */
  readonly lumaLeft: Plane;
  /** Rows and columns -3 to -1; empty unless both sides are there. */
  readonly lumaCorner: Plane;
  readonly cb: Readonly<Record<Side, readonly number[]>>;
  readonly cr: Readonly<Record<Side, readonly number[]>>;
}

/** Luma samples per chroma sample, along a row (`above`) and down a column (`left`). */
export function lumaScale(format: ChromaFormat): Record<Side, number> {
  return { above: format === '444' ? 1 : 2, left: format === '420' ? 2 : 1 };
}

/** The luma at a column and row counted from the block's corner. A missing side repeats the block's edge. */
export function lumaAt({ luma, lumaAbove, lumaLeft, lumaCorner }: CclmBlock, column: number, row: number): number {
  const u = column < 0 && lumaLeft.length === 0 ? 0 : column;
  const v = row < 0 && lumaAbove.length === 0 ? 0 : row;
  if (v < 0) return u < 0 ? lumaCorner[v + 3][u + 3] : lumaAbove[v + 3][u];
  return u < 0 ? lumaLeft[v][u + 3] : luma[v][u];
}

/** How many neighbours of a side the block's mode uses. */
export function usedLength({ mode, width, height, cb }: CclmBlock, side: Side): number {
  if (mode === (side === 'above' ? 'L' : 'T')) return 0;
  const extension = mode === 'LT' ? 0 : Math.min(width, height);
  return Math.min(cb[side].length, (side === 'above' ? width : height) + extension);
}
