import type { z } from 'zod';
import { PRESET_SELECTIONS, TESTING_RULES, type FlatSettings, type ValueOf } from './tool-settings.js';

/** What a setting stands for when it is left out. Together they are H.266. */
export const DEFAULTS = {
  fit: 'two-points',
  crSource: 'luma',
  lumaFilter: 'vvc',
  neighbourFilter: 'none',
  predictionFilter: 'none',
  picks: 'four',
  placement: 'centre',
  sets: 2,
  models: 1,
  threshold: 'mean',
  groupSelection: 'extremes',
  modelFallback: 'none',
  abnormalSlope: 'below-tenth',
  templateLines: 1,
  signalled: 'none',
  candidates: 4,
  repeatedSlopes: 'keep',
} as const satisfies Partial<FlatSettings>;

type Name = keyof FlatSettings;

const PRESETS = `needs one of selection=${PRESET_SELECTIONS.join(', ')}`;
const RANKS = 'needs selection=vvc or unfiltered-sets, and no signalled pairs';
const PAIRS = 'needs signalled=pairs-by-luma or pairs-by-length';
const TWO_MODELS = 'needs models=2';

/** What to tell a user who states a setting that no part of the variant takes. */
const LEFT_OVER: Readonly<Partial<Record<Name, string>>> = {
  threshold: TWO_MODELS,
  modelFallback: TWO_MODELS,
  groupSelection: TWO_MODELS,
  templateLines: TWO_MODELS,
  picks: `${PRESETS}, and no least squares`,
  placement: `${PRESETS}, and has no effect with picks=all`,
  sets: `${RANKS} or least squares`,
  highSet: `${RANKS}, with sets=2`,
  candidates: PAIRS,
  repeatedSlopes: PAIRS,
  lumaFilter: 'has no effect with signalled=filters',
  abnormalSlope: `needs a modelFallback, or one of the selections ${TESTING_RULES.join(', ')}`,
  intercept: 'has no effect on least squares',
};

export type Refusal = readonly [name: Name, message: string];

/** Hands out settings with their defaults, and notes which were taken. */
export class SettingsReader {
  private readonly taken = new Set<Name>();
  private conflict?: Refusal;

  constructor(private readonly settings: Partial<FlatSettings>) {}

  /** For a setting with no entry in `DEFAULTS`. */
  takeAsStated<N extends Name>(name: N): Partial<FlatSettings>[N] {
    this.taken.add(name);
    return this.settings[name];
  }

  take<N extends keyof typeof DEFAULTS>(name: N): ValueOf<N> {
    return (this.takeAsStated(name) ?? DEFAULTS[name]) as ValueOf<N>;
  }

  /** Refuses a setting, if it is stated. */
  refuse(name: Name, message: string): void {
    if (this.settings[name] !== undefined) this.conflict ??= [name, message];
  }

  /** The first conflict, or else the first setting that is stated but was not taken. */
  refusal(): Refusal | undefined {
    const leftOver = ([name]: Refusal): boolean => this.settings[name] !== undefined && !this.taken.has(name);
    return this.conflict ?? (Object.entries(LEFT_OVER) as [Name, string][]).find(leftOver);
  }
}

/** For `superRefine`. */
export function report(refusal: Refusal | undefined, settings: FlatSettings, context: z.RefinementCtx): void {
  if (!refusal) return;
  const [name, message] = refusal;
  context.addIssue({ code: 'custom', path: [name], message, input: settings[name] });
}
