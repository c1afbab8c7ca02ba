import { expect, test } from 'vitest';
import { chunks, times } from '../../support/arrays.js';
import {
  ABOVE_LEFT,
  ABOVE_RIGHT,
  DC,
  HORIZONTAL,
  INTRA_MODES,
  predictIntra,
  referenceLine,
  VERTICAL,
} from './intra.js';
import { neighbourLengths } from './tree.js';

const plane = { width: 40, height: 40, samples: Uint16Array.from(times(1600, (at) => at)) };

test.each([
  [0, 0, 8, 0, 0],
  [8, 0, 8, 0, 8],
  [0, 8, 8, 16, 0],
  [8, 8, 8, 8, 8],
  [16, 0, 8, 0, 16],
  [32, 8, 8, 8, 16],
  [24, 32, 8, 16, 8],
])('the block at %d, %d of size %d has %d coded neighbours above and %d on the left', (x, y, size, above, left) => {
  expect(neighbourLengths(plane, { x, y, size })).toEqual({ above, left });
});

test('a missing neighbour repeats the nearest, and with none all are grey', () => {
  expect(referenceLine(plane, { x: 4, y: 0, size: 4 })).toEqual([
    123,
    123,
    123,
    123,
    123,
    83,
    43,
    ...times(10, () => 3),
  ]);
  expect(new Set(referenceLine(plane, { x: 0, y: 0, size: 4 }))).toEqual(new Set([512]));
});

test('each direction copies along itself', () => {
  const line = times(17, (at) => 10 * at);
  const lastRow = (mode) => chunks(predictIntra(line, 4, mode), 4)[3];
  expect([VERTICAL, HORIZONTAL, ABOVE_LEFT, ABOVE_RIGHT, 2, DC].map(lastRow)).toEqual([
    [90, 100, 110, 120],
    [40, 40, 40, 40],
    [50, 60, 70, 80],
    [130, 140, 150, 160],
    [30, 20, 10, 0],
    [80, 80, 80, 80],
  ]);
});

test.each([4, 32])('every mode keeps flat neighbours flat at size %d', (size) => {
  const samples = times(INTRA_MODES, (mode) =>
    predictIntra(
      times(4 * size + 1, () => 700),
      size,
      mode,
    ),
  );
  expect(new Set(samples.flat())).toEqual(new Set([700]));
});
