import type { Verilog } from '../../../rtl-gen/hdl/index.js';
import { cachedJson, withScratchFolder } from '../../../support/cache.js';
import { writeFiles } from '../../../support/output.js';
import { runTool, toolFailure, tryTool } from '../../../support/tools.js';

const versions = new Map<string, Promise<string>>();

type Command = readonly [program: string, ...args: string[]];

/** Each command must be silent. Verilog that is clean is not linted again by the same version of the first tool. */
async function lintWith(versionFlag: string, { files }: Verilog, ...commands: Command[]): Promise<void> {
  const [[tool]] = commands;
  const place = `${tool} ${process.env.PATH}`;
  const version = versions.get(place) ?? runTool(tool, [versionFlag]);
  versions.set(place, version);
  await cachedJson('lint', [await version, commands, files], () =>
    withScratchFolder(async (cwd) => {
      writeFiles(cwd, files);
      for (const [program, ...args] of commands) {
        const result = await tryTool(program, args, { cwd, isConfined: true });
        if (result.status !== 0 || result.stderr) throw toolFailure(program, result);
      }
      return 'clean';
    }),
  );
}

/** Throws on any warning. */
export const lintVerilator = (verilog: Verilog): Promise<void> =>
  lintWith('--version', verilog, [
    'verilator',
    '--lint-only',
    '-Wall',
    '--top-module',
    verilog.top,
    ...Object.keys(verilog.files),
  ]);

/** Throws on any warning, and if what it compiles does not load. */
export const lintIcarus = (verilog: Verilog): Promise<void> =>
  lintWith(
    '-V',
    verilog,
    ['iverilog', '-g2005', '-Wall', '-o', 'compiled', '-s', verilog.top, ...Object.keys(verilog.files)],
    ['vvp', '-n', 'compiled'],
  );
