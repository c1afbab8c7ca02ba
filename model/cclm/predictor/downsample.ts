import { lumaAt, lumaScale, type BlockSamples, type Side } from './block.js';
import type { LumaFilter } from './variants/variant-settings.js';

/** The luma of the 4:2:0 chroma position whose upper left luma sample is (u, v). */
type Kernel = (block: BlockSamples, u: number, v: number) => number;

const smoothRow: Kernel = (block, u, v) => lumaAt(block, u - 1, v) + 2 * lumaAt(block, u, v) + lumaAt(block, u + 1, v);

const smoothColumn: Kernel = (block, u, v) =>
  lumaAt(block, u, v - 1) + 2 * lumaAt(block, u, v) + lumaAt(block, u, v + 1);

const rowPair: Kernel = (block, u, v) => lumaAt(block, u, v) + lumaAt(block, u + 1, v);

const vvc: Kernel = (block, u, v) =>
  (smoothRow(block, u, v) + (block.verticalCollocated ? smoothColumn(block, u, v) : smoothRow(block, u, v + 1)) + 4) >>
  3;

const median: Kernel = (block, u, v) => {
  const p = lumaAt(block, u, v);
  const q = lumaAt(block, u + 1, v);
  const r = lumaAt(block, u, v + 1);
  const s = lumaAt(block, u + 1, v + 1);
  return (p + q + r + s - Math.min(p, q, r, s) - Math.max(p, q, r, s) + 1) >> 1;
};

const KERNELS: Readonly<Record<LumaFilter, Kernel>> = {
  vvc,
  'right-pair': (block, u, v) => (lumaAt(block, u + 1, v) + lumaAt(block, u + 1, v + 1) + 1) >> 1,
  'lower-pair': (block, u, v) => (rowPair(block, u, v + 1) + 1) >> 1,
  'four-tap': (block, u, v) => (rowPair(block, u, v) + rowPair(block, u, v + 1) + 2) >> 2,
  'upper-pair': (block, u, v) => (rowPair(block, u, v) + 1) >> 1,
  median,
  decimate: vvc,
};

/** Of the luma samples at a neighbour's position, the first that lies nearest to the block. */
export function unfilteredLuma(block: BlockSamples, side: Side, index: number, line = 1): number {
  const scale = lumaScale(block.chromaFormat);
  return side === 'above'
    ? lumaAt(block, scale.above * index, scale.left * (1 - line) - 1)
    : lumaAt(block, scale.above * (1 - line) - 1, scale.left * index);
}

export function filterLuma(block: BlockSamples, x: number, y: number, filter: LumaFilter): number {
  if (block.chromaFormat === '444') return lumaAt(block, x, y);
  if (filter === 'decimate' && y < 0) return unfilteredLuma(block, 'above', x, -y);
  if (filter === 'decimate' && x < 0) return unfilteredLuma(block, 'left', y, -x);
  // Above a CTU a decoder keeps only one row of luma.
  if (block.chromaFormat === '422' || (y < 0 && block.atCtuTop)) return (smoothRow(block, 2 * x, y) + 2) >> 2;
  return filter === 'vvc' ? vvc(block, 2 * x, 2 * y) : KERNELS[filter](block, 2 * x, 2 * y);
}

/** H.266's luma at chroma position (x, y) of the block, or of a neighbour at x = -1 or y = -1. */
export const downsample = (block: BlockSamples, x: number, y: number): number => filterLuma(block, x, y, 'vvc');

/** The block's own luma at chroma resolution. */
export function downsampleBlock(block: BlockSamples, filter: LumaFilter = 'vvc'): number[][] {
  const plane = new Array<number[]>(block.height);
  for (let y = 0; y < block.height; y++) {
    const row = new Array<number>(block.width);
    for (let x = 0; x < block.width; x++) row[x] = filterLuma(block, x, y, filter);
    plane[y] = row;
  }
  return plane;
}
