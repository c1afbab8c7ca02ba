import { lumaAt, type BlockSamples } from './block.js';

/** The luma of the 4:2:0 chroma position whose upper left luma sample is (u, v). */
export type Kernel = (block: BlockSamples, u: number, v: number) => number;

const smoothRow: Kernel = (block, u, v) => lumaAt(block, u - 1, v) + 2 * lumaAt(block, u, v) + lumaAt(block, u + 1, v);

const smoothColumn: Kernel = (block, u, v) =>
  lumaAt(block, u, v - 1) + 2 * lumaAt(block, u, v) + lumaAt(block, u, v + 1);

const vvc: Kernel = (block, u, v) =>
  (smoothRow(block, u, v) + (block.verticalCollocated ? smoothColumn(block, u, v) : smoothRow(block, u, v + 1)) + 4) >>
  3;

/** H.266's luma at chroma position (x, y) of the block, or of a neighbour at x = -1 or y = -1. */
export function downsample(block: BlockSamples, x: number, y: number): number {
  if (block.chromaFormat === '444') return lumaAt(block, x, y);
  // Above a CTU a decoder keeps only one row of luma.
  if (block.chromaFormat === '422' || (y < 0 && block.atCtuTop)) return (smoothRow(block, 2 * x, y) + 2) >> 2;
  return vvc(block, 2 * x, 2 * y);
}

export type Downsampler = typeof downsample;

/** The block's own luma at chroma resolution. */
export function downsampleBlock(block: BlockSamples, filter: Downsampler = downsample): number[][] {
  const plane = new Array<number[]>(block.height);
  for (let y = 0; y < block.height; y++) {
    const row = new Array<number>(block.width);
    for (let x = 0; x < block.width; x++) row[x] = filter(block, x, y);
    plane[y] = row;
  }
  return plane;
}
