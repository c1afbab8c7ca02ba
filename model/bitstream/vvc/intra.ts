// The intra part of coding_unit(). No bin depends on the modes themselves.
import {
  bypassPrefix,
  CONTEXT_THEN_BYPASS,
  truncatedBinary,
  truncatedUnary,
  TWO_CONTEXTS,
} from '../../cabac/binarisations.js';
import { VVC } from '../../cabac/elements.js';
import type { CodingUnit, VvcParser } from './parser.js';
import type { TreeNode } from './tree-node.js';

export function intraLuma({ bins, sps, mask }: VvcParser, unit: CodingUnit, { left, above }: TreeNode): void {
  const { width, height } = unit;
  const { intra, transform } = sps;
  const longer = Math.max(width, height);
  const shorter = Math.min(width, height);
  unit.lumaBdpcm = transform.bdpcm && longer <= transform.maxSkipSize && bins.bin(VVC.intra_bdpcm_luma_flag) === 1;
  if (unit.lumaBdpcm) return void bins.bin(VVC.intra_bdpcm_luma_dir_flag);
  unit.mip =
    intra.mip &&
    bins.bin(VVC.intra_mip_flag, longer > 2 * shorter ? 3 : (left?.mip ? 1 : 0) + (above?.mip ? 1 : 0)) === 1;
  if (unit.mip) {
    bins.bypass(VVC.intra_mip_transposed_flag);
    return void truncatedBinary(bins, VVC.intra_mip_mode, longer === 4 ? 16 : shorter === 4 || longer === 8 ? 8 : 6);
  }
  const usesFarLine = intra.mrl && unit.y & mask && truncatedUnary(bins, VVC.intra_luma_ref_idx, 2, TWO_CONTEXTS) > 0;
  const maySplit = intra.isp && !usesFarLine && longer <= transform.maxSize && longer > 4 && !unit.act;
  if (maySplit && bins.bin(VVC.intra_subpartitions_mode_flag))
    unit.isp = bins.bin(VVC.intra_subpartitions_split_flag) ? 'beside' : 'stacked';
  if (!usesFarLine && !bins.bin(VVC.intra_luma_mpm_flag)) truncatedBinary(bins, VVC.intra_luma_mpm_remainder, 61);
  else if (usesFarLine || bins.bin(VVC.intra_luma_not_planar_flag, unit.isp ? 0 : 1))
    bypassPrefix(bins, VVC.intra_luma_mpm_idx, 4);
}

export function intraChroma({ bins, sps, chromaShift }: VvcParser, unit: CodingUnit, { cclm }: TreeNode): void {
  const longer = Math.max(unit.width >> chromaShift.x, unit.height >> chromaShift.y);
  unit.chromaBdpcm =
    sps.transform.bdpcm && longer <= sps.transform.maxSkipSize && bins.bin(VVC.intra_bdpcm_chroma_flag) === 1;
  if (unit.chromaBdpcm) bins.bin(VVC.intra_bdpcm_chroma_dir_flag);
  else if (sps.intra.cclm && cclm !== 'banned' && bins.bin(VVC.cclm_mode_flag))
    truncatedUnary(bins, VVC.cclm_mode_idx, 2, CONTEXT_THEN_BYPASS);
  else if (bins.bin(VVC.intra_chroma_pred_mode)) bins.bypass(VVC.intra_chroma_pred_mode, 2);
}
