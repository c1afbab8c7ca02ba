// The outputs. A syntax element that is not coded has the value that the standard infers, or else 0.
import { between, enumeration, field, flag, lanes, upTo, type Fields } from '../../../hdl/index.js';
import { Component } from '../../../sao/codes.js';
import { mvdRange, qpDeltaFields } from '../differences.js';
import type { SliceSyntax } from '../parser.js';
import { flagFields, InterPredIdc, placeRanges } from '../streams.js';
import { LOG2_CU_SIDE, type VvcHeader } from './header.js';

export const LOG2_BLOCK_SIDE = upTo(6);
/** Of an affine unit. */
export const CONTROL_POINTS = 3;

export const TreeType = enumeration('tree', { SINGLE: 'Luma and chroma', LUMA: 'Luma alone', CHROMA: 'Chroma alone' });
export const PredMode = enumeration('mode', { INTRA: 'Intra', INTER: 'Inter', IBC: 'Intra block copy' });

export const alfFields = {
  alf_ctb_flag: lanes(3, flag, 'ALF is on for Y, Cb and Cr'),
  alf_luma_filter_set: field(upTo(22), 'AlfCtbFiltSetIdxY: 16 fixed sets, and then those of the APSs'),
  alf_ctb_filter_alt_idx: lanes(2, upTo(7), 'For Cb and Cr'),
  alf_ctb_cc_idc: lanes(2, upTo(4), 'For Cb and Cr: 0 for off, or 1 more than the cross-component filter'),
};

export const modeFields = {
  pred_mode: field(PredMode, 'CuPredMode'),
  cu_skip_flag: field(flag, 'It is merged, and has no residual'),
};

export const intraFields = {
  ...flagFields({
    intra_bdpcm_luma_flag: 'Luma has BDPCM',
    intra_bdpcm_luma_dir_flag: 'It is vertical',
    intra_mip_flag: 'Luma has matrix prediction',
    intra_mip_transposed_flag: 'It is transposed',
    intra_subpartitions_mode_flag: 'Luma has sub-partitions',
    intra_subpartitions_split_flag: 'They lie side by side',
    intra_luma_mpm_flag: 'Without BDPCM and MIP: the mode is a most probable one',
    intra_luma_not_planar_flag: 'With that: intra_luma_mpm_idx says which',
    intra_bdpcm_chroma_flag: 'Chroma has BDPCM',
    intra_bdpcm_chroma_dir_flag: 'It is vertical',
    cclm_mode_flag: 'Chroma has CCLM',
  }),
  intra_mip_mode: field(upTo(15), 'With intra_mip_flag'),
  intra_luma_ref_idx: field(upTo(2), 'The reference line'),
  intra_luma_mpm_idx: field(upTo(4), 'With intra_luma_not_planar_flag'),
  intra_luma_mpm_remainder: field(upTo(60), 'Without intra_luma_mpm_flag'),
  cclm_mode_idx: field(upTo(2), 'With cclm_mode_flag: 0 for both sides, 1 for the left, 2 for the top'),
  intra_chroma_pred_mode: field(upTo(4), 'Without BDPCM and CCLM'),
};

export const groupFields = flagFields({
  starts_qp_group: 'A quantization group for the QP delta has begun since the unit before',
  starts_chroma_qp_group: 'One for the chroma QP offset has',
});

export const mergeFields = {
  ...flagFields({
    general_merge_flag: 'Also set in a skipped unit',
    mmvd_merge_flag: 'The merge has a difference',
    mmvd_cand_flag: 'With that: its candidate',
    ciip_flag: 'The merge is combined with intra prediction',
    merge_gpm_flag: 'MergeGpmFlag: it has a geometric partition',
  }),
  merge_idx: field(upTo(5), 'Of a regular merge without a difference, of CIIP, or of intra block copy'),
  merge_subblock_idx: field(upTo(4), 'With merge_subblock_flag'),
  mmvd_distance_idx: field(upTo(7), 'With mmvd_merge_flag'),
  mmvd_direction_idx: field(upTo(3), 'With mmvd_merge_flag'),
  merge_gpm_partition_idx: field(upTo(63), 'With merge_gpm_flag'),
  merge_gpm_idx0: field(upTo(5), 'With merge_gpm_flag'),
  merge_gpm_idx1: field(upTo(4), 'With merge_gpm_flag'),
};

