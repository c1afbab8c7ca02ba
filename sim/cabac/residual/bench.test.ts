/** @module-tag long */
import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { configure } from '../../../rtl-gen/configure.js';
import { scratchFiles } from '../../../support/scratch.fixture.js';
import { SAMPLE_VECTORS } from '../../records/files.js';
import { cosimulate } from '../../testing.js';
import { cabacResidualBench as bench } from './bench.js';

const file = scratchFiles();

test.each([
  ['fast', { standard: 'vvc' }],
  ['small', { standard: 'hevc' }],
  ['binariser', { standard: 'vvc' }],
  ['fast', { standard: 'hevc', role: 'binariser' }],
])('the %s preset with %j matches the model in every corner', async (preset, changes) => {
  const tally = await cosimulate(bench, changes, { preset });
  expect([...tally.corners].sort()).toEqual([...bench.corners(configure(bench.block, changes, preset))].sort());
});

const firstRecord = (name) =>
  JSON.parse(
    gunzipSync(readFileSync(`${SAMPLE_VECTORS}/residual/${name}.jsonl.gz`))
      .toString()
      .split('\n')[0],
  );
const [hevc, vvc] = ['hevc-coffee-ra-qp32', 'vvc-coffee-ra-qp32'].map(firstRecord);
const changed = ({ coefficients }, change) => ({ coefficients: coefficients.map((row) => row.map(change)) });
const zeros = (width, height) => ({ width, height, coefficients: Array(height).fill(Array(width).fill(0)) });

test.each([
  [
    /:1: the block uses persistent Rice adaptation, which cabac-residual lacks/,
    hevc,
    { extensions: { singleContext: false, alignsBypass: false, riceStatistic: 0 } },
  ],
  [/:1: .*an HEVC block is square/, hevc, zeros(4, 8)],
  [/:1: .*no block is 1x4/, vvc, zeros(1, 4)],
  [/:1: .*no transform-skip block is 64x4/, vvc, { ...zeros(64, 4), transformSkip: true }],
  [/:1: .*exclude each other/, vvc, { signHiding: true }],
  [/:1: coefficients must have a level/, vvc, changed(vvc, () => 0)],
  [/:1: coefficients must be from -32768 to 32767/, vvc, changed(vvc, () => 32768)],
  [/coefficients\[\d+\]: the model gives/, vvc, changed(vvc, (level) => -level)],
  [/ops\[0\]: the model gives/, vvc, { ops: vvc.ops.with(0, 0) }],
])('a record is refused with %s', async (message, record, changes) => {
  writeFileSync(file('one.jsonl'), JSON.stringify({ ...record, ...changes }));
  await expect(cosimulate(bench, {}, { vectors: [file('one.jsonl')] })).rejects.toThrow(message);
});
