import { InputError } from '../../../../support/errors.js';
import type { BitReader } from '../../bit-reader.js';
import { pred_weight_table } from '../../weights.js';
import { alfUse, type AlfUse } from './alf.js';
import {
  deblockingParameters,
  NO_SAO,
  saoUse,
  treeLimits,
  virtualBoundaries,
  type Deblocking,
  type SaoUse,
  type VirtualBoundaries,
} from './common-fields.js';
import type { Layout } from './layout.js';
import { ref_pic_lists, type ReferenceList } from './reference-lists.js';
import type { Trees } from './sps.js';

/** CuQpDeltaSubdiv and CuChromaQpOffsetSubdiv. */
export interface GroupDepths {
  readonly qpDelta: number;
  readonly chromaOffset: number;
}

interface InterFields {
  readonly temporalMvp: boolean;
  readonly mvdL1Zero: boolean;
  readonly weights: readonly (readonly boolean[])[];
}

export interface PictureHeader extends InterFields {
  readonly layout: Layout;
  readonly isReference: boolean;
  readonly allowsInter: boolean;
  readonly pocLsb: number;
  readonly pocCycle: number | undefined;
  readonly alf: AlfUse | undefined;
  /** The ids of APSs, where the picture has these tools. */
  readonly lmcsId: number | undefined;
  readonly scalingListId: number | undefined;
  /** ph_chroma_residual_scale_flag. */
  readonly scalesChroma: boolean;
  readonly boundaries: VirtualBoundaries;
  readonly lists: readonly ReferenceList[];
  readonly trees: Trees;
  readonly intraGroups: GroupDepths;
  readonly interGroups: GroupDepths;
  readonly qpDelta: number;
  /** CSign. */
  readonly jointSign: number;
  readonly sao: SaoUse;
  readonly deblocking: Deblocking;
}

const NO_LISTS: readonly ReferenceList[] = [[], []];
const NOT_INTER: InterFields = { temporalMvp: false, mvdL1Zero: true, weights: [] };

const groupDepths = (bits: BitReader, { pps }: Layout, isPresent: boolean): GroupDepths => ({
  qpDelta: isPresent && pps.qpDeltas ? bits.unsigned('ph_cu_qp_delta_subdiv') : 0,
  chromaOffset: isPresent && pps.chromaOffsets.list.length > 0 ? bits.unsigned('ph_cu_chroma_qp_offset_subdiv') : 0,
});

function interFields(bits: BitReader, { sps, pps }: Layout, lists: readonly ReferenceList[]): InterFields {
  const { inter } = sps;
  const hasList1 = lists[1].length > 0;
  const temporalMvp = inter.temporalMvp && bits.flag('ph_temporal_mvp_enabled_flag');
  if (temporalMvp && lists[!hasList1 || bits.flag('ph_collocated_from_l0_flag') ? 0 : 1].length > 1)
    bits.skipCodes('ph_collocated_ref_idx');
  if (inter.mmvdFullSamples) bits.skip('ph_mmvd_fullpel_only_flag');
  const mayUseBoth = !pps.inPictureHeader.lists || hasList1;
  const mvdL1Zero = !mayUseBoth || bits.flag('ph_mvd_l1_zero_flag');
  if (mayUseBoth && inter.bdofInHeader) bits.skip('ph_bdof_disabled_flag');
  if (mayUseBoth && inter.dmvrInHeader) bits.skip('ph_dmvr_disabled_flag');
  if (inter.affine?.profInHeader) bits.skip('ph_prof_disabled_flag');
  const countOf = (list: number): number => bits.unsigned('num_weights', Math.min(15, lists[list].length));
  const weights = pps.inPictureHeader.weights
    ? pred_weight_table(bits, sps.hasChroma, pps.weighted.B && hasList1 ? 2 : 1, countOf)
    : [];
  return { temporalMvp, mvdL1Zero, weights };
}

