// The settings beyond H.266 as a user writes them: flat, and each one optional.
import { z } from 'zod';
import { integer } from '../../../settings.js';
import type { SchemeSettings } from '../../slope/settings.js';

/** The values of `selection`: the ways to choose the two points of a line. */
export const SELECTIONS = ['vvc', 'extremes', 'extremes-fallback', 'corners', 'unfiltered-extremes'] as const;
/** One of `SELECTIONS`. */
export type Selection = (typeof SELECTIONS)[number];

/** The rules that find two points in any set of neighbours. */
export const POINT_RULES = [
  'extremes',
  'extremes-fallback',
  'chroma-extremes',
  'chroma-extremes-fallback',
  'longer-extremes',
  'longest-pair',
  'steep-extremes',
  'first-normal-pair',
  'wider-range',
  'histogram',
  'midpoints',
] as const;
export type PointRule = (typeof POINT_RULES)[number];

/** The rules that ask whether a slope is abnormal. */
export const TESTING_RULES = ['steep-extremes', 'first-normal-pair', 'histogram', 'midpoints'] as const;
export type TestingRule = (typeof TESTING_RULES)[number];

/** The selections that look only at preset positions. */
export const PRESET_SELECTIONS = ['vvc', 'unfiltered-picks', 'unfiltered-sets'] as const;

export const VARIANT_SELECTIONS = [
  ...new Set([...SELECTIONS, ...POINT_RULES, ...PRESET_SELECTIONS, 'least-squares'] as const),
];
export type VariantSelection = (typeof VARIANT_SELECTIONS)[number];

/** The five filters among which `signalled=filters` chooses. */
export const SIGNALLED_FILTERS = ['vvc', 'right-pair', 'lower-pair', 'four-tap', 'upper-pair'] as const;
export const LUMA_FILTERS = [...SIGNALLED_FILTERS, 'median', 'decimate'] as const;
export type LumaFilter = (typeof LUMA_FILTERS)[number];

const lowPass = z.enum(['none', 'low-pass']).optional();

/** The tools beyond H.266 that model and hardware have alike. Each is off unless set. */
export const toolShape = {
  neighbourFilter: lowPass.describe('A 1, 2, 1 filter along the chroma neighbours. By default none'),
  predictionFilter: lowPass.describe("A 1, 2, 1 filter along the prediction's rows, then its columns. By default none"),
  models: z
    .literal([1, 2], { error: 'must be 1 or 2' })
    .optional()
    .describe('With 2, a block may ask for one line for its darker and one for its brighter samples. By default 1'),
  threshold: z
    .enum(['mean', 'first-above', 'first-left', 'first-both'])
    .optional()
    .describe(
      "The luma that parts two models: the neighbours' mean (default), a side's first, or the mean of both firsts",
    ),
  modelFallback: z
    .enum(['none', 'other-model', 'one-model', 'fixed-slope'])
    .optional()
    .describe('What replaces a model of the two whose slope is abnormal. By default none'),
  abnormalSlope: z
    .enum(['below-tenth', 'zero'])
    .optional()
    .describe('Which slopes are abnormal, besides a vertical one. By default below-tenth'),
  templateLines: z
    .literal([1, 2], { error: 'must be 1 or 2' })
    .optional()
    .describe('The rows and columns of neighbours that two models are fitted to. By default 1'),
  sets: integer(2, 4).optional().describe('The sets that the picks are ranked into; the outer two count. By default 2'),
  candidates: integer(2, 6).optional().describe('The pairs of picks that a block can name. By default 4'),
};

/** The settings that the hardware lacks, or has with fewer values. */
export const widerShape = {
  lumaFilter: z.enum(LUMA_FILTERS).optional().describe('How 4:2:0 luma is down-sampled. By default vvc'),
  picks: z
    .enum(['four', 'six', 'one-three', 'all'])
    .optional()
    .describe('The preset positions: 2 above and 2 left (default), 3 and 3, 1 and 3, or every neighbour'),
  placement: z
    .enum(['centre', 'inner'])
    .optional()
    .describe('Whether the picks spread over a whole side (default), or over all but its two ends'),
  highSet: integer(1, 255).optional().describe('The picks in the brighter of two sets. By default half of them'),
  groupSelection: z
    .enum([...POINT_RULES, 'fixed-places', 'least-squares'])
    .optional()
    .describe('How each of two models is fitted. By default extremes'),
  signalled: z
    .enum(['none', 'selections', 'filters', 'pairs-by-luma', 'pairs-by-length'])
    .optional()
    .describe('What the encoder chooses for each block: selection or chroma-extremes, a filter, or a pair of picks'),
  repeatedSlopes: z
    .enum(['keep', 'drop'])
    .optional()
    .describe('Whether a pair stays listed if an earlier one has its slope. By default keep'),
};

/** The block's settings or the model's. Only the block has `fit`, and only the model has `crSource`. */
export type FlatSettings = SchemeSettings &
  Readonly<z.output<z.ZodObject<typeof toolShape & typeof widerShape>>> & {
    readonly selection: VariantSelection;
    readonly fit?: 'two-points' | 'least-squares';
    readonly crSource?: 'luma' | 'cb';
  };

/** The value of a setting, once it is known. */
export type ValueOf<Name extends keyof FlatSettings> = NonNullable<FlatSettings[Name]>;
