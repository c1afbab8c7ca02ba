import type { Standard } from '../../settings.js';

/** In the order of their codes, and of the bits of an `allowed` mask. H cuts a block along a horizontal line. */
export const SPLITS = ['none', 'qt', 'btH', 'btV', 'ttH', 'ttV'] as const;
/** How a block is split: not at all, in four (qt), in two (bt) or in three (tt), horizontally or vertically. */
export type Split = (typeof SPLITS)[number];

/** In the order of their contexts. */
export const SPLIT_FLAGS = ['split', 'quad', 'direction', 'binary'] as const;
export type SplitFlag = (typeof SPLIT_FLAGS)[number];

/** The splits for which each flag is 1. */
export const SPLITS_OF_ONE: Readonly<Record<SplitFlag, readonly Split[]>> = {
  split: ['qt', 'btH', 'btV', 'ttH', 'ttV'],
  quad: ['qt'],
  direction: ['btV', 'ttV'],
  binary: ['btH', 'btV'],
};

/** The bounds of a coding tree. Sizes are log2 of luma samples. */
export const TREE_LIMITS: Readonly<Record<Standard, { minSize: number; maxSize: number; maxQtDepth: number }>> = {
  hevc: { minSize: 3, maxSize: 6, maxQtDepth: 3 },
  vvc: { minSize: 2, maxSize: 7, maxQtDepth: 5 },
};

/** Ten halvings take 128x128 to 4x4. It bounds both the count of splits and the halvings of area below a quad leaf. */
export const MAX_MTT_DEPTH = 10;

/** The `shape-depth` rule's ctxInc for a square, a wide and a tall block, by btDepth 0, 1, 2 and more. */
export const SHAPE_DEPTH_CONTEXTS = [
  [0, 1, 1, 1],
  [2, 2, 3, 4],
  [5, 5, 6, 7],
] as const;
