import { times } from '../../../../support/arrays.js';
import type { Colours } from '../../../../support/colour.js';
import type { BitReader } from '../../bit-reader.js';
import { formatOf, type Format } from '../../slice.js';
import {
  conformanceWindow,
  NO_BOUNDARIES,
  treeLimits,
  virtualBoundaries,
  type BlockSizes,
  type TreeLimits,
  type VirtualBoundaries,
  type Window,
} from './common-fields.js';
import { ref_pic_list_struct, type ListFormat, type ReferenceList } from './reference-lists.js';
import { dpb_parameters, profile_tier_level, timing_hrd_parameters, vui_payload } from './sps-extras.js';
import { chromaQpPoints, quantizationFields, type QpPoint, type Quantization } from './sps-quantization.js';
import {
  interTools,
  intraTools,
  transformTools,
  type InterTools,
  type IntraTools,
  type TransformTools,
} from './sps-tools.js';
import { subpictureInfo, type Subpictures } from './subpictures.js';

/** There is a `chroma` only with the dual tree. */
export interface Trees {
  readonly luma: TreeLimits;
  readonly chroma: TreeLimits | undefined;
  readonly inter: TreeLimits;
}

export interface Sps extends BlockSizes, Quantization {
  readonly id: number;
  readonly vpsId: number;
  /** At the largest size. */
  readonly format: Format;
  readonly hasChroma: boolean;
  readonly window: Window | undefined;
  readonly subpictures: Subpictures | undefined;
  readonly wavefront: boolean;
  readonly hasEntryPoints: boolean;
  /** 0 if no picture states its cycle. */
  readonly pocCycleBits: number;
  readonly extraPictureBits: number;
  readonly extraSliceBits: number;
  readonly treesOverridable: boolean;
  readonly trees: Trees;
  readonly transform: TransformTools;
  /** For Cb, Cr and joint CbCr; none in 4:0:0. */
  readonly chromaQpPoints: readonly (readonly QpPoint[])[];
  readonly sao: boolean;
  readonly alf: boolean;
  readonly crossComponentAlf: boolean;
  readonly lmcs: boolean;
  readonly listFormat: ListFormat;
  readonly idrHasLists: boolean;
  readonly lists: readonly (readonly ReferenceList[])[];
  readonly inter: InterTools;
  readonly intra: IntraTools;
  readonly boundaries: VirtualBoundaries;
  readonly boundariesInHeader: boolean;
  readonly colours: Colours | undefined;
  /** The flags of version 2 that are set. */
  readonly version2: readonly string[];
}

function referenceFields(
  bits: BitReader,
  pocBits: number,
  vpsId: number,
): Pick<Sps, 'listFormat' | 'idrHasLists' | 'lists'> {
  const listFormat = {
    pocBits,
    weighted: bits.countFlags('sps_weighted_pred_ and bipred_flag', 2) > 0,
    longTerm: bits.flag('sps_long_term_ref_pics_flag'),
    interLayer: vpsId > 0 && bits.flag('sps_inter_layer_prediction_enabled_flag'),
  };
  const idrHasLists = bits.flag('sps_idr_rpl_present_flag');
  const [first, second = first] = times(bits.flag('sps_rpl1_same_as_rpl0_flag') ? 1 : 2, () =>
    times(bits.unsigned('sps_num_ref_pic_lists', 64), () => ref_pic_list_struct(bits, listFormat, true)),
  );
  return { listFormat, idrHasLists, lists: [first, second] };
}

function sps_range_extension(bits: BitReader, { maxSkipSize }: TransformTools): string[] {
  return [
    'sps_extended_precision_flag',
    ...(maxSkipSize > 0 ? ['sps_ts_residual_coding_rice_present_in_sh_flag'] : []),
    'sps_rrc_rice_extension_flag',
    'sps_persistent_rice_adaptation_enabled_flag',
    'sps_reverse_last_sig_coeff_enabled_flag',
  ].filter((name) => bits.flag(name));
}

