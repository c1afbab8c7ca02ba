import type { Verilog } from '../rtl-gen/hdl/index.js';
import { Dossier } from './dossier.js';
import { LIST_RAMS, ramBitsIn } from './ram-bits.js';
import type { WorstPath } from './timing.js';
import { readDesign, readStatistics, readSubmodules, writeStatistics } from './yosys.js';
import type { Outputs, Statistics, Submodule } from './yosys.js';

export interface GateFigures {
  /** NAND2 equivalents of the logic and the flip-flops, without RAM. */
  readonly gates: number;
  readonly flops: number;
  readonly ramBits: number;
  /** Gates on the longest path between ports, flip-flops and RAMs. */
  readonly depth: number;
}

const NAND2_TRANSISTORS = 4;
/** Yosys counts 16 for a plain flip-flop, and none for this kind, which has two NANDs in place of inverters. */
const ASYNC_FLOP_TRANSISTORS = 20;

/** Flattens the design to word-wide cells. Only memories that were declared as RAM stay memories. */
export function lowerToWords(design: Verilog, { ramRegisters = true, flat = true } = {}): string[] {
  return [
    readDesign(design),
    `hierarchy -check -top ${design.top}`,
    `proc -norom; ${flat ? 'flatten; ' : ''}opt_expr; opt_clean; check -assert`,
    'opt -fast -nodffe -nosdff; wreduce; alumacc; opt_clean',
    'memory_collect; memory_map a:ram_style=registers',
    // A RAM takes over the register behind it, once that is known to have an enable.
    ramRegisters ? 'opt_dff -nosdff t:$mem_v2 %co4; opt_clean; memory_dff; opt_clean' : '',
  ];
}

export const LOWER_TO_BITS = 'techmap; dffunmap; opt_expr -mux_bool -mux_undef; opt_clean -purge';

export const mappingSteps = (design: Verilog, flat: boolean): string[] => [
  ...lowerToWords(design, { flat }),
  LOWER_TO_BITS,
  'abc -g cmos -script +strash;dc2;&get,-n;&nf,-R,1000;&put',
  'opt_clean -purge',
];

function mapToGates(design: Verilog, dossier = new Dossier()): Promise<Outputs> {
  const script = [
    ...mappingSteps(design, true),
    LIST_RAMS,
    writeStatistics('gates.json', '-tech cmos'),
    'tee -q -o depth.txt ltp -noff',
    'splitnets; write_verilog -noattr netlist.v',
  ];
  return dossier.yosys('synth', script, design.files, ['netlist.v', 'depth.txt']);
}

export function countGates({ transistors, cells }: Statistics): Pick<GateFigures, 'gates' | 'flops'> {
  const all = transistors + ASYNC_FLOP_TRANSISTORS * cells(/DFF_PN/);
  return { gates: Math.round(all / NAND2_TRANSISTORS), flops: cells(/DFF/) };
}

const depthIn = (listing: string): number => Number(/length=(\d+)/.exec(listing)?.[1]);

/** Size and depth in generic CMOS gates. It needs no tool but the bundled Yosys, and is cached. */
export async function measureGates(design: Verilog, dossier?: Dossier): Promise<GateFigures> {
  const read = await mapToGates(design, dossier);
  return {
    ...countGates(readStatistics(read('gates.json'))),
    ramBits: ramBitsIn(read),
    depth: depthIn(read('depth.txt')),
  };
}

export async function gateDetails(
  design: Verilog,
  dossier: Dossier,
): Promise<{ submodules: Submodule[]; worstPaths: WorstPath[] }> {
  const script = [...mappingSteps(design, false), LIST_RAMS, writeStatistics('submodules.json', '-tech cmos')];
  const read = await dossier.yosys('submodules', script, design.files);
  const listing = (await mapToGates(design))('depth.txt');
  const points = [...listing.matchAll(/^ *(?:\d+|ff): \\?(\S+(?: \[\d+\])?)/gm)].map(([, point]) =>
    point.replace(' ', ''),
  );
  return {
    submodules: readSubmodules(read('submodules.json'), design.top, (own, module) => ({
      ...countGates(own),
      ramBits: ramBitsIn(read, module),
    })),
    worstPaths: [{ from: points[0], to: points[points.length - 1], depth: depthIn(listing) }],
  };
}

/** The gates that `measureGates` counts, as Verilog with the design's ports. */
export async function gateNetlist(design: Verilog): Promise<Verilog> {
  return { top: design.top, files: { 'netlist.v': (await mapToGates(design))('netlist.v') } };
}
