import { readConstraints } from '../rtl-gen/manifest.js';
import { cachedJson, withScratchFolder } from '../support/cache.js';
import { writeFiles } from '../support/output.js';
import { runTool, toolFailure, tryTool } from '../support/tools.js';
import { constrainedPeriodNs } from './constraints.js';
import type { Cell } from './liberty/cell.js';

export interface PathStep {
  /** A port, or a cell named after the signal that it drives. */
  readonly point: string;
  readonly cell: string;
  readonly arrivalNs: number;
}

export interface Timing {
  readonly periodNs: number;
  readonly criticalPath: readonly PathStep[];
}

const CLOCK = 'clk_i';

const timingScript = (top: string): string => `read_liberty cells.lib
read_verilog netlist.v
link_design ${top}
set_cmd_units -time ns
read_sdc block.sdc
report_checks -digits 3
`;

export const timerVersion = (): Promise<string> => runTool('sta', ['-version']);

async function runTimer(files: Readonly<Record<string, string>>): Promise<Timing> {
  const result = await withScratchFolder((cwd) => {
    writeFiles(cwd, files);
    return tryTool('sta', ['-no_splash', '-exit', 'timing.tcl'], { cwd });
  });
  // There is a path for each group of checks, such as setup and recovery.
  const [worst] = [...result.stdout.matchAll(/Startpoint:([^]*?)data arrival time[^]*?(-?[\d.]+)\s+slack/g)]
    .map(([, path, slack]) => ({ path, slack: Number(slack) }))
    .sort((a, b) => a.slack - b.slack);
  // OpenSTA carries on after an error, and times what it could read.
  if (!worst || /^Error|black box/m.test(result.stdout + result.stderr)) throw toolFailure('OpenSTA', result);
  const steps = worst.path.matchAll(/^\s*-?[\d.]+\s+([\d.]+) [v^] (\S+)\s+\((\w+)\)/gm);
  const criticalPath = [...steps].map(([, arrival, point, cell]) => ({
    point: point.replaceAll('\\', ''),
    cell,
    arrivalNs: Number(arrival),
  }));
  return { periodNs: Number((constrainedPeriodNs('block.sdc') - worst.slack).toFixed(2)), criticalPath };
}

/** The shortest clock period of a flat netlist, by OpenSTA. */
export async function analyseTiming(top: string, netlist: string, library: string): Promise<Timing> {
  const files = {
    'cells.lib': library,
    'netlist.v': netlist,
    'block.sdc': readConstraints('block.sdc'),
    'timing.tcl': timingScript(top),
  };
  return cachedJson('timing', [await timerVersion(), files], () => runTimer(files));
}

/** Yosys's netlist of one-bit ports, with a flip-flop in the place of each input but the clock. */
export function driveFromFlops(netlist: string, { name, storage, outputs }: Cell): string {
  const clockPin = storage?.controls.clocked_on?.inputs[0];
  const output = outputs.find(({ logic }) => logic?.inputs[0] === storage?.state[0]) ?? outputs[0];
  const ports = [CLOCK, ...[...netlist.matchAll(/^ *output (.+);$/gm)].map(([, port]) => port)];
  const flops: string[] = [];
  return netlist
    .replace(/^(module \S+ ?)\([^;]*\);/m, (_, head: string) => `${head}(${ports.join(', ')});`)
    .replace(/^ *input (.+);$/gm, (declaration, port: string) => {
      if (port === CLOCK) return declaration;
      flops.push(`  ${name} input_driver_${flops.length} (.${clockPin}(${CLOCK}), .${output.name}(${port}));\n`);
      return '';
    })
    .replace(/^endmodule/m, (end) => flops.join('') + end);
}
