import { expect, test } from 'vitest';
import { BLOCK_OFF, parsePatentCtu, uncheckedBins, writePatentCtu } from './ctu.js';

const scope = {
  standard: 'vvc',
  bitDepth: 8,
  edgeShapes: 'lines',
  uniformBands: 4,
  lumaEnabled: true,
  chromaEnabled: true,
};
const line = (...offsets) => ({ type: 'edge', edgeClass: 0, offsets });
const sent = (parameters) => ({ merge: 'none', parameters });
const worked = sent(line(3, 1, -1, -2));
const left = [worked.parameters, worked.parameters, worked.parameters];
const WORKED_BINS = '10 10110 100 110 1110';

test.each([
  ['one block for all three', { sharing: 'all' }, [worked, worked, worked], WORKED_BINS],
  ['one for Cb and Cr', { sharing: 'chroma' }, [BLOCK_OFF, worked, worked], `0 ${WORKED_BINS}`],
  ['no bins for disabled chroma', { chromaEnabled: false }, [worked, BLOCK_OFF, BLOCK_OFF], WORKED_BINS],
  [
    'differences',
    { sharing: 'all', predictOffsets: true, left },
    Array(3).fill(sent(line(3, 2, -1, -2))),
    '0 10 0 100 0 0',
  ],
  [
    'a merge with luma',
    { lumaCandidate: true },
    [worked, { ...worked, merge: 'luma' }, BLOCK_OFF],
    `${WORKED_BINS} 1 00`,
  ],
  [
    'chroma less half of luma',
    { chromaFromLuma: true },
    [worked, sent(line(2, 1, 0, -1)), BLOCK_OFF],
    `${WORKED_BINS} 10 0000 0`,
  ],
])('writes %s', (_, changes, blocks, bins) => {
  const coded = writePatentCtu({ ...scope, ...changes }, blocks);
  expect(coded.map(({ bin }) => bin).join('')).toBe(bins.replaceAll(' ', ''));
});

test.each([
  ['an offset above the limit', {}, [sent(line(8, 0, 0, 0)), BLOCK_OFF, BLOCK_OFF]],
  ['different parameters in one block', { sharing: 'chroma' }, [BLOCK_OFF, worked, BLOCK_OFF]],
  ['a merge with a missing neighbour', {}, [{ ...worked, merge: 'left' }, BLOCK_OFF, BLOCK_OFF]],
  ['a merge with different parameters', { left }, [{ ...BLOCK_OFF, merge: 'left' }, BLOCK_OFF, BLOCK_OFF]],
])('refuses to write %s', (_, changes, blocks) => {
  expect(() => writePatentCtu({ ...scope, ...changes }, blocks)).toThrow('cannot carry');
});

test('a predicted offset out of range turns that component and the later ones off', () => {
  const own = { ...scope, predictOffsets: true, left };
  const bins = uncheckedBins(own, [worked, sent(line(8, 1, -1, -2)), worked]);
  expect(parsePatentCtu(own, () => bins.shift().bin)).toEqual({ blocks: [worked, BLOCK_OFF, BLOCK_OFF], error: true });
});
