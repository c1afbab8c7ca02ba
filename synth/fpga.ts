import type { Verilog } from '../rtl-gen/hdl/index.js';
import { constrainedPeriodNs } from './constraints.js';
import { Dossier } from './dossier.js';
import {
  readDesign,
  readStatistics,
  readSubmodules,
  writeStatistics,
  type Outputs,
  type Statistics,
  type Submodule,
} from './yosys.js';

export interface FpgaFigures {
  /** With the LUTs that carry cells, shift registers and distributed RAM take up. */
  readonly luts: number;
  readonly flops: number;
  /** Block RAMs: of 4 kbit on iCE40, and of 18 kbit on the others. */
  readonly rams: number;
  readonly dsps: number;
}

/** For each resource, the cell types that use it, and how much of it each takes. */
type Weights = Readonly<Record<keyof FpgaFigures, readonly (readonly [RegExp, number])[]>>;

export const FAMILIES = {
  ice40: {
    command: 'synth_ice40',
    constraints: 'block.sdc',
    weights: { luts: [[/^SB_LUT4/, 1]], flops: [[/^SB_DFF/, 1]], rams: [[/^SB_RAM40/, 1]], dsps: [[/^SB_MAC16/, 1]] },
  },
  ecp5: {
    command: 'synth_ecp5',
    constraints: 'block.sdc',
    weights: {
      luts: [
        [/^LUT4/, 1],
        [/^CCU2C/, 2],
        [/^TRELLIS_DPR16X4/, 6],
      ],
      flops: [[/^TRELLIS_FF/, 1]],
      rams: [[/DPW?16KD/, 1]],
      dsps: [[/^MULT18X18D/, 1]],
    },
  },
  xilinx: {
    command: 'synth_xilinx -flatten -abc9 -noiopad -noclkbuf',
    constraints: 'block.xdc',
    weights: {
      luts: [
        [/^(LUT\d|INV|SRL|RAM(32|64)X1S)/, 1],
        [/^RAM((32|64)X1D|128X1S)/, 2],
        [/^RAM(32M|64M|128X1D|256X1S)/, 4],
      ],
      flops: [[/^FD/, 1]],
      rams: [
        [/^RAMB18/, 1],
        [/^RAMB36/, 2],
      ],
      dsps: [[/^DSP48/, 1]],
    },
  },
} as const satisfies Record<string, { command: string; constraints: string; weights: Weights }>;

export type Family = keyof typeof FAMILIES;

function countResources({ cells }: Statistics, weights: Weights): FpgaFigures {
  const count = (resource: keyof Weights): number =>
    weights[resource].reduce((sum, [type, weight]) => sum + weight * cells(type), 0);
  return { luts: count('luts'), flops: count('flops'), rams: count('rams'), dsps: count('dsps') };
}

function mappingSteps(design: Verilog, family: Family, flat: boolean, flags: string): string[] {
  const { command, constraints } = FAMILIES[family];
  const unflattened = command.includes(' -flatten') ? command.replace(' -flatten', '') : `${command} -noflatten`;
  return [
    readDesign(design),
    `scratchpad -set abc9.D ${Math.round(constrainedPeriodNs(constraints) * 1000)}`,
    // The last step would only give the cells long names, slowly.
    `${flat ? command : unflattened}${flags} -top ${design.top} -run :check`,
    'opt_clean -purge',
  ];
}

/** On a rare design the timing-driven mapper stops without a result. The older one has no such trouble. */
function withEitherMapper(family: Family, map: (flags: string) => Promise<Outputs>): Promise<Outputs> {
  return map('').catch((error: Error) => {
    if (family !== 'ice40' || !error.message.includes('output.aig')) throw error;
    return map(' -noabc9');
  });
}

/** Maps the design to a family's cells, towards the constrained clock period. For iCE40, the netlist is Yosys's JSON too. */
export async function mapToFpga(
  design: Verilog,
  family: Family,
  dossier = new Dossier(),
): Promise<{ figures: FpgaFigures; netlist(): string }> {
  const script = (flags: string): string[] => [
    ...mappingSteps(design, family, true, flags),
    writeStatistics('cells.json'),
    `blackbox =A:whitebox; ${family === 'ice40' ? 'write_json block.json; ' : ''}write_verilog -noattr netlist.v`,
  ];
  const read = await withEitherMapper(family, (flags) =>
    dossier.yosys('synth', script(flags), design.files, ['netlist.v']),
  );
  const figures = countResources(readStatistics(read('cells.json')), FAMILIES[family].weights);
  return { figures, netlist: () => read('block.json') };
}

export async function fpgaSubmodules(design: Verilog, family: Family, dossier: Dossier): Promise<Submodule[]> {
  const script = (flags: string): string[] => [
    ...mappingSteps(design, family, false, flags),
    writeStatistics('submodules.json'),
  ];
  const read = await withEitherMapper(family, (flags) => dossier.yosys('submodules', script(flags), design.files));
  return readSubmodules(read('submodules.json'), design.top, (own) => countResources(own, FAMILIES[family].weights));
}
