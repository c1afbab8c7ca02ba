import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cosimulate } from '../../testing.js';
import { SAMPLE_VECTORS } from '../../records/files.js';
import { missedCorners } from '../runs.fixture.js';
import { CTU_CORNERS } from './cases.js';
import { saoParserBench } from './bench.js';

const vectors = [join(SAMPLE_VECTORS, 'sao-syntax')];

test.each([
  ['fast', { bitDepth: 9, columns: 2 }],
  ['small', { standard: 'hevc', bitDepth: 8, columns: 15 }],
  ['small', { bitDepth: 16 }],
])('preset %s with %j matches the model in every corner', async (preset, changes) => {
  const tally = await cosimulate(saoParserBench, changes, { preset });
  expect([...tally.corners].sort()).toEqual(Object.keys(CTU_CORNERS).sort());
});

test.each([
  ['fast', { edgeShapes: 'ring', uniformBands: 32, bitDepth: 8, columns: 6 }],
  [
    'small',
    { sharing: 'all', merge: 'same-kind', predictOffsets: true, uniformBands: 4, standard: 'hevc', columns: 8 },
  ],
  ['fast', { sharing: 'chroma', lumaCandidate: true, predictOffsets: true, uniformBands: 8, bitDepth: 8, columns: 6 }],
  ['fast', { chromaFromLuma: true, uniformBands: 4, bitDepth: 8, columns: 6 }],
  ['fast', { merge: 'type', edgeShapes: 'cross', uniformBands: 2, bitDepth: 8, columns: 6 }],
])("preset %s reads the SAO patent's syntax with %j, and flags offsets above the limit", async (preset, changes) => {
  expect(await missedCorners(saoParserBench, { scheme: 'patent', ...changes }, preset)).toEqual([]);
});

test('matches the sample records', async () => {
  const tally = await cosimulate(saoParserBench, {}, { vectors });
  expect(tally.records).toBeGreaterThan(100);
});
