import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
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

test(
  '--bd-rate finds that CCLM saves bits on the bundled pictures, and plots the designs that have gates',
  { tags: 'long' },
  async () => {
    const out = scratch('rates');
    const { status, stdout, stderr } = await pelgate(
      'explore',
      'cclm',
      '--bd-rate',
      '--json',
      '--out',
      out,
      '--only',
      'vvc',
      'division',
    );
    expect(status, stderr).toBe(0);
    const [anchor, off, vvc, division] = JSON.parse(stdout).rows;
    expect(anchor).toMatchObject({ verdict: 'anchor', bdRate: { y: 0, u: 0, v: 0 } });
    expect(off).toMatchObject({ settings: { cclm: 'off' }, gates: null, totalGates: null });
    for (const { u, v } of off.byPicture) expect(u + v).toBeGreaterThan(4);
    expect(division.gates).toBeGreaterThan(vvc.gates);
    // Only the predictor has a RAM.
    expect([anchor.totalGates > anchor.gates, vvc.totalGates > vvc.gates]).toEqual([true, false]);
    const page = readFileSync(join(out, 'cclm-bd-rate.html'), 'utf8');
    expect(page).toMatch(
      /<a class="design" href="#row-4".*scheme=division, selection=vvc.*<code>pelgate gen cclm-slope --set scheme=division/,
    );
  },
);

test.each([
  [[BUNDLED_PICTURES.coffee, BUNDLED_PICTURES.astronaut], 'more than one picture needs --bd-rate'],
  [['--only', 'grid'], '--only grid needs --bd-rate'],
  [['--bd-rate', BUNDLED_PICTURES.coffee, BUNDLED_PICTURES.coffee], 'is given twice'],
])('%j is refused', async (words, message) => {
  const { status, stderr } = await pelgate('explore', 'cclm', ...words);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
