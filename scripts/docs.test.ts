import { existsSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { slug } from 'github-slugger';
import { expect, test } from 'vitest';
import { need } from '../support/installed.fixture.js';
import { needDefaultLibrary } from '../synth/liberty/made-up.fixture.js';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { runTool } from '../support/tools.js';
import { generatedPages } from './block-pages.js';
import { readPage } from './markdown.js';

const file = scratchFiles();

test('the tables and timing diagrams in the docs are current; `make docs` updates them', async () => {
  expect(
    Object.entries(await generatedPages()).flatMap(([path, text]) => (readPage(path) === text ? [] : [path])),
  ).toEqual([]);
});

const pages = [
  'README.md',
  ...readdirSync(packagePath('docs'), { recursive: true })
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

test('every link between pages leads to a file, and to its heading', () => {
  const links = pages.flatMap((page) =>
    [
      ...readPage(page)
        .replace(/```[^]*?```/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
    ].map(([, to, anchor]) => ({
      page,
      path: to ? `${dirname(page)}/${to}` : page,
      anchor,
    })),
  );
  const anchorsOf = (path) =>
    [...readPage(path).matchAll(/^#+ (.*)|<a id="(.*?)"/gm)].map(([, heading, id]) => id ?? slug(heading));
  expect(links.filter(({ anchor }) => anchor).length).toBeGreaterThan(20);
  expect(links.filter(({ path }) => !existsSync(packagePath(path)))).toEqual([]);
  expect(links.filter(({ path, anchor }) => anchor && !anchorsOf(path).includes(anchor))).toEqual([]);
});

test('the integration examples pass with the commands on their page', { tags: 'long' }, async (context) => {
  need(context, 'OpenSTA');
  needDefaultLibrary(context);
  const blocks = [...readPage('docs/integration.md').matchAll(/```sh\n([^]*?)```/g)].map(([, commands]) => commands);
  const script = blocks.join('').replaceAll('build/', file('build-')).replaceAll('npx pelgate', 'node cli/pelgate.js');
  const printed = await runTool('sh', ['-ec', script], { cwd: packagePath() });
  expect(printed.match(/^PASS: \w+/gm)).toEqual(['PASS: sao_filter', 'PASS: cabac_decoder_axis', 'PASS: 5']);
});
