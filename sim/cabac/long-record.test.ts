import { expect, test } from 'vitest';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { randomCabacRecord } from '../records/cabac.fixture.js';
import { runRegression } from '../run.js';
import { selectTargets } from '../targets.js';

const file = scratchFiles();
const record = randomCabacRecord('vvc', 200_001);

async function run(block, fields) {
  const vectors = [file('long.jsonl', JSON.stringify(fields))];
  return (await runRegression(selectTargets({ block }), { seed: 1, stalls: true, vectors }))[0];
}

test.each(['cabac-context', 'cabac-decoder', 'cabac-encoder'])('%s runs a long record in parts', async (block) => {
  const contextBins = record.ops.filter((op) => op >= 0).length;
  expect(await run(block, record)).toMatchObject({ passed: true, records: 1, contextBins });
});

test('a wrong byte near the end of a long record is found in the model and the RTL', async () => {
  const bytes = Buffer.from(record.bytes, 'hex');
  const at = bytes.length - 10;
  bytes[at] ^= 1;
  const { jobs } = await run('cabac-encoder', { ...record, bytes: bytes.toString('hex') });
  expect(jobs[0].failures[0]).toMatchObject({
    problem: expect.stringContaining(`of stream 'bytes'; bytes[${at}]: the model`),
    inputs: expect.stringContaining(`byte ${at} of`),
  });
});
