// What a made-up VVC picture may have. Fields that are not named here are 0.
import type { Random } from '../../../support/random.js';
import type { BinChoices, FieldChoices } from './choosers.js';

/** What several headers must agree on. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly log2CtuSize: number;
  readonly chromaFormat: number;
  readonly bitDepth: number;
}

/** general_profile_idc of Main 10 4:4:4, level 6.2 of the main tier, and ptl_frame_only_constraint_flag. */
const PROFILE_AND_LEVEL = (33 << 11) | (102 << 2) | 2;

export const ENTRY_OFFSET_BITS = 28;

export const names = (text: string): string[] => text.trim().split(/\s+/);

const OFTEN_SET = names(`
  sps_max_luma_transform_size_64_flag sps_transform_skip_enabled_flag sps_bdpcm_enabled_flag sps_mts_enabled_flag
  sps_lfnst_enabled_flag sps_joint_cbcr_enabled_flag sps_sao_enabled_flag sps_alf_enabled_flag sps_ccalf_enabled_flag
  sps_lmcs_enabled_flag sps_isp_enabled_flag sps_mrl_enabled_flag sps_mip_enabled_flag sps_cclm_enabled_flag
  sps_act_enabled_flag sps_explicit_scaling_list_enabled_flag pps_cu_qp_delta_enabled_flag
  pps_chroma_tool_offsets_present_flag pps_deblocking_filter_control_present_flag ph_lmcs_enabled_flag
  ph_explicit_scaling_list_enabled_flag ph_chroma_residual_scale_flag sh_lmcs_used_flag
  sh_explicit_scaling_list_used_flag sh_cu_chroma_qp_offset_enabled_flag alf_enabled_flag alf_cc_enabled_flag
  sao_luma_used_flag sao_chroma_used_flag`);

const SELDOM_SET = names(`
  sps_entropy_coding_sync_enabled_flag sps_conformance_window_flag pps_no_pic_partition_flag
  pps_deblocking_filter_disabled_flag deblocking_filter_disabled_flag sh_ts_residual_coding_disabled_flag
  scaling_list_copy_mode_flag`);

/** Each takes any legal value. */
const FREE = names(`
  sps_qtbtt_dual_tree_intra_flag sps_partition_constraints_override_enabled_flag sps_log2_transform_skip_max_size_minus2
  sps_explicit_mts_intra_enabled_flag sps_same_qp_table_for_chroma_flag sps_amvr_enabled_flag
  sps_chroma_vertical_collocated_flag sps_palette_enabled_flag sps_six_minus_max_num_ibc_merge_cand sps_ladf_enabled_flag
  sps_num_ladf_intervals_minus2 sps_scaling_matrix_for_lfnst_disabled_flag
  sps_scaling_matrix_for_alternative_colour_space_disabled_flag sps_scaling_matrix_designated_colour_space_flag
  sps_dep_quant_enabled_flag sps_sign_data_hiding_enabled_flag sps_virtual_boundaries_enabled_flag
  sps_virtual_boundaries_present_flag pps_loop_filter_across_tiles_enabled_flag pps_loop_filter_across_slices_enabled_flag
  pps_joint_cbcr_qp_offset_present_flag pps_slice_chroma_qp_offsets_present_flag
  pps_cu_chroma_qp_offset_list_enabled_flag pps_chroma_qp_offset_list_len_minus1
  pps_deblocking_filter_override_enabled_flag pps_dbf_info_in_ph_flag pps_sao_info_in_ph_flag pps_alf_info_in_ph_flag
  pps_qp_delta_info_in_ph_flag ph_virtual_boundaries_present_flag ph_partition_constraints_override_flag
  ph_joint_cbcr_sign_flag deblocking_params_present_flag sh_dep_quant_used_flag sh_sign_data_hiding_used_flag
  sh_num_tiles_in_slice_minus1 alf_luma_clip_flag alf_luma_num_filters_signalled_minus1 alf_luma_coeff_delta_idx
  alf_coeff_sign alf_clip_idx alf_chroma_clip_flag alf_chroma_num_alt_filters_minus1 alf_cc_filters_signalled_minus1
  alf_cc_mapped_coeff_abs alf_cc_coeff_sign lmcs_delta_sign_cw_flag lmcs_delta_abs_crs lmcs_delta_sign_crs_flag
  scaling_list_pred_mode_flag scaling_list_pred_id_delta`);

const SET = names(`
  sps_ptl_dpb_hrd_params_present_flag sps_rpl1_same_as_rpl0_flag ph_gdr_or_irap_pic_flag num_ver_virtual_boundaries
  num_hor_virtual_boundaries alf_luma_filter_signal_flag alf_chroma_filter_signal_flag alf_cc_cb_filter_signal_flag
  alf_cc_cr_filter_signal_flag lmcs_min_bin_idx lmcs_delta_max_bin_idx lmcs_delta_cw_prec_minus1
  sps_entry_point_offsets_present_flag`);

