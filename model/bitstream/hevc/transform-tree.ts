import { HEVC, type Element } from '../../cabac/elements.js';
import type { RangeExtensions } from '../../cabac/residual/hevc.js';
import { SCANS } from '../../cabac/residual/scans.js';
import { DC, HORIZONTAL, VERTICAL } from './intra-modes.js';
import type { HevcParser } from './parser.js';
import { CHROMA_AS_LUMA, type CodingUnit, type TransformUnit } from './units.js';

function scanFor(mode: number): number {
  if (Math.abs(mode - HORIZONTAL) <= 4) return SCANS.vertical;
  return Math.abs(mode - VERTICAL) <= 4 ? SCANS.horizontal : SCANS.diagonal;
}

/** `counter` is the block's StatCoeff. */
function extensionsFor(
  { sps, state }: HevcParser,
  component: number,
  isRaw: boolean,
  counter: number,
): RangeExtensions | undefined {
  const { transformSkipContext, persistentRice, extendedPrecision, alignsBypass } = sps.range;
  const singleContext = transformSkipContext && isRaw;
  if (!singleContext && !persistentRice && !extendedPrecision && !alignsBypass) return undefined;
  return {
    singleContext,
    riceStatistic: persistentRice ? state.riceStatistics[counter] : undefined,
    levelBits: extendedPrecision
      ? Math.max(15, (component > 0 ? sps.format.chromaBitDepth : sps.format.bitDepth) + 6)
      : undefined,
    alignsBypass,
  };
}

/** `part` is the component's prediction block. The block joins the latest transform unit, if those are made. */
function residual_coding(
  p: HevcParser,
  unit: CodingUnit,
  x: number,
  y: number,
  log2Size: number,
  component: number,
  part: number,
): void {
  const { bins, sps, pps, state } = p;
  const chroma = component > 0 ? 1 : 0;
  const mode = unit.isIntra ? (chroma ? unit.chroma[part] : unit.luma[part]).mode : DC;
  const skipsTransform =
    pps.transformSkip &&
    !unit.isLossless &&
    log2Size <= pps.range.maxTransformSkipSize &&
    bins.bin(HEVC.transform_skip_flag, chroma) === 1;
  const isRaw = skipsTransform || unit.isLossless;
  const hasExplicitRdpcm =
    !unit.isIntra && sps.range.explicitRdpcm && isRaw && bins.bin(HEVC.explicit_rdpcm_flag, chroma) === 1;
  const rdpcmDirection = hasExplicitRdpcm ? bins.bin(HEVC.explicit_rdpcm_dir_flag, chroma) : undefined;
  const hasImplicitRdpcm =
    unit.isIntra && sps.range.implicitRdpcm && skipsTransform && (mode === HORIZONTAL || mode === VERTICAL);
  const followsMode = unit.isIntra && (log2Size === 2 || (log2Size === 3 && (!chroma || sps.chromaType === 3)));
  const counter = 2 * (1 - chroma) + (isRaw ? 1 : 0);
  const block = {
    standard: 'hevc' as const,
    component,
    width: 1 << log2Size,
    height: 1 << log2Size,
    scan: followsMode ? scanFor(mode) : SCANS.diagonal,
    signHiding: pps.signHiding && !unit.isLossless && !hasExplicitRdpcm && !hasImplicitRdpcm,
    extensions: extensionsFor(p, component, isRaw, counter),
  };
  const from = p.logged;
  state.residual.parse(bins, block);
  state.riceStatistics[counter] = state.residual.riceStatistic;
  p.countResidual(from, block, x, y, state.residual.levels);
  if (!p.consumer) return;
  const { width, height } = block;
  const levels = p.keepLevels(state.residual.levels, width * height);
  unit.transformUnits.at(-1)?.blocks.push({ component, x, y, width, height, skipsTransform, rdpcmDirection, levels });
}

/** It gives ResScaleVal. */
function cross_comp_pred({ bins }: HevcParser, component: number): number {
  let scale = 0;
  while (scale < 4 && bins.bin(HEVC.log2_res_scale_abs_plus1, 4 * (component - 1) + scale)) scale++;
  return scale > 0 ? (1 - 2 * bins.bin(HEVC.res_scale_sign_flag, component - 1)) << (scale - 1) : 0;
}

