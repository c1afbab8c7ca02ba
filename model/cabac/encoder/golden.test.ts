import { expect, test } from 'vitest';
import { cabacKind } from '../../../sim/records/cabac.js';
import { findVectorFiles, readVectors, SAMPLE_VECTORS } from '../../../sim/records/files.js';
import { times } from '../../../support/arrays.js';
import { BYPASS, TERMINATE } from '../context-tables.js';
import { ContextSet } from '../context/golden.js';
import { ArithmeticDecoder } from '../decoder/golden.js';
import { ArithmeticEncoder, encodeBins } from './golden.js';

const hex = (bytes) => Buffer.from(bytes).toString('hex');

test.each(findVectorFiles([`${SAMPLE_VECTORS}/cabac`]))('writes the bytes of %s', async (file) => {
  for await (const { parse } of readVectors(file, [cabacKind])) {
    const { standard, sliceQp, initType, bytes, ops, bins } = parse();
    expect(hex(encodeBins(new ContextSet(standard, sliceQp, initType), ops, bins))).toBe(hex(bytes));
  }
});

test('restarts after a flush, with PCM bytes between the segments', () => {
  const encoder = new ArithmeticEncoder();
  encoder.terminate(1);
  encoder.rawByte(0x5a);
  encoder.terminate(1);
  expect(hex(encoder.bytes)).toBe('fe805afe80');
});

test('carries through a long run of ones', () => {
  const bytes = [0x41, ...times(300, () => 0), 0x55, 0x55, 0x55];
  const decoder = new ArithmeticDecoder(bytes);
  const encoder = new ArithmeticEncoder();
  const contexts = new ContextSet('hevc', 30, 0);
  times(8 * 302, () => encoder.encode(contexts, BYPASS, decoder.bypass()));
  encoder.encode(contexts, TERMINATE, 1);
  expect(encoder.bytes.slice(0, 302)).toEqual(bytes.slice(0, 302));
  expect(encoder.longestCarry).toBeGreaterThanOrEqual(8 * 300);
});
