import { expect, test } from 'vitest';
import { Random } from '../../../support/random.js';
import { BYPASS } from '../../cabac/context-tables.js';
import { BLOCK_OFF, writePatentCtu } from './ctu.js';
import { offsetsOf, patentTypes, withOffsets } from './parameters.js';
import { parseBlock } from './parser.js';
import { settingsOf } from './settings.js';
import { writeBlock } from './writer.js';

const format = { standard: 'vvc', bitDepth: 8, edgeShapes: 'lines', uniformBands: 32 };
const off = { type: 'off' };
const worked = { type: 'edge', edgeClass: 0, offsets: [3, 1, -1, -2] };
const text = (coded) => coded.map(({ bin }) => bin).join('');

test('writes the worked block, which has no neighbours', () => {
  const coded = writeBlock(settingsOf(format), {}, { merge: 'none', parameters: worked });
  expect(text(coded)).toBe('10 10110 100 110 1110'.replaceAll(' ', ''));
});

test.each([
  [{}, '0 10 110 1110 11110 11111'],
  [{ edgeShapes: 'ring' }, '0 10 110 1110 11110 111110 1111110 1111111'],
  [{ edgeShapes: 'cross', uniformBands: 0 }, '0 10 110 1110 11110 11111'],
])('with %j the types have the codes %s', (changes, codes) => {
  const own = settingsOf({ ...format, ...changes });
  const written = patentTypes(own).map((parameters) => text(writeBlock(own, {}, { merge: 'none', parameters })));
  expect(written).toEqual(patentTypes(own).map((type, at) => codes.split(' ')[at] + offsetsOf(type).join('')));
});

test('the bands come after the lines, and before the cross and the ring', () => {
  const lengths = patentTypes({ edgeShapes: 'ring', uniformBands: 32 }).map((type) => offsetsOf(type).length);
  expect(lengths).toEqual([0, 4, 4, 4, 4, 32, 8, 16]);
});

test('asks left first, and has contexts for the merge flags and the first bin of the type', () => {
  const write = (neighbours, merge) => writeBlock(settingsOf(format), neighbours, { merge, parameters: worked });
  expect(text(write({ left: worked, up: worked }, 'left'))).toBe('1');
  expect(text(write({ left: off, up: worked }, 'up'))).toBe('01');
  expect(text(write({ up: worked }, 'up'))).toBe('1');
  const ops = write({ left: off, up: off }, 'none').map(({ op }) => op);
  expect(ops.slice(0, 4)).toEqual([18, 18, 19, BYPASS]);
});

test.each([
  ['an offset above the limit', 'none', { ...worked, offsets: [8, 0, 0, 0] }, 'cannot carry'],
  ['a shape that the format lacks', 'none', { ...worked, edgeClass: 4, offsets: Array(8).fill(0) }, 'no type for'],
  ['another number of bands', 'none', { type: 'uniform', offsets: [0, 0, 0, 0] }, 'no type for'],
  ["the standards' band type", 'none', { type: 'band', bandPosition: 0, offsets: [0, 0, 0, 0] }, 'no type for'],
  ['a merge with different parameters', 'left', worked, /cannot carry .*"merge":"left"/],
  ['a merge with a missing neighbour', 'up', off, /cannot carry .*"merge":"up"/],
])('refuses to write %s', (_, merge, parameters, message) => {
  const scope = { ...format, lumaEnabled: true, chromaEnabled: false, left: [off, off, off] };
  expect(() => writePatentCtu(scope, [{ merge, parameters }, BLOCK_OFF, BLOCK_OFF])).toThrow(message);
});

test('reads back every type, with and without a merge (seed 1)', () => {
  const own = settingsOf({ ...format, edgeShapes: 'ring' });
  const random = new Random(1);
  for (const type of patentTypes(own)) {
    const offsets = offsetsOf(type).map(() => random.int(-7, 7));
    const parameters = withOffsets(type, offsets);
    for (const merge of ['none', 'left', 'up']) {
      const neighbours = { left: worked, up: worked, [merge]: parameters };
      const coded = writeBlock(own, neighbours, { merge, parameters });
      const asked = [];
      const read = (op) => coded[asked.push(op) - 1].bin;
      expect(parseBlock(own, neighbours, read)).toEqual({ merge, parameters });
      expect(asked).toEqual(coded.map(({ op }) => op));
    }
  }
});

test('a stream of ones is an error', () => {
  expect(() => parseBlock(settingsOf(format), {}, () => 1)).toThrow('above 7');
});
