// From Verilog to a netlist of a library's cells.
import type { RamInfo } from '../rtl-gen/hdl/index.js';
import { InputError } from '../support/errors.js';
import { gatingSteps, GENERIC_GATE } from './clock-gating.js';
import { Dossier } from './dossier.js';
import { lowerToWords } from './gates.js';
import { lacking } from './liberty/library.js';
import { mappingInputs, mappingSteps, type Mapping } from './mapping.js';
import { LIST_RAMS, ramBitsIn } from './ram-bits.js';
import { forChip, type ForChip, type Source } from './storage/arrays.js';
import { RAM_PINS } from './storage/macros.js';
import { readDesign, readStatistics, runYosys, writeStatistics, type Outputs } from './yosys.js';

/** `macros` has a macro for each array that is large enough; `flops` builds all from flip-flops. */
export const RAM_STYLES = ['macros', 'flops'] as const;
export type RamStyle = (typeof RAM_STYLES)[number];

export interface Plan extends ForChip {
  /** From the source to generic gates. */
  steps(flat: boolean): string[];
  /** Its RAM has become ports, so no figure can include it. */
  readonly losesRam?: boolean;
}

const onModules = (command: string, rams: readonly RamInfo[]): string =>
  rams.length > 0 ? [command, ...rams.map(({ module }) => module)].join(' ') : '';

export async function planFor(design: Source, ram: RamStyle, gatesClocks = false): Promise<Plan> {
  const { top } = design;
  const synth = (flat: boolean): string[] =>
    gatesClocks ? gatingSteps(top, flat) : [`synth ${flat ? '-flatten ' : ''}-top ${top}`];
  const filesOf = ({ files }: Source): Plan['files'] => ({ ...files, ...(gatesClocks && GENERIC_GATE) });
  const bare = { top, files: filesOf(design), arrays: [], rams: [], ramBits: 0 };
  const whole: Plan = { ...bare, steps: (flat) => [readDesign(design), ...synth(flat)] };
  if (ram === 'flops') return whole;
  const chip = forChip(design);
  if (chip) {
    const macros = chip.arrays.flatMap((array) => array.ram ?? []);
    // An array is mapped apart, so that one netlist gives the figures with and without it.
    const apart = [onModules('setattr -mod -set keep_hierarchy 1', chip.arrays), onModules('blackbox', macros)];
    return { ...chip, files: filesOf(chip), steps: (flat) => [readDesign(chip), ...apart, ...synth(flat)] };
  }
  const ramBits = ramBitsIn(await runYosys([...lowerToWords(design), LIST_RAMS], design.files));
  const steps = (flat: boolean): string[] => [
    ...lowerToWords(design, { flat }),
    'expose -evert -sep _ t:$mem_v2',
    'delete -port w:*_CLK',
    ...synth(false),
  ];
  return ramBits === 0 ? whole : { ...bare, ramBits, steps, losesRam: true };
}

export const STATISTICS = 'mapped.json';
/** With one-bit ports, for OpenSTA. The second has ports in the place of what the source calls RAM. */
export const NETLISTS = { withRam: 'timed-with-ram.v', withoutRam: 'timed.v' };

const WRITE_VERILOG = 'write_verilog -noattr -noexpr';
const FLATTEN = 'setattr -mod -unset keep_hierarchy; flatten; delete t:$scopeinfo';

function writingSteps({ top, rams, arrays }: Plan): string[] {
  const named = `${FLATTEN}; hierarchy -top ${top}; opt_clean -purge; splitnets; rename -wire -suffix _cell`;
  const timed = (file: string): string => `splitnets -ports; opt_clean -purge; ${WRITE_VERILOG} ${file}`;
  const netlist = [named, `${WRITE_VERILOG} netlist.v`];
  if (rams.length === 0) return [...netlist, timed(NETLISTS.withoutRam)];
  const types = rams.map(({ module }) => `t:${module}`).join(' ');
  return [
    'design -save mapped',
    ...netlist,
    timed(NETLISTS.withRam),
    'design -load mapped',
    onModules(
      'blackbox',
      rams.filter(({ module }) => !arrays.some(({ ram }) => ram?.module === module)),
    ),
    named,
    // As an output, a RAM's clock pin would be timed like data.
    `expose -evert -sep _ ${types}; delete -port w:*_${RAM_PINS.clock}`,
    timed(NETLISTS.withoutRam),
  ];
}

/** The first script takes most of the time, and serves every library and recipe. */
export async function mapDesign(plan: Plan, mapping: Mapping, dossier = new Dossier()): Promise<Outputs> {
  const { liberty } = mapping;
  const toGeneric = [
    ...plan.steps(true),
    'delete t:$scopeinfo',
    writeStatistics('generic.json'),
    'write_rtlil generic.il',
  ];
  const generic = await dossier.yosys('generic', toGeneric, plan.files);
  if (!liberty.flop && readStatistics(generic('generic.json')).cells(/DFF/) > 0)
    throw lacking('D flip-flop for the rising edge', liberty);
  const script = [
    'read_rtlil generic.il',
    ...mappingSteps(mapping),
    writeStatistics(STATISTICS, '-liberty cells.lib'),
    ...writingSteps(plan),
  ];
  const inputs = { 'generic.il': generic('generic.il'), ...mappingInputs(mapping) };
  const read = await dossier.yosys('synth', script, inputs, ['netlist.v']).catch((error: Error) => {
    throw /async set or reset/.test(error.message)
      ? lacking('flip-flop with an asynchronous set or reset', liberty)
      : error;
  });
  const unmapped = readStatistics(read(STATISTICS)).cells(/^\$/);
  if (unmapped > 0)
    throw new InputError(`${plan.top}: ${unmapped} cells, such as latches, map to none of the library's`);
  return read;
}

/** The statistics of a run that keeps every module. */
export async function mapApart(plan: Plan, mapping: Mapping, dossier: Dossier): Promise<string> {
  const script = [
    ...plan.steps(false),
    ...mappingSteps(mapping),
    writeStatistics('submodules.json', '-liberty cells.lib'),
  ];
  const read = await dossier.yosys('submodules', script, { ...plan.files, ...mappingInputs(mapping) });
  return read('submodules.json');
}
