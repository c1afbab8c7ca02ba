import { times } from '../../../../support/arrays.js';
import { inRange, type BitReader } from '../../bit-reader.js';
import { MAX_SIDE } from '../../slice.js';
import {
  chromaQpOffsets,
  conformanceWindow,
  deblockingOffsets,
  DEFAULT_DEBLOCKING,
  NO_QP_OFFSETS,
  type ChromaQpOffsets,
  type DeblockingControl,
  type Window,
} from './common-fields.js';
import { picturePartition, type Partition } from './partition.js';
import { MAX_SLICES } from './subpictures.js';

interface ChromaOffsets {
  readonly own: ChromaQpOffsets;
  readonly inSliceHeader: boolean;
  /** What coding units choose from, if they do. */
  readonly list: readonly ChromaQpOffsets[];
}

const NO_CHROMA_OFFSETS: ChromaOffsets = { own: NO_QP_OFFSETS, inSliceHeader: false, list: [] };

/** What the picture header has in place of the slice headers. */
type InPictureHeader = Readonly<Record<'deblocking' | 'lists' | 'sao' | 'alf' | 'weights' | 'qp', boolean>>;

export interface Pps {
  readonly id: number;
  readonly spsId: number;
  readonly mixedUnitTypes: boolean;
  readonly width: number;
  readonly height: number;
  readonly window: Window | undefined;
  readonly hasOutputFlag: boolean;
  readonly subpictureIds: readonly number[] | undefined;
  /** Without one, the picture is one tile and one slice. */
  readonly partition: Partition | undefined;
  readonly hasCabacInit: boolean;
  readonly defaultReferences: readonly number[];
  readonly hasOwnIndex1: boolean;
  readonly weighted: Readonly<Record<'P' | 'B', boolean>>;
  readonly initQp: number;
  readonly qpDeltas: boolean;
  readonly chromaOffsets: ChromaOffsets;
  readonly deblocking: DeblockingControl;
  readonly inPictureHeader: InPictureHeader;
  readonly hasPictureExtension: boolean;
  readonly hasSliceExtension: boolean;
}

function subpictureIdMapping(bits: BitReader, isPartitioned: boolean): number[] {
  const count = isPartitioned ? bits.unsigned('pps_num_subpics_minus1', MAX_SLICES - 1) + 1 : 1;
  const idBits = bits.unsigned('pps_subpic_id_len_minus1', 15) + 1;
  return times(count, () => bits.fixed('pps_subpic_id', idBits));
}

function chromaToolOffsets(bits: BitReader): ChromaOffsets {
  const [cb, cr] = chromaQpOffsets(bits, false);
  const hasJoint = bits.flag('pps_joint_cbcr_qp_offset_present_flag');
  const joint = hasJoint ? bits.signed('pps_joint_cbcr_qp_offset_value') : 0;
  const inSliceHeader = bits.flag('pps_slice_chroma_qp_offsets_present_flag');
  const listLength = bits.flag('pps_cu_chroma_qp_offset_list_enabled_flag')
    ? bits.unsigned('pps_chroma_qp_offset_list_len_minus1', 5) + 1
    : 0;
  return { own: [cb, cr, joint], inSliceHeader, list: times(listLength, () => chromaQpOffsets(bits, hasJoint)) };
}

export function pic_parameter_set_rbsp(bits: BitReader): Pps {
  const id = bits.fixed('pps_pic_parameter_set_id', 6);
  const spsId = bits.fixed('pps_seq_parameter_set_id', 4);
  const mixedUnitTypes = bits.flag('pps_mixed_nalu_types_in_pic_flag');
  const [width, height] = ['pps_pic_width_in_luma_samples', 'pps_pic_height_in_luma_samples'].map((name) =>
    inRange(name, bits.unsigned(name), 8, MAX_SIDE),
  );
  const window = conformanceWindow(bits, 'pps');
  if (bits.flag('pps_scaling_window_explicit_signalling_flag')) bits.skipCodes('pps_scaling_win_offset', 4);
  const hasOutputFlag = bits.flag('pps_output_flag_present_flag');
  const isPartitioned = !bits.flag('pps_no_pic_partition_flag');
  const subpictureIds = bits.flag('pps_subpic_id_mapping_present_flag')
    ? subpictureIdMapping(bits, isPartitioned)
    : undefined;
  const partition = isPartitioned ? picturePartition(bits, [width, height]) : undefined;
  const hasCabacInit = bits.flag('pps_cabac_init_present_flag');
  const defaultReferences = times(2, () => bits.unsigned('pps_num_ref_idx_default_active_minus1', 14) + 1);
  const hasOwnIndex1 = bits.flag('pps_rpl1_idx_present_flag');
  const weighted = { P: bits.flag('pps_weighted_pred_flag'), B: bits.flag('pps_weighted_bipred_flag') };
  if (bits.flag('pps_ref_wraparound_enabled_flag')) bits.skipCodes('pps_pic_width_minus_wraparound_offset');
  const initQp = 26 + bits.signed('pps_init_qp_minus26');
  const qpDeltas = bits.flag('pps_cu_qp_delta_enabled_flag');
  const hasChromaOffsets = bits.flag('pps_chroma_tool_offsets_present_flag');
  const chromaOffsets = hasChromaOffsets ? chromaToolOffsets(bits) : NO_CHROMA_OFFSETS;
  const hasControl = bits.flag('pps_deblocking_filter_control_present_flag');
  const overridable = hasControl && bits.flag('pps_deblocking_filter_override_enabled_flag');
  const disabled = hasControl && bits.flag('pps_deblocking_filter_disabled_flag');
  const inHeader = (name: string): boolean => isPartitioned && bits.flag(`pps_${name}_info_in_ph_flag`);
  const deblockingInHeader = overridable && inHeader('dbf');
  const offsets = hasControl && !disabled ? deblockingOffsets(bits, hasChromaOffsets) : DEFAULT_DEBLOCKING;
  const [lists, sao, alf] = ['rpl', 'sao', 'alf'].map(inHeader);
  const weights = (weighted.P || weighted.B) && lists && inHeader('wp');
  const inPictureHeader = { deblocking: deblockingInHeader, lists, sao, alf, weights, qp: inHeader('qp_delta') };
  const hasPictureExtension = bits.flag('pps_picture_header_extension_present_flag');
  const hasSliceExtension = bits.flag('pps_slice_header_extension_present_flag');
  if (!bits.flag('pps_extension_flag')) bits.stop();
  return {
    id,
    spsId,
    mixedUnitTypes,
    width,
    height,
    window,
    hasOutputFlag,
    subpictureIds,
    partition,
    hasCabacInit,
    defaultReferences,
    hasOwnIndex1,
    weighted,
    initQp,
    qpDeltas,
    chromaOffsets,
    deblocking: { parameters: disabled ? undefined : offsets, overridable, hasChromaOffsets },
    inPictureHeader,
    hasPictureExtension,
    hasSliceExtension,
  };
}
