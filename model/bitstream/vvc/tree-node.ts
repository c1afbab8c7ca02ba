import { times } from '../../../support/arrays.js';
import type { SplitNode } from '../../cabac/split/contexts.js';
import { SPLITS, type Split } from '../../cabac/split/tables.js';
import type { VvcParser } from './parser.js';
import type { Block, CodingUnit, ModeType, TreeType } from './units.js';

/** Trees split so as to keep to units of this size, which a decoder's pipeline works on. */
export const PIPELINE_SIZE = 64;

/** The arguments of coding_tree(). */
export class TreeNode implements SplitNode, Block {
  qtDepth = 0;
  mttDepth = 0;
  /** No rule of the standard looks at it. */
  readonly btDepth = 0;
  depthOffset = 0;
  /** cbSubdiv, qgOnY and qgOnC. */
  subdivision = 0;
  mayStartLumaGroup = true;
  mayStartChromaGroup = true;
  /** The split whose middle part it is. */
  middleOf: Split | undefined = undefined;
  modeType: ModeType = 'all';
  /** Whether a chroma tree's splits allow CCLM. At a 64x64 node, and at its upper or lower half, the next split decides. */
  cclm: 'allowed' | 'banned' | 'square' | 'half' = 'allowed';
  allowed: readonly Split[] = SPLITS;
  left: CodingUnit | null = null;
  above: CodingUnit | null = null;

  constructor(
    readonly x: number,
    readonly y: number,
    readonly width: number,
    readonly height: number,
    readonly tree: TreeType,
  ) {}
}

/** By a mask with a bit for each split's code. */
const SETS = times(1 << SPLITS.length, (mask) => SPLITS.filter((_, code) => (mask >> code) & 1));
const [NONE, QT, BT_H, BT_V, TT_H, TT_V] = SPLITS.map((_, code) => 1 << code);

export function allowedSplits({ header, sps, info, chromaShift }: VvcParser, node: TreeNode): readonly Split[] {
  const { width, height, mttDepth } = node;
  const { trees } = header.picture;
  const isChroma = node.tree === 'chroma';
  const { minQtSize, maxMttDepth, maxBtSize, maxTtSize } =
    header.type !== 'I' ? trees.inter : (isChroma && trees.chroma) || trees.luma;
  const pastRight = node.x + width > info.format.width;
  const pastBottom = node.y + height > info.format.height;
  const chromaWidth = isChroma ? width >> chromaShift.x : Infinity;
  const chromaArea = chromaWidth * (height >> chromaShift.y);
  const interArea = node.modeType === 'inter' ? width * height : 0;
  const longer = Math.max(width, height);
  const minSize = 1 << sps.minCodingSize;
  let mask = pastRight || pastBottom ? 0 : NONE;
  if (mttDepth === 0 && width > minQtSize && chromaWidth > 4) mask |= QT;
  if (mttDepth >= maxMttDepth + node.depthOffset) return SETS[mask];
  if (longer <= maxBtSize && chromaArea > 16 && interArea !== 32 && !(pastRight && pastBottom && width > minQtSize)) {
    const isWide = width > PIPELINE_SIZE;
    const isTall = height > PIPELINE_SIZE;
    if (
      width > minSize &&
      chromaWidth !== 4 &&
      !pastBottom &&
      !(isTall && (pastRight || !isWide)) &&
      node.middleOf !== 'ttV'
    )
      mask |= BT_V;
    if (
      height > minSize &&
      !(pastRight && !pastBottom) &&
      !(isWide && (pastBottom || !isTall)) &&
      node.middleOf !== 'ttH'
    )
      mask |= BT_H;
  }
  if (longer <= Math.min(PIPELINE_SIZE, maxTtSize) && mask & NONE && chromaArea > 32 && interArea !== 64) {
    if (width > 2 * minSize && chromaWidth !== 8) mask |= TT_V;
    if (height > 2 * minSize) mask |= TT_H;
  }
  return SETS[mask];
}
