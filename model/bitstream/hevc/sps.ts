import { times } from '../../../support/arrays.js';
import { inRange, type BitReader } from '../bit-reader.js';
import { formatOf, type Format } from '../slice.js';
import { extensionFlags } from './extensions.js';
import { st_ref_pic_set, type ReferenceSet } from './reference-sets.js';
import { scaling_list_data } from './scaling-lists.js';
import { vui_parameters } from './vui.js';

/** Sizes are log2 of luma samples. */
interface Pcm {
  readonly lumaBits: number;
  readonly chromaBits: number;
  readonly minSize: number;
  readonly maxSize: number;
  readonly skipsLoopFilter: boolean;
}

interface RangeExtension {
  readonly transformSkipContext: boolean;
  readonly implicitRdpcm: boolean;
  readonly explicitRdpcm: boolean;
  readonly extendedPrecision: boolean;
  readonly persistentRice: boolean;
  readonly alignsBypass: boolean;
}

/** Sizes are log2 of luma samples. */
export interface Sps {
  readonly id: number;
  readonly format: Format;
  readonly separatePlanes: boolean;
  /** ChromaArrayType. */
  readonly chromaType: number;
  readonly pocBits: number;
  readonly minCodingSize: number;
  readonly minTransformSize: number;
  readonly maxTransformSize: number;
  readonly maxTransformDepthInter: number;
  readonly maxTransformDepthIntra: number;
  readonly scalingLists: boolean;
  readonly amp: boolean;
  readonly sao: boolean;
  readonly pcm: Pcm | undefined;
  readonly shortTermSets: readonly ReferenceSet[];
  /** With long-term pictures, used_by_curr_pic_lt_sps_flag of each that it lists. */
  readonly longTermUsed: readonly boolean[] | undefined;
  readonly temporalMvp: boolean;
  readonly range: RangeExtension;
  readonly screenContent: boolean;
}

const PROFILE_BITS = 88;

function profile_tier_level(bits: BitReader, subLayers: number): void {
  bits.skip('the general profile and level', PROFILE_BITS + 8);
  const lengths = times(
    subLayers - 1,
    () =>
      (bits.flag('sub_layer_profile_present_flag') ? PROFILE_BITS : 0) +
      (bits.flag('sub_layer_level_present_flag') ? 8 : 0),
  );
  if (subLayers > 1) bits.skip('reserved_zero_2bits', 2 * (9 - subLayers));
  for (const length of lengths) bits.skip("a sub-layer's profile and level", length);
}

function pcmFormat(bits: BitReader, log2CtuSize: number): Pcm {
  const lumaBits = bits.fixed('pcm_sample_bit_depth_luma_minus1', 4) + 1;
  const chromaBits = bits.fixed('pcm_sample_bit_depth_chroma_minus1', 4) + 1;
  const minSize = bits.unsigned('log2_min_pcm_luma_coding_block_size_minus3', 2) + 3;
  const maxSize =
    minSize + bits.unsigned('log2_diff_max_min_pcm_luma_coding_block_size', Math.min(log2CtuSize, 5) - minSize);
  return { lumaBits, chromaBits, minSize, maxSize, skipsLoopFilter: bits.flag('pcm_loop_filter_disabled_flag') };
}

function sps_range_extension(bits: BitReader, isPresent: boolean): RangeExtension {
  const flag = (name: string): boolean => isPresent && bits.flag(name);
  flag('transform_skip_rotation_enabled_flag');
  const transformSkipContext = flag('transform_skip_context_enabled_flag');
  const implicitRdpcm = flag('implicit_rdpcm_enabled_flag');
  const explicitRdpcm = flag('explicit_rdpcm_enabled_flag');
  const extendedPrecision = flag('extended_precision_processing_flag');
  flag('intra_smoothing_disabled_flag');
  flag('high_precision_offsets_enabled_flag');
  const persistentRice = flag('persistent_rice_adaptation_enabled_flag');
  const alignsBypass = flag('cabac_bypass_alignment_enabled_flag');
  return { transformSkipContext, implicitRdpcm, explicitRdpcm, extendedPrecision, persistentRice, alignsBypass };
}

