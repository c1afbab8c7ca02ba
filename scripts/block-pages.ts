import type { Block } from '../rtl-gen/block.js';
import { configure, describeSettings, formatSettings } from '../rtl-gen/configure.js';
import { describePorts } from '../rtl-gen/manifest.js';
import { benches } from '../sim/benches.js';
import { within } from '../support/errors.js';
import { fillSection, readPage } from './markdown.js';
import { markdownTable } from '../support/tables.js';
import { type Circuit } from '../rtl-gen/hdl/index.js';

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

/** A table for each enumeration, with the ports that carry it. */
function encodingTables({ ports }: Circuit): string[] {
  const families = new Set(ports.flatMap(({ encoding }) => encoding?.[0].family ?? []));
  return [...families].map((family) => {
    const carriers = ports.filter(({ encoding }) => encoding?.[0].family === family);
    const rows = carriers[0].encoding?.map(({ value, name, doc }) => [Number(value), code(name), doc]) ?? [];
    return markdownTable([carriers.map(({ net }) => code(net.name)).join(', '), 'Name', 'Meaning'], rows);
  });
}

function portsTables(block: Block): string {
  const circuit = block.generate(configure(block));
  const rows = describePorts(circuit).map(({ name, direction, width, signed, description }) => [
    code(name),
    direction,
    `${width}${signed ? ', signed' : ''}`,
    description,
  ]);
  return [markdownTable(['Port', 'Direction', 'Bits by default', 'Meaning'], rows), ...encodingTables(circuit)].join(
    '\n\n',
  );
}

/** The pages whose tables come from the generators, as they should read. */
export function generatedPages(): Record<string, string> {
  const pages = benches.map(({ block }) => {
    const path = `docs/${block.name}.md`;
    const page = readPage(path);
    return [
      path,
      within(path, () =>
        fillSection(fillSection(page, 'settings', settingsTables(block)), 'ports', portsTables(block)),
      ),
    ];
  });
  const blocks = benches.map(({ block: { name, summary } }) => [`[\`${name}\`](docs/${name}.md)`, summary]);
  return {
    ...Object.fromEntries(pages),
    'README.md': fillSection(readPage('README.md'), 'blocks', markdownTable(['Block', 'Job'], blocks)),
  };
}
