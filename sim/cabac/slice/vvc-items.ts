import type { VvcSliceInfo } from '../../../model/bitstream/vvc/reader.js';
import type { CodingUnit, Motion, TransformUnit, VvcCtu } from '../../../model/bitstream/vvc/units.js';
import type { TransformBlock } from '../../../model/bitstream/units.js';
import { CONTROL_POINTS, PredMode, TreeType } from '../../../rtl-gen/cabac/slice/vvc/streams.js';
import type { Item } from '../../engine/check/items.js';
import { listFields, qpDeltaItem, type SliceItems, type UnitPlace } from './items.js';
import { vvcHeader } from './vvc-header.js';

const CCLM_INDICES = { LT: 0, L: 1, T: 2 };

const ctuItem = ({ alf }: VvcCtu): Item => ({
  alf_ctb_flag: [alf?.luma, alf?.chroma[0], alf?.chroma[1]].map((filter) => filter !== undefined),
  alf_luma_filter_set: alf?.luma ?? 0,
  alf_ctb_filter_alt_idx: [0, 1].map((at) => alf?.chroma[at] ?? 0),
  alf_ctb_cc_idc: [0, 1].map((at) => (alf?.cross[at] ?? -1) + 1),
});

function unitItem(unit: CodingUnit, { isLast, before }: UnitPlace<CodingUnit>): Item {
  const { luma, chroma, isp } = unit;
  return {
    ...{ x: unit.x, y: unit.y, log2_width: Math.log2(unit.width), log2_height: Math.log2(unit.height), last: isLast },
    tree_type: TreeType.codes[unit.tree.toUpperCase() as 'SINGLE'],
    pred_mode: PredMode.codes[unit.mode.toUpperCase() as 'INTRA'],
    cu_skip_flag: unit.isSkipped,
    intra_bdpcm_luma_flag: luma?.kind === 'bdpcm',
    intra_bdpcm_luma_dir_flag: luma?.kind === 'bdpcm' && luma.direction === 'vertical',
    intra_mip_flag: luma?.kind === 'mip',
    intra_mip_transposed_flag: luma?.kind === 'mip' && luma.isTransposed,
    intra_mip_mode: luma?.kind === 'mip' ? luma.mode : 0,
    intra_luma_ref_idx: unit.referenceLine,
    intra_subpartitions_mode_flag: isp !== undefined,
    intra_subpartitions_split_flag: isp === 'beside',
    intra_luma_mpm_flag: luma?.kind === 'planar' || luma?.kind === 'candidate',
    intra_luma_not_planar_flag: luma?.kind === 'candidate',
    intra_luma_mpm_idx: luma?.kind === 'candidate' ? luma.index : 0,
    intra_luma_mpm_remainder: luma?.kind === 'remainder' ? luma.index : 0,
    intra_bdpcm_chroma_flag: chroma?.kind === 'bdpcm',
    intra_bdpcm_chroma_dir_flag: chroma?.kind === 'bdpcm' && chroma.direction === 'vertical',
    cclm_mode_flag: chroma?.kind === 'cclm',
    cclm_mode_idx: chroma?.kind === 'cclm' ? CCLM_INDICES[chroma.mode] : 0,
    intra_chroma_pred_mode: chroma?.kind === 'listed' ? chroma.index : chroma?.kind === 'as luma' ? 4 : 0,
    starts_qp_group: unit.lumaGroup !== before?.lumaGroup,
    starts_chroma_qp_group: unit.chromaGroup !== before?.chromaGroup,
  };
}

