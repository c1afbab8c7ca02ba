import { times, total } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { indexBits, inRange, type BitReader } from '../bit-reader.js';
import { initTypeOf, SLICE_TYPES, Unreadable, type SliceType } from '../slice.js';
import { edgesOf, TileGrid } from '../tiles.js';
import { pred_weight_table } from '../weights.js';
import type { Pps, TileSpacing } from './pps.js';
import { MAX_REFERENCES, st_ref_pic_set } from './reference-sets.js';
import type { Sps } from './sps.js';

export const isIrap = (type: number): boolean => type >= 16 && type <= 23;
const isIdr = (type: number): boolean => type === 19 || type === 20;

interface Inter {
  /** The active references of each list in use. */
  readonly references: readonly number[];
  readonly mvdL1Zero: boolean;
  readonly cabacInit: boolean;
  readonly mergeCandidates: number;
}

/** What the segments of a slice share. */
export interface SliceHeader extends Inter {
  readonly sps: Sps;
  readonly pps: Pps;
  readonly tiles: TileGrid;
  /** Of its first CTU, in raster order. */
  readonly address: number;
  readonly type: SliceType;
  readonly saoLuma: boolean;
  readonly saoChroma: boolean;
  readonly sliceQp: number;
  readonly initType: number;
  readonly chromaQpOffsets: boolean;
  readonly filtersAcrossSlices: boolean;
}

export interface SegmentHeader {
  readonly slice: SliceHeader;
  readonly startsPicture: boolean;
  readonly isDependent: boolean;
  readonly address: number;
  /** Places in the payload, in bits: of the entry points, of what follows them, and of the closing alignment. */
  readonly layout: { readonly entryPoints: number; readonly extension: number; readonly end: number };
}

export interface ParameterSets {
  readonly sps: readonly (Sps | undefined)[];
  readonly pps: readonly (Pps | undefined)[];
}

function tileEdges(side: number, { count, sizes }: TileSpacing = { count: 1 }): number[] {
  inRange('the CTUs that the tiles take', sizes ? total(sizes) + 1 : count, 1, side);
  return sizes ? [...edgesOf(sizes), side] : times(count + 1, (index) => Math.floor((index * side) / count));
}

/** It gives NumPicTotalCurr. */
function referencePictures(bits: BitReader, { pocBits, shortTermSets, longTermUsed }: Sps): number {
  bits.skip('slice_pic_order_cnt_lsb', pocBits);
  const set = bits.flag('short_term_ref_pic_set_sps_flag')
    ? shortTermSets[bits.fixed('short_term_ref_pic_set_idx', indexBits(shortTermSets.length), shortTermSets.length - 1)]
    : st_ref_pic_set(bits, shortTermSets, true);
  const used = set.map((entry) => entry.used);
  if (longTermUsed) {
    const { length } = longTermUsed;
    const listed = length > 0 ? bits.unsigned('num_long_term_sps', length) : 0;
    const count = listed + bits.unsigned('num_long_term_pics', MAX_REFERENCES);
    for (let index = 0; index < count; index++) {
      if (index >= listed) bits.skip('poc_lsb_lt', pocBits);
      used.push(
        index < listed
          ? longTermUsed[bits.fixed('lt_idx_sps', indexBits(length), length - 1)]
          : bits.flag('used_by_curr_pic_lt_flag'),
      );
      if (bits.flag('delta_poc_msb_present_flag')) bits.skipCodes('delta_poc_msb_cycle_lt');
    }
  }
  return used.filter(Boolean).length;
}

function ref_pic_lists_modification(bits: BitReader, references: readonly number[], pictures: number): void {
  for (const count of references)
    if (bits.flag('ref_pic_list_modification_flag')) bits.skip('list_entry', count * indexBits(pictures));
}

const NOT_INTER: Inter = { references: [], mvdL1Zero: false, cabacInit: false, mergeCandidates: 0 };

function interFields(
  bits: BitReader,
  sps: Sps,
  pps: Pps,
  type: 'P' | 'B',
  pictures: number,
  temporalMvp: boolean,
): Inter {
  const overrides = bits.flag('num_ref_idx_active_override_flag');
  const references = times(type === 'B' ? 2 : 1, (list) =>
    overrides ? bits.unsigned('num_ref_idx_active_minus1', 14) + 1 : pps.defaultReferences[list],
  );
  if (pps.modifiesLists && pictures > 1) ref_pic_lists_modification(bits, references, pictures);
  const mvdL1Zero = type === 'B' && bits.flag('mvd_l1_zero_flag');
  const cabacInit = pps.hasCabacInit && bits.flag('cabac_init_flag');
  if (temporalMvp && references[type === 'P' || bits.flag('collocated_from_l0_flag') ? 0 : 1] > 1)
    bits.skipCodes('collocated_ref_idx');
  if (pps.weighted[type]) pred_weight_table(bits, sps.chromaType !== 0, references.length, (list) => references[list]);
  return { references, mvdL1Zero, cabacInit, mergeCandidates: 5 - bits.unsigned('five_minus_max_num_merge_cand', 4) };
}

