import { describe, expect, test } from 'vitest';
import { times } from '../../../support/arrays.js';
import { correctSample, type FilterParameters } from '../adder/golden.js';
import type { Ctb } from '../ctb.js';
import { filterCtb } from './golden.js';

const EIGHT_BITS = { bitDepth: 8, offsetShift: 0 };
const edge = (edgeClass, offsets): FilterParameters => ({ type: 'edge', edgeClass, offsets });
const correct = (rows, parameters, format = EIGHT_BITS) =>
  correctSample((dx, dy) => rows[dy + 1][dx + 1], parameters, format);
const flat = (sample) => times(3, () => [sample, sample, sample]);

describe('one sample', () => {
  test('follows the worked row', () => {
    const row = [10, 12, 12, 9, 11, 13, 13];
    const corrected = times(5, (x) => correct([[], row.slice(x), []], edge(0, [3, 1, -1, -2])));
    expect(corrected).toEqual([11, 11, 12, 11, 12]);
  });

  test('wraps the bands round and clips at both ends', () => {
    const parameters = { type: 'band', bandPosition: 31, offsets: [5, -7, 1, 2] } as const;
    const samples = [247, 254, 2, 8, 23, 24];
    expect(samples.map((sample) => correct(flat(sample), parameters))).toEqual([247, 255, 0, 9, 25, 24]);
  });

  test('scales the offset', () => {
    const parameters = { type: 'band', bandPosition: 1, offsets: [-31, 0, 0, 0] } as const;
    expect(correct(flat(2048), parameters, { bitDepth: 16, offsetShift: 6 })).toBe(64);
  });

  test('finds the category of each of the six shapes', () => {
    const rows = [
      [60, 50, 40],
      [40, 50, 40],
      [50, 60, 60],
    ];
    const slotPlusOne = (edgeClass) =>
      correct(
        rows,
        edge(
          edgeClass,
          times(16, (slot) => slot + 1),
        ),
      ) - 50;
    // The signs add up to +2, -1, -2, +1, +1 and 0.
    expect(times(6, slotPlusOne)).toEqual([4, 2, 1, 3, 5, 0]);
    rows[1][1] = 70;
    expect([slotPlusOne(4), slotPlusOne(5)]).toEqual([8 + 20, 16 + 20]);
  });

  test('gives every uniform band its own offset', () => {
    const parameters = { type: 'uniform', offsets: [1, 2, 3, -4] } as const;
    expect([63, 64, 191, 192].map((sample) => correct(flat(sample), parameters))).toEqual([64, 66, 194, 188]);
  });
});

describe('a CTB', () => {
  /** No sample has an equal neighbour or lies between two, so every one that may change does. */
  const input = times(6, (y) => times(6, (x) => 100 + 10 * (x % 2) + 20 * (y % 2)));
  const changed = (parameters, changes: Partial<Ctb>) => {
    const ctb = { width: 4, height: 4, input, available: flat(1), ...changes };
    const rows = filterCtb(ctb, parameters, EIGHT_BITS);
    return rows
      .map((row, y) => row.map((sample, x) => (sample === input[y + 1][x + 1] ? '.' : '#')).join(''))
      .join(' ');
  };
  const line = (edgeClass) => edge(edgeClass, [1, 1, 1, 1]);

  test('needs a corner CTB only for the diagonal that reaches it', () => {
    const available = [[1, 1, 0], ...flat(1).slice(1)];
    expect(changed(line(3), { available })).toBe('###. #### #### ####');
    expect(changed(line(2), { available })).toBe('#### #### #### ####');
  });

  test('stops at virtual boundaries only when it would look across', () => {
    const boundaries = { virtualX: [2], virtualY: [4] };
    expect(changed(line(0), boundaries)).toBe('#..# #..# #..# #..#');
    expect(changed(line(1), boundaries)).toBe('#### #### #### ....');
    expect(changed(line(2), boundaries)).toBe('#..# #..# #..# ....');
  });

  test('exempts bypassed samples from band offsets, which boundaries do not stop', () => {
    const bypass = times(4, (y) => times(4, (x) => x === y));
    const parameters = { type: 'uniform', offsets: [1, 1] };
    expect(changed(parameters, { bypass, virtualX: [2] })).toBe('.### #.## ##.# ###.');
  });
});