/** `chromaFlags` has two bits for Cb and two for Cr: the upper block's, and the lower one's of 4:2:2. */
function transform_unit(
  p: HevcParser,
  unit: CodingUnit,
  x: number,
  y: number,
  log2Size: number,
  quarter: number,
  hasLuma: boolean,
  chromaFlags: number,
  isLastOfFour: boolean,
): void {
  const { sps, pps } = p;
  const size = 1 << log2Size;
  const made: TransformUnit | undefined = p.consumer && {
    x,
    y,
    width: size,
    height: size,
    blocks: [],
    residualScales: [0, 0],
  };
  if (made) unit.transformUnits.push(made);
  if (!hasLuma && !chromaFlags) return;
  if (pps.qpDeltaDepth !== undefined) p.cu_qp_delta(unit);
  if (p.header.chromaQpOffsets && chromaFlags && !unit.isLossless)
    p.cu_chroma_qp_offset(unit, pps.range.chromaQpOffsets?.count ?? 1);
  if (hasLuma) residual_coding(p, unit, x, y, log2Size, 0, quarter);
  const isFull = sps.chromaType === 3;
  if (!isFull && log2Size === 2 && !isLastOfFour) return;
  const chromaSize = isFull ? log2Size : Math.max(2, log2Size - 1);
  const part = isFull ? quarter : 0;
  // Four luma blocks of 4x4 share their chroma.
  const aligned = isFull ? -1 : -8;
  for (let component = 1; component <= 2; component++) {
    if (
      isFull &&
      pps.range.crossComponent &&
      hasLuma &&
      (!unit.isIntra || unit.chroma[part].index === CHROMA_AS_LUMA)
    ) {
      const scale = cross_comp_pred(p, component);
      if (made) made.residualScales[component - 1] = scale;
    }
    for (let bit = 2 * component - 2; bit < 2 * component; bit++) {
      const top = (y & aligned) + ((bit & 1) << chromaSize);
      if ((chromaFlags >> bit) & 1) residual_coding(p, unit, x & aligned, top, chromaSize, component, part);
    }
  }
}

function codedFlags({ bins }: HevcParser, element: Element, depth: number, isPair: boolean): number {
  const upper = bins.bin(element, depth);
  return isPair ? upper | (bins.bin(element, depth) << 1) : upper;
}

/** `quarter` is the prediction block that the node lies in, and `index` its place among its parent's four. */
export function transform_tree(
  p: HevcParser,
  unit: CodingUnit,
  x = unit.x,
  y = unit.y,
  log2Size = unit.log2Size,
  depth = 0,
  quarter = 0,
  index = 0,
  parentFlags = 0,
): void {
  const { bins, sps } = p;
  const { chromaType } = sps;
  const isParted = unit.partMode !== '2Nx2N';
  const hasQuarters = unit.isIntra && isParted;
  const maxDepth = unit.isIntra ? sps.maxTransformDepthIntra + (hasQuarters ? 1 : 0) : sps.maxTransformDepthInter;
  const mustSplit = log2Size > sps.maxTransformSize || (depth === 0 && (hasQuarters || (isParted && maxDepth === 0)));
  const splits =
    mustSplit ||
    (log2Size > sps.minTransformSize && depth < maxDepth && bins.bin(HEVC.split_transform_flag, 5 - log2Size) === 1);
  let chromaFlags = parentFlags;
  if (chromaType === 3 || (chromaType !== 0 && log2Size > 2)) {
    const isPair = chromaType === 2 && (!splits || log2Size === 3);
    const cb = depth === 0 || parentFlags & 1 ? codedFlags(p, HEVC.cbf_cb, depth, isPair) : 0;
    chromaFlags = cb | ((depth === 0 || parentFlags & 4 ? codedFlags(p, HEVC.cbf_cr, depth, isPair) : 0) << 2);
  }
  if (splits) {
    for (let part = 0; part < 4; part++) {
      const left = x + ((part & 1) << (log2Size - 1));
      const top = y + ((part >> 1) << (log2Size - 1));
      const own = hasQuarters && depth === 0 ? part : quarter;
      transform_tree(p, unit, left, top, log2Size - 1, depth + 1, own, part, chromaFlags);
    }
    return;
  }
  const hasLuma = !(unit.isIntra || depth > 0 || chromaFlags) || bins.bin(HEVC.cbf_luma, depth === 0 ? 1 : 0) === 1;
  transform_unit(p, unit, x, y, log2Size, quarter, hasLuma, chromaFlags, index === 3);
}
