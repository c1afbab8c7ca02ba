import { z } from 'zod';
import { integer } from '../../../settings.js';

export const SELECTIONS = ['vvc', 'extremes', 'extremes-fallback', 'corners', 'unfiltered-extremes'] as const;
export type Selection = (typeof SELECTIONS)[number];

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

/** Refuses each of the settings that is set, unless it `applies`. */
export function refuseUnless<S extends object>(
  settings: S,
  context: z.RefinementCtx,
): (applies: boolean, names: readonly (keyof S & string)[], message: string) => void {
  return (applies, names, message) => {
    const name = applies ? undefined : names.find((each) => settings[each] !== undefined);
    if (name) context.addIssue({ code: 'custom', path: [name], message, input: settings[name] });
  };
}

export const hasModelFallback = ({ modelFallback = 'none' }: { modelFallback?: string }): boolean =>
  modelFallback !== 'none';

export const signalsPairs = ({ signalled = 'none' }: { signalled?: string }): boolean => signalled.startsWith('pairs');
