/** @module-tag long */
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { runTool } from '../support/tools.js';

const file = scratchFiles();

const PROGRAM = `
import { configure, buildDesign, cclmSlope } from 'pelgate/rtl-gen';
import { deriveModel } from 'pelgate/model';
const settings = configure(cclmSlope, { scheme: 'vvc' });
const slope: number = deriveModel({ minY: 100, maxY: 612, minC: 200, maxC: 456 }, settings).a;
// @ts-expect-error The types are real, so a point needs its fields.
const wrong = () => deriveModel({}, settings);
console.log(slope, buildDesign(cclmSlope, settings).top, typeof wrong);
`;

/** Lays the packed files out as npm would, with only the run-time dependencies beside them. */
async function install() {
  const [{ files }] = JSON.parse(
    await runTool('npm', ['pack', '--dry-run', '--json', '--silent'], { cwd: packagePath() }),
  );
  for (const { path } of files) cpSync(packagePath(path), file(`node_modules/pelgate/${path}`));
  for (const name of Object.keys(JSON.parse(readFileSync(packagePath('package.json'))).dependencies)) {
    mkdirSync(dirname(file(`node_modules/${name}`)), { recursive: true });
    symlinkSync(packagePath('node_modules', name), file(`node_modules/${name}`));
  }
}

test('the packed package generates, simulates, synthesizes, and imports with its types', async () => {
  await install();
  const node = (...args) => runTool(process.execPath, args, { cwd: file('') });
  const pelgate = async (command, ...more) =>
    JSON.parse(await node('node_modules/pelgate/cli/pelgate.js', command, 'cclm-slope', '--json', ...more));
  expect((await pelgate('gen')).files).toContain('rtl/cclm_slope.v');
  expect((await pelgate('sim', '--jobs', '2')).passed).toBe(true);
  expect((await pelgate('synth')).gates).toBeGreaterThan(0);
  await node(
    packagePath('node_modules/typescript/bin/tsc'),
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    file('program.mts', PROGRAM),
  );
  expect(await node('program.mjs')).toBe('4 cclm_slope function\n');
});