export function seq_parameter_set_rbsp(bits: BitReader): Sps {
  const id = bits.fixed('sps_seq_parameter_set_id', 4);
  const vpsId = bits.fixed('sps_video_parameter_set_id', 4);
  const subLayers = bits.fixed('sps_max_sublayers_minus1', 3, 6) + 1;
  const chromaFormat = bits.fixed('sps_chroma_format_idc', 2);
  const hasChroma = chromaFormat !== 0;
  const log2CtuSize = bits.fixed('sps_log2_ctu_size_minus5', 2, 2) + 5;
  const hasProfile = bits.flag('sps_ptl_dpb_hrd_params_present_flag');
  if (hasProfile) profile_tier_level(bits, subLayers);
  bits.skip('sps_gdr_enabled_flag');
  if (bits.flag('sps_ref_pic_resampling_enabled_flag')) bits.skip('sps_res_change_in_clvs_allowed_flag');
  const size = {
    width: bits.unsigned('sps_pic_width_max_in_luma_samples'),
    height: bits.unsigned('sps_pic_height_max_in_luma_samples'),
  };
  const frame = formatOf({ ...size, chromaFormat, log2CtuSize, bitDepth: 8, chromaBitDepth: 8 }, 8);
  const window = conformanceWindow(bits, 'sps');
  const subpictures = bits.flag('sps_subpic_info_present_flag') ? subpictureInfo(bits, frame) : undefined;
  const bitDepth = bits.unsigned('sps_bitdepth_minus8', 8) + 8;
  const wavefront = bits.flag('sps_entropy_coding_sync_enabled_flag');
  const hasEntryPoints = bits.flag('sps_entry_point_offsets_present_flag');
  const pocBits = bits.fixed('sps_log2_max_pic_order_cnt_lsb_minus4', 4, 12) + 4;
  const pocCycleBits = bits.flag('sps_poc_msb_cycle_flag')
    ? bits.unsigned('sps_poc_msb_cycle_len_minus1', 31 - pocBits) + 1
    : 0;
  const extraPictureBits = bits.countFlags(
    'sps_extra_ph_bit_present_flag',
    8 * bits.fixed('sps_num_extra_ph_bytes', 2),
  );
  const extraSliceBits = bits.countFlags('sps_extra_sh_bit_present_flag', 8 * bits.fixed('sps_num_extra_sh_bytes', 2));
  if (hasProfile) dpb_parameters(bits, subLayers);
  const sizes = {
    log2CtuSize,
    minCodingSize: bits.unsigned('sps_log2_min_luma_coding_block_size_minus2', Math.min(4, log2CtuSize - 2)) + 2,
  };
  const treesOverridable = bits.flag('sps_partition_constraints_override_enabled_flag');
  const trees = {
    luma: treeLimits(bits, sizes),
    chroma: hasChroma && bits.flag('sps_qtbtt_dual_tree_intra_flag') ? treeLimits(bits, sizes) : undefined,
    inter: treeLimits(bits, sizes),
  };
  const transform = transformTools(bits, log2CtuSize, hasChroma);
  const qpPoints = hasChroma ? chromaQpPoints(bits, transform.jointCbCr) : [];
  const sao = bits.flag('sps_sao_enabled_flag');
  const alf = bits.flag('sps_alf_enabled_flag');
  const crossComponentAlf = alf && hasChroma && bits.flag('sps_ccalf_enabled_flag');
  const lmcs = bits.flag('sps_lmcs_enabled_flag');
  const references = referenceFields(bits, pocBits, vpsId);
  const inter = interTools(bits);
  const intra = intraTools(bits, chromaFormat, transform);
  const quantization = quantizationFields(bits, transform, intra);
  const hasBoundaries = bits.flag('sps_virtual_boundaries_enabled_flag');
  const boundariesInHeader = hasBoundaries && !bits.flag('sps_virtual_boundaries_present_flag');
  const boundaries = hasBoundaries && !boundariesInHeader ? virtualBoundaries(bits) : NO_BOUNDARIES;
  if (hasProfile && bits.flag('sps_timing_hrd_params_present_flag')) timing_hrd_parameters(bits, subLayers);
  bits.skip('sps_field_seq_flag');
  const colours = bits.flag('sps_vui_parameters_present_flag') ? vui_payload(bits) : undefined;
  const extensions = bits.flag('sps_extension_flag')
    ? bits.fixed('sps_range_extension_flag and sps_extension_7bits', 8)
    : 0;
  const version2 = extensions >> 7 ? sps_range_extension(bits, transform) : [];
  if ((extensions & 0x7f) === 0) bits.stop();
  const format = formatOf({ ...frame, bitDepth, chromaBitDepth: bitDepth }, 8);
  return {
    id,
    vpsId,
    format,
    hasChroma,
    window,
    subpictures,
    wavefront,
    hasEntryPoints,
    pocCycleBits,
    extraPictureBits,
    extraSliceBits,
    ...sizes,
    treesOverridable,
    trees,
    transform,
    chromaQpPoints: qpPoints,
    sao,
    alf,
    crossComponentAlf,
    lmcs,
    ...references,
    inter,
    intra,
    ...quantization,
    boundaries,
    boundariesInHeader,
    colours,
    version2,
  };
}
