import { describe, expect, test } from 'vitest';
import { checksum } from '../checksum.fixture.js';
import { CONTEXTS, firstContext, INIT_TYPES } from './context-tables.js';
import { HEVC_LAST_STATE, HEVC_LPS_RANGES, HEVC_STATES_AFTER_LPS } from './hevc-tables.js';

// Model and RTL read the same tables, so co-simulation cannot see a wrong entry. Each checksum here was taken from the
// standards' constants as they came with the decoders' vectors, never from these tables: do not update one to fit.

/** A row for each syntax element, in context order. */
function byElement(standard, toRow) {
  const elements = [...new Set(CONTEXTS[standard].map(({ element }) => element))];
  return elements.map((name) => toRow(CONTEXTS[standard].filter(({ element }) => element === name)));
}

const firstIndices = (standard) => byElement(standard, ([{ element }]) => [element, firstContext(standard, element)]);
const initValues = (standard) =>
  byElement(standard, (own) =>
    Array.from({ length: INIT_TYPES }, (_, type) => own.map(({ initValues }) => initValues[type])),
  );

describe.each([
  ["HEVC's elements and first indices", firstIndices('hevc'), 'f4fe3de0d5aae77e83507a0d8a28c6bc'],
  ["HEVC's initValue", initValues('hevc'), 'd4943a61d3a1e2a49e326d8d2e074604'],
  ["HEVC's rangeTabLps", HEVC_LPS_RANGES, '1ae06562abc9b0a1c60435906c2926e4'],
  ["HEVC's transIdxLps", HEVC_STATES_AFTER_LPS, 'a50edeb272d55aa7e0c3d8338c9deb40'],
  ["VVC's elements and first indices", firstIndices('vvc'), 'c93b689aff066def7fa1dfcd8edc6e82'],
  ["VVC's initValue", initValues('vvc'), '37495d17259b0d8bd5a0715bfd61041e'],
  [
    "VVC's shiftIdx",
    byElement('vvc', (own) => own.map(({ shiftIdx }) => shiftIdx)),
    'ca2dca9093bfc959e23228f3252950a3',
  ],
])('%s', (_, table, pinned) => {
  test("has the standard's checksum", () => expect(checksum(table)).toBe(pinned));

  test('loses it if any one entry changes', () => {
    const text = JSON.stringify(table);
    const changed = [...text.matchAll(/\d+(?=[,\]])/g)].map(
      ({ 0: entry, index }) => `${text.slice(0, index)}${Number(entry) + 1}${text.slice(index + entry.length)}`,
    );
    expect(changed).toHaveLength(table.flat(2).filter(Number.isInteger).length);
    expect(changed.map((own) => checksum(JSON.parse(own)))).not.toContain(pinned);
  });
});

test("HEVC's transIdxMps stops at state 62", () => expect(HEVC_LAST_STATE).toBe(62));
