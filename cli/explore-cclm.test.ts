import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BUNDLED_PICTURES } from '../support/picture.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { pelgate } from './cli.fixture.js';

const scratch = scratchFiles();
const explore = (picture, out) => pelgate('explore', 'cclm', picture, '--out', out, '--only', 'vvc');

test('prints the table and writes the page', async () => {
  const out = scratch('good');
  const { status, stdout, stderr } = await explore(BUNDLED_PICTURES.astronaut, out);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/1 │ vvc .* 0\.283 │ +48 │/);
  expect(stdout).toContain('1  pelgate gen cclm-slope --set bitDepth=8 --set scheme=vvc --set stages=0');
  expect(readdirSync(out)).toEqual(['cclm.html', 'cclm.json', 'cclm.svg']);
});

test('a missing picture exits 2 and writes nothing', async () => {
  const out = scratch('bad');
  const { status, stderr } = await explore(scratch('absent.y4m'), out);
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toContain('absent.y4m: no such file');
});
