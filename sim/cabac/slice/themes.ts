// Kinds of random slices that reach what chance alone would not.
import type { BinChoices, FieldChoices } from '../../../model/bitstream/random/choosers.js';
import type { Sides } from '../../../model/bitstream/random/hevc-choices.js';
import { names } from '../../../model/bitstream/random/vvc-choices.js';
import { MAX_PICTURE_SIDE, type SliceSettings } from '../../../model/cabac/slice/settings.js';
import { MVD_BITS } from '../../../model/cabac/slice/tables.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';

export interface Theme {
  /** They take the place of the writer's own choices. */
  readonly wishes?: BinChoices;
  /** The same for VVC's headers. */
  readonly fields?: FieldChoices;
  /** The largest picture. A small one saves time. */
  readonly largest?: Sides;
  readonly ctus?: number;
}

const ones = (count: number): string => '1'.repeat(count);
const anyBits = (random: Random, count: number): string => times(count, () => random.int(0, 1)).join('');

const each = <T>(list: string, choice: T): Record<string, T> =>
  Object.fromEntries(names(list).map((name) => [name, choice]));

const FEW_LEVELS = each('tu_y_coded_flag tu_cb_coded_flag tu_cr_coded_flag cbf_luma cbf_cb cbf_cr cu_coded_flag', 0.03);
const SMALL_BLOCKS = each('last_sig_coeff_x_prefix last_sig_coeff_y_prefix', 0.15);
const LARGEST_SPLITS = each('log2_diff_max_bt_min_qt log2_diff_max_tt_min_qt', (max: number) => max);

/** Differences of every length, and those at the ends of their ranges. */
function longCodes({ standard }: SliceSettings, random: Random): Theme {
  const longest = MVD_BITS[standard] - 3;
  const code = (prefix: number, suffix = anyBits(random, prefix + 1)): string => `${ones(prefix)}0${suffix}`;
  return {
    wishes: {
      abs_mvd_greater0_flag: 0.8,
      inter_affine_flag: 0.8,
      merge_subblock_flag: 0.8,
      split_cu_flag: 0.45,
      abs_mvd_minus2: [code(longest, ones(longest + 1)), ...times(longest + 1, (prefix) => code(prefix))],
      cu_qp_delta_abs: ['1111111111011111', '1111111111000000', '111110', `111111110${anyBits(random, 3)}`],
      last_sig_coeff_x_prefix: 0.9,
      last_sig_coeff_y_prefix: 0.9,
      split_transform_flag: 0.1,
    },
  };
}

/** Full blocks with large levels. In VVC, now and then one is beyond 16 bits; the model of HEVC refuses those. */
function denseLevels(_: SliceSettings, random: Random): Theme {
  const most = random.pick([3, 6, 10, 13, 15, 17]);
  const remainders = times(12, () => `${ones(random.edgy(0, most))}0`);
  const coded = random.pick([0.3, 0.9]);
  return {
    largest: { width: random.pick([8, 16, 32]), height: random.pick([16, 32]) },
    wishes: {
      ...each('cu_skip_flag split_cu_flag split_transform_flag', 0.15),
      ...each('cbf_luma tu_y_coded_flag last_sig_coeff_x_prefix last_sig_coeff_y_prefix', 0.9),
      ...each('coded_sub_block_flag sb_coded_flag', coded),
      ...each('sig_coeff_flag', random.pick([0.2, 0.6, 0.95])),
      ...each('abs_level_gtx_flag coeff_abs_level_greater1_flag', random.pick([0.5, 0.9])),
      ...each('abs_remainder dec_abs_level coeff_abs_level_remaining', remainders),
      transform_skip_flag: 0.4,
    },
  };
}

/** From the root, one branch splits as far as it can. It takes the parts that leave the most on the stack. */
function deepTrees(_: SliceSettings, random: Random): Theme {
  let splits = 0;
  let leaves = 0;
  let awaitsMiddle = false;
  const split_cu_flag = (): boolean => {
    if (splits === 0 && leaves === 0) [splits, leaves] = [random.int(8, 11), random.int(10, 18)];
    const isFirstOfThree = awaitsMiddle;
    awaitsMiddle = false;
    if (isFirstOfThree) return false;
    if (splits > 0) return splits-- > 0;
    leaves--;
    return random.chance(0.1);
  };
  const mtt_split_cu_binary_flag = (): boolean => !(awaitsMiddle = random.chance(0.35));
  return {
    ctus: 12,
    largest: { width: 512, height: 512 },
    wishes: { ...FEW_LEVELS, split_cu_flag, split_qt_flag: 0.08, mtt_split_cu_binary_flag, cu_skip_flag: 0.8 },
    fields: {
      ...LARGEST_SPLITS,
      ...each('ph_cu_qp_delta_subdiv ph_cu_chroma_qp_offset_subdiv', () => random.int(4, 10)),
      sps_log2_ctu_size_minus5: 2,
      sps_log2_min_luma_coding_block_size_minus2: 0,
      max_mtt_hierarchy_depth: (max) => max - random.pick([0, 0, 1, 2, 3, 4]),
      sh_slice_type: random.pick([0, 2]),
    },
  };
}

