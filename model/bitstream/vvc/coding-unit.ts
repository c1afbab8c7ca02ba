import { truncatedUnary } from '../../cabac/binarisations.js';
import { VVC } from '../../cabac/elements.js';
import { FINDINGS } from '../../cabac/residual/vvc.js';
import { ibcData, interData, merge_data } from './inter.js';
import { intraChroma, intraLuma } from './intra.js';
import { palette_coding } from './palette.js';
import type { VvcParser } from './parser.js';
import { ispPartSize, subBlockTransform, transform_tree } from './transform-tree.js';
import { PIPELINE_SIZE, type TreeNode } from './tree-node.js';
import type { CodingUnit, PredictionMode } from './units.js';

const LFNST_CONTEXTS = { single: [0, 2], luma: [1, 2], chroma: [1, 2] };
const MTS_CONTEXTS = [0, 1, 2, 3];

function predictionMode(
  { bins, sps, header, chromaShift }: VvcParser,
  unit: CodingUnit,
  { left, above }: TreeNode,
): PredictionMode {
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
function secondaryTransform(p: VvcParser, unit: CodingUnit): number {
  const { bins, sps, chromaShift, findings } = p;
  const { width, height, tree, isp } = unit;
  if (
    !sps.transform.lfnst ||
    unit.mode !== 'intra' ||
    p.skipsAnyTransform ||
    Math.max(width, height) > sps.transform.maxSize
  )
    return 0;
  const shorter =
    tree === 'chroma'
      ? Math.min(width >> chromaShift.x, height >> chromaShift.y)
      : Math.min(width, height, isp ? ispPartSize(unit) : width);
  const fits = (isp || findings & FINDINGS.lfnstBeyondDc) && !(findings & FINDINGS.lfnstOutsideRegion);
  const least = unit.luma?.kind === 'mip' ? 16 : 4;
  return fits && shorter >= least ? truncatedUnary(bins, VVC.lfnst_idx, 2, LFNST_CONTEXTS[tree]) : 0;
}

/** It gives mts_idx. */
function primaryTransform({ bins, sps, findings, skipsLumaTransform }: VvcParser, unit: CodingUnit): number {
  const { width, height, mode } = unit;
  const isExplicit =
    mode === 'intra' ? sps.transform.explicitMtsIntra : mode === 'inter' && sps.transform.explicitMtsInter;
  const fits =
    findings & FINDINGS.mtsBeyondDc && !(findings & FINDINGS.mtsOutsideRegion) && Math.max(width, height) <= 32;
  const isCoded = isExplicit && fits && !skipsLumaTransform && !unit.isp && !unit.sbt && unit.lfnst === 0;
  return isCoded ? truncatedUnary(bins, VVC.mts_idx, 4, MTS_CONTEXTS) : 0;
}

const cu_act_enabled_flag = ({ bins, sps }: VvcParser, { tree }: CodingUnit): boolean =>
  sps.intra.act && tree === 'single' && bins.bin(VVC.cu_act_enabled_flag) === 1;

/** All between the prediction mode and the transform tree. It says whether there is such a tree. */
function prediction(p: VvcParser, unit: CodingUnit, node: TreeNode): boolean {
  const { bins, sps } = p;
  if (unit.mode === 'intra') {
    unit.act = cu_act_enabled_flag(p, unit);
    if (unit.tree !== 'chroma') unit.luma = intraLuma(p, unit, node);
    if (unit.tree !== 'luma' && sps.hasChroma) unit.chroma = intraChroma(p, unit, node);
    return true;
  }
  const isMerged = unit.isSkipped || bins.bin(VVC.general_merge_flag) === 1;
  unit.motion = isMerged ? merge_data(p, unit, node) : unit.mode === 'ibc' ? ibcData(p) : interData(p, unit, node);
  if (unit.isSkipped || (!isMerged && !bins.bin(VVC.cu_coded_flag))) return false;
  unit.sbt = subBlockTransform(p, unit);
  unit.act = cu_act_enabled_flag(p, unit);
  return true;
}

/** `node` has the unit's neighbours. */
export function coding_unit(p: VvcParser, unit: CodingUnit, node: TreeNode): void {
  unit.lumaGroup = p.lumaGroup;
  unit.chromaGroup = p.chromaGroup;
  unit.mode = predictionMode(p, unit, node);
  if (unit.mode === 'palette') unit.palette = palette_coding(p, unit);
  else if (prediction(p, unit, node)) {
    p.findings = 0;
    p.skipsLumaTransform = p.skipsAnyTransform = false;
    transform_tree(p, unit);
    unit.lfnst = secondaryTransform(p, unit);
    unit.mts = primaryTransform(p, unit);
  }
  p.consumer?.codingUnit(unit);
}
