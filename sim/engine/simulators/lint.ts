import type { Verilog } from '../../../rtl-gen/hdl/index.js';
import { cachedJson, withScratchFolder } from '../../../support/cache.js';
import { writeFiles } from '../../../support/output.js';
import { runTool, toolFailure, tryTool } from '../../../support/tools.js';

const versions = new Map<string, Promise<string>>();

/** Verilog that is clean is not linted again. */
async function lintWith(
  tool: string,
  versionFlag: string,
  flags: readonly string[],
  { files }: Verilog,
): Promise<void> {
  const place = `${tool} ${process.env.PATH}`;
  const version = versions.get(place) ?? runTool(tool, [versionFlag]);
  versions.set(place, version);
  await cachedJson('lint', [await version, flags, files], () =>
    withScratchFolder(async (cwd) => {
      writeFiles(cwd, files);
      const result = await tryTool(tool, [...flags, ...Object.keys(files)], { cwd, isConfined: true });
      if (result.status !== 0 || result.stderr) throw toolFailure(tool, result);
      return 'clean';
    }),
  );
}

/** Throws on any warning. */
export const lintVerilator = (verilog: Verilog): Promise<void> =>
  lintWith('verilator', '--version', ['--lint-only', '-Wall', '--top-module', verilog.top], verilog);

/** Throws on any warning. */
export const lintIcarus = (verilog: Verilog): Promise<void> =>
  lintWith('iverilog', '-V', ['-g2005', '-Wall', '-o', 'compiled', '-s', verilog.top], verilog);
