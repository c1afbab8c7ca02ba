import { expect, test } from 'vitest';
import { times, total } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { classify } from '../adder/golden.js';
import { neighbourhood } from '../ctb.js';
import { filterCtb } from '../filter/golden.js';
import { offsetsOf, patentTypes, withOffsets } from './parameters.js';
import { estimatePatentBlock } from './pooled.js';
import { classStatistics, limitedOffset } from './statistics.js';

const format = { standard: 'vvc', bitDepth: 8, edgeShapes: 'ring', uniformBands: 32, offsetShift: 0 };
const off = { type: 'off' };
const estimate = (component) => estimatePatentBlock(format, [component]);

/** A picture of one row. */
function rowOf(samples) {
  const input = times(3, () => [0, ...samples, 0]);
  return { width: samples.length, height: 1, input, available: times(3, (y) => [0, y === 1, 0]) };
}

/** The worked row, which the worked offsets turn into its original. */
const worked = { ctb: rowOf([10, 12, 12, 9, 11, 13, 13]), original: [[10, 11, 11, 12, 11, 12, 13]], offsetShift: 0 };
const line = (offsets) => ({ type: 'edge', edgeClass: 0, offsets });

test('classifies and corrects the worked row', () => {
  expect(filterCtb(worked.ctb, line([3, 1, -1, -2]), format)).toEqual(worked.original);
  const classes = classStatistics(worked.ctb, worked.original, line([0, 0, 0, 0]), 8);
  expect(classes.map(({ count }) => count)).toEqual([1, 0, 3, 0]);
  expect(classes.map(({ errorSum }) => errorSum)).toEqual([3, 0, -3, 0]);
});

test('clips in the first and the last band', () => {
  const offsets = times(32, (band) => ({ 0: -7, 31: 5 })[band] ?? 0);
  expect(filterCtb(rowOf([254, 2]), { type: 'uniform', offsets }, format)).toEqual([[255, 0]]);
});

test('rounds and limits the mean', () => {
  expect([-6, 5, 99, -99].map((errorSum) => limitedOffset({ count: 4, errorSum }, 8))).toEqual([-2, 1, 7, -7]);
});

test('weighs 12 of squared error against 11 bins, and gives a tie to off', () => {
  const parameters = line([3, 0, -1, 0]);
  expect(estimate({ ...worked, lambda: 1 })).toEqual({ parameters, cost: -1, merge: 'none', matches: [] });
  expect(estimate({ ...worked, lambda: 2 }).parameters).toEqual(off);
  expect(estimate({ ...worked, original: [[10, 12, 12, 9, 11, 13, 13]], lambda: 0 }).parameters).toEqual(off);
});

test('scales the offsets of the base scheme, and of no variant', () => {
  const deep = { ...format, bitDepth: 12, edgeShapes: 'lines', uniformBands: 2 };
  const component = { ctb: rowOf([100, 3000]), original: [[110, 2800]], lambda: 0, offsetShift: 2 };
  // Errors of 10 and -200 become -2 and -76 with offsets of 12 and -124, and 0 and -169 with 10 and -31.
  expect(estimatePatentBlock(deep, [component])).toMatchObject({ parameters: { offsets: [3, -31] }, cost: -34320 });
  expect(estimatePatentBlock({ ...deep, merge: 'type' }, [component])).toMatchObject({
    parameters: { offsets: [10, -31] },
    cost: -11539,
  });
});

test('merges only with equal parameters, and left first', () => {
  const same = line([3, 0, -1, 0]);
  const other = line([3, 0, -1, 1]);
  const merge = (left, up) => estimate({ ...worked, lambda: 1, left, up }).merge;
  expect([merge(same, same), merge(other, same), merge({ ...same, edgeClass: 1 }, off)]).toEqual([
    'left',
    'up',
    'none',
  ]);
});

test.each([1, 2, 3, 4, 5, 6, 7])('finds the offsets of type %i, of either sign, and their true gain', (seed) => {
  const type = patentTypes(format)[seed];
  const random = new Random(seed);
  const input = times(34, () => times(34, () => random.int(100, 104)));
  const ctb = { width: 32, height: 32, input, available: times(3, () => [1, 1, 1]) };
  const used = new Set(times(1024, (at) => classify(neighbourhood(ctb, at % 32, at >> 5), type, 8)));
  const offsets = offsetsOf(type).map((_, slot) => (used.has(slot) ? random.int(-7, 7) : 0));
  const parameters = withOffsets(type, offsets);
  const original = filterCtb(ctb, parameters, format);
  const error = total(original.flatMap((row, y) => row.map((sample, x) => (sample - input[y + 1][x + 1]) ** 2)));
  expect(estimate({ ctb, original, lambda: 0, offsetShift: 0 })).toEqual({
    parameters,
    cost: -error,
    merge: 'none',
    matches: [],
  });
});
