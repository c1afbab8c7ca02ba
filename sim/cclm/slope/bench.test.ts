import { describe, expect, test } from 'vitest';
import { SCHEMES } from '../../../model/cclm/slope/settings.js';
import { configure } from '../../../rtl-gen/configure.js';
import { packagePath } from '../../../support/paths.js';
import { scratchFiles } from '../../../support/scratch.fixture.js';
import { cosimulate } from '../../testing.js';
import { cclmSlopeBench } from './bench.js';

/** Between them: every scheme, limiter and option, whole and split products, and the ends of the ranges. */
const VARIANTS = [
  { scheme: 'two-table', stages: 9 },
  { scheme: 'two-table', bitDepth: 16, tableEntries: 64, fractionBits: 16, limiter: 'normalise', slopeBits: 6 },
  {
    scheme: 'two-table',
    bitDepth: 12,
    tableEntries: 16,
    fractionBits: 5,
    limiter: 'clip',
    stages: 14,
    arithmetic: 'gates',
  },
  // Rounding takes a product that is not flagged as steep to a further bit.
  { scheme: 'two-table', bitDepth: 12 },
  { scheme: 'two-table', bitDepth: 12, anyDepth: true, limiter: 'clip' },
  { scheme: 'vvc', bitDepth: 11, stages: 16 },
  { scheme: 'vvc', bitDepth: 16, stages: 0 },
  { scheme: 'vvc', bitDepth: 8, intercept: 'high' },
  { scheme: 'division', bitDepth: 16, fractionBits: 16, stages: 32 },
  { scheme: 'single-table', bitDepth: 8, stages: 1 },
  { scheme: 'single-table', tableEntries: 64, indexRounding: 'nearest', fallbackBelow: 20, limiter: 'both' },
  { scheme: 'wide-tables', bitDepth: 12, stages: 12 },
  { scheme: 'no-fraction', limiter: 'clip', slopeBits: 6 },
  { scheme: 'mantissa', bitDepth: 9, stages: 2, arithmetic: 'gates' },
  { scheme: 'octave' },
  { scheme: 'octave', bitDepth: 14, tableEntries: 32, indexRounding: 'down', octaveShift: 'product' },
  { scheme: 'mantissa-octave', bitDepth: 12, stages: 8 },
  { scheme: 'mantissa-octave', tableEntries: 64, mantissaBits: 5, octaveShift: 'split', mantissaTable: 'alternative' },
  { scheme: 'fixed-narrow', bitDepth: 12, mantissaBits: 5, mantissaTable: 'alternative' },
  { scheme: 'floating', bitDepth: 16, stages: 10 },
  { scheme: 'floating', mantissaTable: 'alternative', intercept: 'high', stages: 9 },
  { scheme: 'floating', bitDepth: 8, tableEntries: 64, mantissaBits: 5, slopeBits: 8, stages: 2 },
];

test('the variants cover every scheme', () => {
  expect([...new Set(VARIANTS.map(({ scheme }) => scheme))]).toEqual(SCHEMES);
});

test.each(VARIANTS)('matches the model, and reaches every corner, with %j', async (changes) => {
  const tally = await cosimulate(cclmSlopeBench, changes);
  expect(tally.corners).toEqual(new Set(cclmSlopeBench.corners(configure(cclmSlopeBench.block, changes))));
});

describe.each(['two-table', 'vvc'])('%s', (scheme) => {
  test.each([
    { bitDepth: 8, stages: 3 },
    { bitDepth: 10, stages: 3 },
    { bitDepth: 10, ...cclmSlopeBench.block.presets.small },
    { bitDepth: 10, ...cclmSlopeBench.block.presets.fast },
  ])('matches the model on every pair of spans, one a cycle, with %j', { tags: 'long' }, async (changes) => {
    const { bitDepth, stages } = changes;
    const tally = await cosimulate(cclmSlopeBench, { scheme, ...changes }, { exhaustive: true, stalls: false });
    expect(tally.units).toBe(2 ** bitDepth * (2 ** (bitDepth + 1) - 1));
    expect(tally.latency).toBe(stages);
    expect(tally.units / tally.cycles).toBeGreaterThan(0.99);
  });
});

test.each([
  { tableEntries: 512, fractionBits: 3 },
  { tableEntries: 64, fractionBits: 3, limiter: 'clip' },
  { tableEntries: 8, fractionBits: 4, slopeBits: 7 },
])('a short table flags exactly the steep slopes, with %j', async (changes) => {
  const tally = await cosimulate(cclmSlopeBench, { bitDepth: 9, ...changes }, { exhaustive: true, stalls: false });
  expect(tally.units).toBe(512 * 1023);
});

test('exhaustive stimulus states its limit', async () => {
  await expect(cosimulate(cclmSlopeBench, { bitDepth: 13 }, { exhaustive: true })).rejects.toThrow('up to bitDepth=12');
});

describe('records', () => {
  const scratch = scratchFiles();
  const good = { bitDepth: 10, minY: 300, maxY: 741, minC: 700, maxC: 333, a: -14, k: 4, b: 963 };
  const run = (record) =>
    cosimulate(cclmSlopeBench, {}, { vectors: [scratch('slopes.jsonl', JSON.stringify(record))] });

  test("a decoder's cclm records select vvc, whatever scheme was set", async () => {
    const vectors = [packagePath('vectors', 'sample', 'cclm')];
    const tally = await cosimulate(cclmSlopeBench, { tableEntries: 64 }, { vectors });
    expect(tally.units).toBe(2 * tally.records);
  });

  test('a cclm-slope record judges both the model and the RTL', async () => {
    expect((await run(good)).units).toBe(1);
    await expect(run({ ...good, b: 964 })).rejects.toThrow('line.b: the model gives 963, the record has 964');
  });

  test.each([
    [{ minY: 742 }, 'minY = 742: is above maxY (741)'],
    [{ maxC: 1024 }, 'maxC = 1024: is above 10 bits'],
    [{ k: undefined }, 'k: '],
  ])('a record with %j is refused', async (damage, message) => {
    await expect(run({ ...good, ...damage })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
  });
});
