import { InvalidArgumentError, type Command } from 'commander';
import type { Settings } from '../rtl-gen/block.js';
import { readConfig } from '../rtl-gen/config-file.js';
import { selectTargets, type Selection } from '../sim/targets.js';
import type { Target } from '../sim/engine/bench.js';

export interface CommonOptions {
  readonly preset?: string;
  readonly set?: Settings;
  readonly config?: string;
  readonly json?: boolean;
}

function addSetting(text: string, earlier: Settings = {}): Settings {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError('Write it as KEY=VALUE.');
  return { ...earlier, [key.trim()]: value.trim() };
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export const parseSeed = wholeNumber(0, 2 ** 31 - 1);

/** A command that works on one block, or on all. */
export function blockCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[block]', 'a name from `pelgate list`; all blocks if left out')
    .option('--preset <name>', 'default, small or fast')
    .option('--set <key=value>', 'change a setting; may be repeated', addSetting)
    .option('--config <file>', 'a JSON object of settings, or a manifest from `gen`; - is standard input')
    .option('--json', 'print JSON');
}

export async function selectionFrom(
  block: string | undefined,
  { preset, set, config }: CommonOptions,
): Promise<Selection> {
  return { block, preset, changes: set, config: config === undefined ? undefined : await readConfig(config) };
}

export async function targetsFrom(block: string | undefined, options: CommonOptions): Promise<Target[]> {
  return selectTargets(await selectionFrom(block, options));
}
