import { expect, test } from 'vitest';
import { BitWriter, nalUnit } from './bits.js';

const binary = (bytes) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');

test('writes Exp-Golomb codes and the stop bit', () => {
  const bytes = new BitWriter().unsigned(0).unsigned(1).unsigned(6).signed(2).signed(-2).signed(0).finish();
  expect(binary(bytes)).toBe(['1', '010', '00111', '00100', '00101', '1', '1000'].join(''));
});

test('breaks up what would look like a start code, also across parts', () => {
  const parts = [[0, 0, 0, 0, 0, 1, 0], [0, 3, 0, 0, 4], [128]].map((part) => Uint8Array.from(part));
  expect([...nalUnit('pps', parts)]).toEqual([0, 0, 0, 1, 68, 1, 0, 0, 3, 0, 0, 3, 0, 1, 0, 0, 3, 3, 0, 0, 4, 128]);
});
