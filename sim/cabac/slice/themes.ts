// Kinds of random slices that reach what chance alone would not.
import type { BinChoices } from '../../../model/bitstream/random/choosers.js';
import type { Sides } from '../../../model/bitstream/random/hevc-choices.js';
import { MVD_BITS } from '../../../model/cabac/slice/tables.js';
import type { Standard } from '../../../model/settings.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';

export interface Theme {
  /** They take the place of the writer's own choices. */
  readonly wishes?: BinChoices;
  /** The largest picture, where a small one saves time. */
  readonly largest?: Sides;
  readonly hasDeepTrees?: boolean;
}

const ones = (count: number): string => '1'.repeat(count);
const anyBits = (random: Random, count: number): string => times(count, () => random.int(0, 1)).join('');

/** Differences of every length, and those at the ends of their ranges. */
function longCodes(standard: Standard, random: Random): Theme {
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
function denseLevels(_: Standard, random: Random): Theme {
  const most = random.pick([3, 6, 10, 13, 15, 17]);
  const remainders = times(12, () => `${ones(random.edgy(0, most))}0`);
  const coded = random.pick([0.3, 0.9]);
  const each = (names: string, choice: BinChoices[string]): BinChoices =>
    Object.fromEntries(names.split(' ').map((name) => [name, choice]));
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

/** Runs of splits, so that the stack fills, with few units in between. */
function deepTrees(_: Standard, random: Random): Theme {
  let isSplitting = true;
  let left = 12;
  const split_cu_flag = (): boolean => {
    if (left-- === 0) [isSplitting, left] = [!isSplitting, random.int(4, 12)];
    return random.chance(isSplitting ? 0.97 : 0.1);
  };
  const mtt_split_cu_binary_flag = random.pick([0.6, 0.9, 1]);
  const wishes = { split_cu_flag, split_qt_flag: 0.1, mtt_split_cu_binary_flag, cu_skip_flag: 0.8, cu_coded_flag: 0.1 };
  return { wishes, hasDeepTrees: true };
}

const plain = (): Theme => ({});

/** The rounds of the stimulus take these in turn. */
export const THEMES = [plain, denseLevels, plain, deepTrees, plain, denseLevels, longCodes];
