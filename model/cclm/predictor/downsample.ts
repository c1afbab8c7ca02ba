import { lumaAt, type CclmBlock } from './block.js';

function smoothRow(block: CclmBlock, u: number, v: number): number {
  return lumaAt(block, u - 1, v) + 2 * lumaAt(block, u, v) + lumaAt(block, u + 1, v);
}

function smoothColumn(block: CclmBlock, u: number, v: number): number {
  return lumaAt(block, u, v - 1) + 2 * lumaAt(block, u, v) + lumaAt(block, u, v + 1);
}

/** The luma at chroma position (x, y) of the block, or of a neighbour at x = -1 or y = -1. */
export function downsample(block: CclmBlock, x: number, y: number): number {
  if (block.chromaFormat === '444') return lumaAt(block, x, y);
  const [u, v] = [2 * x, 2 * y];
  // Above a CTU a decoder keeps only one row of luma.
  if (block.chromaFormat === '422' || (y < 0 && block.atCtuTop)) return (smoothRow(block, u, y) + 2) >> 2;
  const second = block.verticalCollocated ? smoothColumn(block, u, v) : smoothRow(block, u, v + 1);
  return (smoothRow(block, u, v) + second + 4) >> 3;
}
