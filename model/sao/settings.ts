import { z } from 'zod';
import { bitDepthSetting, integer, standardSetting } from '../settings.js';
import { MAX_CTB_SIZE, OFFSET_COUNT } from './tables.js';

const oneOf = <const T extends readonly number[]>(values: T): z.ZodLiteral<T[number]> =>
  z.literal(values, { error: `must be one of ${values.join(', ')}` });

export const lanes = (preset: number): z.ZodDefault<z.ZodNumber> =>
  integer(1, 16).default(preset).describe('Samples a cycle');

export const format = { bitDepth: bitDepthSetting, standard: standardSetting };

export const maxSize = oneOf([32, 64, MAX_CTB_SIZE]).default(MAX_CTB_SIZE).describe('Largest CTB width and height');

export const classifiers = {
  edgeShapes: z
    .enum(['lines', 'cross', 'ring'])
    .default('lines')
    .describe("The standards' four lines; those and the cross; or those, the cross and the ring"),
  uniformBands: oneOf([0, 2, 4, 8, 16, 32, 64])
    .default(0)
    .describe('Adds a type with an offset for each of this many bands; 0 leaves it out'),
};

/** What the estimator chooses from, and the parser reads. */
export const schemeShape = {
  scheme: z
    .enum(['standard', 'patent'])
    .default('standard')
    .describe("The types and syntax of HEVC and VVC, or the patent's, which no standard decoder reads"),
  edgeShapes: classifiers.edgeShapes.describe(`Patent scheme: the four lines; those and the cross; or the ring too`),
  uniformBands: classifiers.uniformBands.describe('Patent scheme: bands, each with an offset; 0 for no band type'),
};

export type FormatSettings = z.output<z.ZodObject<typeof format>>;
export type ClassifierSettings = z.output<z.ZodObject<typeof classifiers>>;
export type WindowSettings = FormatSettings & { lanes: number; maxSize: z.output<typeof maxSize> };

/** A program may leave these out, for the standards' scheme. */
export type SchemeSettings = Partial<z.output<z.ZodObject<typeof schemeShape>>>;

export const isPatent = ({ scheme }: SchemeSettings): boolean => scheme === 'patent';

export function classifiersOf({ edgeShapes = 'lines', uniformBands = 0 }: SchemeSettings): ClassifierSettings {
  return { edgeShapes, uniformBands };
}

/** For `superRefine`: the standards' syntax has no place for the wider classifiers. */
export function checkScheme(settings: SchemeSettings, context: z.RefinementCtx): void {
  const changed = Object.entries(classifiersOf({})).find(([key, value]) => Reflect.get(settings, key) !== value);
  if (changed && !isPatent(settings)) {
    context.addIssue({ code: 'custom', path: [changed[0]], message: 'needs scheme=patent' });
  }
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
