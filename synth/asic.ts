import type { Verilog } from '../rtl-gen/hdl/index.js';
import { readConstraints } from '../rtl-gen/manifest.js';
import { cachedJson, withScratchFolder } from '../support/cache.js';
import { writeFiles } from '../support/output.js';
import { runTool, toolFailure, tryTool } from '../support/tools.js';
import { constrainedPeriodNs } from './constraints.js';
import { COUNT_RAM, lowerToWords } from './gates.js';
import type { Liberty } from './liberty.js';
import { readDesign, readStatistics, runYosys, writeStatistics } from './yosys.js';

/** `macros` leaves RAM out of the area and times its pins like ports; `flops` builds it from flip-flops. */
export const RAM_STYLES = ['macros', 'flops'] as const;
export type RamStyle = (typeof RAM_STYLES)[number];

export interface PathStep {
  /** A port, or a cell named after the signal that it drives. */
  readonly point: string;
  readonly cell: string;
  readonly arrivalNs: number;
}

export interface AsicFigures {
  /** In the library's unit. */
  readonly area: number;
  /** The area in NAND2 cells. */
  readonly gates?: number;
  readonly flops: number;
  readonly ramBits: number;
  readonly periodNs: number;
  readonly criticalPath: readonly PathStep[];
}

const timingScript = (top: string): string => `read_liberty cells.lib
read_verilog netlist.v
link_design ${top}
set_cmd_units -time ns
read_sdc block.sdc
report_checks -digits 3
`;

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

async function analyseTiming(
  top: string,
  files: Readonly<Record<string, string>>,
): Promise<Pick<AsicFigures, 'periodNs' | 'criticalPath'>> {
  const result = await withScratchFolder((cwd) => {
    writeFiles(cwd, { ...files, 'timing.tcl': timingScript(top) });
    return tryTool('sta', ['-no_splash', '-exit', 'timing.tcl'], { cwd });
  });
  const slack = /(-?[\d.]+)\s+slack/.exec(result.stdout);
  if (!slack) throw toolFailure('OpenSTA', result);
  const steps = result.stdout
    .split('data arrival time')[0]
    .matchAll(/^\s*-?[\d.]+\s+([\d.]+) [v^] (\S+)\s+\((\w+)\)/gm);
  const criticalPath = [...steps].map(([, arrival, point, cell]) => ({
    point: point.replaceAll('\\', ''),
    cell,
    arrivalNs: Number(arrival),
  }));
  return { periodNs: Number((constrainedPeriodNs('block.sdc') - Number(slack[1])).toFixed(2)), criticalPath };
}

/** Area after mapping to a cell library, and the clock period before layout. */
export async function measureAsic(
  design: Verilog,
  { text, inverter, nand2 }: Liberty,
  ram: RamStyle,
): Promise<AsicFigures> {
  const timer = await runTool('sta', ['-version']);
  const { steps, ramBits } = await synthesisSteps(design, ram);
  const script = [
    ...steps,
    writeStatistics('generic.json'),
    'dfflibmap -liberty cells.lib',
    `abc -liberty cells.lib ${inverter ? '-constr abc.constr' : ''}`,
    'splitnets -ports; opt_clean -purge',
    writeStatistics('mapped.json', '-liberty cells.lib'),
    'read_liberty -lib -ignore_miss_func cells.lib; splitnets; rename -wire -suffix _cell',
    'write_verilog -noattr -noexpr netlist.v',
  ];
  const drive = `set_driving_cell ${inverter?.name}\nset_load 0.01\n`;
  const read = await runYosys(script, { ...design.files, 'cells.lib': text, 'abc.constr': drive });
  const timed = { 'cells.lib': text, 'netlist.v': read('netlist.v'), 'block.sdc': readConstraints('block.sdc') };
  const timing = await cachedJson('timing', [timer, timingScript(design.top), timed], () =>
    analyseTiming(design.top, timed),
  );
  const { area } = readStatistics(read('mapped.json'));
  const flops = readStatistics(read('generic.json')).cells(/DFF/);
  return { area, gates: nand2 && Math.round(area / nand2.area), flops, ramBits, ...timing };
}