function longTermPictures(bits: BitReader, pocBits: number): boolean[] {
  return times(bits.unsigned('num_long_term_ref_pics_sps', 32), () => {
    bits.skip('lt_ref_pic_poc_lsb_sps', pocBits);
    return bits.flag('used_by_curr_pic_lt_sps_flag');
  });
}

export function seq_parameter_set_rbsp(bits: BitReader): Sps {
  bits.skip('sps_video_parameter_set_id', 4);
  const subLayers = bits.fixed('sps_max_sub_layers_minus1', 3, 6) + 1;
  bits.skip('sps_temporal_id_nesting_flag');
  profile_tier_level(bits, subLayers);
  const id = bits.unsigned('sps_seq_parameter_set_id', 15);
  const chromaFormat = bits.unsigned('chroma_format_idc', 3);
  const separatePlanes = chromaFormat === 3 && bits.flag('separate_colour_plane_flag');
  const width = bits.unsigned('pic_width_in_luma_samples');
  const height = bits.unsigned('pic_height_in_luma_samples');
  if (bits.flag('conformance_window_flag')) bits.skipCodes('conf_win_offset', 4);
  const bitDepth = bits.unsigned('bit_depth_luma_minus8', 8) + 8;
  const chromaBitDepth = bits.unsigned('bit_depth_chroma_minus8', 8) + 8;
  const pocBits = bits.unsigned('log2_max_pic_order_cnt_lsb_minus4', 12) + 4;
  bits.skipCodes('the buffering limits', 3 * (bits.flag('sps_sub_layer_ordering_info_present_flag') ? subLayers : 1));
  const minCodingSize = bits.unsigned('log2_min_luma_coding_block_size_minus3', 3) + 3;
  const log2CtuSize = inRange(
    'CtbLog2SizeY',
    minCodingSize + bits.unsigned('log2_diff_max_min_luma_coding_block_size'),
    4,
    6,
  );
  const minTransformSize = bits.unsigned('log2_min_luma_transform_block_size_minus2', minCodingSize - 3) + 2;
  const maxTransformSize =
    minTransformSize +
    bits.unsigned('log2_diff_max_min_luma_transform_block_size', Math.min(log2CtuSize, 5) - minTransformSize);
  const maxTransformDepthInter = bits.unsigned('max_transform_hierarchy_depth_inter', 4);
  const maxTransformDepthIntra = bits.unsigned('max_transform_hierarchy_depth_intra', 4);
  const scalingLists = bits.flag('scaling_list_enabled_flag');
  if (scalingLists && bits.flag('sps_scaling_list_data_present_flag')) scaling_list_data(bits);
  const amp = bits.flag('amp_enabled_flag');
  const sao = bits.flag('sample_adaptive_offset_enabled_flag');
  const pcm = bits.flag('pcm_enabled_flag') ? pcmFormat(bits, log2CtuSize) : undefined;
  const shortTermSets: ReferenceSet[] = [];
  for (let left = bits.unsigned('num_short_term_ref_pic_sets', 64); left > 0; left--)
    shortTermSets.push(st_ref_pic_set(bits, shortTermSets, false));
  const longTermUsed = bits.flag('long_term_ref_pics_present_flag') ? longTermPictures(bits, pocBits) : undefined;
  const temporalMvp = bits.flag('sps_temporal_mvp_enabled_flag');
  bits.skip('strong_intra_smoothing_enabled_flag');
  if (bits.flag('vui_parameters_present_flag')) vui_parameters(bits, subLayers);
  const extensions = extensionFlags(bits, 'sps');
  const range = sps_range_extension(bits, extensions.range);
  if (!extensions.others) bits.stop();
  const chromaType = separatePlanes ? 0 : chromaFormat;
  const format = formatOf(
    { width, height, chromaFormat, bitDepth, chromaBitDepth: chromaType ? chromaBitDepth : bitDepth, log2CtuSize },
    1 << minCodingSize,
  );
  return {
    id,
    format,
    separatePlanes,
    chromaType,
    pocBits,
    minCodingSize,
    minTransformSize,
    maxTransformSize,
    maxTransformDepthInter,
    maxTransformDepthIntra,
    scalingLists,
    amp,
    sao,
    pcm,
    shortTermSets,
    longTermUsed,
    temporalMvp,
    range,
    screenContent: extensions.screenContent,
  };
}
