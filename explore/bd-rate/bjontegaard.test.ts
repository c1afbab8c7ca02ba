import { expect, test } from 'vitest';
import { bdRate, isCurve } from './bjontegaard.js';
import { spreadOf } from './spread.js';

const curve = (bits, psnrs) => bits.map((each, at) => ({ bits: each, psnr: psnrs[at] }));
const anchor = curve([9000, 5200, 2700, 1500], [42.1, 39, 35.2, 33]);

test('fewer bits at the same PSNRs are that share', () => {
  const cheaper = anchor.map(({ bits, psnr }) => ({ bits: 0.9 * bits, psnr }));
  expect(bdRate(anchor, cheaper)).toBeCloseTo(-10, 10);
  expect(bdRate(anchor, anchor)).toBe(0);
});

test("curves that cross give what SciPy's PchipInterpolator does", () => {
  expect(bdRate(anchor, curve([8800, 4700, 2650, 1300], [42.4, 38.7, 35.9, 32.5]))).toBeCloseTo(-8.629848, 6);
});

test('curves without a PSNR in common have no rate, and a level or lossless one is no curve', () => {
  expect(bdRate(anchor, curve([9, 5, 3, 1], [30, 29, 28, 27]))).toBeUndefined();
  const others = [curve([9, 5, 5, 1], [30, 29, 28, 27]), curve([9, 5, 3, 1], [Infinity, 29, 28, 27])];
  expect([anchor, ...others].map(isCurve)).toEqual([true, false, false]);
});

test("the spread is Student's interval", () => {
  expect(spreadOf([1, 3])).toBeCloseTo(12.706, 3);
  // Six of each sign have a variance of 12 / 11, and t is 2.201.
  expect(spreadOf([1, -1].flatMap((value) => Array(6).fill(value)))).toBeCloseTo(2.201 / Math.sqrt(11), 3);
  expect(spreadOf([4])).toBeNull();
});
