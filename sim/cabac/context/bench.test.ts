import { describe, expect, test } from 'vitest';
import { configure } from '../../../rtl-gen/configure.js';
import { cosimulate } from '../../testing.js';
import { SAMPLE_VECTORS } from '../../records/files.js';
import { cabacContextBench as bench } from './bench.js';

test.each([
  ['fast', { standard: 'hevc' }],
  ['fast', { standard: 'vvc' }],
  ['small', { standard: 'vvc', store: 'flops', wavefront: true }],
])('the %s preset with %j matches the model in every corner', async (preset, changes) => {
  const tally = await cosimulate(bench, changes, { preset });
  expect([...tally.corners].sort()).toEqual([...bench.corners(configure(bench.block, changes, preset))].sort());
});

describe.each([
  ['hevc', 173, 100],
  ['vvc', 378, 112],
])('%s', (standard, contexts, qps) => {
  const options = { preset: 'fast', stalls: false };

  test('initialises every context at every QP and initType, and then takes a bin a cycle', async () => {
    const { records, units, cycles, batches } = await cosimulate(bench, { standard }, { ...options, exhaustive: true });
    expect([records, units]).toEqual([3 * qps, 3 * qps * 2 * contexts]);
    expect(cycles).toBe(records * (contexts + 3) + units + batches);
  });

  test("drives the model's arithmetic decoder to the recorded bins", async () => {
    const vectors = [`${SAMPLE_VECTORS}/cabac/${standard}-astronaut-8bit.jsonl.gz`];
    expect((await cosimulate(bench, { standard }, { ...options, vectors })).records).toBeGreaterThan(3);
  });
});
