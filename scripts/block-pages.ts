import type { Block } from '../rtl-gen/block.js';
import { configure, describeSettings, formatSettings } from '../rtl-gen/configure.js';
import { describePorts } from '../rtl-gen/manifest.js';
import { benches } from '../sim/benches.js';
import { within } from '../support/errors.js';
import { fillSection, markdownTable, readPage } from './markdown.js';

const code = (text: unknown): string | undefined =>
  text === undefined || text === '' ? undefined : `\`${String(text)}\``;

function settingsTables(block: Block): string {
  const values = configure(block);
  const settings = describeSettings(block).map(({ name, values: allowed, description }) => [
    code(name),
    code(values[name]),
    allowed,
    description,
  ]);
  const presets = Object.entries(block.presets).filter(([name]) => name !== 'default');
  return [
    markdownTable(['Setting', 'Default', 'Allowed', 'Meaning'], settings),
    markdownTable(
      ['Preset', 'Changes'],
      presets.map(([name, changes]) => [code(name), code(formatSettings(changes))]),
    ),
  ].join('\n\n');
}

function portsTable(block: Block): string {
  const rows = describePorts(block.generate(configure(block))).map(
    ({ name, direction, width, signed, description }) => [
      code(name),
      direction,
      `${width}${signed ? ', signed' : ''}`,
      description,
    ],
  );
  return markdownTable(['Port', 'Direction', 'Bits by default', 'Meaning'], rows);
}

/** The pages whose tables come from the generators, as they should read. */
export function generatedPages(): Record<string, string> {
  const pages = benches.map(({ block }) => {
    const path = `docs/${block.name}.md`;
    const page = readPage(path);
    return [
      path,
      within(path, () => fillSection(fillSection(page, 'settings', settingsTables(block)), 'ports', portsTable(block))),
    ];
  });
  const blocks = benches.map(({ block: { name, summary } }) => [`[\`${name}\`](docs/${name}.md)`, summary]);
  return {
    ...Object.fromEntries(pages),
    'README.md': fillSection(readPage('README.md'), 'blocks', markdownTable(['Block', 'Job'], blocks)),
  };
}
