// Writes VVC slices of random syntax, with every tool of Main 10. Each is a few tiles somewhere in one picture.
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { Format } from '../slice.js';
import { TileGrid, type Rectangle } from '../tiles.js';
import { SLICE_UNITS } from '../vvc/headers/slice-header.js';
import type { VvcSliceInfo } from '../vvc/reader.js';
import type { BinChoices, FieldChoices } from './choosers.js';
import type { Sides } from './hevc-choices.js';
import { binChoices, fieldChoices, names } from './vvc-choices.js';
import { sliceData, VvcWriter } from './vvc-writer.js';

const OFTEN_SET = names(`
  sps_temporal_mvp_enabled_flag sps_sbtmvp_enabled_flag sps_amvr_enabled_flag sps_smvd_enabled_flag sps_mmvd_enabled_flag
  sps_sbt_enabled_flag sps_affine_enabled_flag sps_6param_affine_enabled_flag sps_affine_amvr_enabled_flag sps_bcw_enabled_flag
  sps_ciip_enabled_flag sps_gpm_enabled_flag sps_explicit_mts_intra_enabled_flag sps_explicit_mts_inter_enabled_flag
  ph_temporal_mvp_enabled_flag pps_cabac_init_present_flag`);

const SELDOM_SET = names(`
  sps_ibc_enabled_flag ph_mvd_l1_zero_flag pps_weighted_bipred_flag luma_weight_flag chroma_weight_flag`);

/** Each takes any legal value. */
const FREE = names(`
  log2_diff_max_bt_min_qt log2_diff_max_tt_min_qt sps_five_minus_max_num_subblock_merge_cand
  sps_max_num_merge_cand_minus_max_num_gpm_cand sh_cabac_init_flag strp_entry_sign_flag num_alf_aps_ids_luma`);

function sliceFields(random: Random, largest: Sides, wished: FieldChoices): FieldChoices {
  const { sps_log2_ctu_size_minus5: ctuSize, sps_log2_min_luma_coding_block_size_minus2: minSize } = wished;
  const log2CtuSize = typeof ctuSize === 'number' ? ctuSize + 5 : random.pick([5, 5, 6, 6, 7]);
  const usualMinSize = random.chance(0.75) ? 2 : random.int(3, Math.min(6, log2CtuSize));
  const log2MinSize = typeof minSize === 'number' ? minSize + 2 : usualMinSize;
  const log2Unit = Math.max(3, log2MinSize);
  const side = (most: number): number => random.edgy(1, Math.max(1, most >> log2Unit)) << log2Unit;
  const sides = { width: side(largest.width), height: side(largest.height) };
  const frame = {
    ...sides,
    log2CtuSize,
    chromaFormat: Number(random.chance(0.85)),
    bitDepth: random.pick([8, 9, 10, 10]),
  };
  const each = (list: readonly string[], choice: FieldChoices[string]): FieldChoices =>
    Object.fromEntries(list.map((name) => [name, choice]));
  const references = random.pick([1, 2, 3, 4, 15]);
  return {
    ...fieldChoices(random, frame),
    ...each(OFTEN_SET, () => Number(random.chance(0.8))),
    ...each(SELDOM_SET, () => Number(random.chance(0.35))),
    ...each(FREE, (max) => (random.chance(0.5) ? max : random.int(0, max))),
    ...each(['ph_inter_slice_allowed_flag', 'ph_intra_slice_allowed_flag', 'pps_no_pic_partition_flag'], 1),
    ...each(['sps_palette_enabled_flag', 'sps_virtual_boundaries_enabled_flag', 'sps_conformance_window_flag'], 0),
    ...each(['ph_gdr_or_irap_pic_flag', 'sps_entry_point_offsets_present_flag'], 0),
    ...each(['ph_cu_qp_delta_subdiv', 'ph_cu_chroma_qp_offset_subdiv'], () =>
      random.int(0, 2 * (log2CtuSize - log2MinSize)),
    ),
    'sps_weighted_pred_ and bipred_flag': 1,
    sps_log2_min_luma_coding_block_size_minus2: log2MinSize - 2,
    log2_diff_min_qt_min_cb: () => Math.min(random.pick([0, 1, 1, 2, 4]), Math.min(6, log2CtuSize) - log2MinSize),
    max_mtt_hierarchy_depth: (max) => random.pick([0, 1, 2, 3, 3, 4, max]),
    sps_six_minus_max_num_merge_cand: () => random.pick([0, 0, random.int(0, 5)]),
    sh_slice_type: () => random.pick([0, 0, 1, 2]),
    pps_init_qp_minus26: () => random.int(-20, 31),
    num_ref_entries: references,
    abs_delta_poc_st: () => random.int(1, 8),
    pps_num_ref_idx_default_active_minus1: () => random.pick([references - 1, random.int(0, 14)]),
    ...wished,
  };
}

