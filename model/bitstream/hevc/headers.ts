import type { PictureFormat } from '../../../support/picture-format.js';
import { BitWriter, nalUnit } from './bits.js';

/** A stream of one intra picture in one slice: PCM blocks, no deblocking, and SAO. */
export interface StreamFormat extends PictureFormat {
  readonly ctbSize: 16 | 32 | 64;
  readonly pcmBits: number;
  /** It only sets the contexts' first probabilities. */
  readonly sliceQp: number;
  readonly saoLuma: boolean;
  readonly saoChroma: boolean;
  /** Which units SAO must leave alone: none, those flagged as lossless, or every PCM unit. */
  readonly exempt: 'none' | 'lossless' | 'pcm';
}

export const MIN_UNIT_SIZE = 8;
export const MAX_PCM_SIZE = 32;

const MAX_TRANSFORM_SIZE = 32;
const MIN_TRANSFORM_SIZE = 4;
/** Level 8.5 sets no limits. PCM is far above the bit rates of the others. */
const UNLIMITED_LEVEL = 255;
const UNSPECIFIED_VIDEO_FORMAT = 5;
const I_SLICE = 2;

/** A side of the coded picture. The decoder crops it again. */
export const codedSize = (side: number): number => MIN_UNIT_SIZE * Math.ceil(side / MIN_UNIT_SIZE);

const doublings = (from: number, to: number): number => Math.log2(to / from);

function profileTierLevel(bits: BitWriter, { bitDepth }: StreamFormat): void {
  const profile = bitDepth === 8 ? 1 : 2;
  bits.fixed(3, 0).fixed(5, profile); // general_profile_space, tier_flag, profile_idc: Main or Main 10
  bits.fixed(32, 2 ** (31 - profile)); // general_profile_compatibility_flag
  bits.fixed(4, 0b1001); // progressive, not interlaced, may be packed, frames only
  bits.fixed(32, 0).fixed(12, 0).fixed(8, UNLIMITED_LEVEL);
}

/** One sub-layer that buffers one picture and reorders none. */
function subLayerOrdering(bits: BitWriter): void {
  bits.flag(true).unsigned(0).unsigned(0).unsigned(0);
}

function videoParameterSet(format: StreamFormat): Uint8Array {
  const bits = new BitWriter();
  bits.fixed(4, 0).fixed(2, 0b11); // vps_video_parameter_set_id; the base layer is internal and available
  bits.fixed(6, 0).fixed(3, 0).flag(true).fixed(16, 0xffff); // one layer, one sub-layer, nested; reserved
  profileTierLevel(bits, format);
  subLayerOrdering(bits);
  bits.fixed(6, 0).unsigned(0); // vps_max_layer_id, vps_num_layer_sets_minus1
  return bits.flag(false).flag(false).finish(); // no timing, no extension
}

function pictureSize(bits: BitWriter, { width, height }: StreamFormat): void {
  const [right, bottom] = [width, height].map((side) => (codedSize(side) - side) / 2);
  bits.unsigned(codedSize(width)).unsigned(codedSize(height));
  bits.flag(true).unsigned(0).unsigned(right).unsigned(0).unsigned(bottom); // conformance window, in chroma samples
}

function blockSizes(bits: BitWriter, { ctbSize }: StreamFormat): void {
  bits.unsigned(0).unsigned(doublings(MIN_UNIT_SIZE, ctbSize)); // coding blocks
  bits.unsigned(0).unsigned(doublings(MIN_TRANSFORM_SIZE, Math.min(ctbSize, MAX_TRANSFORM_SIZE))); // transform blocks
  bits.unsigned(0).unsigned(0); // max_transform_hierarchy_depth_inter, _intra
}

function pcmParameters(bits: BitWriter, { pcmBits, ctbSize, exempt }: StreamFormat): void {
  bits.flag(true); // pcm_enabled_flag
  bits.fixed(4, pcmBits - 1).fixed(4, pcmBits - 1);
  bits.unsigned(0).unsigned(doublings(MIN_UNIT_SIZE, Math.min(ctbSize, MAX_PCM_SIZE)));
  bits.flag(exempt === 'pcm'); // pcm_loop_filter_disabled_flag
}

function videoUsability(bits: BitWriter, { fullRange }: StreamFormat): void {
  bits.flag(true).fixed(2, 0); // vui_parameters_present_flag; no aspect ratio or overscan
  bits.flag(true).fixed(3, UNSPECIFIED_VIDEO_FORMAT).flag(fullRange).flag(false); // video signal type
  bits.fixed(7, 0); // no chroma location, neutral chroma, fields, field info, display window, timing or restrictions
}

function sequenceParameterSet(format: StreamFormat): Uint8Array {
  const bits = new BitWriter();
  bits.fixed(4, 0).fixed(3, 0).flag(true); // sps_video_parameter_set_id; one sub-layer, nested
  profileTierLevel(bits, format);
  bits.unsigned(0).unsigned(1); // sps_seq_parameter_set_id, chroma_format_idc: 4:2:0
  pictureSize(bits, format);
  bits.unsigned(format.bitDepth - 8).unsigned(format.bitDepth - 8);
  bits.unsigned(0); // log2_max_pic_order_cnt_lsb_minus4
  subLayerOrdering(bits);
  blockSizes(bits, format);
  bits.flag(false).flag(false).flag(true); // no scaling lists or asymmetric partitions; SAO
  pcmParameters(bits, format);
  bits.unsigned(0).fixed(3, 0); // no reference picture sets, long-term pictures, temporal vectors or strong smoothing
  videoUsability(bits, format);
  return bits.flag(false).finish(); // no extension
}

function pictureParameterSet({ exempt }: StreamFormat): Uint8Array {
  const bits = new BitWriter();
  bits.unsigned(0).unsigned(0); // pps_pic_parameter_set_id, pps_seq_parameter_set_id
  bits.fixed(7, 0); // no dependent slices, output flag, extra header bits (3), sign hiding or cabac_init_flag
  bits.unsigned(0).unsigned(0).signed(0); // default reference counts, init_qp_minus26
  bits.fixed(3, 0); // no constrained intra prediction, transform skip or QP deltas
  bits.signed(0).signed(0).fixed(3, 0); // no chroma QP offsets or weighted prediction
  bits.flag(exempt === 'lossless'); // transquant_bypass_enabled_flag
  bits.fixed(3, 0); // no tiles, wavefronts or filtering across slices
  bits.flag(true).flag(false).flag(true); // deblocking is controlled here, cannot be overridden, and is off
  bits.fixed(2, 0).unsigned(0); // no scaling lists or list modification; log2_parallel_merge_level_minus2
  return bits.fixed(2, 0).finish(); // no extensions
}

function sliceHeader({ saoLuma, saoChroma, sliceQp }: StreamFormat): Uint8Array {
  const bits = new BitWriter();
  bits.flag(true).flag(false).unsigned(0); // the picture's first slice, no_output_of_prior_pics_flag, the PPS
  bits.unsigned(I_SLICE).flag(saoLuma).flag(saoChroma);
  return bits.signed(sliceQp - 26).finish();
}

/** The Annex B byte stream around a slice's data. */
export function hevcStream(format: StreamFormat, sliceData: readonly Uint8Array[]): Buffer {
  return Buffer.concat([
    nalUnit('vps', [videoParameterSet(format)]),
    nalUnit('sps', [sequenceParameterSet(format)]),
    nalUnit('pps', [pictureParameterSet(format)]),
    nalUnit('idrSlice', [sliceHeader(format), ...sliceData]),
  ]);
}
