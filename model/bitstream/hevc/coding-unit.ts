import { CONTEXT_THEN_BYPASS, expGolomb, truncatedUnary, TWO_CONTEXTS_THEN_BYPASS } from '../../cabac/binarisations.js';
import { HEVC } from '../../cabac/elements.js';
import type { BinReader } from '../bin-reader.js';
import type { ListMotion } from '../units.js';
import { DC, intraModes } from './intra-modes.js';
import type { HevcParser } from './parser.js';
import { transform_tree } from './transform-tree.js';
import { PARTITIONS, type CodingUnit, type PartMode, type PredictionUnit } from './units.js';

/** Chroma samples for every two of luma, by ChromaArrayType. */
const CHROMA_SHARES = [0, 1, 2, 4];

const abs_mvd_minus2 = (bins: BinReader): number => expGolomb(bins, HEVC.abs_mvd_minus2, 1);

function listMotions(p: HevcParser, depth: number, mayUseBoth: boolean): ListMotion[] {
  const { bins, header } = p;
  const usesBoth = header.type === 'B' && mayUseBoth && bins.bin(HEVC.inter_pred_idc, depth) === 1;
  const first = header.type === 'B' && !usesBoth ? bins.bin(HEVC.inter_pred_idc, 4) : 0;
  const motionOf = (list: number): ListMotion => ({
    list,
    referenceIndex: truncatedUnary(bins, HEVC.ref_idx_lx, header.references[list] - 1, TWO_CONTEXTS_THEN_BYPASS),
    differences: list === 1 && usesBoth && header.mvdL1Zero ? [] : [p.mvd_coding(abs_mvd_minus2)],
    predictor: bins.bin(HEVC.mvp_lx_flag),
  });
  return usesBoth ? [motionOf(0), motionOf(1)] : [motionOf(first)];
}

/** `part` is one of `PARTITIONS`. */
function prediction_unit(p: HevcParser, unit: CodingUnit, part: readonly number[]): PredictionUnit {
  const { bins, header } = p;
  const quarter = unit.width >> 2;
  const width = part[2] * quarter;
  const height = part[3] * quarter;
  const isMerged = unit.isSkipped || bins.bin(HEVC.merge_flag) === 1;
  const mergeIndex = isMerged
    ? truncatedUnary(bins, HEVC.merge_idx, header.mergeCandidates - 1, CONTEXT_THEN_BYPASS)
    : undefined;
  const lists = isMerged ? [] : listMotions(p, unit.qtDepth, width + height > 12);
  return { x: unit.x + part[0] * quarter, y: unit.y + part[1] * quarter, width, height, mergeIndex, lists };
}

function part_mode({ bins, sps }: HevcParser, { isIntra, log2Size }: CodingUnit): PartMode {
  const isSmallest = log2Size === sps.minCodingSize;
  if ((isIntra && !isSmallest) || bins.bin(HEVC.part_mode, 0)) return '2Nx2N';
  if (isIntra) return 'NxN';
  const isStacked = bins.bin(HEVC.part_mode, 1);
  if (isSmallest && !isStacked && log2Size > 3 && !bins.bin(HEVC.part_mode, 2)) return 'NxN';
  if (isSmallest || !sps.amp || bins.bin(HEVC.part_mode, 3)) return isStacked ? '2NxN' : 'Nx2N';
  if (bins.bypass(HEVC.part_mode)) return isStacked ? '2NxnD' : 'nRx2N';
  return isStacked ? '2NxnU' : 'nLx2N';
}

/** Reads pcm_flag where it may come, and the samples that then take the place of a residual. */
function pcm_sample(p: HevcParser, { x, y, width, log2Size, partMode }: CodingUnit): Uint8Array | undefined {
  const { pcm, chromaType } = p.sps;
  const fits = pcm && partMode === '2Nx2N' && log2Size >= pcm.minSize && log2Size <= pcm.maxSize;
  if (!fits || !p.bins.terminate(HEVC.pcm_flag)) return undefined;
  if (pcm.skipsLoopFilter) p.exemptFromSao(x, y, width);
  return p.pcmBytes((width * width * (2 * pcm.lumaBits + CHROMA_SHARES[chromaType] * pcm.chromaBits)) >> 4);
}

export function coding_unit(p: HevcParser, unit: CodingUnit, left: CodingUnit | null, above: CodingUnit | null): void {
  const { bins, header } = p;
  const { x, y, width } = unit;
  unit.isLossless = p.pps.lossless && bins.bin(HEVC.cu_transquant_bypass_flag) === 1;
  if (unit.isLossless) p.exemptFromSao(x, y, width);
  unit.isSkipped =
    header.type !== 'I' && bins.bin(HEVC.cu_skip_flag, (left?.isSkipped ? 1 : 0) + (above?.isSkipped ? 1 : 0)) === 1;
  unit.isIntra = !unit.isSkipped && (header.type === 'I' || bins.bin(HEVC.pred_mode_flag) === 1);
  if (!unit.isSkipped) unit.partMode = part_mode(p, unit);
  if (unit.isIntra) unit.pcm = pcm_sample(p, unit);
  if (unit.isIntra && !unit.pcm) {
    intraModes(p, unit);
    return transform_tree(p, unit);
  }
  p.state.lumaModes.cover(x, y, width, width, DC);
  if (unit.isIntra) return;
  const { predictionUnits, partMode } = unit;
  for (const part of PARTITIONS[partMode]) predictionUnits.push(prediction_unit(p, unit, part));
  const isMergedWhole = partMode === '2Nx2N' && predictionUnits[0].mergeIndex !== undefined;
  if (!unit.isSkipped && (isMergedWhole || bins.bin(HEVC.rqt_root_cbf))) transform_tree(p, unit);
}