function sliceBins(random: Random): BinChoices {
  const long = (): number => random.pick([0.5, 0.5, 0.8, 0.95]);
  return {
    ...binChoices(random),
    split_cu_flag: random.pick([0.3, 0.5, 0.65, 0.8]),
    split_qt_flag: random.pick([0.2, 0.5]),
    cu_skip_flag: random.pick([0.1, 0.3, 0.7]),
    pred_mode_flag: random.pick([0.15, 0.5]),
    pred_mode_ibc_flag: 0.3,
    general_merge_flag: 0.4,
    merge_subblock_flag: 0.3,
    cu_coded_flag: 0.7,
    sao_merge_left_flag: 0.3,
    alf_ctb_flag: 0.7,
    last_sig_coeff_x_prefix: random.pick([0.3, 0.5, 0.85]),
    last_sig_coeff_y_prefix: random.pick([0.3, 0.5, 0.85]),
    sb_coded_flag: 0.25,
    sig_coeff_flag: random.pick([0.1, 0.4]),
    abs_mvd_greater0_flag: random.pick([0.2, 0.7]),
    abs_mvd_minus2: random.pick([0.5, 0.7, 0.8]),
    cu_qp_delta_abs: random.pick([0.5, 0.7, 0.75]),
    ...Object.fromEntries(
      names(`
        sao_offset_abs ref_idx_lx merge_idx merge_gpm_idx0 merge_gpm_idx1 merge_subblock_idx mmvd_distance_idx bcw_idx mts_idx
        intra_luma_mpm_idx alf_ctb_filter_alt_idx cu_chroma_qp_offset_idx`).map((name) => [name, long()]),
    ),
  };
}

/** A rectangle of about so many CTUs, as one tile or cut into up to four. */
function randomTiles(random: Random, { columns, rows }: Format, ctus: number): Rectangle[] {
  const across = Math.min(columns, random.edgy(1, Math.max(1, Math.ceil(ctus / 2))));
  const sizes = [across, Math.min(rows, Math.max(1, Math.round(ctus / across)))];
  const [columnEdges, rowEdges] = [columns, rows].map((side, at) => {
    const first = random.edgy(0, side - sizes[at]);
    const inner = sizes[at] > 1 && random.chance(0.25) ? [first + random.int(1, sizes[at] - 1)] : [];
    return [first, ...inner, first + sizes[at]];
  });
  const tiles = new TileGrid(columnEdges, rowEdges);
  return times(tiles.count, (tile) => tiles.area(tile));
}

/** Each has about `ctus` CTUs of 32x32, or fewer larger ones. `wishes` and `fields` take the place of the usual choices. */
export function randomVvcSlices(
  random: Random,
  largest: Sides,
  ctus: number,
  wishes: BinChoices = {},
  fields: FieldChoices = {},
): { info: VvcSliceInfo; bytes: Uint8Array }[] {
  const writer = new VvcWriter(sliceFields(random, largest, fields));
  return times(random.int(1, 2), () => {
    const { info } = writer.sliceHeader(SLICE_UNITS.trail, {});
    const areas = randomTiles(random, info.format, Math.ceil(ctus / (info.format.log2CtuSize - 4)));
    const own = { ...info, header: { ...info.header, areas } };
    return { info: own, bytes: Buffer.concat(sliceData(own, { ...sliceBins(random), ...wishes }, random)) };
  });
}
