/** @module-tag long */
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { need } from '../support/installed.fixture.js';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { formatCell, threeDigits } from '../support/tables.js';
import { runTool } from '../support/tools.js';
import { madeUp, needDefaultLibrary } from '../synth/liberty/made-up.fixture.js';
import { tryWasm } from '../synth/yosys.js';
import { pelgate } from './cli.fixture.js';
import { resultsPage } from './results-page.js';

const file = scratchFiles();
const FILTER = ['sao-filter', '--preset', 'small', '--axis', '--reset', 'async', '--memories', 'modules'];
const SLOPE = ['cclm-slope', '--set', 'scheme=vvc'];
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

async function rerunsAlone(folder) {
  const netlist = read(folder, 'netlist.v');
  rmSync(join(folder, 'netlist.v'));
  await tryWasm('@yowasp/yosys', 'runYosys', ['-q', '-s', 'synth.ys'], { cwd: folder });
  return read(folder, 'netlist.v') === netlist;
}

test('synth --out keeps a script that gives the same netlist, which passes the bench', async () => {
  const folder = file('gates');
  const { json } = await pelgate('synth', ...FILTER, '--out', folder, '--json');
  expect(await rerunsAlone(folder)).toBe(true);
  expect(read(folder, 'synth.log')).toMatch(/Executing ABC/);
  expect(read(folder, 'report.md')).toMatch(/\| sao_filter_adder \| 1 \|[^]*## Worst paths[^]*`u_block\./);
  const sum = (key) => json.submodules.reduce((all, one) => all + one.instances * one[key], 0);
  expect(sum('ramBits')).toBe(json.ramBits);
  expect(sum('gates') / json.gates).toBeCloseTo(1, 0);
  expect((await pelgate('sim', ...FILTER, '--netlist')).status).toBe(0);
});

test('an asynchronous reset is counted in the gates', async () => {
  const plain = await pelgate('synth', ...SLOPE, '--json');
  const async = await pelgate('synth', ...SLOPE, '--reset', 'async', '--json');
  expect(async.json.flops).toBe(plain.json.flops);
  expect(async.json.gates / plain.json.gates).toBeCloseTo(1, 1);
});

test('for asic, the netlist keeps its RAM instances, and the kept timing script gives the slack', async (context) => {
  need(context, 'OpenSTA');
  needDefaultLibrary(context);
  const folder = file('asic');
  const { status, json } = await pelgate('synth', ...FILTER, '--period', '50', '--sweep', '--out', folder, '--json');
  expect([status, json.target, json.passed, json.worstPaths.length]).toEqual([0, 'asic', true, 10]);
  expect(read(folder, 'netlist.v')).toMatch(/^ +sao_filter_row_buffer_line_ram /m);
  expect(await rerunsAlone(folder)).toBe(true);
  const slacks = (await runTool('sta', ['-no_init', '-no_splash', '-exit', 'timing.tcl'], { cwd: folder })).match(
    /[\d.]+(?= +slack)/g,
  );
  expect(Math.min(...slacks)).toBeCloseTo(json.slackNs, 1);
  const logs = readdirSync(folder).filter((name) => name.endsWith('.log'));
  expect(logs.filter((name) => /warning/i.test(read(folder, name)))).toEqual([]);
  expect(logs).toContain('timing-with-ram.log');

  const [fastest, ...others] = json.sweep;
  expect(json.totalGates).toBe(Math.min(...others.map(({ totalGates }) => totalGates)));
  expect(json.totalGates).toBeLessThan(fastest.totalGates);
  expect(read(folder, 'sweep.svg')).toContain('area against period');

  const missed = await pelgate(
    'synth',
    ...FILTER,
    '--period',
    String(fastest.periodWithRamNs - 0.5),
    '--ram-setup',
    '0.4',
  );
  expect([missed.status, missed.stdout]).toEqual([1, expect.stringMatching(/Affords, ns[^]*MISSES .* by 0.5 ns/)]);
});

test('--power measures the activity of the vectors given', async (context) => {
  need(context, 'OpenSTA');
  needDefaultLibrary(context);
  const clip = packagePath('vectors/streams/vvc-coffee-ra-qp32.266');
  const powerOn = async (...more) => (await pelgate('synth', ...SLOPE, '--power', '--json', ...more)).json.power;
  const real = await powerOn('--vectors', clip);
  expect(real).toMatchObject({ stimulus: [clip], unit: 'slopes', cycles: real.simulatedCycles });
  expect(real.leakageMw < real.idleMw && real.idleMw < real.busyMw).toBe(true);

  const points = { bitDepth: 10, minY: 100, maxY: 100, minC: 200, maxC: 200 };
  const record = JSON.stringify({ ...points, a: 0, k: 0, b: 200 });
  const still = await powerOn('--vectors', file('still.jsonl', `${record}\n`.repeat(2000)));
  expect(still.busyMw / still.idleMw).toBeCloseTo(1, 1);
  expect(real.energyPj).toBeGreaterThan(1.5 * still.energyPj);
});

test('for ice40, a missed period fails, and the route can be run again', { tags: 'signoff' }, async () => {
  const folder = file('ice40');
  const { status, json } = await pelgate(
    'synth',
    ...SLOPE,
    '--axis',
    '--target',
    'ice40',
    '--period',
    '2',
    '--out',
    folder,
    '--json',
  );
  expect([status, json.slackNs]).toEqual([1, expect.closeTo(2 - 1000 / json.fmaxMHz, 2)]);
  expect(json.worstPaths[0].periodNs).toBeCloseTo(1000 / json.fmaxMHz, 1);
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['top.json', 'top.pcf', 'route.log', 'netlist.v']));
});

