import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { times } from '../support/arrays.js';
import { BUNDLED_PICTURES, readPicture } from '../support/picture.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate } from './cli.fixture.js';

const scratch = scratchFiles();
const RAW = ['--size', '48x48', '--pixel-format', 'yuv420p'];

function panningClip() {
  const frameAt = (shift) =>
    readPicture(BUNDLED_PICTURES.astronaut).planes.map(({ samples, width }) => {
      const side = (48 * width) / 256;
      return times(side, (y) => times(side, (x) => samples[(y + width / 2) * width + x + width / 4 + shift]));
    });
  return scratch('pan.yuv', Buffer.from(times(3, frameAt).flat(3)));
}

test("measures a clip's first frames, and writes the page", async () => {
  const out = scratch('good');
  const options = [...RAW, '--frames', '2', '--no-gates', '--json', '--out', out];
  const { status, stdout, stderr } = await pelgate('explore', 'sao', panningClip(), ...options);
  expect(status, stderr).toBe(0);
  const { pictures, rows } = JSON.parse(stdout);
  expect(pictures).toMatchObject([{ name: 'pan.yuv', frames: 2 }]);
  expect(rows[0]).toMatchObject({ settings: { scheme: 'off' }, bdRate: { y: 0, u: 0, v: 0 } });
  const temporal = rows.find(({ settings }) => settings.temporalCandidates === 'previous');
  expect(Math.abs(temporal.bdRate.y)).toBeGreaterThan(0);
  expect(readdirSync(out)).toEqual(['sao.html', 'sao.json']);
});

test.each([
  [['--frames', '0'], 'from 1 to 1000'],
  [[scratch('absent.y4m')], 'absent.y4m: no such file'],
])('%j exits 2 and writes nothing', async (words, message) => {
  const out = scratch('bad');
  const { status, stderr } = await pelgate('explore', 'sao', ...words, '--out', out);
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toContain(message);
});
