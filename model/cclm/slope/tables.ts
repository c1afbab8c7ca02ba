import { bitLength } from '../../integer.js';
import { RAISED_MANTISSAS, resolveScheme, type Scheme, type SchemeSettings } from './settings.js';

/** H.266's divSigTable: the reciprocal of a normalised luma span, less its leading one. */
export const VVC_RECIPROCALS: readonly number[] = [0, 7, 6, 5, 5, 4, 4, 3, 3, 2, 2, 1, 1, 1, 1, 0];

// The other tables depend on the settings, so each is given by its entry for a divisor of 1 or more.

/** The first `bits` fraction bits of 1 / divisor. */
export const wholeEntry = (divisor: number, bits: number): number => Math.floor((1 << bits) / divisor);

/** The `bits` fraction bits that follow those of `wholeEntry`. */
export const fractionEntry = (divisor: number, bits: number): number =>
  Math.floor((((1 << bits) % divisor) * (1 << bits)) / divisor);

/** The places by which `mantissaEntry` is scaled: 1 / divisor is about mantissa >> exponent. */
export const exponentEntry = (divisor: number, bits: number): number => bits - 1 + bitLength(divisor - 1);

/** The nearest mantissa of `bits` bits. Its top bit is always set, and need not be stored. */
export function mantissaEntry(divisor: number, bits: number): number {
  return Math.min(Math.round(2 ** exponentEntry(divisor, bits) / divisor), 2 ** bits - 1);
}

/** The mantissa in a scheme's own table. */
export function schemeMantissa(divisor: number, { tableEntries, mantissaBits, mantissaTable }: Scheme): number {
  const nearest = mantissaEntry(divisor, mantissaBits);
  if (mantissaTable === 'nearest') return nearest;
  return RAISED_MANTISSAS[`${tableEntries}x${mantissaBits}`]?.includes(divisor) ? nearest + 1 : nearest;
}

/** The size of a scheme's tables as ROMs. Exponents do not count, since they follow from the index. */
export function tableBits(settings: SchemeSettings): number {
  const { scheme, bitDepth, tableEntries, fractionBits, mantissaBits } = resolveScheme(settings);
  const entries = Math.min(tableEntries, 2 ** bitDepth);
  switch (scheme) {
    case 'division':
      return 0;
    case 'two-table':
      // Only the first entry needs another bit, and that is decoded from the index.
      return entries * 2 * fractionBits;
    case 'wide-tables':
      return entries * (2 * fractionBits + 1);
    case 'single-table':
      return entries * bitLength(wholeEntry(2 ** bitDepth / entries, fractionBits));
    case 'no-fraction':
    case 'octave':
      return entries * (fractionBits + 1);
    default:
      return entries * (mantissaBits - 1);
  }
}
