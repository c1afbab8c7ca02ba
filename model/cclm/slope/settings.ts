import { z } from 'zod';
import { anyDepthSetting, bitDepthSetting, integer, type DepthSettings, type MayLack } from '../../settings.js';

/** The values of `scheme`: the ways to derive a slope without a plain division, and that division. */
export const SCHEMES = [
  'two-table',
  'vvc',
  'division',
  'single-table',
  'wide-tables',
  'no-fraction',
  'mantissa',
  'octave',
  'mantissa-octave',
  'fixed-narrow',
  'floating',
] as const;
/** One of `SCHEMES`. */
export type SchemeName = (typeof SCHEMES)[number];

/** The octave schemes first scale the luma span down to 1..2^9. */
export const OCTAVE_SPAN_BITS = 9;

const TABLE_SIZES = [4, 8, 16, 32, 64, 128, 256, 512, 1024] as const;

/** The divisors whose mantissa is 1 higher in the alternative tables, by `${tableEntries}x${mantissaBits}`. */
export const RAISED_MANTISSAS: Readonly<Partial<Record<string, readonly number[]>>> = {
  '32x4': [19, 27, 31],
  '32x5': [18, 21, 22, 23, 24, 25, 28],
  '64x5': [35, 36, 39, 42, 44, 46, 48, 50, 53, 56, 59, 63],
};

const parameterShape = {
  tableEntries: z
    .literal(TABLE_SIZES, { error: 'must be a power of two from 4 to 1024' })
    .optional()
    .describe('Entries in each reciprocal table. The scheme sets the default: 128 for two-table'),
  fractionBits: integer(3, 16)
    .optional()
    .describe('Fraction bits of the slope before the limiter (k). The scheme sets the default: 8 for two-table'),
  mantissaBits: integer(2, 8)
    .optional()
    .describe("Bits of the reciprocal's mantissa, with its leading one. The scheme sets the default"),
  mantissaTable: z
    .enum(['nearest', 'alternative'])
    .optional()
    .describe("Mantissas rounded to nearest (default), or the reduced-table patent's list, in which some are 1 higher"),
  slopeBits: integer(3, 12)
    .optional()
    .describe('Bits of a narrow or limited slope, with its sign. The scheme sets the default: 5 for two-table'),
  limiter: z
    .enum(['none', 'normalise', 'clip', 'both'])
    .optional()
    .describe('How a wide slope is cut to slopeBits. By default both for two-table, otherwise none'),
  indexRounding: z
    .enum(['down', 'nearest', 'up'])
    .optional()
    .describe('Which entry serves a span between two: down or nearest for single-table, up or down for octaves'),
  octaveShift: z
    .enum(['reciprocal', 'product', 'split'])
    .optional()
    .describe('What an octave scheme shifts: the reciprocal (default), the product, or chroma span and product'),
  fallbackBelow: integer(0, 64)
    .optional()
    .describe('For single-table: divisors below this give a slope of -1/8. By default 0, which is off'),
};

/** The settings that decide the numbers. The predictor has them too. */
export const schemeShape = {
  bitDepth: bitDepthSetting,
  scheme: z.enum(SCHEMES).default('two-table').describe('How the slope is derived. Only vvc decodes H.266'),
  ...parameterShape,
  intercept: z
    .enum(['low', 'high'])
    .optional()
    .describe('The point that the line passes through exactly. By default low, as in H.266'),
};

/** Those settings of `cclm-slope` that decide its results. */
export type SchemeSettings = Readonly<z.output<z.ZodObject<typeof schemeShape>>>;
export type SchemeParameter = keyof typeof parameterShape;
export const SCHEME_PARAMETERS = Object.keys(parameterShape) as SchemeParameter[];

/** A scheme with every parameter filled in. Each scheme reads only its own. */
export type Scheme = Required<SchemeSettings>;

const UNLIMITED = { limiter: 'none', slopeBits: 5 } as const;
const SHORT_MANTISSAS = { tableEntries: 32, mantissaBits: 4, mantissaTable: 'nearest' } as const;
const OCTAVES = { indexRounding: 'up', octaveShift: 'reciprocal', ...UNLIMITED } as const;

/** The parameters that each scheme has, with their defaults. */
export const SCHEME_DEFAULTS: Readonly<Record<SchemeName, Pick<SchemeSettings, SchemeParameter>>> = {
  'two-table': { tableEntries: 128, fractionBits: 8, limiter: 'both', slopeBits: 5 },
  vvc: {},
  division: { fractionBits: 10, ...UNLIMITED },
  'single-table': { tableEntries: 1024, fractionBits: 16, indexRounding: 'down', fallbackBelow: 0, ...UNLIMITED },
  'wide-tables': { tableEntries: 512, fractionBits: 16, ...UNLIMITED },
  'no-fraction': { tableEntries: 512, fractionBits: 16, ...UNLIMITED },
  mantissa: { tableEntries: 512, mantissaBits: 5, ...UNLIMITED },
  octave: { tableEntries: 8, ...OCTAVES },
  'mantissa-octave': { ...SHORT_MANTISSAS, ...OCTAVES },
  'fixed-narrow': { ...SHORT_MANTISSAS, slopeBits: 10 },
  floating: { ...SHORT_MANTISSAS, slopeBits: 5 },
};

