/** @module-tag long */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { randomVvcPicture } from '../model/bitstream/random/vvc-picture.js';
import { streamBytes, streamPath, withWrongHash } from '../model/bitstream/streams.fixture.js';
import { Random } from '../support/random.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate, writeBroken } from './cli.fixture.js';

const file = scratchFiles();
const NAME = 'vvc-coffee-ra-qp32.266';
const CLIP = streamPath(NAME);
/** As VVdeC counts them. */
const CCLM_BLOCKS = 269;
const SAO_CTBS = 11;

test.each([
  ['cclm-slope', CCLM_BLOCKS],
  ['cclm-predictor', CCLM_BLOCKS],
  ['sao-adder', SAO_CTBS],
  ['sao-filter', SAO_CTBS],
])('%s runs all %i records of the intra picture, which its hash confirms', async (block, records) => {
  const { status, json } = await pelgate('sim', block, '--vectors', CLIP, '--json');
  expect([status, json]).toMatchObject([0, { records, jobs: [{ verified: true }] }]);
});

test('three pictures are decoded, or as many as are asked for', async () => {
  const clip = file('five.266', Buffer.concat(Array(5).fill(streamBytes(NAME))));
  const notesFor = async (...args) => (await pelgate('sim', 'cclm-slope', '--vectors', clip, ...args)).stdout;
  expect(await notesFor()).toMatch(/807 records ran[^]*hash confirms 3 decoded pictures/);
  expect(await notesFor('--decoded-pictures', '9')).toMatch(/hash confirms 5 decoded pictures/);
});

test('the model judges another scheme on the same blocks', async () => {
  const { status, json } = await pelgate('sim', 'cclm-slope', '--set', 'scheme=two-table', '--vectors', CLIP, '--json');
  expect([status, json]).toMatchObject([0, { records: CCLM_BLOCKS, jobs: [{ judgedByModel: CCLM_BLOCKS }] }]);
});

test('made-up pictures pass in every chroma format, and the report says that no hash confirms them', async () => {
  const fields = { sps_cclm_enabled_flag: 1, sps_sao_enabled_flag: 1, sao_luma_used_flag: 1 };
  const pictures = [1, 2, 3].map((chromaFormat) =>
    randomVvcPicture(
      new Random(chromaFormat),
      { width: 200, height: 136, log2CtuSize: 6, chromaFormat, bitDepth: 10 },
      { fields },
    ),
  );
  for (const block of ['cclm-predictor', 'sao-filter']) {
    const { status, stdout } = await pelgate('sim', block, '--vectors', file('made-up.266', Buffer.concat(pictures)));
    expect([status, stdout]).toEqual([0, expect.stringMatching(/no hash to confirm 3 decoded pictures/)]);
  }
});

test('a hash that differs fails the run, also after a merge, and gives no vector files', async () => {
  const wrong = file('wrong.266', await withWrongHash(NAME));
  const shard = await pelgate('sim', 'cclm-slope', '--vectors', wrong, '--shard', '1/1', '--json');
  const merged = await pelgate('merge', file('shard.json', shard.stdout));
  expect([shard.status, merged.status]).toEqual([1, 1]);
  expect(merged.stdout).toMatch(/picture 0: the stream's MD5 differs[^]*hash differs for 1 decoded picture/);
  expect((await pelgate('trace', wrong, '--out', file('doubted'))).stderr).toMatch(
    /no cclm or sao records for picture 0/,
  );
  expect(existsSync(join(file('doubted'), 'cclm.jsonl.gz'))).toBe(false);
});

test.each([
  [
    'cclm-slope',
    ['scheme=vvc'],
    /(assign model_k_o +=)([^;]*)/,
    '$1 0',
    /picture 0, CTU 0, the CCLM of the .* at x=\d+, y=\d+/,
  ],
  ['sao-adder', [], /window_edge_class_i\[1\]/g, "1'b0", /picture 0, CTU \d+, the SAO of \w+ at x=\d+, y=\d+/],
])('a fault in %s is found, and placed', async (block, settings, from, to, place) => {
  const rtl = await writeBroken(file(block), block, settings, from, to);
  const { status, stdout } = await pelgate('sim', block, '--rtl', rtl, '--vectors', CLIP);
  expect([status, stdout]).toEqual([1, expect.stringMatching(place)]);
});

test('trace writes the same records', async () => {
  await pelgate('trace', CLIP, '--out', file('records'));
  const recordsFor = async (block) => (await pelgate('sim', block, '--vectors', file('records'), '--json')).json;
  expect([await recordsFor('cclm-predictor'), await recordsFor('sao-filter')]).toMatchObject([
    { passed: true, records: CCLM_BLOCKS },
    { passed: true, records: SAO_CTBS },
  ]);
});
