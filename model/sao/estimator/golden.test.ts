import { expect, test } from 'vitest';
import { times, total } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { countBins, estimateCtu, gatherStatistics, meanOffset } from './golden.js';
import { filterCtb } from '../filter/golden.js';
import { SAO_OFF } from '../parameters.js';

function component(sample, error, changes = {}) {
  const input = times(10, (y) => times(10, (x) => sample(x - 1, y - 1)));
  const ctb = { width: 8, height: 8, input, available: times(3, () => [1, 1, 1]) };
  const original = times(8, (y) => times(8, (x) => input[y + 1][x + 1] + error(x, y)));
  return { ctb, original, lambda: 1, offsetShift: 0, ...changes };
}

/** Columns or rows that are in turn too high and too low. All samples are in one band. */
const ripple = (along: 'x' | 'y', size, changes = {}) => {
  const sign = (x, y) => ((along === 'x' ? x : y) & 1 ? 1 : -1);
  return component(
    (x, y) => 100 + sign(x, y),
    (x, y) => -size * sign(x, y),
    changes,
  );
};

test('rounds the mean away from zero', () => {
  const means = [-6, 5, 6, 1, -1].map((errorSum) => meanOffset({ count: 4, errorSum }));
  expect(means).toEqual([-2, 1, 2, 0, 0]);
  expect(meanOffset({ count: 0, errorSum: 0 })).toBe(0);
  expect(meanOffset({ count: 4, errorSum: 24 }, 2)).toBe(2);
});

test('counts bins as the syntax does', () => {
  const offsets = [7, 0, 0, -1];
  expect(countBins({ type: 'edge', edgeClass: 1, offsets }, 8, false)).toBe(2 + (7 + 1 + 1 + 2) + 2);
  expect(countBins({ type: 'band', bandPosition: 1, offsets }, 10, true)).toBe(8 + 1 + 1 + 2 + 2 + 5);
});

test('leaves out what the filter cannot change', () => {
  const { ctb, original } = ripple('x', 2);
  const bypass = times(8, (y) => times(8, () => y === 0));
  const { edges, bands } = gatherStatistics({ ...ctb, bypass, virtualX: [4] }, original, 8);
  expect(edges[0][0]).toEqual({ count: 21, errorSum: 42 });
  expect(bands[12]).toEqual({ count: 56, errorSum: 0 });
});

test('limits offsets, refuses to sharpen, and turns off when bits are dear', () => {
  const choose = (luma) => estimateCtu([luma], 8).parameters[0];
  expect(choose(ripple('y', 20))).toEqual({ type: 'edge', edgeClass: 1, offsets: [7, 0, 0, -7] });
  expect(choose(ripple('y', -20))).toEqual(SAO_OFF);
  expect(choose(ripple('y', 2, { lambda: 24 }))).toEqual(SAO_OFF);
  expect(choose(ripple('y', 2, { lambda: 23 })).type).toBe('edge');
});

test('gives Cb and Cr the class that is best for both', () => {
  const [, cb, cr] = estimateCtu([ripple('x', 0), ripple('x', 3), ripple('y', 2)], 8).parameters;
  expect(cb).toEqual({ type: 'edge', edgeClass: 2, offsets: [3, 0, 0, -3] });
  expect(cr).toEqual({ type: 'edge', edgeClass: 2, offsets: [2, 0, 0, -2] });
});

test('merges only if every component is equal', () => {
  const other = { type: 'band', bandPosition: 0, offsets: [0, 0, 0, 0] };
  const ctu = [SAO_OFF, SAO_OFF, other].map((up) => ripple('x', 0, { left: SAO_OFF, up }));
  expect(estimateCtu(ctu, 8)).toMatchObject({ mergeLeft: true, mergeUp: false });
  expect(estimateCtu([ripple('x', 0)], 8)).toMatchObject({ mergeLeft: false, mergeUp: false });
});

test.each([1, 2, 3, 4])("the cost is the filter's real change in squared error (seed %i)", (seed) => {
  const random = new Random(seed);
  const luma = component(
    () => random.int(1000, 1000 + 40 * seed ** 3),
    () => random.int(-40, 60),
    { lambda: 0, offsetShift: 2 },
  );
  const { parameters, costs } = estimateCtu([luma], 12);
  const squaredError = (choice) => {
    const rows = filterCtb(luma.ctb, choice, { bitDepth: 12, offsetShift: 2 });
    return total(rows.flatMap((row, y) => row.map((sample, x) => (sample - luma.original[y][x]) ** 2)));
  };
  expect(costs[0]).toBeLessThan(0);
  expect(costs[0]).toBe(squaredError(parameters[0]) - squaredError(SAO_OFF));
});
