import { readConstraints } from '../rtl-gen/manifest.js';
import { cachedJson, withScratchFolder } from '../support/cache.js';
import { writeFiles } from '../support/output.js';
import { runTool, toolFailure, tryTool } from '../support/tools.js';
import type { Dossier } from './dossier.js';
import type { Cell } from './liberty/cell.js';

export interface PathStep {
  /** A port, or a cell named after the signal that it drives. */
  readonly point: string;
  readonly cell: string;
  readonly arrivalNs: number;
}

export interface WorstPath {
  readonly from: string;
  readonly to: string;
  /** The clock period that it needs, or where there is no clock rate, its gates. */
  readonly periodNs?: number;
  readonly depth?: number;
}

export interface Timing {
  readonly periodNs: number;
  readonly worstPaths: readonly WorstPath[];
  readonly criticalPath: readonly PathStep[];
}

/** The clock that a netlist is timed against. */
export interface Clock {
  readonly port: string;
  readonly periodNs: number;
}

const PATHS_KEPT = 10;

const timingScript = (top: string): string => `read_liberty cells.lib
read_verilog timed.v
link_design ${top}
set_cmd_units -time ns
read_sdc block.sdc
report_checks -digits 3 -group_count ${PATHS_KEPT}
`;

export const timerVersion = (): Promise<string> => runTool('sta', ['-version']);

const TIMER_ARGUMENTS = ['-no_splash', '-exit', 'timing.tcl'];

function stepsOf(path: string): PathStep[] {
  const steps = path.matchAll(/^\s*-?[\d.]+\s+([\d.]+) [v^] (\S+)\s+\((\w+)\)/gm);
  return [...steps].map(([, arrival, point, cell]) => ({
    point: point.replaceAll('\\', ''),
    cell,
    arrivalNs: Number(arrival),
  }));
}

async function runTimer(files: Readonly<Record<string, string>>, clock: Clock): Promise<Timing & { log: string }> {
  const result = await withScratchFolder((cwd) => {
    writeFiles(cwd, files);
    return tryTool('sta', TIMER_ARGUMENTS, { cwd });
  });
  // There is a path for each group of checks, such as setup and recovery.
  const paths = [...result.stdout.matchAll(/Startpoint:([^]*?)data arrival time[^]*?(-?[\d.]+)\s+slack/g)]
    .map(([, path, slack]) => ({ steps: stepsOf(path), slack: Number(slack) }))
    .sort((a, b) => a.slack - b.slack);
  // OpenSTA carries on after an error, and times what it could read.
  if (paths.length === 0 || /^Error|black box/m.test(result.stdout + result.stderr))
    throw toolFailure('OpenSTA', result);
  const worstPaths = paths.slice(0, PATHS_KEPT).map(({ steps, slack }) => ({
    from: steps[0].point,
    to: steps[steps.length - 1].point,
    periodNs: Number((clock.periodNs - slack).toFixed(2)),
  }));
  return { periodNs: worstPaths[0].periodNs, worstPaths, criticalPath: paths[0].steps, log: result.stdout };
}

/** The shortest clock period of a flat netlist, by OpenSTA. */
export async function analyseTiming(
  top: string,
  netlist: string,
  library: string,
  clock: Clock,
  dossier?: Dossier,
): Promise<Timing> {
  const files = {
    'cells.lib': library,
    'timed.v': netlist,
    'block.sdc': readConstraints('block.sdc')
      .replace(/-period\s+[\d.]+/, `-period ${clock.periodNs}`)
      .replaceAll('clk_i', clock.port),
    'timing.tcl': timingScript(top),
  };
  const { log, ...timing } = await cachedJson('timing', [await timerVersion(), files], () => runTimer(files, clock));
  dossier?.keep({ ...files, 'timing.log': log });
  dossier?.commands.push(`sta ${TIMER_ARGUMENTS.join(' ')} >timing.log`);
  return timing;
}

/** Yosys's netlist of one-bit ports, with a flip-flop in the place of each input but the clock. */
export function driveFromFlops(netlist: string, { name, storage, outputs }: Cell, clock: string): string {
  const clockPin = storage?.controls.clocked_on?.inputs[0];
  const output = outputs.find(({ logic }) => logic?.inputs[0] === storage?.state[0]) ?? outputs[0];
  const ports = [clock, ...[...netlist.matchAll(/^ *output (.+);$/gm)].map(([, port]) => port)];
  const flops: string[] = [];
  return netlist
    .replace(/^(module \S+ ?)\([^;]*\);/m, (_, head: string) => `${head}(${ports.join(', ')});`)
    .replace(/^ *input (.+);$/gm, (declaration, port: string) => {
      if (port === clock) return declaration;
      flops.push(`  ${name} input_driver_${flops.length} (.${clockPin}(${clock}), .${output.name}(${port}));\n`);
      return '';
    })
    .replace(/^endmodule/m, (end) => flops.join('') + end);
}
