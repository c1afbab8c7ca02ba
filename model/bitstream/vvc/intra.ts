// The intra part of coding_unit(). No bin depends on the modes themselves.
import {
  bypassPrefix,
  CONTEXT_THEN_BYPASS,
  truncatedBinary,
  truncatedUnary,
  TWO_CONTEXTS,
} from '../../cabac/binarisations.js';
import { VVC } from '../../cabac/elements.js';
import type { VvcParser } from './parser.js';
import type { TreeNode } from './tree-node.js';
import type { ChromaPrediction, CodingUnit, LumaPrediction } from './units.js';

/** By a BDPCM direction flag. */
const DIRECTIONS = ['horizontal', 'vertical'] as const;
/** By cclm_mode_idx, whose order is not that of the hardware's codes. */
const CCLM_MODES = ['LT', 'L', 'T'] as const;

const usesMip = (unit: CodingUnit | null): number => (unit?.luma?.kind === 'mip' ? 1 : 0);

/** It also sets the unit's reference line and sub-partitions. */
export function intraLuma({ bins, sps, mask }: VvcParser, unit: CodingUnit, { left, above }: TreeNode): LumaPrediction {
  const { intra, transform } = sps;
  const longer = Math.max(unit.width, unit.height);
  const shorter = Math.min(unit.width, unit.height);
  if (transform.bdpcm && longer <= transform.maxSkipSize && bins.bin(VVC.intra_bdpcm_luma_flag))
    return { kind: 'bdpcm', direction: DIRECTIONS[bins.bin(VVC.intra_bdpcm_luma_dir_flag)] };
  if (intra.mip && bins.bin(VVC.intra_mip_flag, longer > 2 * shorter ? 3 : usesMip(left) + usesMip(above))) {
    const isTransposed = bins.bypass(VVC.intra_mip_transposed_flag) === 1;
    const modes = longer === 4 ? 16 : shorter === 4 || longer === 8 ? 8 : 6;
    return { kind: 'mip', isTransposed, mode: truncatedBinary(bins, VVC.intra_mip_mode, modes) };
  }
  if (intra.mrl && unit.y & mask) unit.referenceLine = truncatedUnary(bins, VVC.intra_luma_ref_idx, 2, TWO_CONTEXTS);
  const usesFarLine = unit.referenceLine > 0;
  const maySplit = intra.isp && !usesFarLine && longer <= transform.maxSize && longer > 4 && !unit.act;
  if (maySplit && bins.bin(VVC.intra_subpartitions_mode_flag))
    unit.isp = bins.bin(VVC.intra_subpartitions_split_flag) ? 'beside' : 'stacked';
  if (!usesFarLine && !bins.bin(VVC.intra_luma_mpm_flag))
    return { kind: 'remainder', index: truncatedBinary(bins, VVC.intra_luma_mpm_remainder, 61) };
  if (!usesFarLine && !bins.bin(VVC.intra_luma_not_planar_flag, unit.isp ? 0 : 1)) return { kind: 'planar' };
  return { kind: 'candidate', index: bypassPrefix(bins, VVC.intra_luma_mpm_idx, 4) };
}

export function intraChroma(
  { bins, sps, chromaShift }: VvcParser,
  unit: CodingUnit,
  { cclm }: TreeNode,
): ChromaPrediction {
  if (unit.act) return { kind: 'as luma' };
  const longer = Math.max(unit.width >> chromaShift.x, unit.height >> chromaShift.y);
  if (sps.transform.bdpcm && longer <= sps.transform.maxSkipSize && bins.bin(VVC.intra_bdpcm_chroma_flag))
    return { kind: 'bdpcm', direction: DIRECTIONS[bins.bin(VVC.intra_bdpcm_chroma_dir_flag)] };
  if (sps.intra.cclm && cclm !== 'banned' && bins.bin(VVC.cclm_mode_flag))
    return { kind: 'cclm', mode: CCLM_MODES[truncatedUnary(bins, VVC.cclm_mode_idx, 2, CONTEXT_THEN_BYPASS)] };
  if (!bins.bin(VVC.intra_chroma_pred_mode)) return { kind: 'as luma' };
  return { kind: 'listed', index: bins.bypass(VVC.intra_chroma_pred_mode, 2) };
}
