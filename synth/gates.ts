import type { Verilog } from '../rtl-gen/hdl/index.js';
import { readDesign, readStatistics, runYosys, writeStatistics, type Outputs } from './yosys.js';

export interface GateFigures {
  /** NAND2 equivalents of the logic and the flip-flops, without RAM. */
  readonly gates: number;
  readonly flops: number;
  readonly ramBits: number;
  /** Gates on the longest path between ports, flip-flops and RAMs. */
  readonly depth: number;
}

const NAND2_TRANSISTORS = 4;

/** Flattens the design to word-wide cells. Only memories that were declared as RAM stay memories. */
export function lowerToWords(design: Verilog, { ramRegisters = true } = {}): string[] {
  return [
    readDesign(design),
    `hierarchy -check -top ${design.top}`,
    'proc -norom; flatten; opt_expr; opt_clean; check -assert',
    'opt -fast -nodffe -nosdff; wreduce; alumacc; opt_clean',
    'memory_collect; memory_map a:ram_style=registers',
    // A RAM takes over the register behind it, once that is known to have an enable.
    ramRegisters ? 'opt_dff -nosdff t:$mem_v2 %co4; opt_clean; memory_dff; opt_clean' : '',
  ];
}

export const LOWER_TO_BITS = 'techmap; dffunmap; opt_expr -mux_bool -mux_undef; opt_clean -purge';
export const COUNT_RAM = `memory_unpack; ${writeStatistics('ram.json')}; memory_collect`;

function mapToGates(design: Verilog): Promise<Outputs> {
  const script = [
    ...lowerToWords(design),
    LOWER_TO_BITS,
    'abc -g cmos -script +strash;dc2;&get,-n;&nf,-R,1000;&put',
    'opt_clean -purge',
    COUNT_RAM,
    writeStatistics('gates.json', '-tech cmos'),
    'tee -q -o depth.txt ltp -noff',
    'splitnets; write_verilog -noattr netlist.v',
  ];
  return runYosys(script, design.files);
}

/** Size and depth in generic CMOS gates. It needs no tool but the bundled Yosys, and is cached. */
export async function measureGates(design: Verilog): Promise<GateFigures> {
  const read = await mapToGates(design);
  const { transistors, cells } = readStatistics(read('gates.json'));
  return {
    gates: Math.round(transistors / NAND2_TRANSISTORS),
    flops: cells(/DFF/),
    ramBits: readStatistics(read('ram.json')).memoryBits,
    depth: Number(/length=(\d+)/.exec(read('depth.txt'))?.[1]),
  };
}

/** The gates that `measureGates` counts, as Verilog with the design's ports. */
export async function gateNetlist(design: Verilog): Promise<Verilog> {
  return { top: design.top, files: { 'netlist.v': (await mapToGates(design))('netlist.v') } };
}