/** Completes the settings. A parameter that the scheme does not have gets the value that is built into it. */
export function resolveScheme(settings: SchemeSettings): Scheme {
  const defaults = SCHEME_DEFAULTS[settings.scheme];
  return {
    bitDepth: settings.bitDepth,
    scheme: settings.scheme,
    tableEntries: settings.tableEntries ?? defaults.tableEntries ?? 16,
    fractionBits: settings.fractionBits ?? defaults.fractionBits ?? 16,
    mantissaBits: settings.mantissaBits ?? defaults.mantissaBits ?? 4,
    mantissaTable: settings.mantissaTable ?? 'nearest',
    slopeBits: settings.slopeBits ?? defaults.slopeBits ?? 5,
    limiter: settings.limiter ?? defaults.limiter ?? 'none',
    indexRounding: settings.indexRounding ?? defaults.indexRounding ?? 'nearest',
    octaveShift: settings.octaveShift ?? defaults.octaveShift ?? 'product',
    fallbackBelow: settings.fallbackBelow ?? defaults.fallbackBelow ?? 0,
    intercept: settings.intercept ?? 'low',
  };
}

/** The other schemes give the same line for the same points at any depth that holds them. */
export const dependsOnDepth = ({ scheme }: SchemeSettings): boolean =>
  !['vvc', 'division', 'single-table', 'floating'].includes(scheme);

function conflictOf(settings: SchemeSettings & DepthSettings): [SchemeParameter | 'anyDepth', string] | undefined {
  const { bitDepth, scheme, tableEntries, fractionBits, mantissaBits, slopeBits, limiter, indexRounding } =
    resolveScheme(settings);
  const own = SCHEME_DEFAULTS[scheme];
  const foreign = SCHEME_PARAMETERS.find((name) => settings[name] !== undefined && own[name] === undefined);
  if (foreign)
    return [foreign, `scheme=${scheme} has no such setting; it has ${Object.keys(own).join(', ') || 'none'}`];
  if (own.limiter && limiter === 'none' && settings.slopeBits !== undefined) {
    return ['slopeBits', 'has no effect with limiter=none'];
  }
  if (own.mantissaBits && !own.limiter && slopeBits <= mantissaBits) {
    return ['slopeBits', `scheme=${scheme} needs more slopeBits (${slopeBits}) than mantissaBits (${mantissaBits})`];
  }
  if (settings.mantissaTable === 'alternative' && !RAISED_MANTISSAS[`${tableEntries}x${mantissaBits}`]) {
    const sizes = Object.keys(RAISED_MANTISSAS).join(', ');
    return ['mantissaTable', `alternative exists only where tableEntries x mantissaBits is one of ${sizes}`];
  }
  if (!own.fractionBits && tableEntries > 2 ** OCTAVE_SPAN_BITS) {
    return ['tableEntries', `scheme=${scheme} takes at most ${2 ** OCTAVE_SPAN_BITS}`];
  }
  if (scheme === 'single-table' && 2 ** fractionBits * tableEntries < 2 ** bitDepth) {
    return ['fractionBits', `too few for tableEntries=${tableEntries} at bitDepth=${bitDepth}: every entry would be 0`];
  }
  if (settings.anyDepth && scheme === 'single-table' && tableEntries < 2 ** bitDepth) {
    return ['anyDepth', 'scheme=single-table would need a table for each depth, unless it has an entry for every span'];
  }
  const roundings = own.octaveShift ? ['up', 'down'] : ['down', 'nearest'];
  if (!roundings.includes(indexRounding)) return ['indexRounding', `scheme=${scheme} takes ${roundings.join(' or ')}`];
  return undefined;
}

/** For `superRefine`: refuses the combinations that mean nothing. */
export function checkScheme(settings: SchemeSettings & DepthSettings, context: z.RefinementCtx): void {
  const conflict = conflictOf(settings);
  if (!conflict) return;
  const [name, message] = conflict;
  context.addIssue({ code: 'custom', path: [name], message, input: settings[name] });
}

export const slopeSettings = z
  .strictObject({
    ...schemeShape,
    anyDepth: anyDepthSetting,
    stages: integer(0, 32).default(3).describe('Pipeline registers, and so the latency in cycles'),
    arithmetic: z
      .enum(['operators', 'gates'])
      .default('operators')
      .describe('operators suits DSP blocks and carry chains; gates spells products and tight sums out, for an ASIC'),
  })
  .superRefine(checkScheme);

/** The settings of `cclm-slope`, as `configure` gives them. */
export type SlopeSettings = MayLack<z.output<typeof slopeSettings>, 'arithmetic' | 'anyDepth'>;
