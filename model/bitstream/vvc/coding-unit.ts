import { truncatedUnary } from '../../cabac/binarisations.js';
import { VVC } from '../../cabac/elements.js';
import { FINDINGS } from '../../cabac/residual/vvc.js';
import { ibcData, interData, merge_data } from './inter.js';
import { intraChroma, intraLuma } from './intra.js';
import { palette_coding } from './palette.js';
import type { CodingUnit, VvcParser } from './parser.js';
import { ispPartSize, subBlockTransform, transform_tree } from './transform-tree.js';
import { PIPELINE_SIZE, type TreeNode } from './tree-node.js';

const LFNST_CONTEXTS = { single: [0, 2], luma: [1, 2], chroma: [1, 2] };
const MTS_CONTEXTS = [0, 1, 2, 3];

function predictionMode(
  { bins, sps, header, chromaShift }: VvcParser,
  unit: CodingUnit,
  { left, above }: TreeNode,
): CodingUnit['mode'] {
  const { width, height, tree, modeType } = unit;
  const isSmall = Math.max(width, height) <= PIPELINE_SIZE;
  const mayBeInter = header.type !== 'I' && modeType !== 'intra' && width * height > 16;
  const mayCopy = sps.intra.ibcCandidates > 0 && tree !== 'chroma' && modeType !== 'inter' && isSmall;
  unit.isSkipped =
    (mayBeInter || mayCopy) && bins.bin(VVC.cu_skip_flag, (left?.isSkipped ? 1 : 0) + (above?.isSkipped ? 1 : 0)) === 1;
  if (unit.isSkipped && !mayBeInter) return 'ibc';
  const besideIntra = left?.mode === 'intra' || above?.mode === 'intra';
  const isIntra =
    !mayBeInter || (!unit.isSkipped && modeType === 'all' && bins.bin(VVC.pred_mode_flag, besideIntra ? 1 : 0) === 1);
  const asksCopy = mayCopy && !(mayBeInter && isIntra);
  if (asksCopy && bins.bin(VVC.pred_mode_ibc_flag, (left?.mode === 'ibc' ? 1 : 0) + (above?.mode === 'ibc' ? 1 : 0)))
    return 'ibc';
  if (!isIntra) return 'inter';
  const fitsPalette =
    tree === 'chroma'
      ? (width * height) >> (chromaShift.x + chromaShift.y) > 16 && modeType !== 'intra'
      : width * height > 16;
  return sps.intra.palette && isSmall && fitsPalette && bins.bin(VVC.pred_mode_plt_flag) ? 'palette' : 'intra';
}

/** It gives lfnst_idx. */
function secondaryTransform({ bins, sps, chromaShift }: VvcParser, unit: CodingUnit): number {
  const { width, height, tree, findings, isp } = unit;
  if (
    !sps.transform.lfnst ||
    unit.mode !== 'intra' ||
    unit.skipsAnyTransform ||
    Math.max(width, height) > sps.transform.maxSize
  )
    return 0;
  const shorter =
    tree === 'chroma'
      ? Math.min(width >> chromaShift.x, height >> chromaShift.y)
      : Math.min(width, height, isp ? ispPartSize(unit) : width);
  const fits = (isp || findings & FINDINGS.lfnstBeyondDc) && !(findings & FINDINGS.lfnstOutsideRegion);
  return fits && shorter >= (unit.mip ? 16 : 4) ? truncatedUnary(bins, VVC.lfnst_idx, 2, LFNST_CONTEXTS[tree]) : 0;
}

function primaryTransform({ bins, sps }: VvcParser, unit: CodingUnit): void {
  const { width, height, mode, findings } = unit;
  const isExplicit =
    mode === 'intra' ? sps.transform.explicitMtsIntra : mode === 'inter' && sps.transform.explicitMtsInter;
  const fits =
    findings & FINDINGS.mtsBeyondDc && !(findings & FINDINGS.mtsOutsideRegion) && Math.max(width, height) <= 32;
  if (isExplicit && fits && !unit.skipsLumaTransform && !unit.isp && !unit.sbt)
    truncatedUnary(bins, VVC.mts_idx, 4, MTS_CONTEXTS);
}

/** `node` has the unit's neighbours. */
export function coding_unit(p: VvcParser, unit: CodingUnit, node: TreeNode): void {
  const { bins, sps } = p;
  const mayUseAct = sps.intra.act && unit.tree === 'single';
  unit.mode = predictionMode(p, unit, node);
  if (unit.mode === 'palette') return palette_coding(p, unit);
  if (unit.mode === 'intra') {
    unit.act = mayUseAct && bins.bin(VVC.cu_act_enabled_flag) === 1;
    if (unit.tree !== 'chroma') intraLuma(p, unit, node);
    if (unit.tree !== 'luma' && sps.hasChroma && !unit.act) intraChroma(p, unit, node);
    transform_tree(p, unit);
  } else {
    const isMerged = unit.isSkipped || bins.bin(VVC.general_merge_flag) === 1;
    if (isMerged) merge_data(p, unit, node);
    else if (unit.mode === 'ibc') ibcData(p);
    else interData(p, unit, node);
    if (unit.isSkipped || (!isMerged && !bins.bin(VVC.cu_coded_flag))) return;
    const codedPart = subBlockTransform(p, unit);
    unit.act = mayUseAct && bins.bin(VVC.cu_act_enabled_flag) === 1;
    transform_tree(p, unit, codedPart);
  }
  if (secondaryTransform(p, unit) === 0) primaryTransform(p, unit);
}
