import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../support/errors.js';
import { RAM_STYLES } from '../synth/netlists.js';
import { RAM_GATES, type RamGates } from '../synth/storage/model.js';
import { SYNTHESIS_TARGETS, type SynthesisOptions, type SynthesisTarget } from '../synth/synthesize.js';
import type { StimulusOptions } from '../sim/stimulus.js';
import { decodedPicturesOption, framesOption } from './clip-options.js';
import type { CommonOptions } from './options.js';

export interface Options extends CommonOptions, Omit<SynthesisOptions, 'target'>, StimulusOptions {
  readonly target?: SynthesisTarget;
  readonly out?: string;
  readonly power?: boolean;
}

const LARGEST = 100_000;

function quantity(name: string, symbol: string, least: number, example: number): (text: string) => number {
  return (text) => {
    const value = Number(new RegExp(`^(\\d+\\.?\\d*|\\.\\d+)\\s*(${symbol})?$`, 'i').exec(text.trim())?.[1]);
    if (value >= least && value <= LARGEST) return value;
    throw new InvalidArgumentError(`It must be ${name} from ${least} to ${LARGEST}, such as ${example}.`);
  };
}

const append = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function addRamGates(text: string, earlier: Partial<RamGates> = {}): Partial<RamGates> {
  const [, part = '', gates] = /^\s*(\w+)\s*=(.*)$/s.exec(text.toLowerCase()) ?? [];
  if (Object.hasOwn(RAM_GATES, part)) return { ...earlier, [part]: quantity('gates', 'gates', 0, 0.5)(gates) };
  throw new InvalidArgumentError(`Write it as PART=GATES, where PART is ${Object.keys(RAM_GATES).join(', ')}.`);
}

const RAM_OPTIONS = ['ramAccess', 'ramSetup', 'ramLiberty', 'ramEnergy'] as const;
/** Each of these makes `asic` the default target. */
const ASIC_WORK = ['sweep', 'power', 'clockGating', ...RAM_OPTIONS] as const;

const flagOf = (key: string): string =>
  key === 'saoPictures' ? '--decoded-pictures' : `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The target, once the options are known to make sense together. */
export function targetOf(options: Options): SynthesisTarget {
  const firstOf = (keys: readonly (keyof Options)[]): string | undefined =>
    keys.filter((key) => options[key] !== undefined).map(flagOf)[0];
  const refuse = (keys: readonly (keyof Options)[], reason: string): void => {
    const flag = firstOf(keys);
    if (flag) throw new InputError(`${flag} ${reason}`);
  };
  const target = options.target ?? (firstOf(['period', ...ASIC_WORK]) ? 'asic' : 'gates');
  if (target !== 'asic') refuse(['liberty', 'dontUse', 'ram', ...ASIC_WORK], 'needs --target asic');
  if (target !== 'asic' && target !== 'gates') refuse(['ramGates'], 'needs --target gates or asic');
  if (options.ram === 'flops') refuse(['ramGates', ...RAM_OPTIONS], 'is about macros, and --ram flops leaves none');
  if (options.ramLiberty) refuse(['ramGates'], 'changes the model of a macro, and --ram-liberty takes its place');
  if (!options.power) refuse(['vectors', 'ramEnergy'], 'needs --power');
  if (!options.vectors) refuse(['frames', 'saoPictures'], 'needs --vectors');
  return target;
}

/** The options that bear on the figures, as they would be typed. */
export function flagsOf(options: Options): string[] {
  const keys = [
    'period',
    'liberty',
    'dontUse',
    'ram',
    'ramGates',
    ...ASIC_WORK,
    'vectors',
    'frames',
    'saoPictures',
  ] as const;
  return keys.flatMap((key) => {
    const value =
      key === 'ramGates' ? Object.entries(options[key] ?? {}).map((entry) => entry.join('=')) : options[key];
    return [value ?? []].flat().flatMap((one) => (one === true ? flagOf(key) : [flagOf(key), String(one)]));
  });
}

export function addSynthOptions(command: Command): Command {
  const defaults = Object.entries(RAM_GATES).map((entry) => entry.join('='));
  const nanoseconds = (least: number, example: number): ((text: string) => number) =>
    quantity('nanoseconds', 'ns', least, example);
  return command
    .addOption(
      new Option('--target <name>', 'the technology (default: gates, or asic with an option that needs it)').choices(
        SYNTHESIS_TARGETS,
      ),
    )
    .option(
      '--period <ns>',
      'give the slack at this clock period, and exit 1 if it is missed; asic takes the smallest mapping that meets it',
      nanoseconds(0.001, 4.5),
    )
    .option('--sweep', 'for asic: draw the area against the period, for every way of mapping')
    .option('--out <dir>', 'keep the netlist, the scripts, the logs and a report there')
    .option(
      '--liberty <file>',
      "for asic: the cell library; repeat it for one in several files (default: $PELGATE_LIBERTY, or Debian's osu018)",
      append,
    )
    .option(
      '--dont-use <pattern>',
      'for asic: leave out the cells of this name, in which * and ? are wildcards; may be repeated',
      append,
    )
    .addOption(
      new Option(
        '--ram <style>',
        'for asic: build large arrays from macros (the default), or all from flip-flops',
      ).choices(RAM_STYLES),
    )
    .option(
      '--ram-gates <part=gates>',
      `change the model of a RAM macro's area; may be repeated (default: ${defaults.join(' ')})`,
      addRamGates,
    )
    .option(
      '--ram-access <ns>',
      "for asic: a RAM's time from clock to data, which then enters the period (default: 16 inverter delays)",
      nanoseconds(0, 1.2),
    )
    .option(
      '--ram-setup <ns>',
      "for asic: a RAM's setup time, which then enters the period (default: 4 inverter delays)",
      nanoseconds(0, 0.3),
    )
    .option(
      '--ram-liberty <file>',
      'for asic: your two-port RAM macros, in place of the model; may be repeated',
      append,
    )
    .option(
      '--power',
      'for asic: simulate the netlist, and give its power and its energy for each bin, sample or slope',
    )
    .option('--vectors <file...>', 'for --power: the clips or records to run (default: the bundled clips)')
    .addOption(framesOption())
    .addOption(decodedPicturesOption())
    .option(
      '--ram-energy <pj>',
      'for --power: what a RAM takes to read or write one bit',
      quantity('picojoules', 'pj', 0, 0.4),
    )
    .option('--clock-gating', "for asic: give registers with an enable the library's clock gates");
}
