import type { Verilog } from '../rtl-gen/hdl/index.js';
import { InputError } from '../support/errors.js';
import { COUNT_RAM, lowerToWords } from './gates.js';
import { lacking, type Liberty } from './liberty/library.js';
import { analyseTiming, driveFromFlops, timerVersion, type PathStep } from './timing.js';
import { readDesign, readStatistics, runYosys, writeStatistics } from './yosys.js';

/** `macros` leaves RAM out of the area and times its pins like ports; `flops` builds it from flip-flops. */
export const RAM_STYLES = ['macros', 'flops'] as const;
export type RamStyle = (typeof RAM_STYLES)[number];

export interface LibrarySummary {
  /** The number of cells that the design could be mapped to. */
  readonly usable: number;
  readonly leftOut: Liberty['leftOut'];
  readonly inverter: string;
  readonly nand2?: string;
  readonly flop?: string;
}

export interface AsicFigures {
  /** In the library's unit. */
  readonly area: number;
  /** The area in NAND2 cells. */
  readonly gates?: number;
  readonly flops: number;
  readonly ramBits: number;
  /** With ideal drivers on the inputs. */
  readonly periodNs: number;
  /** The same netlist, with one of the library's flip-flops driving each input. */
  readonly periodFromFlopsNs?: number;
  readonly criticalPath: readonly PathStep[];
  readonly library: LibrarySummary;
}

async function synthesisSteps(design: Verilog, ram: RamStyle): Promise<{ steps: string[]; ramBits: number }> {
  const whole = { steps: [readDesign(design), `synth -flatten -top ${design.top}`], ramBits: 0 };
  if (ram === 'flops') return whole;
  const counted = await runYosys([...lowerToWords(design), COUNT_RAM], design.files);
  const ramBits = readStatistics(counted('ram.json')).memoryBits;
  const steps = [
    ...lowerToWords(design),
    'expose -evert -sep _ t:$mem_v2',
    // As an output, a RAM's clock pin would be timed like data.
    'delete -port w:*_CLK',
    `synth -top ${design.top}`,
  ];
  return ramBits === 0 ? whole : { steps, ramBits };
}

/** Area after mapping to a cell library, and the clock period before layout. */
export async function measureAsic(design: Verilog, liberty: Liberty, ram: RamStyle): Promise<AsicFigures> {
  const { text, cells, leftOut, inverter, nand2, flop } = liberty;
  // A missing OpenSTA should show before minutes of mapping.
  await timerVersion();
  const { steps, ramBits } = await synthesisSteps(design, ram);
  const script = [
    ...steps,
    writeStatistics('generic.json'),
    flop ? 'dfflibmap -liberty cells.lib' : '',
    'abc -liberty cells.lib -constr abc.constr',
    'splitnets -ports; opt_clean -purge',
    writeStatistics('mapped.json', '-liberty cells.lib'),
    'read_liberty -lib -ignore_miss_func cells.lib; splitnets; rename -wire -suffix _cell',
    'write_verilog -noattr -noexpr netlist.v',
  ];
  // ABC takes the load in femtofarads, whatever the library's unit.
  const drive = `set_driving_cell ${inverter.name}\nset_load 0.01\n`;
  const read = await runYosys(script, { ...design.files, 'cells.lib': text, 'abc.constr': drive });
  const flops = readStatistics(read('generic.json')).cells(/DFF/);
  if (flops > 0 && !flop) throw lacking('D flip-flop for the rising edge', liberty);
  const mapped = readStatistics(read('mapped.json'));
  const unmapped = mapped.cells(/^\$(?!scopeinfo)/);
  if (unmapped > 0)
    throw new InputError(`${design.top}: ${unmapped} cells, such as latches, map to none of the library's`);
  const netlist = read('netlist.v');
  const { periodNs, criticalPath } = await analyseTiming(design.top, netlist, text);
  const fromFlops = flop && (await analyseTiming(design.top, driveFromFlops(netlist, flop), text));
  return {
    area: mapped.area,
    gates: nand2 && Math.round(mapped.area / nand2.area),
    flops,
    ramBits,
    periodNs,
    periodFromFlopsNs: fromFlops?.periodNs,
    criticalPath,
    library: { usable: cells.length, leftOut, inverter: inverter.name, nand2: nand2?.name, flop: flop?.name },
  };
}
