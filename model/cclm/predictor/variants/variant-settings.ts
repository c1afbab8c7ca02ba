import { z } from 'zod';
import { integer } from '../../../settings.js';
import { checkScheme, resolveScheme, schemeShape, SCHEMES, type Scheme } from '../../slope/settings.js';
import { hasModelFallback, refuseUnless, SELECTIONS, signalsPairs, toolShape } from './tool-settings.js';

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

/** The selections that look only at preset positions. */
const PRESET_SELECTIONS = ['vvc', 'unfiltered-picks', 'unfiltered-sets'] as const;

export const VARIANT_SELECTIONS = [
  ...new Set([...SELECTIONS, ...POINT_RULES, ...PRESET_SELECTIONS, 'least-squares'] as const),
];
export type VariantSelection = (typeof VARIANT_SELECTIONS)[number];

/** The five filters among which `signalled=filters` chooses. */
export const SIGNALLED_FILTERS = ['vvc', 'right-pair', 'lower-pair', 'four-tap', 'upper-pair'] as const;
export const LUMA_FILTERS = [...SIGNALLED_FILTERS, 'median', 'decimate'] as const;
export type LumaFilter = (typeof LUMA_FILTERS)[number];

export const DEFAULT_CANDIDATES = 4;

/** The settings that the hardware lacks, or has with fewer values. */
const widerShape = {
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

export const WIDER_DEFAULTS = {
  lumaFilter: 'vvc',
  picks: 'four',
  placement: 'centre',
  highSet: undefined,
  groupSelection: 'extremes',
  signalled: 'none',
  repeatedSlopes: 'keep',
} as const satisfies Record<keyof typeof widerShape, unknown>;

const variantObject = z.strictObject({
  ...schemeShape,
  scheme: z.enum(SCHEMES).default('vvc').describe('How the slope is derived'),
  selection: z.enum(VARIANT_SELECTIONS).default('vvc').describe('How a single line is fitted'),
  crSource: z.enum(['luma', 'cb']).optional().describe('What Cr is predicted from. By default luma'),
  ...toolShape,
  ...widerShape,
});

/** A way to predict chroma. The defaults are H.266's. */
export type CclmVariant = Readonly<z.output<typeof variantObject>>;

/** A variant with its defaults filled in, at one bit depth. */
export type Design = Required<Omit<CclmVariant, keyof Scheme | 'highSet'>> & { highSet?: number; slope: Scheme };

export function resolveDesign(variant: CclmVariant, bitDepth: number): Design {
  const defaults = WIDER_DEFAULTS;
  return {
    slope: resolveScheme({ ...variant, bitDepth }),
    selection: variant.selection,
    crSource: variant.crSource ?? 'luma',
    neighbourFilter: variant.neighbourFilter ?? 'none',
    predictionFilter: variant.predictionFilter ?? 'none',
    models: variant.models ?? 1,
    threshold: variant.threshold ?? 'mean',
    modelFallback: variant.modelFallback ?? 'none',
    abnormalSlope: variant.abnormalSlope ?? 'below-tenth',
    lumaFilter: variant.lumaFilter ?? defaults.lumaFilter,
    picks: variant.picks ?? defaults.picks,
    placement: variant.placement ?? defaults.placement,
    sets: variant.sets ?? 2,
    highSet: variant.highSet,
    groupSelection: variant.groupSelection ?? defaults.groupSelection,
    templateLines: variant.templateLines ?? 1,
    signalled: variant.signalled ?? defaults.signalled,
    candidates: variant.candidates ?? DEFAULT_CANDIDATES,
    repeatedSlopes: variant.repeatedSlopes ?? defaults.repeatedSlopes,
  };
}

const TESTS_SLOPES: readonly string[] = ['steep-extremes', 'first-normal-pair', 'histogram', 'midpoints'];
const PICK_COUNTS = { four: 4, six: 6, 'one-three': 4, all: 256 };

export function checkVariant(variant: CclmVariant, context: z.RefinementCtx): void {
  const { selection, groupSelection, models, signalled, picks, sets, highSet } = resolveDesign(
    variant,
    variant.bitDepth,
  );
  const only = refuseUnless(variant, context);
  const pairs = signalsPairs(variant);
  const ranks = (selection === 'vvc' && !pairs) || selection === 'unfiltered-sets';
  const presets: readonly string[] = PRESET_SELECTIONS;
  only(models === 2, ['threshold', 'modelFallback', 'groupSelection', 'templateLines'], 'needs models=2');
  only(presets.includes(selection), ['picks', 'placement'], `needs one of selection=${presets.join(', ')}`);
  only(picks !== 'all', ['placement'], 'has no effect with picks=all');
  only(ranks, ['sets', 'highSet'], 'needs selection=vvc or unfiltered-sets, and no signalled pairs');
  only(sets === 2, ['highSet'], 'needs sets=2');
  only((highSet ?? 0) < PICK_COUNTS[picks], ['highSet'], `must be less than the ${PICK_COUNTS[picks]} picks`);
  only(pairs, ['candidates', 'repeatedSlopes'], 'needs signalled=pairs-by-luma or pairs-by-length');
  only(!pairs || (selection === 'vvc' && picks !== 'all'), ['signalled'], 'needs selection=vvc, with 4 or 6 picks');
  only(models === 1 || signalled === 'none' || signalled === 'filters', ['signalled'], 'must be filters with models=2');
  only(
    signalled !== 'selections' || selection !== 'chroma-extremes',
    ['signalled'],
    'needs another selection to compete',
  );
  only(signalled !== 'filters', ['lumaFilter'], 'has no effect with signalled=filters');
  const fallsBack = hasModelFallback(variant);
  only(!fallsBack || groupSelection !== 'least-squares', ['modelFallback'], 'needs a groupSelection of two points');
  const testsSlopes = fallsBack || TESTS_SLOPES.includes(selection) || TESTS_SLOPES.includes(groupSelection);
  only(testsSlopes, ['abnormalSlope'], `needs a modelFallback, or one of the selections ${TESTS_SLOPES.join(', ')}`);
  const hasPoints =
    selection !== 'least-squares' || signalled === 'selections' || (models === 2 && groupSelection !== 'least-squares');
  only(hasPoints || variant.scheme === 'vvc', ['scheme'], 'has no effect on least squares');
  only(hasPoints, ['intercept'], 'has no effect on least squares');
}

export const variantSettings = variantObject.superRefine(checkScheme).superRefine(checkVariant);
