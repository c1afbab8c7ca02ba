// Groups of fields that several headers have.
import { inRange, type BitReader } from '../bit-reader.js';

/** The bounds of a coding tree. Sizes are in luma samples, for chroma too. */
export interface TreeLimits {
  readonly minQtSize: number;
  readonly maxMttDepth: number;
  readonly maxBtSize: number;
  readonly maxTtSize: number;
}

/** Both are log2 of luma samples. */
export interface BlockSizes {
  readonly log2CtuSize: number;
  readonly minCodingSize: number;
}

export function treeLimits(bits: BitReader, { log2CtuSize, minCodingSize }: BlockSizes): TreeLimits {
  const minQt = inRange('MinQtLog2Size', minCodingSize + bits.unsigned('log2_diff_min_qt_min_cb'), 0, log2CtuSize);
  const maxMttDepth = bits.unsigned('max_mtt_hierarchy_depth', 2 * (log2CtuSize - minCodingSize));
  const above = (name: string): number =>
    1 << (minQt + (maxMttDepth > 0 ? bits.unsigned(name, log2CtuSize - minQt) : 0));
  return {
    minQtSize: 1 << minQt,
    maxMttDepth,
    maxBtSize: above('log2_diff_max_bt_min_qt'),
    maxTtSize: above('log2_diff_max_tt_min_qt'),
  };
}

export function virtualBoundaries(bits: BitReader): void {
  bits.skipCodes('virtual_boundary_pos_x_minus1', bits.unsigned('num_ver_virtual_boundaries', 3));
  bits.skipCodes('virtual_boundary_pos_y_minus1', bits.unsigned('num_hor_virtual_boundaries', 3));
}

export interface Deblocking {
  readonly disabled: boolean;
  readonly hasChromaOffsets: boolean;
}

export function deblockingOffsets(bits: BitReader, hasChromaOffsets: boolean): void {
  bits.skipCodes('beta_ and tc_offset_div2', hasChromaOffsets ? 6 : 2);
}

/** In a picture header or a slice header. */
export function deblockingParameters(bits: BitReader, { disabled, hasChromaOffsets }: Deblocking): void {
  if (!bits.flag('deblocking_params_present_flag')) return;
  if (disabled || !bits.flag('deblocking_filter_disabled_flag')) deblockingOffsets(bits, hasChromaOffsets);
}

export interface SaoUse {
  readonly luma: boolean;
  readonly chroma: boolean;
}

export const NO_SAO: SaoUse = { luma: false, chroma: false };

export const saoUse = (bits: BitReader, hasChroma: boolean): SaoUse => ({
  luma: bits.flag('sao_luma_used_flag'),
  chroma: hasChroma && bits.flag('sao_chroma_used_flag'),
});
