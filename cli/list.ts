import type { Command } from 'commander';
import { describeSettings, formatSettings } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { describePorts } from '../rtl-gen/manifest.js';
import type { Target } from '../sim/engine/check/bench.js';
import { blockCommand, targetsFrom, type CommonOptions } from './options.js';
import { printJson, printTable } from './print.js';

function listBlocks(targets: readonly Target[], json?: boolean): void {
  const blocks = targets.map(({ bench: { block, vectors } }) => ({
    name: block.name,
    summary: block.summary,
    presets: Object.keys(block.presets),
    vectorKinds: vectors.map(({ kind }) => kind.name),
  }));
  if (json) return printJson({ blocks });
  printTable(
    ['Block', 'Job', 'Vector kinds'],
    blocks.map(({ name, summary, vectorKinds }) => [name, summary, vectorKinds.join(', ')]),
  );
}

function describeBlock({ bench: { block }, settings: values }: Target, json?: boolean): void {
  const { top, circuit } = buildDesign(block, values);
  const { name, summary, presets } = block;
  const settings = describeSettings(block).map((setting) => ({ ...setting, value: values[setting.name] }));
  const ports = describePorts(circuit);
  if (json)
    return printJson({
      name,
      summary,
      top,
      latencyCycles: circuit.latencyCycles,
      latency: circuit.latency,
      presets,
      settings,
      ports,
    });
  console.log(`${name}: ${summary}\nModule: ${top}\nLatency: ${circuit.latency}`);
  printTable(
    ['Preset', 'Changes'],
    Object.entries(presets).map(([preset, changes]) => [preset, formatSettings(changes)]),
  );
  printTable(
    ['Setting', 'Value', 'Allowed', 'Meaning'],
    settings.map(({ name, value, values, description }) => [
      name,
      value?.toString(),
      wrap(values, 30),
      wrap(description, 50),
    ]),
  );
  printTable(
    ['Port', 'Direction', 'Bits', 'Meaning'],
    ports.map((port) => [
      port.name,
      `${port.direction}${port.signed ? ', signed' : ''}`,
      port.width,
      wrap(port.description, 60),
    ]),
  );
}

const wrap = (text: string, columns: number): string =>
  text.replace(new RegExp(`(?=.{${columns + 1}})(.{1,${columns}}) `, 'g'), '$1\n');

export function register(program: Command): void {
  blockCommand(program, 'list', "show the blocks, or one block's presets, settings and ports").action(
    async (block: string | undefined, options: CommonOptions) => {
      const targets = await targetsFrom(block, options);
      if (targets.length === 1) describeBlock(targets[0], options.json);
      else listBlocks(targets, options.json);
    },
  );
}
