/** @module-tag long */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { expectedOf, streamBytes } from '../model/bitstream/streams.fixture.js';
import { readWave } from '../sim/engine/regression/wave.fixture.js';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { tryTool } from '../support/tools.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
let report, failure;

// The Rice parameter is wrong where it should be 2. The clip is long enough to have two parts.
beforeAll(async () => {
  await pelgate('gen', 'cabac-core', '--set', 'standard=hevc', '--out', file('rtl'));
  const path = file('rtl/cabac_core_residual_bypass.v');
  const text = readFileSync(path, 'utf8');
  writeFileSync(path, text.replace('code_rice_q <= rice_i;', 'code_rice_q <= rice_i == 2 ? 1 : rice_i;'));
  const clip = file('clip.hevc', Buffer.concat(Array(10).fill(streamBytes('hevc-coffee-ra-qp32.hevc'))));
  const args = ['--rtl', file('rtl'), '--vectors', clip, '--wave', file('first.vcd'), '--json'];
  report = (await pelgate('sim', 'cabac-core', ...args)).json;
  [failure] = report.jobs[1].failures;
});

test('a wrong level is reported with its cycle, its lane and its block, and blames no syntax element', () => {
  expect(failure).toMatchObject({
    stream: 'levels',
    field: 'values',
    lane: expect.any(Number),
    cycle: expect.any(Number),
  });
  expect(failure.problem).toMatch(
    /^the RTL differs .*: CTU \d+, the \d+x\d+ residual block of (Y|Cb|Cr) at luma x=\d+, y=\d+$/,
  );
});

test('its command runs one part of the clip up to there, and writes a small waveform that marks it', async () => {
  const command = failure.reproduce.replace('npx pelgate', '"$0" "$1"');
  const launcher = [process.execPath, packagePath('cli/pelgate.js')];
  const { status, stdout } = await tryTool('sh', ['-c', `${command} --json`, ...launcher], { cwd: file('') });
  const again = JSON.parse(stdout);
  expect([status, again.jobs.length, again.jobs[0].failures[0]]).toEqual([1, 1, failure]);
  expect(again.units).toBeLessThan(expectedOf('hevc-coffee-ra-qp32.hevc').bins);

  expect(statSync(file('cabac-core.vcd')).size).toBeLessThan(5e6);
  const { valueOf } = readWave(readFileSync(file('cabac-core.vcd'), 'utf8'));
  const at = (name) => valueOf(name, failure.cycle * 10_000 + 9999);
  const level = (text) => Number(/values=\[(.*?)\]/.exec(text)[1].split(' ')[failure.lane]);
  const signed = (bits) => Number(BigInt.asIntN(16, bits));
  expect([at('mismatch'), at('block.levels_valid_o'), at('block.levels_ready_i')]).toEqual(['1', '1', '1']);
  expect(signed(BigInt(`0b${at(`expected_levels_values_${failure.lane}`)}`))).toBe(level(failure.expected));
  expect(signed(BigInt(`0b${at('block.levels_values_o')}`) >> BigInt(16 * failure.lane))).toBe(level(failure.actual));
});