/** `layoutOf` takes the id of a PPS. */
export function picture_header_structure(bits: BitReader, layoutOf: (id: number) => Layout): PictureHeader {
  const isEntryPoint = bits.flag('ph_gdr_or_irap_pic_flag');
  const isReference = !bits.flag('ph_non_ref_pic_flag');
  const isGdr = isEntryPoint && bits.flag('ph_gdr_pic_flag');
  const allowsInter = bits.flag('ph_inter_slice_allowed_flag');
  const allowsIntra = !allowsInter || bits.flag('ph_intra_slice_allowed_flag');
  const layout = layoutOf(bits.unsigned('ph_pic_parameter_set_id', 63));
  const { sps, pps } = layout;
  const { inPictureHeader } = pps;
  if (sps.version2.length > 0)
    throw new InputError(
      `version 2 of VVC, the range extensions, is not supported: the SPS sets ${sps.version2.join(', ')}`,
    );
  const pocLsb = bits.fixed('ph_pic_order_cnt_lsb', sps.listFormat.pocBits);
  if (isGdr) bits.skipCodes('ph_recovery_poc_cnt');
  bits.skip('ph_extra_bit', sps.extraPictureBits);
  const pocCycle =
    sps.pocCycleBits > 0 && bits.flag('ph_poc_msb_cycle_present_flag')
      ? bits.fixed('ph_poc_msb_cycle_val', sps.pocCycleBits)
      : undefined;
  const alf = sps.alf && inPictureHeader.alf ? alfUse(bits, sps) : undefined;
  const lmcsId = sps.lmcs && bits.flag('ph_lmcs_enabled_flag') ? bits.fixed('ph_lmcs_aps_id', 2) : undefined;
  const scalesChroma = lmcsId !== undefined && sps.hasChroma && bits.flag('ph_chroma_residual_scale_flag');
  const hasScalingLists = sps.scalingLists && bits.flag('ph_explicit_scaling_list_enabled_flag');
  const scalingListId = hasScalingLists ? bits.fixed('ph_scaling_list_aps_id', 3) : undefined;
  const hasBoundaries = sps.boundariesInHeader && bits.flag('ph_virtual_boundaries_present_flag');
  const boundaries = hasBoundaries ? virtualBoundaries(bits) : sps.boundaries;
  if (pps.hasOutputFlag && isReference) bits.skip('ph_pic_output_flag');
  const lists = inPictureHeader.lists ? ref_pic_lists(bits, sps.listFormat, sps.lists, pps.hasOwnIndex1) : NO_LISTS;
  const overrides = sps.treesOverridable && bits.flag('ph_partition_constraints_override_flag');
  const trees = { ...sps.trees };
  if (overrides && allowsIntra) trees.luma = treeLimits(bits, sps);
  if (overrides && allowsIntra && trees.chroma) trees.chroma = treeLimits(bits, sps);
  const intraGroups = groupDepths(bits, layout, allowsIntra);
  if (overrides && allowsInter) trees.inter = treeLimits(bits, sps);
  const interGroups = groupDepths(bits, layout, allowsInter);
  const inter = allowsInter ? interFields(bits, layout, lists) : NOT_INTER;
  const qpDelta = inPictureHeader.qp ? bits.signed('ph_qp_delta') : 0;
  const jointSign = sps.transform.jointCbCr && bits.flag('ph_joint_cbcr_sign_flag') ? -1 : 1;
  const sao = sps.sao && inPictureHeader.sao ? saoUse(bits, sps.hasChroma) : NO_SAO;
  const inherited = pps.deblocking.parameters;
  const deblocking = inPictureHeader.deblocking ? deblockingParameters(bits, pps.deblocking, inherited) : inherited;
  if (pps.hasPictureExtension) bits.skip('ph_extension_data_byte', 8 * bits.unsigned('ph_extension_length', 256));
  return {
    layout,
    isReference,
    allowsInter,
    pocLsb,
    pocCycle,
    alf,
    lmcsId,
    scalingListId,
    scalesChroma,
    boundaries,
    lists,
    trees,
    intraGroups,
    interGroups,
    ...inter,
    qpDelta,
    jointSign,
    sao,
    deblocking,
  };
}
