import { expect, test } from 'vitest';
import { cabacKind } from '../../../sim/records/cabac.js';
import { findVectorFiles, readVectors, SAMPLE_VECTORS } from '../../../sim/records/files.js';
import { contextCount, firstContext } from '../context-tables.js';
import { ContextSet } from '../context/golden.js';
import { ArithmeticDecoder } from './golden.js';

test.each(findVectorFiles([`${SAMPLE_VECTORS}/cabac`]))('decodes %s to its last byte', async (file) => {
  for await (const { parse } of readVectors(file, [cabacKind])) {
    const { standard, sliceQp, initType, bytes, ops, bins } = parse();
    const contexts = new ContextSet(standard, sliceQp, initType);
    const decoder = new ArithmeticDecoder(bytes);
    expect(ops.map((op) => decoder.decode(contexts, op)).join('')).toBe(bins.join(''));
    expect([decoder.failed, Math.ceil(decoder.position / 8)]).toEqual([false, bytes.length]);
  }
});

test.each([
  ['a proper end', [0xfe, 0x80], false],
  ['a first offset of 510', [0xff, 0x00], true],
  ['a first offset of 511', [0xff, 0x80], true],
  ['a single byte', [0x00], true],
  ['no stop bit', [0xfe, 0x00], true],
  ['a 1 after the stop bit', [0xfe, 0x81], true],
])('a terminate bin on %s', (_, bytes, failed) => {
  const decoder = new ArithmeticDecoder(bytes);
  decoder.terminate();
  expect(decoder.failed).toBe(failed);
});

test('PCM bytes and a restart begin at byte boundaries', () => {
  const decoder = new ArithmeticDecoder([0xfe, 0x80, 0x5a, 0x12, 0x80]);
  expect([decoder.terminate(), decoder.rawByte()]).toEqual([1, 0x5a]);
  decoder.restart();
  expect([decoder.range, decoder.offset, decoder.failed]).toEqual([510, 0x25, false]);
});

test('the saved contexts outlast updates and initialisation', () => {
  const contexts = new ContextSet('hevc', 30, 0);
  expect(() => contexts.restore()).toThrow('no contexts have been saved');
  contexts.update(0, 1);
  const kept = contexts.state(0);
  contexts.save();
  contexts.update(0, 1);
  contexts.init(10, 2);
  expect(contexts.state(0)).not.toBe(kept);
  contexts.restore();
  expect(contexts.state(0)).toBe(kept);
});

test('finds contexts by name', () => {
  expect([contextCount('hevc'), contextCount('vvc')]).toEqual([173, 378]);
  expect([firstContext('hevc', 'split_cu_flag'), firstContext('vvc', 'split_cu_flag')]).toEqual([2, 20]);
  expect(() => firstContext('hevc', 'split_qt_flag')).toThrow('hevc has no contexts for split_qt_flag');
});
