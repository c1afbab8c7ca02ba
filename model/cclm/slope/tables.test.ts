import { expect, test } from 'vitest';
import { times, total } from '../../../support/arrays.js';
import { resolveScheme, slopeSettings } from './settings.js';
import { fractionEntry, mantissaEntry, schemeMantissa, tableBits, VVC_RECIPROCALS, wholeEntry } from './tables.js';

const table = (entries, entry, bits) => times(entries, (index) => entry(index + 1, bits));
const storedMantissas = (bits) => table(64, mantissaEntry, bits).map((entry) => entry - 2 ** (bits - 1));

test('the two tables have the worked entries and sums', () => {
  const divisors = [1, 2, 3, 7, 55, 127, 128];
  expect(divisors.map((divisor) => wholeEntry(divisor, 8))).toEqual([256, 128, 85, 36, 4, 2, 2]);
  expect(divisors.map((divisor) => fractionEntry(divisor, 8))).toEqual([0, 0, 85, 146, 167, 4, 0]);
  expect([total(table(128, wholeEntry, 8)), total(table(128, fractionEntry, 8))]).toEqual([1338, 13484]);
  expect([wholeEntry(7, 16), fractionEntry(7, 16)]).toEqual([9362, 18724]);
  expect(Math.max(...table(512, fractionEntry, 16))).toBe(65140);
});

test('the mantissas are the published ones', () => {
  expect(storedMantissas(5).join(' ')).toBe(
    '0 0 5 0 10 5 2 0 12 10 7 5 4 2 1 0 14 12 11 10 8 7 6 5 4 4 3 2 2 1 1 0 ' +
      '15 14 13 12 12 11 10 10 9 8 8 7 7 6 6 5 5 4 4 4 3 3 3 2 2 2 1 1 1 1 0 0',
  );
  expect(storedMantissas(4).join(' ')).toBe(
    '0 0 3 0 5 3 1 0 6 5 4 3 2 1 1 0 7 6 5 5 4 4 3 3 2 2 1 1 1 1 0 0 ' +
      '7 7 7 6 6 5 5 5 4 4 4 4 3 3 3 3 2 2 2 2 2 1 1 1 1 1 1 1 0 0 0 0',
  );
});

test("H.266's table is the 4-bit mantissas of 16 to 31", () => {
  expect(storedMantissas(4).slice(15, 31)).toEqual(VVC_RECIPROCALS);
});

test.each([
  [{ scheme: 'wide-tables' }, 16_896],
  [{ scheme: 'no-fraction' }, 8_704],
  [{}, 2_048],
  [{ tableEntries: 256 }, 4_096],
  [{ scheme: 'mantissa-octave', tableEntries: 64, mantissaBits: 5 }, 256],
  [{ scheme: 'mantissa-octave' }, 96],
  [{ scheme: 'floating' }, 96],
  [{ scheme: 'vvc' }, 48],
  [{ scheme: 'division' }, 0],
  [{ scheme: 'single-table', bitDepth: 8 }, 256 * 17],
  [{ scheme: 'single-table', tableEntries: 256 }, 256 * 15],
])('%j stores %d bits', (changes, bits) => {
  expect(tableBits(slopeSettings.parse(changes))).toBe(bits);
});

test.each([
  [32, 4, 17, '7 6 6 5 4 4 3 3 2 2 2 1 1 1 1 0'],
  [32, 5, 17, '14 13 11 10 9 8 7 6 5 4 3 3 2 1 1 0'],
  [64, 5, 33, '15 14 14 13 12 11 11 10 9 9 8 8 7 7 6 6 5 5 4 4 4 3 3 3 2 2 2 1 1 1 1 0'],
])(
  'the alternative table of %i entries and %i bits differs from divisor %i on',
  (tableEntries, mantissaBits, from, rest) => {
    const changes = { scheme: 'mantissa-octave', tableEntries, mantissaBits, mantissaTable: 'alternative' };
    const scheme = resolveScheme(slopeSettings.parse(changes));
    const stored = table(tableEntries, schemeMantissa, scheme).map((entry) => entry - 2 ** (mantissaBits - 1));
    expect(stored.join(' ')).toBe([...storedMantissas(mantissaBits).slice(0, from - 1), rest].join(' '));
  },
);