/** Narrower than the standard's, so that any values are legal together, and pictures are not mere noise. */
const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  sps_conf_win_left_offset: [0, 3],
  sps_conf_win_right_offset: [0, 3],
  sps_conf_win_top_offset: [0, 3],
  sps_conf_win_bottom_offset: [0, 3],
  max_mtt_hierarchy_depth: [0, 3],
  sps_qp_table_start_minus26: [-12, 0],
  sps_num_points_in_qp_table_minus1: [0, 2],
  sps_delta_qp_in_val_minus1: [0, 7],
  sps_delta_qp_diff_val: [0, 7],
  sps_min_qp_prime_ts: [0, 3],
  sps_ladf_lowest_interval_qp_offset: [-8, 8],
  sps_ladf_qp_offset: [-8, 8],
  sps_ladf_delta_threshold_minus1: [0, 60],
  'pps_tile_column_width_ or row_height_minus1': [0, 1],
  pps_init_qp_minus26: [-20, 30],
  cb_qp_offset: [-4, 4],
  cr_qp_offset: [-4, 4],
  joint_cbcr_qp_offset: [-4, 4],
  pps_joint_cbcr_qp_offset_value: [-4, 4],
  beta_offset_div2: [-12, 12],
  tc_offset_div2: [-12, 12],
  ph_cu_qp_delta_subdiv: [0, 4],
  ph_cu_chroma_qp_offset_subdiv: [0, 4],
  ph_qp_delta: [-6, 6],
  sh_qp_delta: [-6, 6],
  num_alf_aps_ids_luma: [0, 1],
  'alf_cb_ or cr_enabled_flag': [0, 1],
  alf_coeff_abs: [0, 20],
  lmcs_delta_abs_cw: [0, 2],
  scaling_list_dc_coef: [0, 8],
  scaling_list_delta_coef: [0, 1],
};

export function fieldChoices(random: Random, frame: Frame): FieldChoices {
  const { width, height, log2CtuSize, chromaFormat, bitDepth } = frame;
  const each = (list: readonly string[], choice: FieldChoices[string]): FieldChoices =>
    Object.fromEntries(list.map((name) => [name, choice]));
  const between = (min: number, max: number) => (): number => random.int(min, max);
  // The quadtree's leaves have 8 samples, and no binary or ternary split starts above 64.
  const largestSplit = between(0, Math.min(6, log2CtuSize) - 3);
  return {
    ...each(OFTEN_SET, () => Number(random.chance(0.8))),
    ...each(SELDOM_SET, () => Number(random.chance(0.25))),
    ...each(FREE, (max) => random.int(0, max)),
    ...each(SET, 1),
    ...Object.fromEntries(Object.entries(RANGES).map(([name, range]) => [name, between(...range)])),
    ...each(['sps_pic_width_max_in_luma_samples', 'pps_pic_width_in_luma_samples'], width),
    ...each(['sps_pic_height_max_in_luma_samples', 'pps_pic_height_in_luma_samples'], height),
    ...each(['sps_log2_ctu_size_minus5', 'pps_log2_ctu_size_minus5'], log2CtuSize - 5),
    ...each(['log2_diff_max_bt_min_qt', 'log2_diff_max_tt_min_qt'], largestSplit),
    'the general profile, tier and level': PROFILE_AND_LEVEL,
    sps_chroma_format_idc: chromaFormat,
    sps_bitdepth_minus8: bitDepth - 8,
    log2_diff_min_qt_min_cb: 1,
    sh_entry_offset_len_minus1: ENTRY_OFFSET_BITS - 1,
    aps_chroma_present_flag: Number(chromaFormat > 0),
    virtual_boundary_pos_x_minus1: between(0, width / 8 - 2),
    virtual_boundary_pos_y_minus1: between(0, height / 8 - 2),
  };
}

export function binChoices(random: Random): BinChoices {
  // Few residuals leave a smooth picture, in which the deblocking filter has work.
  const coded = random.pick([0.05, 0.3, 0.7]);
  const remainders = ['0', '0', '10', '110', '1111110', '11111111111110'].slice(0, random.int(3, 6));
  return {
    split_cu_flag: random.pick([0.35, 0.5, 0.65]),
    pred_mode_plt_flag: 0.2,
    intra_bdpcm_luma_flag: 0.1,
    intra_bdpcm_chroma_flag: 0.1,
    intra_mip_flag: 0.2,
    transform_skip_flag: 0.2,
    tu_y_coded_flag: coded,
    tu_cb_coded_flag: coded,
    tu_cr_coded_flag: coded,
    abs_level_gtx_flag: random.pick([0.1, 0.5, 0.7]),
    // Block copy looks only sideways, as no vector may leave its row of CTUs.
    abs_mvd_greater0_flag: ['10', '10', '00'],
    // Any longer code could be out of range.
    abs_remainder: remainders,
    dec_abs_level: remainders,
    palette_predictor_run: ['100', '0100', '00100', '000000100'],
    num_signalled_palette_entries: ['100', '101', '11000', '11011'],
    palette_escape_val: ['000011', '011010', '10010110', '1101100101'],
    cu_qp_delta_abs: ['0', '10', '1110', '111110', '111111110101'],
  };
}
