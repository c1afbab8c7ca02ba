import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cosimulate } from '../../testing.js';
import { SAMPLE_VECTORS } from '../../records/files.js';
import { saoAdderBench as bench } from './bench.js';
import { missedCorners } from '../runs.fixture.js';

test.each([
  ['small', { bitDepth: 9, edgeShapes: 'cross', uniformBands: 2 }],
  [
    'default',
    { bitDepth: 16, standard: 'hevc', edgeShapes: 'ring', uniformBands: 64, lanes: 3, stages: 4, tagBits: 32 },
  ],
  ['default', { bitDepth: 13, lanes: 2, stages: 0 }],
  ['fast', { bitDepth: 8 }],
])('%s with %j matches the model', async (preset, changes) => {
  expect(await missedCorners(bench, changes, preset)).toEqual([]);
});

test('takes a window every cycle', async () => {
  const { records, cycles, batches, latency } = await cosimulate(
    bench,
    { bitDepth: 8 },
    { preset: 'fast', stalls: false },
  );
  expect(latency).toBe(2);
  expect(cycles).toBe(records + 2 * batches);
});

test('gives the samples of the real decoders at 8, 10 and 12 bits', { tags: 'long' }, async () => {
  const { records } = await cosimulate(bench, {}, { preset: 'fast', vectors: [join(SAMPLE_VECTORS, 'sao')] });
  expect(records).toBe(60);
});
