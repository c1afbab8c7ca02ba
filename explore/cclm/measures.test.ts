import { expect, test } from 'vitest';
import { slopeSettings } from '../../model/cclm/slope/settings.js';
import { makePicture } from '../../support/picture.js';
import { cutTile, cutTiles } from '../../sim/cclm/tiles.js';
import { paretoFront } from '../pareto.js';
import { psnrMeter, worstSlopeError } from './measures.js';

const picture = (width, height, sample) => makePicture({ width, height, bitDepth: 10, fullRange: false }, sample);
const division = { bitDepth: 10, scheme: 'division' };

test('a tile has the samples around it, as far as the picture goes', () => {
  const coordinates = picture(28, 16, (plane, x, y) => (plane === 2 ? 500 : 0) + 30 * y + x);
  const { block, original } = cutTile(coordinates, 8, 4, 4);
  expect(block.cb).toEqual({ above: [98, 99, 100, 101, 102, 103], left: [127, 157, 187, 217] });
  expect([original.cb[0][0], original.cr[3][3]]).toEqual([128, 721]);
  expect([block.luma[0][0], block.lumaAbove[2][11], block.lumaLeft[7][2], block.lumaCorner[0][0]]).toEqual([
    256, 237, 465, 163,
  ]);
  expect(cutTile(coordinates, 0, 4, 4).block).toMatchObject({ lumaLeft: [], lumaCorner: [], cb: { left: [] } });
  expect(cutTile(coordinates, 4, 0, 4).block).toMatchObject({ lumaAbove: [], lumaCorner: [], cb: { above: [] } });
});

test('a large picture is sampled across its whole width and height', () => {
  const tiles = cutTiles(picture(2048, 2048, (plane, x, y) => (plane === 1 ? x : y) % 1024));
  const largest = tiles.filter(({ block }) => block.width === 16).map(({ original }) => original);
  expect(largest).toHaveLength(256);
  expect(new Set(largest.map(({ cb }) => cb[0][0])).size).toBeGreaterThan(56);
  expect(new Set(largest.map(({ cr }) => cr[0][0])).size).toBe(64);
});

test('a picture without two blocks is refused', () => {
  expect(cutTiles(picture(16, 8, () => 0))).toHaveLength(1);
  expect(() => cutTiles(picture(14, 14, () => 0))).toThrow('14x14 picture is too small');
});

test('PSNR follows its definition', () => {
  // The one tile is predicted flat from its left neighbours: Cb is then off by 4, and Cr is exact.
  const step = picture(16, 8, (plane, x) => (plane === 1 && x >= 4 ? 104 : 100));
  expect(psnrMeter(cutTiles(step), 'vvc')(division)).toBeCloseTo(10 * Math.log10(1023 ** 2 / 8), 9);
});

test('chroma that is a line of the luma is predicted exactly, but not past the limiter', () => {
  const ramp = picture(32, 32, (plane, _x, y) => (plane === 0 ? 8 * (y >> 1) : 100 + 24 * y));
  const psnrOf = psnrMeter([cutTile(ramp, 4, 4, 4)], 'extremes');
  expect(psnrOf(division)).toBe(100);
  expect(psnrOf({ ...division, limiter: 'both' })).toBeLessThan(50);
});

test.each([
  [{ scheme: 'wide-tables' }, 0.015],
  [{ limiter: 'none' }, 0.06],
  [{ limiter: 'normalise', bitDepth: 8 }, 0.169],
  [{ scheme: 'vvc' }, 0.294],
])('the worst slope error of %j is %d', (changes, error) => {
  expect(worstSlopeError(slopeSettings.parse(changes))).toBeCloseTo(error, 3);
});

test('the Pareto front leaves out what is beaten or only matched', () => {
  const points = ['35', '19', '27', '25', '91', '93', '46'];
  expect(
    paretoFront(
      points,
      ([size]) => Number(size),
      ([, error]) => Number(error),
    ),
  ).toEqual(['19', '25', '91']);
});
