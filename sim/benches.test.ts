import { describe, expect, test } from 'vitest';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { reviewOf } from '../rtl-gen/review.fixture.js';
import { checkWithYosys } from '../synth/yosys.js';
import { benches } from './benches.js';
import { formatMismatch } from './engine/check/failure.js';
import { lintIcarus, lintVerilator } from './engine/simulators/lint.js';
import { runRegression } from './run.js';
import { failuresInFourStates } from './testing.js';

const SEED = 1;
const FOUR_STATE_ITEMS = 300;

const presetsOf = ({ block }) =>
  Object.keys(block.presets).map((preset) => buildDesign(block, configure(block, {}, preset)));

describe.each(benches.map((bench) => [bench.block.name, bench]))('%s', (_, bench) => {
  const settings = configure(bench.block);

  test('every preset is clean Verilog-2005, with no waiver', async () => {
    expect(Object.keys(bench.block.presets)).toEqual(expect.arrayContaining(['default', 'small', 'fast']));
    for (const design of presetsOf(bench)) {
      expect(Object.values(design.files).join('')).not.toMatch(/lint_off|^\s*initial\b/m);
      await Promise.all([lintVerilator(design), lintIcarus(design)]);
    }
  });

  // The whole stimulus of cabac-slice takes a minute, and its own tests run it on the fast preset.
  const tags = bench.block.name === 'cabac-slice' ? 'signoff' : [];

  test('matches the model on random stimulus, and every sample record', { tags }, async () => {
    const [{ jobs }] = await runRegression([{ bench, settings }], { seed: SEED, stalls: true, allSamples: true });
    expect(jobs.flatMap(({ failures }) => failures.map(formatMismatch))).toEqual([]);
    expect(jobs.some(({ stimulus }) => stimulus === 'vectors')).toBe(bench.vectors.some(({ kind }) => kind.marker));
    expect(jobs[0].units).toBeGreaterThan(0);
  });

  test('every preset is of modules that are short, explained, and name and describe their signals', () =>
    expect(presetsOf(bench).flatMap(reviewOf)).toEqual([]));

  const matchesInFourStates = async (options) =>
    expect(await failuresInFourStates(bench, settings, FOUR_STATE_ITEMS, options)).toEqual([]);

  test('matches the model in four states, with inputs from time zero', () => matchesInFourStates({ generation: 2005 }));

  test('does so as SystemVerilog, and with no timescale of its own or inherited', { tags: 'long' }, () =>
    matchesInFourStates({ generation: 2012, isDesignFirst: true }),
  );
});

test("every default preset passes Yosys's checks", { tags: 'long' }, async () => {
  const designs = benches.map(({ block }) => buildDesign(block, configure(block)));
  await expect(checkWithYosys(designs)).resolves.toBeUndefined();
});

test('so does every other', { tags: 'signoff' }, async () => {
  await expect(checkWithYosys(benches.flatMap(presetsOf))).resolves.toBeUndefined();
});
