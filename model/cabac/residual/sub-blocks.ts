import { bitLength } from '../../integer.js';
import type { HevcBlock } from './hevc.js';
import { scanOf } from './scans.js';
import { geometryOf, type Geometry, type VvcBlock } from './vvc-block.js';

/** A transform block of either standard, without its levels. */
export type ResidualBlock = HevcBlock | VvcBlock;

/** Its lists are in coding order. */
export interface SubBlock {
  /** In the grid of sub-blocks. */
  readonly x: number;
  readonly y: number;
  /** In the block. */
  readonly places: readonly { readonly x: number; readonly y: number }[];
  readonly levels: readonly number[];
}

export const skipsTransform = (block: ResidualBlock): boolean => block.standard === 'vvc' && block.transformSkip;

export function layoutOf(block: ResidualBlock): Pick<Geometry, 'grid' | 'inner' | 'log2SubWidth' | 'log2SubHeight'> {
  if (block.standard === 'vvc') return geometryOf(block);
  const log2Grid = bitLength(block.width) - 3;
  return {
    grid: scanOf(log2Grid, log2Grid, block.scan),
    inner: scanOf(2, 2, block.scan),
    log2SubWidth: 2,
    log2SubHeight: 2,
  };
}

/** Every sub-block of the coded region, in coding order. `levels` are row by row. */
export function subBlocksOf(block: ResidualBlock, levels: ArrayLike<number>): SubBlock[] {
  const { grid, inner, log2SubWidth, log2SubHeight } = layoutOf(block);
  const inOrder = <T>(items: T[]): T[] => (skipsTransform(block) ? items : items.reverse());
  const subBlocks = Array.from(grid.x, (x, i) => {
    const left = x << log2SubWidth;
    const top = grid.y[i] << log2SubHeight;
    const places = inOrder(Array.from(inner.x, (across, n) => ({ x: left + across, y: top + inner.y[n] })));
    return { x, y: grid.y[i], places, levels: places.map((place) => levels[place.y * block.width + place.x]) };
  });
  return inOrder(subBlocks);
}
