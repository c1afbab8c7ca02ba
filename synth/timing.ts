import { isDeepStrictEqual } from 'node:util';
import type { Dossier } from './dossier.js';
import type { Cell } from './liberty/cell.js';
import { runTimer, type Clock, type Timed } from './sta.js';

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

const PATHS_KEPT = 10;
const RAM_HEADING = 'From the RAM ';

interface Path {
  readonly steps: readonly PathStep[];
  /** From the clock's edge to the path's end, with the setup time there. */
  readonly delayNs: number;
  readonly periodNs: number;
}

function stepsOf(path: string): PathStep[] {
  const steps = path.matchAll(/^\s*-?[\d.]+\s+([\d.]+) [v^] (\S+)\s+\((\w+)\)/gm);
  return [...steps].map(([, arrival, point, cell]) => ({
    point: point.replaceAll('\\', ''),
    cell,
    arrivalNs: Number(arrival),
  }));
}

/** The worst first. There are paths for each group of checks, such as setup and recovery. */
function pathsIn(log: string, clock: Clock): Path[] {
  const paths = [...log.matchAll(/Startpoint:([^]*?)data arrival time[^]*?(-?[\d.]+)\s+slack/g)];
  return paths
    .map(([, path, slack]) => {
      // Some macros start their read on the falling edge, which leaves half a cycle.
      const share = path.includes('(fall edge)') ? 0.5 : 1;
      const delayNs = share * clock.periodNs - Number(slack);
      return { steps: stepsOf(path), delayNs, periodNs: delayNs / share };
    })
    .sort((a, b) => b.periodNs - a.periodNs);
}

export const hundredths = (value: number): number => Number(value.toFixed(2));

/** The shortest clock period, and for each of the RAM modules named, the delay of the worst path that starts at it. */
export async function analyseTiming(
  timed: Timed,
  { name = 'timing', rams = [], dossier }: { name?: string; rams?: readonly string[]; dossier?: Dossier } = {},
): Promise<{ timing: Timing; fromRamNs: ReadonlyMap<string, number> }> {
  const commands = [
    `report_checks -digits 3 -group_count ${PATHS_KEPT} -rise_from [get_clocks clk]`,
    ...rams.flatMap((ram) => [
      `puts "${RAM_HEADING}${ram}"`,
      `report_checks -digits 3 -through [get_pins -filter {direction == output} -of_objects [get_cells -filter {ref_name == ${ram}} *]]`,
    ]),
  ];
  const log = await runTimer(timed, { name, commands, expected: /slack/ }, dossier);
  const [general, ...ofRams] = log.split(RAM_HEADING).map((part) => pathsIn(part, timed.clock));
  const isNew = ({ steps }: Path): boolean => !general.some((known) => isDeepStrictEqual(known.steps, steps));
  const paths = [...general, ...ofRams.flat().filter(isNew)].sort((a, b) => b.periodNs - a.periodNs);
  const worstPaths = paths.slice(0, PATHS_KEPT).map(({ steps, periodNs }) => ({
    from: steps[0].point,
    to: steps[steps.length - 1].point,
    periodNs: hundredths(periodNs),
  }));
  return {
    timing: { periodNs: worstPaths[0].periodNs, worstPaths, criticalPath: paths[0].steps },
    fromRamNs: new Map(rams.map((ram, at) => [ram, ofRams[at].at(0)?.delayNs ?? 0])),
  };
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