function predictionItem({ sbt, transformUnits }: CodingUnit, motion: Motion): Item {
  const mmvd = motion.kind === 'mmvd' ? motion : undefined;
  const gpm = motion.kind === 'gpm' ? motion : undefined;
  const own = motion.kind === 'differences' ? motion : undefined;
  return {
    general_merge_flag: !own,
    merge_idx: motion.kind === 'merge' || motion.kind === 'ciip' ? motion.index : 0,
    merge_subblock_flag: motion.kind === 'sub-block merge',
    merge_subblock_idx: motion.kind === 'sub-block merge' ? motion.index : 0,
    ciip_flag: motion.kind === 'ciip',
    mmvd_merge_flag: mmvd !== undefined,
    mmvd_cand_flag: mmvd?.index ?? 0,
    mmvd_distance_idx: mmvd?.distance ?? 0,
    mmvd_direction_idx: mmvd?.direction ?? 0,
    merge_gpm_flag: gpm !== undefined,
    merge_gpm_partition_idx: gpm?.partition ?? 0,
    merge_gpm_idx0: gpm?.indices[0] ?? 0,
    merge_gpm_idx1: gpm?.indices[1] ?? 0,
    ...listFields(own?.lists ?? [], CONTROL_POINTS),
    inter_affine_flag: (own?.model ?? 0) > 0,
    cu_affine_type_flag: own?.model === 2,
    sym_mvd_flag: own?.isSymmetric ?? false,
    amvr_flag: (own?.precision ?? 0) > 0,
    amvr_precision_idx: Math.max(0, (own?.precision ?? 0) - 1),
    bcw_idx: own?.weight ?? 0,
    cu_coded_flag: transformUnits.length > 0,
    cu_sbt_flag: sbt !== undefined,
    cu_sbt_quad_flag: sbt?.isQuarter ?? false,
    cu_sbt_horizontal_flag: sbt?.isStacked ?? false,
    cu_sbt_pos_flag: sbt?.position ?? 0,
  };
}

/** A unit with a side of 128 codes its QP syntax in its first transform unit, and any other in the first that needs it. */
function transformItems(unit: CodingUnit): Item[] {
  const { sbt, chromaQpOffset } = unit;
  const units = sbt ? [unit.transformUnits[sbt.position]] : unit.transformUnits;
  const firstWith = (from: number): TransformUnit | undefined =>
    units.find(({ coded }) => Math.max(unit.width, unit.height) > 64 || coded.includes(1, from));
  return units.map((own) => {
    const offset = own === firstWith(1) ? chromaQpOffset : undefined;
    return {
      ...{ x: own.x, y: own.y, log2_width: Math.log2(own.width), log2_height: Math.log2(own.height) },
      ...{ tu_y_coded_flag: own.coded[0], tu_cb_coded_flag: own.coded[1], tu_cr_coded_flag: own.coded[2] },
      tu_joint_cbcr_residual_flag: own.isJoint,
      last: own === units.at(-1),
      ...qpDeltaItem(unit, own === firstWith(0)),
      has_cu_chroma_qp_offset: offset !== undefined,
      cu_chroma_qp_offset_flag: (offset ?? 0) > 0,
      cu_chroma_qp_offset_idx: Math.max(0, (offset ?? 0) - 1),
    };
  });
}

const blocksOf = ({ transformUnits }: CodingUnit): TransformBlock[] =>
  transformUnits.flatMap(({ blocks }) => blocks.flatMap((block) => block ?? []));

export const vvcItems: SliceItems<VvcSliceInfo, VvcCtu, CodingUnit> = {
  header: vvcHeader,
  tiles: ({ header }) => header.areas,
  ctu: ctuItem,
  units: {
    unit: (unit, place) => [unitItem(unit, place)],
    prediction: (unit) => (unit.motion ? [predictionItem(unit, unit.motion)] : []),
    transform: transformItems,
    block: (unit) =>
      blocksOf(unit).map(({ component, width, height, skipsTransform }) => ({
        ...{ component, log2_width: Math.log2(width), log2_height: Math.log2(height) },
        transform_skip_flag: skipsTransform,
      })),
    kernels: ({ transformUnits, lfnst, mts }) =>
      transformUnits.length > 0 ? [{ lfnst_idx: lfnst, mts_idx: mts }] : [],
  },
  blocksOf,
  motionOf: ({ motion }) => (motion?.kind === 'differences' ? motion.lists : []),
};
