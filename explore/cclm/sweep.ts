import {
  resolveScheme,
  SCHEME_DEFAULTS,
  type SchemeName,
  type SchemeSettings,
} from '../../model/cclm/slope/settings.js';

export type Variant = Omit<SchemeSettings, 'bitDepth'>;

const variants = (scheme: SchemeName, ...changes: Omit<Variant, 'scheme'>[]): Variant[] =>
  changes.map((change) => ({ scheme, ...change }));

/** Each scheme as published, and then one thing changed at a time. */
export const SLOPE_SWEEP: readonly Variant[] = [
  ...variants('vvc', {}),
  ...variants('division', {}),
  ...variants('wide-tables', {}),
  ...variants(
    'two-table',
    ...([32, 64, 128, 256, 512] as const).map((tableEntries) => ({ tableEntries, limiter: 'none' as const })),
    ...[3, 4, 6, 16].map((fractionBits) => ({ fractionBits, limiter: 'none' as const })),
    ...[3, 4, 5, 6].map((slopeBits) => ({ slopeBits })),
    { limiter: 'normalise' },
    { limiter: 'clip' },
    { limiter: 'clip', slopeBits: 7 },
  ),
  ...variants(
    'single-table',
    {},
    { fractionBits: 10 },
    { tableEntries: 128, fractionBits: 10, indexRounding: 'nearest' },
  ),
  ...variants('no-fraction', {}, { tableEntries: 128, fractionBits: 8 }),
  ...variants('mantissa', {}),
  ...variants('octave', {}, { tableEntries: 32, indexRounding: 'down' }),
  ...variants('mantissa-octave', {}, { tableEntries: 64, mantissaBits: 5 }),
  ...variants('fixed-narrow', {}, { slopeBits: 8 }),
  ...variants(
    'floating',
    { tableEntries: 4, mantissaBits: 2, slopeBits: 3 },
    { tableEntries: 8, mantissaBits: 3, slopeBits: 4 },
    {},
    { tableEntries: 64, mantissaBits: 5, slopeBits: 6 },
    { tableEntries: 128, mantissaBits: 6, slopeBits: 8 },
    { mantissaTable: 'alternative' },
  ),
];

/** A variant's parameters in a few words, such as "128 entries, k=8, 5-bit slope by clip". */
export function describeVariant(settings: SchemeSettings): string {
  const own = SCHEME_DEFAULTS[settings.scheme];
  const { tableEntries, fractionBits, mantissaBits, slopeBits, limiter, indexRounding } = resolveScheme(settings);
  const limited = limiter === 'none' ? '' : `${slopeBits}-bit slope by ${limiter}`;
  const words = [
    own.tableEntries && `${tableEntries} entries`,
    own.fractionBits && `k=${fractionBits}`,
    own.mantissaBits && `${mantissaBits}-bit mantissa`,
    settings.mantissaTable && `${settings.mantissaTable} table`,
    settings.indexRounding && `index ${indexRounding}`,
    own.slopeBits && (own.limiter ? limited : `${slopeBits}-bit slope`),
  ];
  return words.filter(Boolean).join(', ');
}
