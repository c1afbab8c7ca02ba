import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Settings } from '../rtl-gen/block.js';
import { readConfig } from '../rtl-gen/config-file.js';
import { MEMORY_STYLES, RESET_STYLES, type Style } from '../rtl-gen/style.js';
import { SIMULATORS } from '../sim/engine/simulators/driver.js';
import { selectTargets, type Selection } from '../sim/targets.js';
import { wholeNumber } from './numbers.js';
import type { Target } from '../sim/engine/check/bench.js';

export interface CommonOptions extends Partial<Style> {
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

export const parseSeed = wholeNumber(0, 2 ** 31 - 1);

export function withSettingOptions(command: Command): Command {
  return command
    .option('--preset <name>', 'default, small, fast, or another from `pelgate list`')
    .option('--set <key=value>', 'change a setting; may be repeated', addSetting)
    .option('--config <file>', 'a JSON object of settings, or a manifest from `gen`; - is standard input');
}

/** A command that works on one block, or on all. */
export function blockCommand(program: Command, name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('[block]', 'a name from `pelgate list`; all blocks if left out');
  return withSettingOptions(command).option('--json', 'print JSON');
}

/** A `blockCommand` that also takes the options for the user's flow. */
export function styledCommand(program: Command, name: string, description: string): Command {
  return blockCommand(program, name, description)
    .addOption(new Option('--reset <style>', 'how the reset is asserted; sync by default').choices(RESET_STYLES))
    .addOption(
      new Option('--memories <style>', 'RAM as arrays (the default), or in modules for macros').choices(MEMORY_STYLES),
    )
    .option('--axis', 'put the block into a wrapper with AXI4-Stream ports')
    .option('--axis-keep', 'like --axis, and streams of bytes get tkeep and tuser, as a DMA engine wants them');
}

export const simulatorOption = (): Option =>
  new Option('--simulator <name>', 'icarus is slower, has four states and needs no compiler')
    .choices(SIMULATORS)
    .default('verilator');

export async function selectionFrom(
  block: string | undefined,
  { preset, set, config, reset, memories, axis, axisKeep }: CommonOptions,
): Promise<Selection> {
  const style = {
    ...(reset && { reset }),
    ...(memories && { memories }),
    ...(axis && { axis }),
    ...(axisKeep && { axis: true, axisKeep }),
  };
  return { block, preset, style, changes: set, config: config === undefined ? undefined : await readConfig(config) };
}

export async function targetsFrom(block: string | undefined, options: CommonOptions): Promise<Target[]> {
  return selectTargets(await selectionFrom(block, options));
}
