import { z } from 'zod';
import { integer } from '../../settings.js';
import { checkScheme, schemeShape, SCHEMES, type SchemeSettings } from '../slope/settings.js';

export const COMPONENTS = ['cb', 'cr'] as const;
export type Component = (typeof COMPONENTS)[number];

/** A format's index here, plus 1, is H.266's sps_chroma_format_idc. */
export const CHROMA_FORMATS = ['420', '422', '444'] as const;
export type ChromaFormat = (typeof CHROMA_FORMATS)[number];

/** Neighbours on both sides, above only, or left only. A mode's index here is its code in hardware. */
export const MODES = ['LT', 'T', 'L'] as const;
export type Mode = (typeof MODES)[number];

export const SELECTIONS = ['vvc', 'extremes', 'extremes-fallback', 'corners', 'unfiltered-extremes'] as const;
export type Selection = (typeof SELECTIONS)[number];

export const PIPELININGS = ['short', 'medium', 'deep'] as const;
export type Pipelining = (typeof PIPELININGS)[number];

/** The largest width or height of a chroma block. */
export const MAX_SIZE = 64;
/** The most neighbours on one side. */
export const MAX_NEIGHBOURS = 2 * MAX_SIZE;

/** A least-squares slope is rounded towards zero, and saturates just below 8. */
export const REGRESSION_SLOPE = { fractionBits: 10, magnitudeBits: 13 } as const;

const lowPass = z.enum(['none', 'low-pass']).optional();

/** The coding tools beyond H.266 that the hardware has. Each is off unless set. */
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
};

export type ToolSettings = Readonly<z.output<z.ZodObject<typeof toolShape>>>;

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

export const hasModelFallback = ({ modelFallback = 'none' }: ToolSettings): boolean => modelFallback !== 'none';

type Fit = { readonly fit?: 'two-points' | 'least-squares' };

/** What decides the numbers, beside the slope's scheme. */
export type MethodSettings = ToolSettings & Fit;

function checkTools(
  settings: MethodSettings & SchemeSettings & { selection: Selection },
  context: z.RefinementCtx,
): void {
  const only = refuseUnless(settings, context);
  only(settings.models === 2, ['threshold', 'modelFallback'], 'needs models=2');
  only(hasModelFallback(settings), ['abnormalSlope'], 'needs a modelFallback');
  const twoPoints = settings.fit !== 'least-squares';
  const unread = 'has no effect with fit=least-squares';
  only(twoPoints, ['intercept', 'modelFallback'], unread);
  only(twoPoints || settings.selection === 'vvc', ['selection'], unread);
  only(twoPoints || settings.scheme === 'vvc', ['scheme'], unread);
  const ranksTaps = settings.selection === 'unfiltered-extremes';
  only(settings.models !== 2 || !ranksTaps, ['models'], 'is not built with selection=unfiltered-extremes');
}

export const predictorSettings = z
  .strictObject({
    lanes: integer(1, 8).default(2).describe('Chroma positions in each beat of every stream'),
    chromaFormat: z
      .enum(['any', ...CHROMA_FORMATS])
      .default('any')
      .describe('The one format to build for, or any: then each block states its own'),
    collocatedWidth: z
      .literal([0, 32, MAX_SIZE], { error: `must be 0, 32 or ${MAX_SIZE}` })
      .default(MAX_SIZE)
      .describe('The widest vertically collocated 4:2:0 block, which sizes the line buffer. 0 leaves that siting out'),
    selection: z.enum(SELECTIONS).default('vvc').describe('How the two points are chosen. Only vvc decodes H.266'),
    pipelining: z.enum(PIPELININGS).default('medium').describe('How many registers the datapaths have'),
    slopeStages: integer(1, 32).default(3).describe('Pipeline registers in the slope unit'),
    ...schemeShape,
    scheme: z
      .enum(SCHEMES)
      .default('vvc')
      .describe(schemeShape.scheme.description ?? ''),
    fit: z
      .enum(['two-points', 'least-squares'])
      .optional()
      .describe('Lines through two points (default), or by least squares over all neighbours, with no slope unit'),
    source: z
      .enum(['luma', 'any'])
      .optional()
      .describe('What is predicted from: luma (default), or any: then each block names luma, Cb or Cr'),
    ...toolShape,
  })
  .superRefine(checkScheme)
  .superRefine(checkTools);

export type PredictorSettings = z.output<typeof predictorSettings>;

/** Whether the hardware has the cross filter and the line buffer of vertically collocated 4:2:0 chroma. */
export const hasCollocated = ({ chromaFormat, collocatedWidth }: PredictorSettings): boolean =>
  collocatedWidth > 0 && (chromaFormat === 'any' || chromaFormat === '420');
