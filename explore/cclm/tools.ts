// The CCLM patents' ways to choose points and to predict, each a change to H.266's.
import type { VariantSettings } from '../../model/cclm/predictor/variants/variant-settings.js';
import { POINT_RULES } from '../../model/cclm/predictor/variants/tool-settings.js';

type Changes = Partial<VariantSettings>;

const each = <Name extends keyof Changes>(
  name: Name,
  values: readonly Changes[Name][],
  others: Changes = {},
): Changes[] => values.map((value) => ({ ...others, [name]: value }));

const TWO_MODELS = { models: 2 } as const;

/** By family. */
export const TOOL_SWEEP = {
  selections: each('selection', [
    ...POINT_RULES,
    'corners',
    'unfiltered-extremes',
    'unfiltered-picks',
    'unfiltered-sets',
    'least-squares',
  ]),
  picks: [
    ...each('picks', ['six', 'one-three', 'all']),
    { placement: 'inner' },
    { highSet: 1 },
    { picks: 'six', sets: 3 },
    { picks: 'all', sets: 4 },
    { intercept: 'high' },
  ],
  filters: [
    ...each('lumaFilter', ['four-tap', 'median', 'right-pair', 'lower-pair', 'upper-pair', 'decimate']),
    { neighbourFilter: 'low-pass' },
    { predictionFilter: 'low-pass' },
    { crSource: 'cb' },
  ],
  models: [
    ...each('threshold', ['mean', 'first-above', 'first-left', 'first-both'], TWO_MODELS),
    ...each('modelFallback', ['other-model', 'one-model', 'fixed-slope'], TWO_MODELS),
    ...each('groupSelection', ['extremes', 'fixed-places'], { ...TWO_MODELS, templateLines: 2 }),
    { ...TWO_MODELS, selection: 'least-squares', groupSelection: 'least-squares' },
  ],
  signalled: [
    { selection: 'extremes', signalled: 'selections' },
    ...each('signalled', ['filters', 'pairs-by-luma', 'pairs-by-length']),
  ],
} satisfies Record<string, Changes[]>;

export type ToolFamily = keyof typeof TOOL_SWEEP;
export const TOOL_FAMILIES = Object.keys(TOOL_SWEEP) as ToolFamily[];
