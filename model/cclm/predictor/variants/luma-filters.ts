import { lumaAt, lumaScale, type BlockSamples, type Side } from '../block.js';
import { downsample, type Downsampler, type Kernel } from '../downsample.js';
import type { LumaFilter } from './tool-settings.js';

const rowPair: Kernel = (block, u, v) => lumaAt(block, u, v) + lumaAt(block, u + 1, v);

const median: Kernel = (block, u, v) => {
  const p = lumaAt(block, u, v);
  const q = lumaAt(block, u + 1, v);
  const r = lumaAt(block, u, v + 1);
  const s = lumaAt(block, u + 1, v + 1);
  return (p + q + r + s - Math.min(p, q, r, s) - Math.max(p, q, r, s) + 1) >> 1;
};

/** Of the luma samples at a neighbour's position, the first that lies nearest to the block. */
export function unfilteredLuma(block: BlockSamples, side: Side, index: number, line = 1): number {
  const scale = lumaScale(block.chromaFormat);
  return side === 'above'
    ? lumaAt(block, scale.above * index, scale.left * (1 - line) - 1)
    : lumaAt(block, scale.above * (1 - line) - 1, scale.left * index);
}

const decimate: Downsampler = (block, x, y) => {
  if (y < 0) return unfilteredLuma(block, 'above', x, -y);
  return x < 0 ? unfilteredLuma(block, 'left', y, -x) : downsample(block, x, y);
};

/** A kernel needs a square of four luma samples, which only 4:2:0 has, and not above a CTU. */
const onSquares =
  (kernel: Kernel): Downsampler =>
  (block, x, y) =>
    block.chromaFormat !== '420' || (y < 0 && block.atCtuTop) ? downsample(block, x, y) : kernel(block, 2 * x, 2 * y);

export const DOWNSAMPLERS: Readonly<Record<LumaFilter, Downsampler>> = {
  vvc: downsample,
  'right-pair': onSquares((block, u, v) => (lumaAt(block, u + 1, v) + lumaAt(block, u + 1, v + 1) + 1) >> 1),
  'lower-pair': onSquares((block, u, v) => (rowPair(block, u, v + 1) + 1) >> 1),
  'four-tap': onSquares((block, u, v) => (rowPair(block, u, v) + rowPair(block, u, v + 1) + 2) >> 2),
  'upper-pair': onSquares((block, u, v) => (rowPair(block, u, v) + 1) >> 1),
  median: onSquares(median),
  decimate,
};
