import { z } from 'zod';
import { anyDepthSetting, bitDepthSetting, integer, standardSetting, type MayLack } from '../settings.js';
import { MAX_CTB_SIZE, OFFSET_COUNT, offsetLimit } from './tables.js';

const oneOf = <const T extends readonly number[]>(values: T): z.ZodLiteral<T[number]> =>
  z.literal(values, { error: `must be one of ${values.join(', ')}` });

export const lanes = (preset: number): z.ZodDefault<z.ZodNumber> =>
  integer(1, 16).default(preset).describe('Samples a cycle');

export const format = { bitDepth: bitDepthSetting, anyDepth: anyDepthSetting, standard: standardSetting };

export const maxSize = oneOf([32, 64, MAX_CTB_SIZE]).default(MAX_CTB_SIZE).describe('Largest CTB width and height');

export const arithmetic = z
  .enum(['operators', 'gates'])
  .default('operators')
  .describe('operators leaves sums and comparisons to synthesis; gates uses modules that are tuned for an ASIC');

export const classifiers = {
  edgeShapes: z
    .enum(['lines', 'cross', 'ring'])
    .default('lines')
    .describe("The standards' four lines; those and the cross; or those, the cross and the ring"),
  uniformBands: oneOf([0, 2, 4, 8, 16, 32, 64])
    .default(0)
    .describe('Adds a type with an offset for each of this many bands; 0 leaves it out'),
};

/** The variants that the RTL has. `patent/settings.ts` adds those that only the model has. */
export const variantShape = {
  sharing: z
    .enum(['none', 'chroma', 'all'])
    .default('none')
    .describe('With scheme=patent: one set of parameters for Cb and Cr, or for all three'),
  merge: z
    .enum(['whole', 'type', 'same-length', 'same-kind'])
    .default('whole')
    .describe(
      'With scheme=patent: a merge copies everything, the type, or the offsets of a neighbour that suits the type',
    ),
  predictOffsets: z
    .boolean()
    .default(false)
    .describe('With scheme=patent: offsets are sent less those of the first suitable candidate'),
  lumaCandidate: z.boolean().default(false).describe("With scheme=patent: luma is chroma's first candidate"),
  chromaFromLuma: z
    .boolean()
    .default(false)
    .describe("With scheme=patent: chroma's offsets are sent less half of luma's"),
};

/** What the estimator chooses from, and the parser reads. */
export const schemeShape = {
  scheme: z
    .enum(['standard', 'patent'])
    .default('standard')
    .describe("The types and syntax of HEVC and VVC, or the SAO patent's, which no standard decoder reads"),
  edgeShapes: classifiers.edgeShapes.describe(
    `With scheme=patent: the four lines; those and the cross; or the ring too`,
  ),
  uniformBands: classifiers.uniformBands.describe('With scheme=patent: bands, each with an offset; 0 for no band type'),
  ...variantShape,
};

export type FormatSettings = MayLack<z.output<z.ZodObject<typeof format>>, 'anyDepth'>;
export type ClassifierSettings = z.output<z.ZodObject<typeof classifiers>>;
export type WindowSettings = FormatSettings & { lanes: number; maxSize: number };
/** A program may leave it out. */
export type ArithmeticSettings = { arithmetic?: z.output<typeof arithmetic> };

/** A program may leave these out, for the standards' scheme. */
export type SchemeSettings = Partial<z.output<z.ZodObject<typeof schemeShape>>>;

export const isPatent = ({ scheme }: SchemeSettings): boolean => scheme === 'patent';

export function classifiersOf({ edgeShapes = 'lines', uniformBands = 0 }: SchemeSettings): ClassifierSettings {
  return { edgeShapes, uniformBands };
}

export type VariantSettings = z.output<z.ZodObject<typeof variantShape>>;

const BASE_VARIANT = z.object(variantShape).parse({});

export function variantsOf(settings: SchemeSettings): VariantSettings {
  const entries = Object.entries(BASE_VARIANT).map(([key, base]): unknown[] => [
    key,
    Reflect.get(settings, key) ?? base,
  ]);
  return Object.fromEntries(entries as [string, unknown][]) as VariantSettings;
}

const firstChange = (own: object, base: object): string | undefined =>
  Object.keys(base).find((key) => Reflect.get(own, key) !== Reflect.get(base, key));

/** The first setting that departs from the SAO patent's base scheme. */
export const changedVariant = (settings: SchemeSettings): string | undefined =>
  firstChange(variantsOf(settings), BASE_VARIANT);

const SHARING_GROUPS = { none: [[0], [1], [2]], chroma: [[0], [1, 2]], all: [[0, 1, 2]] };

/** A CTU's blocks: the components that have one set of parameters. */
export const groupsOf = (settings: SchemeSettings): readonly (readonly number[])[] =>
  SHARING_GROUPS[variantsOf(settings).sharing];

export const predicts = ({ predictOffsets, chromaFromLuma }: SchemeSettings): boolean =>
  Boolean(predictOffsets) || Boolean(chromaFromLuma);

/** The largest magnitude that the SAO patent's offset code may carry: an offset's, or that of a difference of two. */
export const longestRun = (settings: SchemeSettings & { bitDepth: number }): number =>
  (predicts(settings) ? 2 : 1) * offsetLimit(settings.bitDepth);

/** For `superRefine`: refuses the combinations that mean nothing, or that the hardware lacks. */
export function checkScheme(settings: SchemeSettings & FormatSettings, context: z.RefinementCtx): void {
  const { sharing, merge, lumaCandidate, chromaFromLuma } = variantsOf(settings);
  const variant = changedVariant(settings);
  const usesLuma = lumaCandidate ? 'lumaCandidate' : chromaFromLuma ? 'chromaFromLuma' : undefined;
  const conflicts = [
    [firstChange(classifiersOf(settings), classifiersOf({})) ?? variant, !isPatent(settings), 'needs scheme=patent'],
    [variant, settings.bitDepth > 10, 'needs a bitDepth of 10 at most, where offsets are not scaled'],
    [
      settings.anyDepth ? 'anyDepth' : undefined,
      isPatent(settings),
      'has no use with scheme=patent, which is in no stream that could vary its depth',
    ],
    [usesLuma, sharing === 'all', 'has no use with sharing=all, which sends no chroma'],
    [usesLuma, merge !== 'whole', 'needs merge=whole'],
  ] as const;
  const [key, , message] = conflicts.find(([name, applies]) => name && applies) ?? [];
  if (key) context.addIssue({ code: 'custom', path: [key], input: Reflect.get(settings, key), message });
}

const SHAPES = {
  lines: { classes: 4, offsets: OFFSET_COUNT },
  cross: { classes: 5, offsets: 8 },
  ring: { classes: 6, offsets: 16 },
};

export const edgeClassCount = ({ edgeShapes }: ClassifierSettings): number => SHAPES[edgeShapes].classes;

/** The most offsets that any type of this hardware takes. */
export const offsetCount = ({ edgeShapes, uniformBands }: ClassifierSettings): number =>
  Math.max(SHAPES[edgeShapes].offsets, uniformBands);

/** Whether the stream chooses the scaling of offsets, so that the hardware needs an input for it. */
export const hasOffsetShift = ({ bitDepth, standard }: FormatSettings): boolean => standard === 'hevc' && bitDepth > 10;
