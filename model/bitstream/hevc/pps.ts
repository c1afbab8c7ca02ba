import { times } from '../../../support/arrays.js';
import type { BitReader } from '../bit-reader.js';
import { MAX_SIDE } from '../slice.js';
import { extensionFlags } from './extensions.js';
import { scaling_list_data } from './scaling-lists.js';

/** Tiles along one side. Unless they are uniform, `sizes` has all but the last, in CTUs. */
export interface TileSpacing {
  readonly count: number;
  readonly sizes?: readonly number[];
}

interface Tiles {
  readonly columns: TileSpacing;
  readonly rows: TileSpacing;
  readonly filtersAcross: boolean;
}

interface RangeExtension {
  /** log2 of samples. */
  readonly maxTransformSkipSize: number;
  readonly crossComponent: boolean;
  readonly chromaQpOffsets: { readonly depth: number; readonly count: number } | undefined;
  /** log2_sao_offset_scale, for luma and chroma. */
  readonly saoShifts: readonly number[];
}

export interface Pps {
  readonly id: number;
  readonly spsId: number;
  readonly dependentSegments: boolean;
  readonly hasOutputFlag: boolean;
  readonly extraHeaderBits: number;
  readonly signHiding: boolean;
  readonly hasCabacInit: boolean;
  readonly defaultReferences: readonly number[];
  readonly initQp: number;
  readonly transformSkip: boolean;
  /** With cu_qp_delta_enabled_flag. */
  readonly qpDeltaDepth: number | undefined;
  readonly hasSliceChromaQpOffsets: boolean;
  readonly weighted: Readonly<Record<'P' | 'B', boolean>>;
  readonly lossless: boolean;
  readonly wavefront: boolean;
  readonly tiles: Tiles | undefined;
  readonly filtersAcrossSlices: boolean;
  readonly deblocking: { readonly overridable: boolean; readonly disabled: boolean };
  readonly modifiesLists: boolean;
  readonly hasHeaderExtension: boolean;
  readonly range: RangeExtension;
  readonly screenContent: boolean;
}

const MOST_TILES = MAX_SIDE / 16;

function tileGrid(bits: BitReader): Tiles {
  const counts = ['num_tile_columns_minus1', 'num_tile_rows_minus1'].map(
    (name) => bits.unsigned(name, MOST_TILES - 1) + 1,
  );
  const isUniform = bits.flag('uniform_spacing_flag');
  const [columns, rows] = counts.map((count, side) => ({
    count,
    sizes: isUniform
      ? undefined
      : times(count - 1, () => bits.unsigned(side ? 'row_height_minus1' : 'column_width_minus1') + 1),
  }));
  return { columns, rows, filtersAcross: bits.flag('loop_filter_across_tiles_enabled_flag') };
}

function deblockingControl(bits: BitReader): Pps['deblocking'] {
  if (!bits.flag('deblocking_filter_control_present_flag')) return { overridable: false, disabled: false };
  const overridable = bits.flag('deblocking_filter_override_enabled_flag');
  const disabled = bits.flag('pps_deblocking_filter_disabled_flag');
  if (!disabled) bits.skipCodes('pps_beta_ and pps_tc_offset_div2', 2);
  return { overridable, disabled };
}

const NO_RANGE_EXTENSION: RangeExtension = {
  maxTransformSkipSize: 2,
  crossComponent: false,
  chromaQpOffsets: undefined,
  saoShifts: [0, 0],
};

function pps_range_extension(bits: BitReader, transformSkip: boolean): RangeExtension {
  const maxTransformSkipSize = 2 + (transformSkip ? bits.unsigned('log2_max_transform_skip_block_size_minus2', 3) : 0);
  const crossComponent = bits.flag('cross_component_prediction_enabled_flag');
  const chromaQpOffsets = bits.flag('chroma_qp_offset_list_enabled_flag')
    ? {
        depth: bits.unsigned('diff_cu_chroma_qp_offset_depth', 3),
        count: bits.unsigned('chroma_qp_offset_list_len_minus1', 5) + 1,
      }
    : undefined;
  bits.skipCodes('cb_ and cr_qp_offset_list', 2 * (chromaQpOffsets?.count ?? 0));
  return {
    maxTransformSkipSize,
    crossComponent,
    chromaQpOffsets,
    saoShifts: times(2, () => bits.unsigned('log2_sao_offset_scale', 6)),
  };
}

export function pic_parameter_set_rbsp(bits: BitReader): Pps {
  const opening = {
    id: bits.unsigned('pps_pic_parameter_set_id', 63),
    spsId: bits.unsigned('pps_seq_parameter_set_id', 15),
    dependentSegments: bits.flag('dependent_slice_segments_enabled_flag'),
    hasOutputFlag: bits.flag('output_flag_present_flag'),
    extraHeaderBits: bits.fixed('num_extra_slice_header_bits', 3),
    signHiding: bits.flag('sign_data_hiding_enabled_flag'),
    hasCabacInit: bits.flag('cabac_init_present_flag'),
    defaultReferences: times(2, () => bits.unsigned('num_ref_idx_default_active_minus1', 14) + 1),
    initQp: 26 + bits.signed('init_qp_minus26'),
  };
  bits.skip('constrained_intra_pred_flag');
  const transformSkip = bits.flag('transform_skip_enabled_flag');
  const qpDeltaDepth = bits.flag('cu_qp_delta_enabled_flag') ? bits.unsigned('diff_cu_qp_delta_depth', 3) : undefined;
  bits.skipCodes('pps_cb_ and pps_cr_qp_offset', 2);
  const hasSliceChromaQpOffsets = bits.flag('pps_slice_chroma_qp_offsets_present_flag');
  const weighted = { P: bits.flag('weighted_pred_flag'), B: bits.flag('weighted_bipred_flag') };
  const lossless = bits.flag('transquant_bypass_enabled_flag');
  const hasTiles = bits.flag('tiles_enabled_flag');
  const wavefront = bits.flag('entropy_coding_sync_enabled_flag');
  const tiles = hasTiles ? tileGrid(bits) : undefined;
  const filtersAcrossSlices = bits.flag('pps_loop_filter_across_slices_enabled_flag');
  const deblocking = deblockingControl(bits);
  if (bits.flag('pps_scaling_list_data_present_flag')) scaling_list_data(bits);
  const modifiesLists = bits.flag('lists_modification_present_flag');
  bits.skipCodes('log2_parallel_merge_level_minus2');
  const hasHeaderExtension = bits.flag('slice_segment_header_extension_present_flag');
  const extensions = extensionFlags(bits, 'pps');
  const range = extensions.range ? pps_range_extension(bits, transformSkip) : NO_RANGE_EXTENSION;
  if (!extensions.others) bits.stop();
  return {
    ...opening,
    transformSkip,
    qpDeltaDepth,
    hasSliceChromaQpOffsets,
    weighted,
    lossless,
    wavefront,
    tiles,
    filtersAcrossSlices,
    deblocking,
    modifiesLists,
    hasHeaderExtension,
    range,
    screenContent: extensions.screenContent,
  };
}
