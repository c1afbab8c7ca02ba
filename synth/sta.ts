// Runs OpenSTA on a netlist.
import { readConstraints } from '../rtl-gen/manifest.js';
import { cachedJson, withScratchFolder } from '../support/cache.js';
import { writeFiles } from '../support/output.js';
import { runTool, toolFailure, tryTool } from '../support/tools.js';
import type { Dossier } from './dossier.js';

/** The clock that a netlist is timed against. */
export interface Clock {
  readonly port: string;
  readonly periodNs: number;
}

/** A flat netlist of one-bit ports, and all that timing it takes. */
export interface Timed {
  readonly top: string;
  readonly file: string;
  readonly netlist: string;
  /** By file name. */
  readonly libraries: Readonly<Record<string, string>>;
  readonly clock: Clock;
}

export const timerVersion = (): Promise<string> => runTool('sta', ['-no_init', '-version']);

/** A start-up file in the home folder could change any figure. */
const timerArguments = (name: string): string[] => ['-no_init', '-no_splash', '-exit', `${name}.tcl`];

/** OpenSTA warns of an input delay on the clock's own port. */
const constraintsFor = ({ port, periodNs }: Clock): string =>
  readConstraints('block.sdc')
    .replace(/-period\s+[\d.]+/, `-period ${periodNs}`)
    .replace('[all_inputs]', '[lsearch -all -inline -not -exact [all_inputs] [get_ports clk_i]]')
    .replaceAll('clk_i', port);

/** Runs the commands as `NAME.tcl`, and gives what they print. That is cached, and must match `expected`. */
export async function runTimer(
  { top, file, netlist, libraries, clock }: Timed,
  { name, commands, expected }: { name: string; commands: readonly string[]; expected: RegExp },
  dossier?: Dossier,
): Promise<string> {
  const constraints = name === 'timing' ? 'block.sdc' : `${name}.sdc`;
  const script = [
    ...Object.keys(libraries).map((library) => `read_liberty ${library}`),
    `read_verilog ${file}`,
    `link_design ${top}`,
    'set_cmd_units -time ns',
    `read_sdc ${constraints}`,
    ...commands,
  ];
  const files = {
    ...libraries,
    [file]: netlist,
    [constraints]: constraintsFor(clock),
    [`${name}.tcl`]: `${script.join('\n')}\n`,
  };
  const log = await cachedJson('timing', [await timerVersion(), files], async () => {
    const result = await withScratchFolder((cwd) => {
      writeFiles(cwd, files);
      return tryTool('sta', timerArguments(name), { cwd });
    });
    // OpenSTA carries on after an error, and times what it could read.
    if (!expected.test(result.stdout) || /^Error|black box/m.test(result.stdout + result.stderr))
      throw toolFailure('OpenSTA', result);
    return result.stdout;
  });
  dossier?.keep({ ...files, [`${name}.log`]: log });
  dossier?.commands.push(`sta ${timerArguments(name).join(' ')} >${name}.log`);
  return log;
}
