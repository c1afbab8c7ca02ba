import { expect, test } from 'vitest';
import { BYPASS } from '../../cabac/context-tables.js';
import { SAO_OFF } from '../parameters.js';
import { parseOffsetCode, writeOffsetCode } from './offset-code.js';
import { writeSao } from './writer.js';

const scope = { standard: 'vvc', bitDepth: 8, lumaEnabled: true, chromaEnabled: true };
const off = [SAO_OFF, SAO_OFF, SAO_OFF];
const edge = (edgeClass, offsets) => ({ type: 'edge', edgeClass, offsets });
const band = (bandPosition, offsets) => ({ type: 'band', bandPosition, offsets });

test("writes merge flags, types, magnitudes, signs, position and class in the standards' order", () => {
  const params = [band(30, [-1, 0, 7, 2]), edge(2, [1, 0, 0, -2]), edge(2, [0, 0, -1, 0])];
  const coded = writeSao({ ...scope, left: off, up: off }, { merge: 'none', params });
  const expected = ['0 0', '10  10 0 1111111 110  1 0 0  11110', '11  10 0 0 110  10', '0 0 10 0'];
  expect(coded.map(({ bin }) => bin).join('')).toBe(expected.join('').replaceAll(' ', ''));
  expect(coded.map(({ op }) => op).filter((op) => op !== BYPASS)).toEqual([18, 18, 19, 19]);
});

test.each([
  ['an edge offset of the wrong sign', {}, 'none', [edge(0, [-1, 0, 0, 0]), SAO_OFF, SAO_OFF]],
  ['a magnitude above the limit', {}, 'none', [band(0, [8, 0, 0, 0]), SAO_OFF, SAO_OFF]],
  ['different classes for Cb and Cr', {}, 'none', [SAO_OFF, edge(0, [0, 0, 0, 0]), edge(1, [0, 0, 0, 0])]],
  ['offsets for a disabled component', { lumaEnabled: false }, 'none', [band(0, [1, 0, 0, 0]), SAO_OFF, SAO_OFF]],
  ['a merge with a missing neighbour', { up: off }, 'left', off],
])('refuses to write %s', (_, changes, merge, params) => {
  expect(() => writeSao({ ...scope, ...changes }, { merge, params })).toThrow('cannot carry');
});

test("the SAO patent's offset code has its worked values", () => {
  expect([0, 1, -1, 2, -3].map((offset) => writeOffsetCode(offset).join(''))).toEqual([
    '0',
    '100',
    '110',
    '1010',
    '11110',
  ]);
});

test('the offset code reads back, and refuses a run that is too long', () => {
  const read = (offset) => {
    const bits = writeOffsetCode(offset);
    return [parseOffsetCode(31, () => bits.shift()), bits.length];
  };
  for (let offset = -31; offset <= 31; offset++) expect(read(offset)).toEqual([offset, 0]);
  expect(() => read(-32)).toThrow('above 31');
});
