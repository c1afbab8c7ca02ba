import type { TreeLimits } from '../../../model/bitstream/vvc/headers/common-fields.js';
import type { ResolvedHeader } from '../../../model/bitstream/vvc/parser.js';
import type { VvcSliceInfo } from '../../../model/bitstream/vvc/reader.js';
import { total } from '../../../support/arrays.js';
import type { Item } from '../../engine/check/items.js';
import { commonHeader } from './items.js';

const limitFields = ({ minQtSize, maxBtSize, maxTtSize, maxMttDepth }: TreeLimits, suffix = ''): Item => ({
  [`log2_min_qt_size${suffix}`]: Math.log2(minQtSize),
  [`log2_max_bt_size${suffix}`]: Math.log2(maxBtSize),
  [`log2_max_tt_size${suffix}`]: Math.log2(maxTtSize),
  [`max_mtt_depth${suffix}`]: maxMttDepth,
});

function interFields({ picture, symmetric, allEarlier, weights }: ResolvedHeader): Item {
  const { inter } = picture.layout.sps;
  const weighted = (list: number): number => total((weights[list] ?? []).map((isSet, at) => Number(isSet) << at));
  return {
    max_num_merge_cand: inter.mergeCandidates,
    max_num_subblock_merge_cand:
      inter.affine?.mergeCandidates ?? Number(inter.subblockTemporalMvp && picture.temporalMvp),
    max_num_gpm_merge_cand: inter.gpmCandidates,
    mmvd_enabled_flag: inter.mmvd,
    sbt_enabled_flag: inter.sbt,
    affine_enabled_flag: inter.affine !== undefined,
    six_param_affine_enabled_flag: inter.affine?.sixParameters,
    affine_amvr_enabled_flag: inter.affine?.amvr,
    bcw_enabled_flag: inter.bcw,
    ciip_enabled_flag: inter.ciip,
    smvd_enabled_flag: inter.smvd && symmetric !== undefined,
    ref_idx_sym_l0: symmetric?.[0],
    ref_idx_sym_l1: symmetric?.[1],
    no_backward_pred_flag: allEarlier,
    weighted_l0: weighted(0),
    weighted_l1: weighted(1),
  };
}

function alfFields({ alfChoices }: ResolvedHeader): Item {
  if (!alfChoices) return { alf_enabled_flag: false };
  const { luma, chroma, cross } = alfChoices;
  const alternatives = Math.max(...chroma.map(({ length }) => length));
  return {
    alf_enabled_flag: true,
    num_alf_aps_ids_luma: luma.length,
    alf_cb_enabled_flag: chroma[0].length > 0,
    alf_cr_enabled_flag: chroma[1].length > 0,
    alf_chroma_num_alt_filters_minus1: alternatives > 0 ? alternatives - 1 : undefined,
    alf_cc_cb_filters: cross[0].length,
    alf_cc_cr_filters: cross[1].length,
  };
}

export function vvcHeader(info: VvcSliceInfo): Item {
  const { header } = info;
  const { trees, layout, intraGroups, interGroups, mvdL1Zero } = header.picture;
  const { sps, pps } = layout;
  const { transform, intra } = sps;
  const isIntra = header.type === 'I';
  const groups = isIntra ? intraGroups : interGroups;
  return {
    ...commonHeader(info, header.references, mvdL1Zero),
    bit_depth: info.format.bitDepth,
    log2_min_cb_size: sps.minCodingSize,
    qtbtt_dual_tree_intra_flag: trees.chroma !== undefined,
    ...limitFields(isIntra ? trees.luma : trees.inter),
    ...(isIntra && trees.chroma && limitFields(trees.chroma, '_chroma')),
    log2_max_tb_size: Math.log2(transform.maxSize),
    transform_skip_enabled_flag: transform.maxSkipSize > 0,
    log2_max_ts_size: transform.maxSkipSize > 0 ? Math.log2(transform.maxSkipSize) : undefined,
    bdpcm_enabled_flag: transform.bdpcm,
    mts_enabled_flag: transform.mts,
    explicit_mts_intra_enabled_flag: transform.explicitMtsIntra,
    explicit_mts_inter_enabled_flag: transform.explicitMtsInter,
    lfnst_enabled_flag: transform.lfnst,
    joint_cbcr_enabled_flag: transform.jointCbCr,
    isp_enabled_flag: intra.isp,
    mrl_enabled_flag: intra.mrl,
    mip_enabled_flag: intra.mip,
    cclm_enabled_flag: intra.cclm,
    max_num_ibc_merge_cand: intra.ibcCandidates,
    amvr_enabled_flag: sps.inter.amvr,
    ...(!isIntra && interFields(header)),
    cu_qp_delta_enabled_flag: pps.qpDeltas,
    cu_qp_delta_subdiv: pps.qpDeltas ? Math.min(groups.qpDelta, 30) : undefined,
    cu_chroma_qp_offset_enabled_flag: header.hasUnitQpOffsets,
    cu_chroma_qp_offset_subdiv: header.hasUnitQpOffsets ? Math.min(groups.chromaOffset, 30) : undefined,
    chroma_qp_offset_list_len_minus1: header.hasUnitQpOffsets ? pps.chromaOffsets.list.length - 1 : undefined,
    dep_quant_used_flag: header.dependentQuantization,
    sign_data_hiding_used_flag: header.signHiding,
    ts_residual_coding_disabled_flag: header.avoidsSkipSyntax,
    ...alfFields(header),
  };
}
