import { CONTEXT_THEN_BYPASS, expGolomb, truncatedUnary, TWO_CONTEXTS_THEN_BYPASS } from '../../cabac/binarisations.js';
import { HEVC } from '../../cabac/elements.js';
import type { BinReader } from '../bin-reader.js';
import { DC, intraModes } from './intra-modes.js';
import type { CodingUnit, HevcParser } from './parser.js';
import { transform_tree } from './transform-tree.js';

/** Chroma samples for every two of luma, by ChromaArrayType. */
const CHROMA_SHARES = [0, 1, 2, 4];

const abs_mvd_minus2 = (bins: BinReader): void => void expGolomb(bins, HEVC.abs_mvd_minus2, 1);

function merge_idx({ bins, header }: HevcParser): void {
  truncatedUnary(bins, HEVC.merge_idx, header.mergeCandidates - 1, CONTEXT_THEN_BYPASS);
}

/** It gives merge_flag. */
function prediction_unit(p: HevcParser, unit: CodingUnit): boolean {
  const { bins, header } = p;
  if (bins.bin(HEVC.merge_flag)) {
    merge_idx(p);
    return true;
  }
  // The parts of an 8x8 unit are 8x4 or 4x8, and cannot use both lists.
  const usesBoth =
    header.type === 'B' && !(unit.isParted && unit.width === 8) && bins.bin(HEVC.inter_pred_idc, unit.qtDepth) === 1;
  const first = header.type === 'B' && !usesBoth ? bins.bin(HEVC.inter_pred_idc, 4) : 0;
  for (let list = first; list <= (usesBoth ? 1 : first); list++) {
    truncatedUnary(bins, HEVC.ref_idx_lx, header.references[list] - 1, TWO_CONTEXTS_THEN_BYPASS);
    if (!(list === 1 && usesBoth && header.mvdL1Zero)) p.mvd_coding(abs_mvd_minus2);
    bins.bin(HEVC.mvp_lx_flag);
  }
  return false;
}

/** It gives the number of parts. No later bin depends on their shapes. */
function part_mode({ bins, sps }: HevcParser, { isIntra, log2Size }: CodingUnit): number {
  const isSmallest = log2Size === sps.minCodingSize;
  if ((isIntra && !isSmallest) || bins.bin(HEVC.part_mode, 0)) return 1;
  if (isIntra) return 4;
  const isStacked = bins.bin(HEVC.part_mode, 1);
  if (isSmallest) return !isStacked && log2Size > 3 && !bins.bin(HEVC.part_mode, 2) ? 4 : 2;
  if (sps.amp && !bins.bin(HEVC.part_mode, 3)) bins.bypass(HEVC.part_mode);
  return 2;
}

/** Reads pcm_flag where it may come, and says whether the unit has samples in place of a residual. */
function pcm_sample(p: HevcParser, { x, y, width, log2Size, isParted }: CodingUnit): boolean {
  const { pcm, chromaType } = p.sps;
  if (!pcm || isParted || log2Size < pcm.minSize || log2Size > pcm.maxSize || !p.bins.terminate(HEVC.pcm_flag))
    return false;
  p.skipPcm((width * width * (2 * pcm.lumaBits + CHROMA_SHARES[chromaType] * pcm.chromaBits)) >> 4);
  if (pcm.skipsLoopFilter) p.exemptFromSao(x, y, width);
  return true;
}

export function coding_unit(p: HevcParser, unit: CodingUnit, left: CodingUnit | null, above: CodingUnit | null): void {
  const { bins, header } = p;
  const { x, y, width } = unit;
  unit.isLossless = p.pps.lossless && bins.bin(HEVC.cu_transquant_bypass_flag) === 1;
  if (unit.isLossless) p.exemptFromSao(x, y, width);
  unit.isSkipped =
    header.type !== 'I' && bins.bin(HEVC.cu_skip_flag, (left?.isSkipped ? 1 : 0) + (above?.isSkipped ? 1 : 0)) === 1;
  unit.isIntra = !unit.isSkipped && (header.type === 'I' || bins.bin(HEVC.pred_mode_flag) === 1);
  const parts = unit.isSkipped ? 1 : part_mode(p, unit);
  unit.isParted = parts > 1;
  if (unit.isIntra && !pcm_sample(p, unit)) {
    intraModes(p, unit);
    return transform_tree(p, unit);
  }
  p.state.lumaModes.cover(x, y, width, width, DC);
  if (unit.isIntra) return;
  if (unit.isSkipped) return merge_idx(p);
  let isMerged = false;
  for (let part = 0; part < parts; part++) isMerged = prediction_unit(p, unit);
  if ((isMerged && parts === 1) || bins.bin(HEVC.rqt_root_cbf)) transform_tree(p, unit);
}
