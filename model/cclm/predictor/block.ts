import type { Rows } from '../../../support/plane.js';
import type { ChromaFormat, Component, Mode } from './settings.js';

export { COMPONENTS, type Component } from './settings.js';

export const SIDES = ['above', 'left'] as const;
export type Side = (typeof SIDES)[number];

/** What lies around a block. */
export type Surroundings = Pick<CclmBlock, 'lumaAbove' | 'lumaLeft' | 'lumaCorner' | 'cb' | 'cr'>;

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
  readonly luma: Rows;
  /** Rows -3 to -1. */
  readonly lumaAbove: Rows;
  /** Each row has columns -3 to -1. */
  readonly lumaLeft: Rows;
  /** Rows and columns -3 to -1; empty unless both sides are there. */
  readonly lumaCorner: Rows;
  readonly cb: Readonly<Record<Side, readonly number[]>>;
  readonly cr: Readonly<Record<Side, readonly number[]>>;
  /** For `templateLines=2`: the chroma of row and column -2, with the luma of rows and columns -5 to -1. */
  readonly secondLine?: Surroundings;
  /** For `models=2`: this block has a line for its darker and one for its brighter samples. */
  readonly twoModels?: boolean;
  /** For `signalled`: the index of this block's filter or pair. By default 0. */
  readonly option?: number;
  /** Set by `fromChroma`: the component that stands in luma's place. */
  readonly source?: Component;
}

/** A block whose mode need not be chosen yet. */
export type BlockSamples = Omit<CclmBlock, 'mode'> & { readonly mode?: Mode };

/** Luma samples per chroma sample, along a row (`above`) and down a column (`left`). */
export function lumaScale(format: ChromaFormat): Record<Side, number> {
  return { above: format === '444' ? 1 : 2, left: format === '420' ? 2 : 1 };
}

/** The luma at a column and row counted from the block's corner. A missing side repeats the block's edge. */
export function lumaAt(block: BlockSamples, column: number, row: number): number {
  if (column >= 0 && row >= 0) return block.luma[row][column];
  const { luma, lumaAbove, lumaLeft, lumaCorner } = block;
  const u = column < 0 && lumaLeft.length === 0 ? 0 : column;
  const v = row < 0 && lumaAbove.length === 0 ? 0 : row;
  const depth = lumaAbove.length || lumaLeft[0]?.length;
  if (v < 0) return u < 0 ? lumaCorner[v + depth][u + depth] : lumaAbove[v + depth][u];
  return u < 0 ? lumaLeft[v][u + depth] : luma[v][u];
}

/** How many neighbours of a side a mode uses. */
export function lengthInMode({ width, height, cb }: BlockSamples, mode: Mode, side: Side): number {
  if (mode === (side === 'above' ? 'L' : 'T')) return 0;
  const extension = mode === 'LT' ? 0 : Math.min(width, height);
  return Math.min(cb[side].length, (side === 'above' ? width : height) + extension);
}

export const usedLength = (block: CclmBlock, side: Side): number => lengthInMode(block, block.mode, side);

/** One component's neighbours in the place of luma's. A 4:4:4 block reads one line, so all lines are the same. */
function inPlaceOfLuma({ cb, cr }: Surroundings, { above, left }: CclmBlock['cb']): Surroundings {
  const lumaAbove = above.length > 0 ? [above, above, above] : [];
  return { lumaAbove, lumaLeft: left.map((sample) => [sample, sample, sample]), lumaCorner: [], cb, cr };
}

/** The block that predicts from a chroma component: its `reconstructed` samples act as the luma of a 4:4:4 block. */
export function fromChroma<B extends BlockSamples>(block: B, source: Component, reconstructed: Rows): B {
  const { secondLine } = block;
  return {
    ...block,
    ...inPlaceOfLuma(block, block[source]),
    chromaFormat: '444',
    source,
    luma: reconstructed,
    secondLine: secondLine && inPlaceOfLuma(secondLine, secondLine[source]),
  };
}
