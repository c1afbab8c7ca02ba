import type { SliceSettings } from '../../../../model/cabac/slice/settings.js';
import { MAX_MTT_DEPTH } from '../../../../model/cabac/split/tables.js';
import { between, field, uint, upTo, type SignalsOf } from '../../../hdl/index.js';
import type { Parser } from '../parser.js';
import { BIT_DEPTH, commonHeaderFields, flagFields, type CommonHeaderFields } from '../streams.js';

export const LOG2_CU_SIDE = between(2, 7);
const SUBDIVISION = upTo(30);
const REFERENCES = 15;
const IN_SPS = 'As in the SPS';
const IN_SLICE = 'As in the slice header';

const OWN_FIELDS = {
  bit_depth: field(BIT_DEPTH, 'BitDepth'),
  log2_min_cb_size: field(between(2, 6), 'MinCbLog2SizeY'),
  log2_min_qt_size: field(LOG2_CU_SIDE, "log2 of MinQtSizeY, for this slice's type"),
  log2_max_bt_size: field(LOG2_CU_SIDE, 'log2 of MaxBtSizeY, likewise'),
  log2_max_tt_size: field(LOG2_CU_SIDE, 'log2 of MaxTtSizeY, likewise'),
  max_mtt_depth: field(upTo(MAX_MTT_DEPTH), 'MaxMttDepthY, likewise'),
  log2_min_qt_size_chroma: field(LOG2_CU_SIDE, 'With the dual tree: log2 of MinQtSizeC, in luma samples'),
  log2_max_bt_size_chroma: field(LOG2_CU_SIDE, 'log2 of MaxBtSizeC, likewise'),
  log2_max_tt_size_chroma: field(LOG2_CU_SIDE, 'log2 of MaxTtSizeC, likewise'),
  max_mtt_depth_chroma: field(upTo(MAX_MTT_DEPTH), 'MaxMttDepthC'),
  log2_max_tb_size: field(between(5, 6), 'MaxTbLog2SizeY'),
  log2_max_ts_size: field(between(2, 5), 'log2 of MaxTsSize'),
  cu_qp_delta_subdiv: field(SUBDIVISION, 'CuQpDeltaSubdiv'),
  cu_chroma_qp_offset_subdiv: field(SUBDIVISION, 'CuChromaQpOffsetSubdiv'),
  chroma_qp_offset_list_len_minus1: field(upTo(5), 'As in the PPS'),
  max_num_merge_cand: field(between(1, 6), 'MaxNumMergeCand'),
  max_num_subblock_merge_cand: field(upTo(5), 'MaxNumSubblockMergeCand'),
  max_num_gpm_merge_cand: field(upTo(6), 'MaxNumGpmMergeCand; 0 without geometric partitions'),
  max_num_ibc_merge_cand: field(upTo(6), 'MaxNumIbcMergeCand; 0 without intra block copy'),
  ref_idx_sym_l0: field(upTo(REFERENCES - 1), 'RefIdxSymL0'),
  ref_idx_sym_l1: field(upTo(REFERENCES - 1), 'RefIdxSymL1'),
  weighted_l0: field(uint(REFERENCES), 'A bit for each reference of list 0 that has a luma or chroma weight'),
  weighted_l1: field(uint(REFERENCES), 'The same for list 1'),
  num_alf_aps_ids_luma: field(upTo(7), IN_SLICE),
  alf_chroma_num_alt_filters_minus1: field(upTo(7), "As in the slice's chroma APS"),
  alf_cc_cb_filters: field(upTo(4), 'The cross-component filters of its APS for Cb; 0 if those are off'),
  alf_cc_cr_filters: field(upTo(4), 'The same for Cr'),
  ...flagFields({
    qtbtt_dual_tree_intra_flag: IN_SPS,
    transform_skip_enabled_flag: IN_SPS,
    bdpcm_enabled_flag: IN_SPS,
    mts_enabled_flag: IN_SPS,
    explicit_mts_intra_enabled_flag: IN_SPS,
    explicit_mts_inter_enabled_flag: IN_SPS,
    lfnst_enabled_flag: IN_SPS,
    joint_cbcr_enabled_flag: IN_SPS,
    isp_enabled_flag: IN_SPS,
    mrl_enabled_flag: IN_SPS,
    mip_enabled_flag: IN_SPS,
    cclm_enabled_flag: IN_SPS,
    amvr_enabled_flag: IN_SPS,
    mmvd_enabled_flag: IN_SPS,
    sbt_enabled_flag: IN_SPS,
    affine_enabled_flag: IN_SPS,
    six_param_affine_enabled_flag: 'sps_6param_affine_enabled_flag',
    affine_amvr_enabled_flag: IN_SPS,
    bcw_enabled_flag: IN_SPS,
    ciip_enabled_flag: IN_SPS,
    smvd_enabled_flag: 'As in the SPS, but 0 unless RefIdxSymL0 and RefIdxSymL1 both exist',
    no_backward_pred_flag: 'NoBackwardPredFlag',
    cu_qp_delta_enabled_flag: 'As in the PPS',
    cu_chroma_qp_offset_enabled_flag: IN_SLICE,
    dep_quant_used_flag: IN_SLICE,
    sign_data_hiding_used_flag: IN_SLICE,
    ts_residual_coding_disabled_flag: IN_SLICE,
    alf_enabled_flag: IN_SLICE,
    alf_cb_enabled_flag: IN_SLICE,
    alf_cr_enabled_flag: IN_SLICE,
  }),
};

type HeaderFields = CommonHeaderFields & typeof OWN_FIELDS;
export type VvcHeader = SignalsOf<HeaderFields>;
export type VvcParser = Parser<VvcHeader>;

export const headerFields = (settings: SliceSettings): HeaderFields => ({
  ...commonHeaderFields(settings),
  ...OWN_FIELDS,
});
