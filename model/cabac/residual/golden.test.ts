import { expect, test } from 'vitest';
import { bitsOf, binsOf, riceCode, traceOf } from './coded-block.js';
import { parseResidual, writeResidual } from './golden.js';
import { FINDINGS } from './vvc.js';

const hevc = { standard: 'hevc', component: 0, width: 4, height: 4, scan: 0, signHiding: false };
const vvc = {
  standard: 'vvc',
  component: 0,
  width: 4,
  height: 4,
  transformSkip: false,
  bdpcm: false,
  dependentQuantization: false,
  signHiding: false,
  sbtZeroOut: false,
};
const levelsOf = ({ width, height }, places) => Array.from({ length: width * height }, (_, at) => places[at] ?? 0);

test.each([
  [0, 0, 4, '0'],
  [7, 1, 4, '11101'],
  [4, 0, 4, '111100'],
  [13, 1, 4, '11111' + '0' + '001'],
  [5, 0, 6, '111110'],
  [6, 0, 6, '11111100'],
])('%i with Rice parameter %i and %i Rice prefixes is %s', (value, rice, prefixes, bins) => {
  expect(binsOf(bitsOf(riceCode(value, rice, prefixes))).join('')).toBe(bins);
});

test('an HEVC block with a DC of -3 is both prefixes, two flags, the sign and a remainder of 0', () => {
  const { coded } = writeResidual(hevc, levelsOf(hevc, { 0: -3 }));
  expect(traceOf(coded)).toEqual({ ops: [26, 44, 111, 134, -1, -1], bins: [0, 0, 1, 1, 1, 0] });
});

test('a parser gets back the sign that the parity dictates, where it is hidden', () => {
  const block = { ...hevc, signHiding: true };
  const parsedFrom = (places) => Array.from(writeResidual(block, levelsOf(block, places)).parsed.levels);
  expect(parsedFrom({ 0: -2, 15: 1 })).toEqual(levelsOf(block, { 0: -2, 15: 1 }));
  expect(parsedFrom({ 0: -1, 15: 1 })).toEqual(levelsOf(block, { 0: 1, 15: 1 }));
});

test('the findings follow the last position', () => {
  const findingsOf = (block, at) => writeResidual(block, levelsOf(block, { [at]: 1 })).parsed.findings;
  const { lfnstBeyondDc, lfnstOutsideRegion, mtsBeyondDc, mtsOutsideRegion } = FINDINGS;
  expect([findingsOf(vvc, 0), findingsOf(vvc, 1), findingsOf({ ...vvc, width: 32 }, 16)]).toEqual([
    0,
    lfnstBeyondDc | mtsBeyondDc,
    lfnstOutsideRegion | mtsBeyondDc | mtsOutsideRegion,
  ]);
});

test('what is written is parsed back', () => {
  const block = { ...vvc, transformSkip: true };
  const levels = levelsOf(vvc, { 0: 9, 1: -9, 4: 3, 15: -300 });
  const { bins } = traceOf(writeResidual(block, levels).coded);
  expect(Array.from(parseResidual(block, () => bins.shift()).levels)).toEqual(levels);
  expect(bins).toEqual([]);
});

test('a block without a level cannot be written', () => {
  expect(() => writeResidual(vvc, levelsOf(vvc, {}))).toThrow('all zero');
});
