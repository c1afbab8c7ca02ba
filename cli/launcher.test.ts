import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { tryTool } from '../support/tools.js';

const file = scratchFiles();

test('a checkout without its packages says how to get them', async () => {
  file('main.ts', '');
  const launcher = file('pelgate.mjs', readFileSync(packagePath('cli/pelgate.js'), 'utf8'));
  const { status, stderr } = await tryTool(process.execPath, [launcher, 'list']);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^pelgate: .*npm ci.*\n$/)]);
});

test("outside the checkout, the docs' path to a sample leads to the bundled file", async () => {
  const clip = 'vectors/streams/hevc-phone-like.mp4';
  const cwd = dirname(file('elsewhere', ''));
  const { status, stderr } = await tryTool(process.execPath, [packagePath('cli/pelgate.js'), 'trace', clip], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`the bundled one is ${packagePath(clip)}`)]);
});
