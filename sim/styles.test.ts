/** @module-tag long */
import { describe, expect, test } from 'vitest';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { wrapInAxis } from '../rtl-gen/kit/axis.js';
import { deliverables } from '../rtl-gen/manifest.js';
import { benches, findBench } from './benches.js';
import { averageBench, averageSettings } from './engine/check/average.fixture.js';
import { formatMismatch } from './engine/check/failure.js';
import { firstCases } from './engine/regression/cases.js';
import { runJob } from './engine/regression/job.js';
import { lintIcarus, lintVerilator } from './engine/simulators/lint.js';
import { scratchpadTarget } from './engine/check/scratchpad.fixture.js';
import { cosimulate } from './testing.js';

const EVERY_OPTION = { axis: true, reset: 'async', memories: 'modules' };
const average = { bench: averageBench(), settings: averageSettings };

/** Runs a bench, with an edit to whichever files have that text. */
async function run(target, style, options, [from, to] = ['', '']) {
  const hardware = (design) => {
    const files = Object.entries(design.files).map(([name, text]) => [name, text.replace(from, to)]);
    if (from) expect(Object.fromEntries(files)).not.toEqual(design.files);
    return { ...design, files: Object.fromEntries(files) };
  };
  const job = { ...target, style, stimulus: { kind: 'random' } };
  const tally = await runJob(job, { seed: 1, stalls: true, stopAtFirstFailure: true, hardware, ...options });
  return { ...tally, problems: tally.failures.map(formatMismatch).join('\n') };
}

describe.each(benches.map((bench) => [bench.block.name, bench]))('%s, with every option', (_, bench) => {
  const matches = async (own) => expect((await cosimulate(own, {}, { style: EVERY_OPTION })).units).toBeGreaterThan(0);
  // The whole stimulus of cabac-slice takes longer than that of all other blocks together.
  const isSlow = bench.block.name === 'cabac-slice';

  test('matches the model', { tags: isSlow ? 'signoff' : [] }, () => matches(bench));
  if (isSlow) {
    test('matches it on the first slices', () =>
      matches({ ...bench, random: (settings) => firstCases(bench, settings, 1, 10_000) }));
  }

  test.each(['small', 'fast'])('is clean as %s, and no input reaches an output of its wrapper', async (preset) => {
    const design = buildDesign(bench.block, configure(bench.block, {}, preset), undefined, EVERY_OPTION);
    await Promise.all([lintVerilator(design), lintIcarus(design)]);
    expect([...wrapInAxis(design.circuit).combinationalInputs.values()].flatMap((inputs) => [...inputs])).toEqual([]);
  });
});

describe.each(['verilator', 'icarus'])('in %s', (simulator) => {
  test('the wrapper runs at full rate, one cycle later', async () => {
    const [plain, wrapped] = await Promise.all(
      [{}, { axis: true }].map((style) => run(average, style, { simulator, stalls: false })),
    );
    expect([wrapped.problems, wrapped.latency, wrapped.cycles]).toEqual([
      '',
      plain.latency + 1,
      plain.cycles + plain.batches,
    ]);
  });

  test.each([
    ['a reset that needs a clock edge', { reset: 'async' }, / or negedge rst_ni/g, '', /./],
    ['a wrong result', {}, "8'd200 :", "8'd201 :", /differs at item/],
    [
      'an item that changes in a stall',
      {},
      'if (advance & valid_q1) begin',
      'if (valid_q1) begin',
      /changed or withdrew|differs/,
    ],
    ['a hang', {}, /assign mean_valid_o +=[^;]*/, 'assign mean_valid_o = 0', /time-out/],
    ['padding that is not zero', { axis: true }, "7'd0", "7'd1", /differs at item/],
  ])('the bench catches %s', async (_, style, from, to, message) => {
    expect((await run(average, style, { simulator })).problems).toBe('');
    expect((await run(average, style, { simulator }, [from, to])).problems).toMatch(message);
  });

  test('a block that needs the old word gets it, and fails on the RAM model without its help', async () => {
    const target = scratchpadTarget({ depth: 256 });
    const style = { memories: 'modules' };
    expect((await run(target, style, { simulator })).problems).toBe('');
    const unaided = [/(hits_pending +=)[^;]*/, "$1 1'b0"];
    expect((await run(target, style, { simulator }, unaided)).problems).toMatch(/differs at item/);
  });
});

test('Icarus sees an unknown that two states would hide', async () => {
  const selfCancelling = [/(assign mean_odd_o +=)([^;]*)/, 'reg unset;\n$1 ($2) ^ unset ^ unset'];
  expect((await run(average, {}, { simulator: 'verilator' }, selfCancelling)).problems).toBe('');
  expect((await run(average, {}, { simulator: 'icarus' }, selfCancelling)).problems).toMatch(/odd=unknown/);
});

test('the manifest lists each RAM, whose module has the documented ports and junk on a collision', () => {
  const { block } = findBench('sao-filter');
  const files = deliverables(
    buildDesign(block, configure(block, { edgeShapes: 'cross' }), undefined, { memories: 'modules' }),
  );
  const { rams, memories } = JSON.parse(files['sao_filter.json']);
  expect([memories, rams.length]).toEqual(['modules', 2]);
  expect(files['sao_filter_line_buffers_bypass_line_flops.v']).toMatch(/ram_style = "registers"/);
  expect(rams).toContainEqual({
    module: 'sao_filter_line_buffers_odd_line_ram',
    depth: 32,
    width: 40,
    instances: ['u_line_buffers.u_odd_line.u_ram'],
  });
  for (const { module } of rams) {
    expect(files[`${module}.v`].match(/(?<=^ {2}(?:in|out)put .*)\w+_[io]\b/gm).join(' ')).toBe(
      'clk_i write_enable_i write_address_i write_data_i read_enable_i read_address_i read_data_o',
    );
    expect(files[`${module}.v`]).toMatch(/read_address_i == write_address_i\) word_q <= \{\d+\{1'bx/);
  }
});
