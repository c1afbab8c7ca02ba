import { mkdirSync, readFileSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { tryTool } from '../support/tools.js';

const file = scratchFiles();

/** A checkout whose only command prints a word, and the extension of its own file. */
function checkout(name, word) {
  for (const path of ['cli/pelgate.js', 'support/compile.js', 'package.json', 'tsconfig.json'])
    file(`${name}/${path}`, readFileSync(packagePath(path)));
  for (const entry of ['sim/worker', 'explore/bd-rate/worker', 'explore/cclm/meter', 'explore/sao/meter'])
    file(`${name}/${entry}.ts`, '');
  for (const folder of ['formal', 'rtl-gen', 'synth']) mkdirSync(file(`${name}/${folder}`));
  file(`${name}/model/word.ts`, `export const word: string = '${word}';`);
  file(`${name}/cli/main.ts`, "import { word } from '../model/word.js'; console.log(word, import.meta.url.slice(-2));");
  return () => tryTool(process.execPath, [file(`${name}/cli/pelgate.js`)]);
}

test('a checkout without its packages says how to get them', async () => {
  const { status, stderr } = await checkout('bare', 'one')();
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^pelgate: .*npm ci.*\n$/)]);
});

test('a checkout runs compiled code, and never stale code', async () => {
  const run = checkout('edited', 'one');
  symlinkSync(packagePath('node_modules'), file('edited/node_modules'));
  expect((await run()).stdout).toBe('one js\n');
  // Neither the size nor the time gives this edit away.
  const source = file('edited/model/word.ts');
  const { atime, mtime } = statSync(source);
  writeFileSync(source, readFileSync(source, 'utf8').replace('one', 'two'));
  utimesSync(source, atime, mtime);
  expect((await run()).stdout).toBe('two js\n');
  writeFileSync(source, 'export const word = ;');
  expect(await run()).toMatchObject({ stdout: '', stderr: expect.stringContaining('word.ts:1') });
});

test('a checkout with no room for compiled code runs its sources', async () => {
  const run = checkout('blocked', 'one');
  symlinkSync(packagePath('node_modules'), file('blocked/node_modules'));
  file('blocked/build', '');
  expect((await run()).stdout).toBe('one ts\n');
});

test("outside the checkout, the docs' path to a sample leads to the bundled file", async () => {
  const clip = 'vectors/streams/hevc-phone-like.mp4';
  const cwd = dirname(file('elsewhere', ''));
  const { status, stderr } = await tryTool(process.execPath, [packagePath('cli/pelgate.js'), 'trace', clip], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`the bundled one is ${packagePath(clip)}`)]);
});