test.for([
  [['--period', '0'], /nanoseconds from/],
  [['--ram-access', '-1'], /nanoseconds from 0 to/],
  [['--ram-gates', 'row=1'], /PART is macro, column, word, bit/],
  [['--power', '--target', 'ice40'], /--power needs --target asic/],
  [['--ram', 'flops', '--ram-access', '1'], /--ram-access is about macros/],
  [['--vectors', 'clip.266'], /--vectors needs --power/],
  [['--target', 'asic', '--power', '--liberty', 'PLAIN'], /plain.lib: --power needs a library with power data/],
  [['--period', '5', '--target', 'xilinx'], /--period needs --target asic or ice40/],
  [['--target', 'asic', '--reset', 'async', '--liberty', 'PLAIN'], /flip-flop with an asynchronous set or reset/],
])('synth refuses %j', async ([args, message], context) => {
  if (args.includes('asic')) need(context, 'OpenSTA');
  const { library, all } = madeUp();
  const given = args.map((word) => (word === 'PLAIN' ? file('plain.lib', library(...all)) : word));
  const { status, stderr } = await pelgate('synth', ...SLOPE, ...given);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('check --html writes a page that needs no other file', async () => {
  const { json } = await pelgate('check', ...SLOPE, '--html', file('page.html'), '--json');
  const page = readFileSync(file('page.html'), 'utf8');
  expect(page).toContain('cclm-slope passes');
  expect(page).toContain(`>${json.gates.toLocaleString('en-US')}<`);
  expect(page).toMatch(/By OpenSTA|Not measured/);
  if (page.includes('By OpenSTA')) {
    const { totalGates, periodWithRamNs, power } = (await pelgate('synth', ...SLOPE, '--power', '--json')).json;
    const row = [totalGates, 0, 0, periodWithRamNs, threeDigits(power.energyPj)].map(formatCell);
    expect(page.replace(/(<[^>]*>)+/g, '|')).toContain(`cclm-slope|${row.join('|')}|`);
  }
  expect(page).not.toMatch(/<script|src=|href=|url\(/);
});

test('a page shows failures first, and file names stay text', () => {
  const counts = { passed: false, records: 1, units: 1, cycles: 1, mismatches: 1 };
  const job = { ...counts, name: '<img src=x>', failures: [{ label: '<b>:1', problem: 'differs' }] };
  const page = resultsPage([{ ...counts, block: 'one', settings: {}, unit: 'bins', seed: 1, jobs: [job] }], {}, {});
  expect(page).toMatch(/Failed: one[^]*<details open>[^]*differs/);
  expect(page).not.toMatch(/<img|<b>/);
});

test('without a C++ compiler, sim suggests Icarus, and that works', async () => {
  vi.stubEnv('CXX', 'no-such-compiler');
  const refused = await pelgate('sim', ...SLOPE);
  const run = await pelgate('sim', ...SLOPE, '--simulator', 'icarus', '--wave', file('run.vcd'));
  vi.unstubAllEnvs();
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('--simulator icarus')]);
  expect(run.status).toBe(0);
  expect(readFileSync(file('run.vcd'), 'utf8')).toContain('points_min_y_i');
});
