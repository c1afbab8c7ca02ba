import { z } from 'zod';
import { anyDepthSetting, integer, type MayLack } from '../../settings.js';
import { checkScheme, schemeShape, SCHEMES } from '../slope/settings.js';
import { notBuilt, type BuiltVariant } from './variants/built-settings.js';
import { parseVariant, refusalOf } from './variants/parse-settings.js';
import { report } from './variants/read-settings.js';
import { SELECTIONS, toolShape } from './variants/tool-settings.js';

export const COMPONENTS = ['cb', 'cr'] as const;
/** One of the two chroma components. */
export type Component = (typeof COMPONENTS)[number];

/** A format's index here, plus 1, is H.266's sps_chroma_format_idc. */
export const CHROMA_FORMATS = ['420', '422', '444'] as const;
export type ChromaFormat = (typeof CHROMA_FORMATS)[number];

/** Neighbours on both sides, above only, or left only. A mode's index here is its code in hardware. */
export const MODES = ['LT', 'T', 'L'] as const;
export type Mode = (typeof MODES)[number];

export { SELECTIONS, type Selection } from './variants/tool-settings.js';

export const PIPELININGS = ['short', 'medium', 'deep'] as const;
export type Pipelining = (typeof PIPELININGS)[number];

/** The largest width or height of a chroma block. */
export const MAX_SIZE = 64;
/** The most neighbours on one side. */
export const MAX_NEIGHBOURS = 2 * MAX_SIZE;

/** A least-squares slope is rounded towards zero, and saturates just below 8. */
export const REGRESSION_SLOPE = { fractionBits: 10, magnitudeBits: 13 } as const;

const methodShape = {
  picks: z
    .enum(['four', 'six', 'all'])
    .optional()
    .describe('The neighbours that selection=vvc ranks and averages. By default four'),
  fit: z
    .enum(['two-points', 'least-squares'])
    .optional()
    .describe('Lines through two points (default), or by least squares over all neighbours, with no slope unit'),
  groupSelection: z
    .enum(['extremes', 'fixed-places'])
    .optional()
    .describe("The points of two models: each group's luma extremes (default), or the ends of each side"),
  signalled: z
    .enum(['none', 'filters', 'pairs-by-luma', 'pairs-by-length'])
    .optional()
    .describe("What a block's option names: one of five luma filters, or a pair of the four picks. By default none"),
  ...toolShape,
};

/** What decides the numbers, beside the selection and the slope's scheme. */
export type MethodSettings = Readonly<z.output<z.ZodObject<typeof methodShape>>>;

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
    anyDepth: anyDepthSetting,
    scheme: z
      .enum(SCHEMES)
      .default('vvc')
      .describe(schemeShape.scheme.description ?? ''),
    source: z
      .enum(['luma', 'any'])
      .optional()
      .describe('What is predicted from: luma (default), or any: then each block names luma, Cb or Cr'),
    ...methodShape,
  })
  .superRefine(checkScheme)
  .superRefine((settings, context) =>
    report(refusalOf(settings) ?? notBuilt(parseVariant(settings)), settings, context),
  );

/** The settings of `cclm-predictor`, as `configure` gives them. */
export type PredictorSettings = MayLack<z.output<typeof predictorSettings>, 'anyDepth'>;

/** All that the generator and the bench know of the block. */
export type PredictorVariant = BuiltVariant &
  Readonly<
    Required<
      Pick<
        PredictorSettings,
        'bitDepth' | 'anyDepth' | 'lanes' | 'chromaFormat' | 'collocatedWidth' | 'pipelining' | 'slopeStages' | 'source'
      >
    >
  > & {
    /** The largest width or height of a block. */
    readonly maxSize: number;
    /** With `anyDepth`, if it is not 8. Only a proof sets it. */
    readonly leastDepth?: number;
  };

export type TwoModelVariant = Extract<PredictorVariant, { twoModels: object }>;

/** `settings` have passed the schema. Only a proof adds `maxSize`, to shrink the hardware. */
export function parsePredictor(settings: PredictorSettings & { maxSize?: number }): PredictorVariant {
  const {
    bitDepth,
    lanes,
    chromaFormat,
    collocatedWidth,
    pipelining,
    slopeStages,
    anyDepth = false,
    source = 'luma',
    maxSize = MAX_SIZE,
  } = settings;
  // The schema admits only the values and the combinations that are built.
  const built = parseVariant(settings) as BuiltVariant;
  return {
    ...built,
    bitDepth,
    anyDepth,
    lanes,
    chromaFormat,
    collocatedWidth,
    pipelining,
    slopeStages,
    source,
    maxSize,
  };
}

/** Whether the hardware has the cross filter and the line buffer of vertically collocated 4:2:0 chroma. */
export const hasCollocated = ({ chromaFormat, collocatedWidth }: PredictorVariant): boolean =>
  collocatedWidth > 0 && (chromaFormat === 'any' || chromaFormat === '420');
