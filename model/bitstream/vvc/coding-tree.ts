import { InputError } from '../../../support/errors.js';
import { VVC } from '../../cabac/elements.js';
import type { Split } from '../../cabac/split/tables.js';
import { coding_unit } from './coding-unit.js';
import type { VvcParser } from './parser.js';
import { allowedSplits, PIPELINE_SIZE, TreeNode } from './tree-node.js';
import { CodingUnit, type ModeType } from './units.js';

/** A part's place and size in quarters of its parent's sides, and how often that halves the area. */
const part = (
  x: number,
  y: number,
  width: number,
  height: number,
): Record<'x' | 'y' | 'width' | 'height' | 'halvings', number> => ({
  x,
  y,
  width,
  height,
  halvings: Math.log2(16 / (width * height)) | 0,
});

const PARTS = {
  qt: [part(0, 0, 2, 2), part(2, 0, 2, 2), part(0, 2, 2, 2), part(2, 2, 2, 2)],
  btH: [part(0, 0, 4, 2), part(0, 2, 4, 2)],
  btV: [part(0, 0, 2, 4), part(2, 0, 2, 4)],
  ttH: [part(0, 0, 4, 1), part(0, 1, 4, 2), part(0, 3, 4, 1)],
  ttV: [part(0, 0, 1, 4), part(1, 0, 2, 4), part(3, 0, 1, 4)],
};

function startGroups(p: VvcParser, { x, y, subdivision, mayStartLumaGroup, mayStartChromaGroup }: TreeNode): void {
  if (p.pps.qpDeltas && mayStartLumaGroup && subdivision <= p.groups.qpDelta) {
    p.hasQpDelta = false;
    p.lumaGroup = { x, y };
  }
  if (p.header.hasUnitQpOffsets && mayStartChromaGroup && subdivision <= p.groups.chromaOffset) {
    p.hasChromaQpOffset = false;
    p.chromaGroup = { x, y };
  }
}

/** Chroma blocks that would be too small make the parts all intra, with their chroma in one block, or all inter. */
function modeTypeOfParts(p: VvcParser, { width, height, modeType, left, above }: TreeNode, split: Split): ModeType {
  const { chromaFormat } = p.info.format;
  if (p.isDual || modeType !== 'all' || chromaFormat === 0 || chromaFormat === 3) return modeType;
  const smallestArea = (width * height) >> (split === 'btH' || split === 'btV' ? 1 : 2);
  if (smallestArea === 16) return 'intra';
  const isNarrow = width === (split === 'btV' ? 8 : split === 'ttV' ? 16 : 0);
  if (!isNarrow && !(chromaFormat === 1 && smallestArea === 32 && split !== 'qt')) return 'all';
  const besideIntra = left?.mode === 'intra' || above?.mode === 'intra';
  return p.header.type === 'I' || p.bins.bin(VVC.non_inter_flag, besideIntra ? 1 : 0) ? 'intra' : 'inter';
}

function cclmOfParts({ cclm }: TreeNode, split: Split): TreeNode['cclm'] {
  if (cclm === 'square') return split === 'qt' ? 'allowed' : split === 'btH' ? 'half' : 'banned';
  return cclm === 'half' ? (split === 'btV' ? 'allowed' : 'banned') : cclm;
}

function codingParts(p: VvcParser, node: TreeNode, split: Exclude<Split, 'none'>): void {
  const { x, y, width, height, subdivision } = node;
  const { format } = p.info;
  const modeType = modeTypeOfParts(p, node, split);
  const parts = PARTS[split];
  const isTernary = parts.length === 3;
  const crossesEdge = split === 'btV' ? x + width > format.width : split === 'btH' && y + height > format.height;
  for (const part of parts) {
    const child = new TreeNode(
      x + ((part.x * width) >> 2),
      y + ((part.y * height) >> 2),
      (part.width * width) >> 2,
      (part.height * height) >> 2,
      modeType === 'intra' ? 'luma' : node.tree,
    );
    if (child.x >= format.width || child.y >= format.height) continue;
    if (Math.min(child.width, child.height) < 4)
      throw new InputError("the splits at the picture's edge give a block of under 4 samples");
    child.qtDepth = node.qtDepth + (split === 'qt' ? 1 : 0);
    child.mttDepth = split === 'qt' ? 0 : node.mttDepth + 1;
    child.depthOffset = split === 'qt' ? 0 : node.depthOffset + (crossesEdge ? 1 : 0);
    child.subdivision = subdivision + part.halvings;
    child.mayStartLumaGroup = node.mayStartLumaGroup && (!isTernary || subdivision + 2 <= p.groups.qpDelta);
    child.mayStartChromaGroup = node.mayStartChromaGroup && (!isTernary || subdivision + 2 <= p.groups.chromaOffset);
    child.middleOf = isTernary && part === parts[1] ? split : undefined;
    child.modeType = modeType;
    child.cclm = cclmOfParts(node, split);
    coding_tree(p, child);
  }
  if (node.modeType === 'all' && modeType === 'intra') coding_unit(p, new CodingUnit(node, 'chroma', 'intra'), node);
}

function coding_tree(p: VvcParser, node: TreeNode): void {
  const { x, y, width, height, tree } = node;
  const units = tree === 'chroma' ? p.state.chromaUnits : p.state.lumaUnits;
  startGroups(p, node);
  node.allowed = allowedSplits(p, node);
  node.left = units.left(p, x, y);
  node.above = units.above(p, x, y);
  const split = p.split(node);
  const decidesCclm = p.isDual && tree === 'luma' && width === PIPELINE_SIZE && height === PIPELINE_SIZE;
  if (decidesCclm) p.lumaAllowsCclm = split === 'qt';
  if (split !== 'none') return codingParts(p, node, split);
  const unit = new CodingUnit(node, tree, node.modeType);
  coding_unit(p, unit, node);
  units.cover(x, y, width, height, unit);
  if (decidesCclm) p.lumaAllowsCclm = !unit.isp;
}

function dual_tree_implicit_qt_split(p: VvcParser, x: number, y: number, size: number, qtDepth: number): void {
  if (size > PIPELINE_SIZE) {
    startGroups(p, new TreeNode(x, y, size, size, 'single'));
    for (const part of PARTS.qt) {
      const partX = x + (part.x * size) / 4;
      const partY = y + (part.y * size) / 4;
      if (partX < p.info.format.width && partY < p.info.format.height)
        dual_tree_implicit_qt_split(p, partX, partY, size >> 1, qtDepth + 1);
    }
    return;
  }
  for (const tree of ['luma', 'chroma'] as const) {
    const root = new TreeNode(x, y, size, size, tree);
    root.qtDepth = qtDepth;
    root.subdivision = 2 * qtDepth;
    root.mayStartLumaGroup = tree === 'luma';
    root.mayStartChromaGroup = tree === 'chroma';
    if (size === PIPELINE_SIZE) root.cclm = p.lumaAllowsCclm ? 'square' : 'banned';
    coding_tree(p, root);
  }
}

/** All the trees of a CTU. */
export function codingTrees(p: VvcParser, x: number, y: number, size: number): void {
  if (p.isDual) dual_tree_implicit_qt_split(p, x, y, size, 0);
  else coding_tree(p, new TreeNode(x, y, size, size, 'single'));
}
