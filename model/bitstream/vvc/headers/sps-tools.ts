// The SPS's flags for coding tools, in their order there.
import type { BitReader } from '../../bit-reader.js';

export interface TransformTools {
  /** In luma samples. */
  readonly maxSize: number;
  /** 0 without transform skip. */
  readonly maxSkipSize: number;
  readonly bdpcm: boolean;
  readonly mts: boolean;
  readonly explicitMtsIntra: boolean;
  readonly explicitMtsInter: boolean;
  readonly lfnst: boolean;
  readonly jointCbCr: boolean;
}

export function transformTools(bits: BitReader, log2CtuSize: number, hasChroma: boolean): TransformTools {
  const maxSize = log2CtuSize > 5 && bits.flag('sps_max_luma_transform_size_64_flag') ? 64 : 32;
  const maxSkipSize = bits.flag('sps_transform_skip_enabled_flag')
    ? 4 << bits.unsigned('sps_log2_transform_skip_max_size_minus2', 3)
    : 0;
  const bdpcm = maxSkipSize > 0 && bits.flag('sps_bdpcm_enabled_flag');
  const mts = bits.flag('sps_mts_enabled_flag');
  return {
    maxSize,
    maxSkipSize,
    bdpcm,
    mts,
    explicitMtsIntra: mts && bits.flag('sps_explicit_mts_intra_enabled_flag'),
    explicitMtsInter: mts && bits.flag('sps_explicit_mts_inter_enabled_flag'),
    lfnst: bits.flag('sps_lfnst_enabled_flag'),
    jointCbCr: hasChroma && bits.flag('sps_joint_cbcr_enabled_flag'),
  };
}

interface Affine {
  readonly mergeCandidates: number;
  readonly sixParameters: boolean;
  readonly amvr: boolean;
  readonly profInHeader: boolean;
}

export interface InterTools {
  readonly temporalMvp: boolean;
  readonly subblockTemporalMvp: boolean;
  readonly amvr: boolean;
  readonly bdofInHeader: boolean;
  readonly smvd: boolean;
  readonly dmvrInHeader: boolean;
  readonly mmvd: boolean;
  readonly mmvdFullSamples: boolean;
  readonly mergeCandidates: number;
  readonly sbt: boolean;
  readonly affine: Affine | undefined;
  readonly bcw: boolean;
  readonly ciip: boolean;
  /** 0 without geometric partitions. */
  readonly gpmCandidates: number;
}

function affineTools(bits: BitReader, amvr: boolean): Affine {
  return {
    mergeCandidates: 5 - bits.unsigned('sps_five_minus_max_num_subblock_merge_cand', 5),
    sixParameters: bits.flag('sps_6param_affine_enabled_flag'),
    amvr: amvr && bits.flag('sps_affine_amvr_enabled_flag'),
    profInHeader: bits.flag('sps_affine_prof_enabled_flag') && bits.flag('sps_prof_control_present_in_ph_flag'),
  };
}

export function interTools(bits: BitReader): InterTools {
  bits.skip('sps_ref_wraparound_enabled_flag');
  const temporalMvp = bits.flag('sps_temporal_mvp_enabled_flag');
  const subblockTemporalMvp = temporalMvp && bits.flag('sps_sbtmvp_enabled_flag');
  const amvr = bits.flag('sps_amvr_enabled_flag');
  const bdofInHeader = bits.flag('sps_bdof_enabled_flag') && bits.flag('sps_bdof_control_present_in_ph_flag');
  const smvd = bits.flag('sps_smvd_enabled_flag');
  const dmvrInHeader = bits.flag('sps_dmvr_enabled_flag') && bits.flag('sps_dmvr_control_present_in_ph_flag');
  const mmvd = bits.flag('sps_mmvd_enabled_flag');
  const mmvdFullSamples = mmvd && bits.flag('sps_mmvd_fullpel_only_enabled_flag');
  const mergeCandidates = 6 - bits.unsigned('sps_six_minus_max_num_merge_cand', 5);
  const sbt = bits.flag('sps_sbt_enabled_flag');
  const affine = bits.flag('sps_affine_enabled_flag') ? affineTools(bits, amvr) : undefined;
  const bcw = bits.flag('sps_bcw_enabled_flag');
  const ciip = bits.flag('sps_ciip_enabled_flag');
  const gpm = mergeCandidates >= 2 && bits.flag('sps_gpm_enabled_flag');
  const fewer =
    gpm && mergeCandidates >= 3
      ? bits.unsigned('sps_max_num_merge_cand_minus_max_num_gpm_cand', mergeCandidates - 2)
      : 0;
  bits.skipCodes('sps_log2_parallel_merge_level_minus2');
  return {
    temporalMvp,
    subblockTemporalMvp,
    amvr,
    bdofInHeader,
    smvd,
    dmvrInHeader,
    mmvd,
    mmvdFullSamples,
    mergeCandidates,
    sbt,
    affine,
    bcw,
    ciip,
    gpmCandidates: gpm ? mergeCandidates - fewer : 0,
  };
}

export interface IntraTools {
  readonly isp: boolean;
  readonly mrl: boolean;
  readonly mip: boolean;
  readonly cclm: boolean;
  readonly verticalCollocated: boolean;
  readonly palette: boolean;
  readonly act: boolean;
  /** QpPrimeTsMin. */
  readonly minSkipQp: number;
  /** 0 without intra block copy. */
  readonly ibcCandidates: number;
}

export function intraTools(bits: BitReader, chromaFormat: number, transform: TransformTools): IntraTools {
  const isp = bits.flag('sps_isp_enabled_flag');
  const mrl = bits.flag('sps_mrl_enabled_flag');
  const mip = bits.flag('sps_mip_enabled_flag');
  const cclm = chromaFormat !== 0 && bits.flag('sps_cclm_enabled_flag');
  if (chromaFormat === 1) bits.skip('sps_chroma_horizontal_collocated_flag');
  const verticalCollocated = chromaFormat === 1 && bits.flag('sps_chroma_vertical_collocated_flag');
  const palette = bits.flag('sps_palette_enabled_flag');
  const act = chromaFormat === 3 && transform.maxSize === 32 && bits.flag('sps_act_enabled_flag');
  const minSkipQp = 4 + (transform.maxSkipSize > 0 || palette ? 6 * bits.unsigned('sps_min_qp_prime_ts', 8) : 0);
  const ibcCandidates = bits.flag('sps_ibc_enabled_flag')
    ? 6 - bits.unsigned('sps_six_minus_max_num_ibc_merge_cand', 5)
    : 0;
  return { isp, mrl, mip, cclm, verticalCollocated, palette, act, minSkipQp, ibcCandidates };
}
