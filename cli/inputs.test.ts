import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { configure, describeSettings } from '../rtl-gen/configure.js';
import { benches } from '../sim/benches.js';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
const piped = (input, ...args) =>
  spawnSync(process.execPath, [packagePath('cli', 'pelgate.js'), ...args], { input, encoding: 'utf8' });

test('- reads a picture from standard input', () => {
  const picture = `YUV4MPEG2 W16 H8 C420JPEG\nFRAME\n${'z'.repeat(192)}`;
  const { status, stdout } = piped(picture, 'roundtrip', '-', '--out', file('out'));
  expect([status, stdout]).toEqual([0, expect.stringContaining('standard input: 16x8 at 8 bits')]);
});

test('- reads a config file from standard input', () => {
  const { stdout } = piped('{"bitDepth": 9}', 'gen', 'sao-adder', '--config', '-', '--out', file('rtl'), '--json');
  expect(JSON.parse(stdout).settings.bitDepth).toBe(9);
});

test('records from standard input reach both SAO blocks, with their bypass mask and one warning', () => {
  const row = [1, 1, 1];
  const record = {
    ...{ standard: 'VVC', bitDepth: 10, width: 2, height: 1, type: 'Band', bandPosition: 0, offsets: [5, 0, 0, 0] },
    ...{ available: [row, row, row], virtualX: [], virtualY: [], input: Array(3).fill([9, 9, 9, 9]), frame: 7 },
  };
  const lines = [
    { ...record, bypass: [[1, 0]], output: [[9, 14]] },
    { ...record, bypass: [[0, 1]], output: [[14, 14]] },
  ].map((own) => JSON.stringify(own));
  const { status, stdout, stderr } = piped(gzipSync(lines.join('\n')), 'sim', '--vectors', '-', '--json');
  const found = JSON.parse(stdout).blocks.map(({ block, jobs }) => [
    block,
    ...jobs[0].failures.map(({ label }) => label),
  ]);
  expect([status, ...found]).toEqual([1, ['sao-adder', 'standard input:2'], ['sao-filter', 'standard input:2']]);
  expect(stderr.match(/warning.*/g)).toEqual([expect.stringContaining('"frame"')]);
});

test.each(benches.map(({ block }) => [block.name, block]))('%s takes every named value in capitals', (_, block) => {
  const outcome = (...args) => {
    try {
      return configure(block, ...args);
    } catch ({ message }) {
      return message;
    }
  };
  for (const { name, values } of describeSettings(block)) {
    for (const value of values.split(', ').filter((own) => /[a-z]/.test(own))) {
      expect(outcome({ [name]: value.toUpperCase() }, 'FAST')).toEqual(outcome({ [name]: value }, 'fast'));
    }
  }
  expect(configure(block, {}, 'Small')).toEqual(configure(block, {}, 'small'));
});

test('letter case does not matter in block names, presets, manifests and --set', async () => {
  const manifest = { formatVersion: 1, block: 'Cabac-Context', prefix: 'Mine', settings: { standard: 'HEVC' } };
  const config = ['--config', file('manifest.json', JSON.stringify(manifest))];
  const args = ['CABAC-CONTEXT', '--preset', 'Fast', '--set', 'wavefront=True', '--out', file('rtl'), '--json'];
  expect((await pelgate('gen', ...args, ...config)).json).toMatchObject({
    top: 'Mine_cabac_context',
    settings: { standard: 'hevc', wavefront: true },
  });
});

test.each([
  [['synth', '--target', 'ICE40', 'absent'], "no block 'absent'"],
  [['explore', 'cclm', 'absent', '--selection', 'Corners', '--only', 'VVC', 'Octave'], 'absent: no such file'],
  [['synth', '--target', 'ICE41'], "'ICE41' is invalid"],
])('the choices in %j are judged in any letter case', async (args, message) => {
  expect((await pelgate(...args)).stderr).toContain(message);
});
