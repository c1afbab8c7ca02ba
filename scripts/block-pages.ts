import type { Block, Settings } from '../rtl-gen/block.js';
import { configure, describeSettings, formatSettings } from '../rtl-gen/configure.js';
import { describePorts } from '../rtl-gen/manifest.js';
import { benches } from '../sim/benches.js';
import type { Bench } from '../sim/engine/check/bench.js';
import { blockDiagram } from './block-diagrams.js';
import { readmeTable } from './readme-table.js';
import { timingDiagram } from './timing-diagram.js';
import { within } from '../support/errors.js';
import { fillSection, readPage } from './markdown.js';
import { markdownTable } from '../support/tables.js';
import { type Circuit } from '../rtl-gen/hdl/index.js';

const FOLDER = 'docs/blocks';
const pageOf = ({ name }: Block): string => `${FOLDER}/${name}.md`;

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

function portsTables(block: Block, changes: Settings = {}, preset?: string): string {
  const circuit = block.generate(configure(block, changes, preset));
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

const TIMING_CAPTION =
  'This timing diagram is from a simulation of the default preset on its random stimulus, starting at reset. It shows a few fields of\n' +
  'each stream, and each output is stalled once, on its second item.';

async function blockFiles(bench: Bench): Promise<[string, string][]> {
  const { block } = bench;
  const path = pageOf(block);
  const picture = `timing/${block.name}.svg`;
  const diagram = `${FOLDER}/diagrams/${block.name}`;
  const page = readPage(path);
  const sections = {
    ...(page.includes('<!-- binariser -->') && { binariser: portsTables(block, {}, 'binariser') }),
    ...(page.includes('<!-- hevc -->') && { hevc: portsTables(block, { standard: 'hevc' }) }),
    settings: settingsTables(block),
    ports: portsTables(block),
    timing: `![Timing diagram of ${block.name}](${picture})\n\n${TIMING_CAPTION}`,
  };
  const filled = within(path, () =>
    Object.entries(sections).reduce((text, [name, content]) => fillSection(text, name, content), page),
  );
  return [
    [path, filled],
    [`${FOLDER}/${picture}`, await timingDiagram(bench)],
    [`${diagram}.svg`, await blockDiagram(readPage(`${diagram}.dot`))],
  ];
}

/** The pages and pictures that come from the generators, as they should read. */
export async function generatedPages(): Promise<Record<string, string>> {
  const pages = (await Promise.all(benches.map(blockFiles))).flat();
  const blocks = benches.map(({ block }) => block);
  return {
    ...Object.fromEntries(pages),
    'README.md': fillSection(readPage('README.md'), 'blocks', readmeTable(blocks, pageOf)),
  };
}