/** Intra slices in large CTUs, with many small units of luma and of chroma. */
function dualTrees(_: SliceSettings, random: Random): Theme {
  return {
    ctus: 8,
    largest: { width: 384, height: 256 },
    wishes: { ...FEW_LEVELS, ...SMALL_BLOCKS, split_cu_flag: random.pick([0.5, 0.6]), split_qt_flag: 0.4 },
    fields: {
      ...LARGEST_SPLITS,
      sps_log2_ctu_size_minus5: random.pick([1, 2, 2]),
      sps_log2_min_luma_coding_block_size_minus2: 0,
      sps_qtbtt_dual_tree_intra_flag: 1,
      max_mtt_hierarchy_depth: () => random.int(1, 5),
      sh_slice_type: 2,
    },
  };
}

/** Units with motion of their own, from any of many references, some of which have weights. */
function richMotion(): Theme {
  return {
    ctus: 6,
    wishes: {
      ...FEW_LEVELS,
      ...SMALL_BLOCKS,
      ...each('cu_skip_flag pred_mode_flag pred_mode_ibc_flag general_merge_flag merge_flag', 0.15),
      ...each('abs_mvd_greater0_flag sym_mvd_flag', 0.2),
      ...each('inter_pred_idc cu_sbt_flag', 0.75),
      cu_coded_flag: 0.4,
      ref_idx_lx: times(15, (index) => `${ones(index)}0`),
      split_cu_flag: 0.55,
    },
    fields: { sh_slice_type: 0, num_ref_entries: 15, pps_weighted_bipred_flag: 1 },
  };
}

/** Tiles so wide or so tall that the high bits of a CTU's place count. The CTUs are nearly empty. */
function largeTiles({ maxWidth }: SliceSettings, random: Random): Theme {
  return {
    ctus: random.pick([40, 140, 280]),
    largest: { width: maxWidth, height: MAX_PICTURE_SIDE },
    wishes: { ...FEW_LEVELS, split_cu_flag: 0.05, cu_skip_flag: 0.95, sao_merge_left_flag: 0.6, pcm_flag: 0 },
    fields: { sps_log2_ctu_size_minus5: random.pick([0, 0, 1, 2]), sh_slice_type: 1 },
  };
}

/** Small levels in every place spend a block's budget of context bins. The codes after that mean 0. */
function spentBudgets(): Theme {
  return {
    largest: { width: 32, height: 32 },
    wishes: {
      ...each('tu_y_coded_flag last_sig_coeff_x_prefix last_sig_coeff_y_prefix sb_coded_flag sig_coeff_flag', 0.95),
      ...each('cu_skip_flag split_cu_flag abs_level_gtx_flag', 0.1),
      transform_skip_flag: 0.5,
      abs_remainder: ['0'],
      dec_abs_level: ['10'],
    },
  };
}

/** Large units, whose transform trees have chroma at every depth. */
function deepTransforms(): Theme {
  const wishes = { ...each('cu_skip_flag split_cu_flag cbf_luma', 0.1), ...each('split_transform_flag cbf_cb', 0.9) };
  return { ctus: 2, wishes: { ...SMALL_BLOCKS, ...wishes } };
}

/** Sub-blocks of every density. Which sign a level gets depends on its lane, its rank and the number of levels. */
function variedSigns(_: SliceSettings, random: Random): Theme {
  let density = 0;
  const sig_coeff_flag = (): boolean => {
    if (random.chance(1 / 16)) density = random.int(1, 16) / 16;
    return random.chance(density);
  };
  return {
    ctus: 3,
    fields: { sps_log2_ctu_size_minus5: 0, sps_log2_transform_skip_max_size_minus2: 3 },
    wishes: {
      ...each('cbf_luma tu_y_coded_flag last_sig_coeff_x_prefix last_sig_coeff_y_prefix', 0.95),
      ...each('coded_sub_block_flag sb_coded_flag', 0.95),
      ...each('cu_skip_flag split_cu_flag abs_level_gtx_flag coeff_abs_level_greater1_flag', 0.05),
      ...each('abs_remainder dec_abs_level coeff_abs_level_remaining', ['0', '10']),
      transform_skip_flag: 0.6,
      sig_coeff_flag,
    },
  };
}

