import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { BUNDLED_PICTURES } from '../support/picture.js';
import { tryTool } from '../support/tools.js';

const folder = mkdtempSync(join(tmpdir(), 'pelgate-explore-'));
afterAll(() => rmSync(folder, { recursive: true }));

const explore = (picture, out) =>
  tryTool(process.execPath, [
    packagePath('cli', 'pelgate.js'),
    'explore',
    'cclm',
    picture,
    '--out',
    out,
    '--only',
    'vvc',
  ]);

test('prints the table and writes the page', async () => {
  const out = join(folder, 'good');
  const { status, stdout, stderr } = await explore(BUNDLED_PICTURES.astronaut, out);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/1 │ vvc .* 0\.283 │ +48 │/);
  expect(stdout).toContain('1  pelgate gen cclm-slope --set bitDepth=8 --set scheme=vvc --set stages=0');
  expect(readdirSync(out)).toEqual(['cclm.html', 'cclm.json', 'cclm.svg']);
});

test('a missing picture exits 2 and writes nothing', async () => {
  const out = join(folder, 'bad');
  const { status, stderr } = await explore(join(folder, 'absent.y4m'), out);
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toContain('absent.y4m: no such file');
});
