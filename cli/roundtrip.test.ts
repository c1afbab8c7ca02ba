import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
const ramp = Uint8Array.from({ length: 1.5 * 36 * 18 }, (_, at) => at % 251);
const raw = [file('ramp.yuv', ramp), '--size', '36x18', '--pixel-format', 'yuv420p'];

test('codes raw YUV, prints the report and writes both files', async () => {
  const { status, stdout, stderr } = await pelgate('roundtrip', ...raw, '--out', file('out'));
  expect(status).toBe(0);
  expect(stdout).toMatch(/36x18 at 8 bits[^]*Before SAO[^]*cabac-encoder[^]*PASS: FFmpeg/);
  expect(stderr).toContain('Coding CTU 2 of 2');
  expect([...readFileSync(file('out/roundtrip.hevc')).subarray(0, 5)]).toEqual([0, 0, 0, 1, 64]);
  expect(readFileSync(file('out/before-after.png')).toString('latin1', 1, 4)).toBe('PNG');
});

test.each([
  [[...raw, '--pcm-bits', '9'], "--pcm-bits 9 is above the picture's 8 bits"],
  [[file('short.y4m', 'YUV4MPEG2 W8 H8\nFRAME\n123')], 'short.y4m: the file is cut short'],
  [['--size', '8x8'], 'no picture was given'],
])('refuses bad input %#, and writes nothing', async (args, message) => {
  const { status, stderr } = await pelgate('roundtrip', ...args, '--out', file('refused'));
  expect([status, existsSync(file('refused'))]).toEqual([2, false]);
  expect(stderr).toContain(message);
});

test('explore split --rate measures the closed loop on a picture', async () => {
  const { status, json } = await pelgate('explore', 'split', ...raw, '--rate', '--json');
  expect(status).toBe(0);
  expect(json.rates.map(({ bins, cycles }) => bins > 0 && cycles > bins)).toEqual([true, true, true]);
});
