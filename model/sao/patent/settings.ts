import { z } from 'zod';
import { integer } from '../../settings.js';
import { classifiers, format, variantShape, variantsOf } from '../settings.js';
import type { ClassifierSettings, FormatSettings, VariantSettings } from '../settings.js';

const DEFAULT_SLOPE = 4;

const fields = z.strictObject({
  ...format,
  ...classifiers,
  ...variantShape,
  uniformBands: classifiers.uniformBands.unwrap().default(32).describe('Bands of the band type, in any layout'),
  bandLayout: z
    .enum(['uniform', 'fitted', 'unequal'])
    .default('uniform')
    .describe("Equal bands over all values; equal bands over the block's own range; or thresholds of the encoder's"),
  droppedBands: z.array(integer(0, 63)).default([]).describe('Bands that never have an offset'),
  cornerCandidates: z.boolean().default(false).describe('Adds the blocks up-left and up-right to the candidates'),
  temporalCandidates: z
    .enum(['none', 'previous', 'both'])
    .default('none')
    .describe('Adds the block at the same place in the previous frame, or in that and the next'),
  merge: z
    .enum(['whole', 'type', 'offsets', 'same-length', 'same-kind'])
    .default('whole')
    .describe('What a merge copies. The last two copy offsets, from candidates that suit a type sent beforehand'),
  mergeChoice: z
    .enum(['equality', 'cost'])
    .default('equality')
    .describe(
      "The encoder merges where it finds equal parameters, as the SAO patent's does, or where that costs least",
    ),
  lumaSlope: integer(-16, 15)
    .default(DEFAULT_SLOPE)
    .describe("With chromaFromLuma, the factor on luma's offsets, in eighths"),
  lumaIntercept: integer(-8, 7).default(0).describe('With chromaFromLuma, what is added to that product'),
});

export type PatentSettings = z.output<typeof fields>;
export type PatentChanges = z.input<typeof fields>;

function conflicts(settings: PatentSettings): [key: keyof PatentSettings, applies: boolean, message: string][] {
  const { uniformBands, droppedBands, chromaFromLuma } = settings;
  const lumaOnly = settings.sharing === 'all';
  const sendsNoChroma = 'has no use with sharing=all, which sends no chroma';
  return [
    ['bandLayout', uniformBands === 0 && settings.bandLayout !== 'uniform', 'needs uniformBands above 0'],
    ['droppedBands', droppedBands.some((band) => band >= uniformBands), `must be below uniformBands, ${uniformBands}`],
    ['droppedBands', uniformBands > 0 && new Set(droppedBands).size === uniformBands, 'must leave a band'],
    ['lumaCandidate', lumaOnly && settings.lumaCandidate, sendsNoChroma],
    ['chromaFromLuma', lumaOnly && chromaFromLuma, sendsNoChroma],
    ['lumaSlope', !chromaFromLuma && settings.lumaSlope !== DEFAULT_SLOPE, 'needs chromaFromLuma'],
    ['lumaIntercept', !chromaFromLuma && settings.lumaIntercept !== 0, 'needs chromaFromLuma'],
  ];
}

/** The defaults are the SAO patent's base scheme. */
export const patentSettings = fields.superRefine((settings, context) => {
  for (const [key, applies, message] of conflicts(settings)) {
    if (applies) context.addIssue({ code: 'custom', path: [key], input: settings[key], message });
  }
});

/** What both ends agree on beforehand. */
export type PatentFormat = FormatSettings & ClassifierSettings;
/** Those settings of the SAO patent's scheme that the RTL has. */
export type VariantFormat = PatentFormat & Partial<VariantSettings>;

const DEFAULTS = patentSettings.parse({});

/** The settings that only the model has stay at their defaults. */
export function settingsOf(variant: VariantFormat): PatentSettings {
  const { standard, bitDepth, edgeShapes, uniformBands } = variant;
  return { ...DEFAULTS, standard, bitDepth, edgeShapes, uniformBands, ...variantsOf(variant) };
}
