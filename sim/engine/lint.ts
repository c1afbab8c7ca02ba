import type { Verilog } from '../../rtl-gen/hdl/index.js';
import { withScratchFolder } from '../../support/cache.js';
import { writeFiles } from '../../support/output.js';
import { toolFailure, tryTool } from '../../support/tools.js';

function lintWith(tool: string, flags: readonly string[], { files }: Verilog): Promise<void> {
  return withScratchFolder(async (cwd) => {
    writeFiles(cwd, files);
    const result = await tryTool(tool, [...flags, ...Object.keys(files)], { cwd, isConfined: true });
    if (result.status !== 0 || result.stderr) throw toolFailure(tool, result);
  });
}

/** Throws on any warning. */
export const lintVerilator = (verilog: Verilog): Promise<void> =>
  lintWith('verilator', ['--lint-only', '-Wall', '--top-module', verilog.top], verilog);

/** Throws on any warning. */
export const lintIcarus = (verilog: Verilog): Promise<void> =>
  lintWith('iverilog', ['-g2005', '-Wall', '-o', 'compiled', '-s', verilog.top], verilog);