function isDeblocked(bits: BitReader, { overridable, disabled }: Pps['deblocking']): boolean {
  if (!overridable || !bits.flag('deblocking_filter_override_flag')) return !disabled;
  if (bits.flag('slice_deblocking_filter_disabled_flag')) return false;
  bits.skipCodes('slice_beta_ and slice_tc_offset_div2', 2);
  return true;
}

function independentFields(bits: BitReader, unitType: number, sps: Sps, pps: Pps, address: number): SliceHeader {
  const { columns, rows, bitDepth } = sps.format;
  bits.skip('slice_reserved_flag', pps.extraHeaderBits);
  const type = SLICE_TYPES[bits.unsigned('slice_type', 2)];
  if (pps.hasOutputFlag) bits.skip('pic_output_flag');
  if (sps.separatePlanes) bits.skip('colour_plane_id', 2);
  const pictures = isIdr(unitType) ? 0 : referencePictures(bits, sps);
  const temporalMvp = !isIdr(unitType) && sps.temporalMvp && bits.flag('slice_temporal_mvp_enabled_flag');
  const saoLuma = sps.sao && bits.flag('slice_sao_luma_flag');
  const saoChroma = sps.sao && sps.chromaType !== 0 && bits.flag('slice_sao_chroma_flag');
  const inter = type === 'I' ? NOT_INTER : interFields(bits, sps, pps, type, pictures, temporalMvp);
  const sliceQp = inRange('SliceQpY', pps.initQp + bits.signed('slice_qp_delta'), 6 * (8 - bitDepth), 51);
  if (pps.hasSliceChromaQpOffsets) bits.skipCodes('slice_cb_ and slice_cr_qp_offset', 2);
  const chromaQpOffsets = pps.range.chromaQpOffsets !== undefined && bits.flag('cu_chroma_qp_offset_enabled_flag');
  const isFiltered = isDeblocked(bits, pps.deblocking) || saoLuma || saoChroma;
  const filtersAcrossSlices =
    pps.filtersAcrossSlices && (!isFiltered || bits.flag('slice_loop_filter_across_slices_enabled_flag'));
  const tiles = new TileGrid(tileEdges(columns, pps.tiles?.columns), tileEdges(rows, pps.tiles?.rows));
  const initType = initTypeOf(type, inter.cabacInit);
  return {
    sps,
    pps,
    tiles,
    address,
    type,
    saoLuma,
    saoChroma,
    sliceQp,
    initType,
    chromaQpOffsets,
    filtersAcrossSlices,
    ...inter,
  };
}

/** `earlier` is the header that a dependent segment takes over. */
export function slice_segment_header(
  bits: BitReader,
  unitType: number,
  sets: ParameterSets,
  earlier: SliceHeader | undefined,
): SegmentHeader {
  const startsPicture = bits.flag('first_slice_segment_in_pic_flag');
  if (isIrap(unitType)) bits.skip('no_output_of_prior_pics_flag');
  const pps = sets.pps[bits.unsigned('slice_pic_parameter_set_id', 63)];
  const sps = pps && sets.sps[pps.spsId];
  if (!pps || !sps) throw new Unreadable();
  if (sps.screenContent || pps.screenContent)
    throw new InputError("HEVC's screen content coding extensions are not supported");
  const ctus = sps.format.columns * sps.format.rows;
  const isDependent = !startsPicture && pps.dependentSegments && bits.flag('dependent_slice_segment_flag');
  const address = startsPicture ? 0 : bits.fixed('slice_segment_address', indexBits(ctus), ctus - 1);
  const slice = isDependent ? earlier : independentFields(bits, unitType, sps, pps, address);
  if (!slice) throw new Unreadable('lack the start of their slice or picture');
  const entryPoints = bits.position;
  // Substreams are read in order, so their lengths are not needed. Some encoders get them wrong.
  const entries = pps.tiles || pps.wavefront ? bits.unsigned('num_entry_point_offsets', ctus) : 0;
  if (entries > 0) bits.skip('entry_point_offset_minus1', entries * (bits.unsigned('offset_len_minus1', 31) + 1));
  const extension = bits.position;
  if (pps.hasHeaderExtension)
    bits.skip(
      'slice_segment_header_extension_data_byte',
      8 * bits.unsigned('slice_segment_header_extension_length', 256),
    );
  const end = bits.position;
  bits.stop('byte_alignment');
  return { slice, startsPicture, isDependent, address, layout: { entryPoints, extension, end } };
}
