import { describe, expect, test } from 'vitest';
import { ContextSet } from '../../../model/cabac/context/golden.js';
import { TERMINATE } from '../../../model/cabac/context-tables.js';
import { encodeBins } from '../../../model/cabac/encoder/golden.js';
import { configure } from '../../../rtl-gen/configure.js';
import { times } from '../../../support/arrays.js';
import { cosimulate } from '../../testing.js';
import { findVectorFiles, SAMPLE_VECTORS } from '../../records/files.js';
import { answersFor, substreamInputs } from './items.js';
import { cabacDecoderBench as bench } from './bench.js';

test.each([
  ['fast', { standard: 'hevc' }],
  ['fast', { standard: 'vvc' }],
  ['small', { standard: 'vvc' }],
  ['default', { standard: 'hevc', optimise: 'area', store: 'flops', bypassBins: 4 }],
  ['default', { standard: 'hevc', bypassBins: 8 }],
  ['fast', { standard: 'hevc', bypassBins: 4, unaryBins: 5, latency: 1 }],
])('the %s preset with %j matches the model in every corner', async (preset, changes) => {
  const tally = await cosimulate(bench, changes, { preset });
  expect([...tally.corners].sort()).toEqual([...bench.corners(configure(bench.block, changes, preset))].sort());
});

describe.each([
  ['hevc', 173, 1.28],
  ['vvc', 378, 1.14],
])('the fast preset in %s, without stalls', (standard, contexts, rate) => {
  const options = { preset: 'fast', stalls: false };

  test(`decodes the samples at ${rate} bins a cycle, initialisation included`, async () => {
    const vectors = findVectorFiles([`${SAMPLE_VECTORS}/cabac`]).filter((file) => file.includes(`/${standard}-`));
    const { units, cycles } = await cosimulate(bench, { standard }, { ...options, vectors });
    expect(units / cycles).toBeGreaterThanOrEqual(rate);
  });

  test('never pauses, though every bin is its least probable symbol at the longest shift', async () => {
    // Half the contexts are made certain, and then each is surprised once.
    const used = times(contexts >> 1, (context) => context);
    const ops = [...used.flatMap((context) => times(400, () => context)), ...used, TERMINATE];
    const bins = ops.map((_, index) => Number(index >= 400 * used.length));
    const bytes = encodeBins(new ContextSet(standard, 30, 0), ops, bins);
    const inputs = substreamInputs({ sliceQp: 30, initType: 0, bytes, ops }, 3);
    const only = { inputs, expected: { answer: answersFor(ops, bins, 3) }, units: ops.length };
    const { cycles } = await cosimulate({ ...bench, random: () => [only] }, { standard }, options);
    const init = contexts + 3;
    const start = 1;
    const latency = 2;
    expect(cycles).toBe(init + start + ops.length + latency);
  });
});
