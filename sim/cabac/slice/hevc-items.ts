import type { HevcSliceInfo } from '../../../model/bitstream/hevc/reader.js';
import { PARTITIONS, type CodingUnit, type TransformUnit } from '../../../model/bitstream/hevc/units.js';
import type { CodingTreeUnit } from '../../../model/bitstream/units.js';
import { QUARTERS } from '../../../rtl-gen/cabac/slice/hevc/streams.js';
import { times } from '../../../support/arrays.js';
import type { Item } from '../../engine/check/items.js';
import { commonHeader, listFields, qpDeltaItem, type SliceItems } from './items.js';

const PART_MODES = Object.keys(PARTITIONS);

function header(info: HevcSliceInfo): Item {
  const { slice, address, isDependent } = info.segment;
  const { sps, pps } = slice;
  const { columns, bitDepth, chromaBitDepth } = info.format;
  return {
    ...commonHeader(info, slice.references, slice.mvdL1Zero),
    bit_depth_luma: bitDepth,
    bit_depth_chroma: chromaBitDepth,
    log2_min_cb_size: sps.minCodingSize,
    log2_min_tb_size: sps.minTransformSize,
    log2_max_tb_size: sps.maxTransformSize,
    max_transform_hierarchy_depth_inter: sps.maxTransformDepthInter,
    max_transform_hierarchy_depth_intra: sps.maxTransformDepthIntra,
    amp_enabled_flag: sps.amp,
    pcm_enabled_flag: sps.pcm !== undefined,
    pcm_bit_depth_luma: sps.pcm?.lumaBits,
    pcm_bit_depth_chroma: sps.pcm?.chromaBits,
    log2_min_pcm_size: sps.pcm?.minSize,
    log2_max_pcm_size: sps.pcm?.maxSize,
    sign_data_hiding_enabled_flag: pps.signHiding,
    transform_skip_enabled_flag: pps.transformSkip,
    cu_qp_delta_enabled_flag: pps.qpDeltaDepth !== undefined,
    diff_cu_qp_delta_depth: pps.qpDeltaDepth,
    transquant_bypass_enabled_flag: pps.lossless,
    max_num_merge_cand: slice.mergeCandidates || undefined,
    dependent_slice_segment_flag: isDependent,
    segment_column: address % columns,
    segment_row: Math.floor(address / columns),
    first_column: slice.address % columns,
    first_row: Math.floor(slice.address / columns),
  };
}

const unitItem = (unit: CodingUnit, last: boolean): Item => ({
  x: unit.x,
  y: unit.y,
  log2_size: unit.log2Size,
  cu_transquant_bypass_flag: unit.isLossless,
  cu_skip_flag: unit.isSkipped,
  pred_mode_flag: unit.isIntra,
  pcm_flag: unit.pcm !== undefined,
  part_mode: PART_MODES.indexOf(unit.partMode),
  prev_intra_luma_pred_flag: times(QUARTERS, (block) => unit.luma[block]?.isCandidate ?? 0),
  intra_luma_index: times(QUARTERS, (block) => unit.luma[block]?.index ?? 0),
  intra_chroma_pred_mode: unit.chroma[0]?.index ?? 0,
  last,
});

const predictionItems = ({ predictionUnits, transformUnits }: CodingUnit): Item[] =>
  predictionUnits.map(({ mergeIndex, lists }, at) => ({
    part_idx: at,
    last: at === predictionUnits.length - 1,
    merge_flag: mergeIndex !== undefined,
    merge_idx: mergeIndex ?? 0,
    ...listFields(lists, 1),
    rqt_root_cbf: at === predictionUnits.length - 1 && transformUnits.length > 0,
  }));

/** Four units of 4x4 share their chroma flags, so the first of them codes a QP delta that only their chroma needs. */
function firstCoded(units: readonly TransformUnit[]): number {
  const hasChroma = (at: number): boolean => units[at]?.blocks.some(({ component }) => component > 0);
  return units.findIndex(
    ({ x, y, width, blocks }, at) => blocks.length > 0 || (width === 4 && !((x | y) & 4) && hasChroma(at + 3)),
  );
}

function transformItems(unit: CodingUnit, _: unknown, { format }: HevcSliceInfo): Item[] {
  const { transformUnits, luma, chroma } = unit;
  const first = firstCoded(transformUnits);
  return transformUnits.map(({ x, y, width, blocks }, at) => {
    const has = (wanted: number): boolean => blocks.some(({ component }) => component === wanted);
    const quarter =
      luma.length > 1 ? Number(x - unit.x >= unit.width / 2) + 2 * Number(y - unit.y >= unit.width / 2) : 0;
    return {
      ...{ x, y, log2_size: Math.log2(width), cbf_luma: has(0), cbf_cb: has(1), cbf_cr: has(2) },
      last: at === transformUnits.length - 1,
      intra_luma_mode: luma[quarter]?.mode ?? 0,
      intra_chroma_mode: format.chromaFormat === 0 ? undefined : (chroma[0]?.mode ?? 0),
      ...qpDeltaItem(unit, at === first),
    };
  });
}

const blocksOf = ({ transformUnits }: CodingUnit): TransformUnit['blocks'] =>
  transformUnits.flatMap(({ blocks }) => blocks);

export const hevcItems: SliceItems<HevcSliceInfo, CodingTreeUnit, CodingUnit> = {
  header,
  tiles({
    segment: {
      address,
      slice: { tiles },
    },
    format: { columns },
  }) {
    const first = tiles.tileAt(address % columns, Math.floor(address / columns));
    return times(tiles.count - first, (further) => tiles.area(first + further));
  },
  ctu: () => ({}),
  units: {
    unit: (unit, { isLast }) => [unitItem(unit, isLast)],
    pcm: ({ pcm = new Uint8Array(0) }) => Array.from(pcm, (data, at) => ({ data, last: at === pcm.length - 1 })),
    prediction: predictionItems,
    transform: transformItems,
    block: (unit) =>
      blocksOf(unit).map(({ component, width, skipsTransform }) => ({
        component,
        log2_size: Math.log2(width),
        transform_skip_flag: skipsTransform,
      })),
  },
  blocksOf,
  motionOf: ({ predictionUnits }) => predictionUnits.flatMap(({ lists }) => lists),
};
