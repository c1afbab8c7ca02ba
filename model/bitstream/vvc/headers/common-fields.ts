// Groups of fields that several headers have.
import { times } from '../../../../support/arrays.js';
import { inRange, type BitReader } from '../../bit-reader.js';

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

/** A conformance window: what is cropped from each side, in chroma samples. */
export type Window = Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>;

export function conformanceWindow(bits: BitReader, set: 'sps' | 'pps'): Window | undefined {
  if (!bits.flag(`${set}_conformance_window_flag`)) return undefined;
  const offset = (side: keyof Window): number => bits.unsigned(`${set}_conf_win_${side}_offset`);
  return { left: offset('left'), right: offset('right'), top: offset('top'), bottom: offset('bottom') };
}

/** Each lies just before this luma column or row. */
export type VirtualBoundaries = Readonly<Record<'x' | 'y', readonly number[]>>;

export const NO_BOUNDARIES: VirtualBoundaries = { x: [], y: [] };

export function virtualBoundaries(bits: BitReader): VirtualBoundaries {
  const positions = (direction: string, axis: string): number[] =>
    times(
      bits.unsigned(`num_${direction}_virtual_boundaries`, 3),
      () => 8 * (bits.unsigned(`virtual_boundary_pos_${axis}_minus1`) + 1),
    );
  return { x: positions('ver', 'x'), y: positions('hor', 'y') };
}

/** For Cb, Cr and joint CbCr. */
export type ChromaQpOffsets = readonly [cb: number, cr: number, joint: number];

export const NO_QP_OFFSETS: ChromaQpOffsets = [0, 0, 0];

export const chromaQpOffsets = (bits: BitReader, hasJoint: boolean): ChromaQpOffsets => [
  bits.signed('cb_qp_offset'),
  bits.signed('cr_qp_offset'),
  hasJoint ? bits.signed('joint_cbcr_qp_offset') : 0,
];

/** Twice beta_offset_div2 and tc_offset_div2. */
export type DeblockingOffsets = Readonly<Record<'beta' | 'tc', number>>;

/** The offsets of Y, Cb and Cr; or nothing, where the filter is disabled. */
export type Deblocking = readonly DeblockingOffsets[] | undefined;

export const DEFAULT_DEBLOCKING: Deblocking = times(3, () => ({ beta: 0, tc: 0 }));

export function deblockingOffsets(bits: BitReader, hasChromaOffsets: boolean): Deblocking {
  const read = (): DeblockingOffsets => ({
    beta: 2 * bits.signed('beta_offset_div2'),
    tc: 2 * bits.signed('tc_offset_div2'),
  });
  const luma = read();
  return hasChromaOffsets ? [luma, read(), read()] : [luma, luma, luma];
}

/** What a PPS says of deblocking. */
export interface DeblockingControl {
  readonly parameters: Deblocking;
  readonly overridable: boolean;
  readonly hasChromaOffsets: boolean;
}

/** In a picture header or a slice header. Parameters of its own turn on a filter that the PPS has off. */
export function deblockingParameters(bits: BitReader, pps: DeblockingControl, inherited: Deblocking): Deblocking {
  if (!bits.flag('deblocking_params_present_flag')) return inherited;
  if (pps.parameters && bits.flag('deblocking_filter_disabled_flag')) return undefined;
  return deblockingOffsets(bits, pps.hasChromaOffsets);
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
