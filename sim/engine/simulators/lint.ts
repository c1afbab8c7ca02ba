import type { Verilog } from '../../../rtl-gen/hdl/index.js';
import { cachedJson, withScratchFolder } from '../../../support/cache.js';
import { writeFiles } from '../../../support/output.js';
import { runTool, toolFailure, tryTool } from '../../../support/tools.js';

const versions = new Map<string, Promise<string>>();

/** Verilog that is clean is not linted again. `then` is a further command that must be silent. */
async function lintWith(
  tool: string,
  versionFlag: string,
  flags: readonly string[],
  { files }: Verilog,
  then: readonly string[] = [],
): Promise<void> {
  const place = `${tool} ${process.env.PATH}`;
  const version = versions.get(place) ?? runTool(tool, [versionFlag]);
  versions.set(place, version);
  await cachedJson('lint', [await version, flags, then, files], () =>
    withScratchFolder(async (cwd) => {
      writeFiles(cwd, files);
      for (const [program, ...args] of [[tool, ...flags, ...Object.keys(files)], ...(then.length > 0 ? [then] : [])]) {
        const result = await tryTool(program, args, { cwd, isConfined: true });
        if (result.status !== 0 || result.stderr) throw toolFailure(program, result);
      }
      return 'clean';
    }),
  );
}

/** Throws on any warning. */
export const lintVerilator = (verilog: Verilog): Promise<void> =>
  lintWith('verilator', '--version', ['--lint-only', '-Wall', '--top-module', verilog.top], verilog);

/** Throws on any warning, and if what it compiles does not load. */
export const lintIcarus = (verilog: Verilog): Promise<void> =>
  lintWith('iverilog', '-V', ['-g2005', '-Wall', '-o', 'compiled', '-s', verilog.top], verilog, [
    'vvp',
    '-n',
    'compiled',
  ]);
