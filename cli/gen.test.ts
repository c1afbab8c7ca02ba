import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
const read = (name) => readFileSync(file(name), 'utf8');

test('list shows the blocks, and one block in detail', async () => {
  expect((await pelgate('list', '--json')).json.blocks.map(({ name }) => name)).toContain('sao-adder');
  const { ports, presets } = (await pelgate('list', 'cclm-slope', '--set', 'bitDepth=12', '--json')).json;
  expect(ports.find(({ name }) => name === 'points_min_y_i').width).toBe(12);
  expect(Object.keys(presets)).toEqual(['default', 'small', 'fast']);
  expect((await pelgate('list', 'sao-adder')).stdout).toMatch(/lanes .* 1\.\.16/);
});

test('gen writes Verilog, a file list, constraints and a manifest that regenerates it', async () => {
  await pelgate(
    'gen',
    'cclm-slope',
    '--preset',
    'fast',
    '--set',
    'scheme=vvc',
    '--prefix',
    'acme',
    '--out',
    file('first'),
  );
  const submodules = read('first/acme_cclm_slope.f').match(/acme_cclm_slope_\w+\.v/g);
  expect(readdirSync(file('first')).sort()).toEqual(
    [...['f', 'json', 'sdc', 'v', 'xdc'].map((ending) => `acme_cclm_slope.${ending}`), ...submodules].sort(),
  );
  await pelgate('gen', '--config', file('first/acme_cclm_slope.json'), '--out', file('second'));
  for (const name of ['acme_cclm_slope.v', ...submodules]) expect(read(`second/${name}`)).toBe(read(`first/${name}`));
});

test('--set wins over a config file, which wins over the preset', async () => {
  const config = file('config.json', '{"stages": 5, "bitDepth": 12}');
  const { json } = await pelgate(
    'gen',
    'cclm-slope',
    '--preset',
    'small',
    '--config',
    config,
    '--set',
    'bitDepth=9',
    '--out',
    file('o'),
    '--json',
  );
  expect(json.settings).toMatchObject({ stages: 5, bitDepth: 9 });
});

test.each([
  [['gen', 'cclm-slop'], /no block 'cclm-slop'; there are .*cclm-slope/],
  [['gen', 'cclm-slope', '--set', 'depth=8'], /no setting 'depth'/],
  [['gen', '--set', 'depth=8'], /no block has a setting 'depth'/],
  [['gen', 'cclm-slope', '--set', 'bitDepth=17'], /bitDepth = 17: must be a whole number from 8 to 16/],
  [['gen', 'cclm-slope', '--set', 'scheme=vvc', '--set', 'tableEntries=64'], /tableEntries/],
  [['gen', 'cclm-slope', '--set', 'bitDepth'], /KEY=VALUE/],
  [['gen', 'cclm-slope', '--preset', 'toString'], /no preset 'toString'/],
  [['gen', 'cclm-slope', '--prefix', 'a;b'], /prefix "a;b" is no identifier/],
  [['gen', '--config', 'absent.json'], /absent.json: no such file/],
  [['synth', 'cclm-slope', '--target', 'spartan'], /Allowed choices/],
  [['synth', 'cclm-slope', '--liberty', 'cells.lib'], /--liberty needs --target asic/],
  [['synth', 'cclm-slope', '--dont-use', 'X*'], /--dont-use needs --target asic/],
  [
    ['synth', 'cclm-slope', '--target', 'asic', '--liberty', 'first.lib', '--liberty', 'last.lib'],
    /first.lib: no such/,
  ],
  [['sim', '--shard', '3/2'], /I from 1 to N/],
  [['sim', '--seed', '1e3'], /whole number/],
])('%j exits 2 and names the cause', async (args, message) => {
  const { status, stderr } = await pelgate(...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('a failed gen leaves earlier output intact', async () => {
  mkdirSync(file('kept/cclm_slope.json'), { recursive: true });
  file('kept/cclm_slope.v', 'earlier');
  expect((await pelgate('gen', 'cclm-slope', '--out', file('kept'))).status).toBe(2);
  expect([read('kept/cclm_slope.v'), readdirSync(file('kept')).length]).toEqual(['earlier', 2]);
});