/** Intra sub-partitions of one or two rows or columns. Their sub-blocks have templates and orders of lanes of their own. */
function thinBlocks(_: SliceSettings, random: Random): Theme {
  return {
    largest: { width: 64, height: 32 },
    wishes: {
      ...each('intra_subpartitions_mode_flag tu_y_coded_flag last_sig_coeff_x_prefix last_sig_coeff_y_prefix', 0.95),
      ...each('intra_mip_flag intra_luma_ref_idx intra_bdpcm_luma_flag pred_mode_ibc_flag', 0),
      sig_coeff_flag: random.pick([0.7, 1]),
      abs_level_gtx_flag: random.pick([0.05, 0.7, 0.7]),
      split_cu_flag: 0.7,
      ...each('abs_remainder dec_abs_level', ['0', '0', '10', '110', '1110', '11110']),
      split_qt_flag: random.pick([0.2, 0.6]),
    },
    fields: {
      ...LARGEST_SPLITS,
      sps_log2_ctu_size_minus5: 0,
      sps_log2_min_luma_coding_block_size_minus2: 0,
      sps_isp_enabled_flag: 1,
      max_mtt_hierarchy_depth: 3,
      sh_slice_type: 2,
    },
  };
}

/** A picture that is a mere strip cuts every CTU short, so that each tree is deep along the edge. */
function pictureEdges(_: SliceSettings, random: Random): Theme {
  const long = 512;
  const short = random.pick([8, 8, 24]);
  return {
    ctus: 12,
    largest: random.chance(0.5) ? { width: long, height: short } : { width: short, height: long },
    wishes: { ...FEW_LEVELS, ...SMALL_BLOCKS, split_cu_flag: 0.3, split_qt_flag: 0.7, cu_skip_flag: 0.8 },
    fields: { ...LARGEST_SPLITS, sps_log2_ctu_size_minus5: 2, sps_log2_min_luma_coding_block_size_minus2: 0 },
  };
}

/** Symmetric motion, whose references lie anywhere in the lists, and block copies with few candidates. */
function impliedMotion(_: SliceSettings, random: Random): Theme {
  const { wishes, fields } = richMotion();
  return {
    ctus: 2,
    wishes: { ...wishes, ...each('sym_mvd_flag abs_mvd_greater0_flag', 0.5), pred_mode_ibc_flag: 0.3 },
    fields: {
      ...fields,
      ...each('sps_smvd_enabled_flag sps_ibc_enabled_flag sps_amvr_enabled_flag', 1),
      ph_mvd_l1_zero_flag: 0,
      pps_num_ref_idx_default_active_minus1: 14,
      strp_entry_sign_flag: () => random.int(0, 1),
      sps_six_minus_max_num_ibc_merge_cand: random.int(4, 5),
    },
  };
}

/** Units that fill a CTU or half of one, and affine neighbours. Each has a context of its own. */
function largeMotion(): Theme {
  const { wishes, fields } = richMotion();
  return {
    ctus: 36,
    largest: { width: 1024, height: 1024 },
    wishes: { ...wishes, split_cu_flag: 0.15, inter_affine_flag: 0.8, cu_coded_flag: 0 },
    fields: { ...fields, sps_log2_ctu_size_minus5: 2, sps_affine_enabled_flag: 1 },
  };
}

/** A few levels above 1 around chroma's first coefficient, whose context counts them. */
function smallChromaLevels(): Theme {
  return {
    largest: { width: 64, height: 32 },
    wishes: {
      ...each('tu_y_coded_flag cu_skip_flag transform_skip_flag par_level_flag', 0.1),
      ...each('tu_cb_coded_flag tu_cr_coded_flag sig_coeff_flag', 0.9),
      ...each('last_sig_coeff_x_prefix last_sig_coeff_y_prefix split_cu_flag', 0.5),
      abs_level_gtx_flag: 0.35,
    },
  };
}

const ofStandard = ({ standard }: SliceSettings): Theme => (standard === 'vvc' ? spentBudgets() : deepTransforms());

const plain = (): Theme => ({});

/** The rounds of the stimulus take these in turn. */
export const THEMES = [
  ...[plain, denseLevels, richMotion, deepTrees, plain, denseLevels, longCodes],
  ...[ofStandard, denseLevels, dualTrees, deepTrees, largeTiles, plain],
  ...[variedSigns, thinBlocks, pictureEdges, impliedMotion],
];

/** A few last rounds take these, for contexts of VVC that the themes above reach with only some seeds. */
export const LAST_THEMES = [largeMotion, smallChromaLevels];