export const vectorFields = {
  inter_pred_idc: field(InterPredIdc, 'Without general_merge_flag'),
  ref_idx_l0: field(upTo(14), 'If it uses list 0'),
  ref_idx_l1: field(upTo(14), 'If it uses list 1'),
  ...flagFields({
    cu_affine_type_flag: 'Affine motion has three control points, and not two',
    sym_mvd_flag: "List 1 mirrors list 0's difference, and has none of its own",
    mvp_l0_flag: 'If it uses list 0',
    mvp_l1_flag: 'If it uses list 1',
    amvr_flag: 'Also set for intra block copy with a vector of its own',
    cu_coded_flag: 'Transform items follow',
  }),
  amvr_precision_idx: field(upTo(2), 'With amvr_flag'),
  bcw_idx: field(upTo(4), 'With both lists'),
};

/** What the rest of the unit, or its neighbours, still need when the prediction item has left. */
export const lastingFields = flagFields({
  merge_subblock_flag: 'The merge is by sub-blocks',
  inter_affine_flag: 'The motion is affine',
  cu_sbt_flag: 'Only a part of the unit has a residual',
  cu_sbt_quad_flag: 'It is a quarter, and not a half',
  cu_sbt_horizontal_flag: 'The parts lie one above the other',
  cu_sbt_pos_flag: 'It is the second',
});

export const codedFlagFields = flagFields({
  tu_y_coded_flag: 'A block of Y follows',
  tu_cb_coded_flag: 'One of Cb does. With sub-partitions, the last unit has the chroma of them all',
  tu_cr_coded_flag: 'One of Cr does, unless it is joint with that of Cb',
  tu_joint_cbcr_residual_flag: 'One block serves both',
});

export const transformUnitFields = {
  log2_width: field(LOG2_BLOCK_SIDE, 'In luma samples'),
  log2_height: field(LOG2_BLOCK_SIDE, 'In luma samples'),
  ...codedFlagFields,
  last: field(flag, "The coding unit's last"),
};

export const qpOffsetFields = {
  ...flagFields({
    has_cu_chroma_qp_offset: 'This unit codes the chroma QP offset of its quantization group',
    cu_chroma_qp_offset_flag: 'If it does',
  }),
  cu_chroma_qp_offset_idx: field(upTo(5), 'With that flag'),
};

export const blockFields = {
  component: field(Component, 'cIdx'),
  log2_width: field(LOG2_BLOCK_SIDE, 'In its own samples'),
  log2_height: field(LOG2_BLOCK_SIDE, 'In its own samples'),
  transform_skip_flag: field(flag, 'Also set for BDPCM'),
};

export const kernelFields = {
  lfnst_idx: field(upTo(2), 'The secondary transform'),
  mts_idx: field(between(0, 4), 'The primary one'),
};

export const outputs: SliceSyntax<VvcHeader>['outputs'] = (settings) => {
  const { x, y } = placeRanges(settings);
  const place: Fields = { x: field(x, 'Of its top left luma sample'), y: field(y, 'Of that sample') };
  const mvd = (list: number): Fields[string] =>
    lanes(2 * CONTROL_POINTS, mvdRange({ settings }), `As coded for list ${list}: x and y of each control point`);
  return {
    unit: [
      'One for each coding unit',
      {
        ...place,
        log2_width: field(LOG2_CU_SIDE, 'In luma samples, in a chroma tree too'),
        log2_height: field(LOG2_CU_SIDE, 'In luma samples'),
        tree_type: field(TreeType, 'treeType'),
        ...{ ...modeFields, ...intraFields, ...groupFields },
        last: field(flag, "The CTU's last"),
      },
    ],
    prediction: [
      'One for each unit that is not intra',
      { ...mergeFields, ...vectorFields, mvd_l0: mvd(0), mvd_l1: mvd(1), ...lastingFields },
    ],
    transform: [
      'One for each transform unit, but for the part that SBT leaves empty',
      { ...place, ...transformUnitFields, ...qpDeltaFields, ...qpOffsetFields },
    ],
    block: ['One for each block that has levels', blockFields],
    kernels: ['One after the last transform unit of a coding unit', kernelFields],
  };
};
