import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { runTool } from '../support/tools.js';
import { generatedPages } from './block-pages.js';
import { readPage } from './markdown.js';

const file = scratchFiles();

test('the tables in the docs are current; `make docs` updates them', () => {
  expect(Object.entries(generatedPages()).flatMap(([path, text]) => (readPage(path) === text ? [] : [path]))).toEqual(
    [],
  );
});

const pages = [
  'README.md',
  ...readdirSync(packagePath('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test('every source path that a page names exists', () => {
  const path = /(?<![\w/.])(?:model|rtl-gen|sim|formal|synth|explore|scripts)(?:\/\w[\w.-]*\w)+/g;
  const named = pages
    .filter((page) => !page.includes('adding-a-block'))
    .flatMap((page) => readPage(page).match(path) ?? []);
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((name) => !existsSync(packagePath(name)))).toEqual([]);
});

test('every link between pages leads to a file', () => {
  const links = pages.flatMap((page) =>
    [...readPage(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, to]) => `${dirname(page)}/${to}`),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((path) => !existsSync(packagePath(path)))).toEqual([]);
});

test('the integration example passes with the commands on its page', async () => {
  const commands = /```sh\n([^]*?)```/
    .exec(readPage('docs/integration.md'))[1]
    .replaceAll('build/example', file('example'));
  const printed = await runTool('sh', ['-ec', commands.replace('npx pelgate', 'node cli/pelgate.js')], {
    cwd: packagePath(),
  });
  expect(printed).toMatch(/^PASS: 5 lines$/m);
});
