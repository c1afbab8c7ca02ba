import { basename } from 'node:path';
import { stringify } from 'yaml';
import { packageManifest } from '../../support/paths.js';
import type { Design } from '../design.js';

/** The text of `TOP.core`, for FuseSoC. `benchFiles` are the paths of the testbench and of what it reads. */
export function coreFile({ name, top, files, circuit }: Design, benchFiles: readonly string[]): string {
  const verilog = 'verilogSource';
  const bench = benchFiles.map((path) =>
    path.endsWith('.v') ? path : { [path]: { file_type: 'user', copyto: basename(path) } },
  );
  const core = {
    name: `pelgate:blocks:${name}:${packageManifest.version}`,
    description: circuit.summary,
    filesets: {
      rtl: { file_type: verilog, files: [{ [`${name}.vh`]: { is_include_file: true } }, ...Object.keys(files)] },
      assertions: { file_type: 'systemVerilogSource', files: [`${name}_sva.sv`] },
      tb: { file_type: verilog, files: bench },
    },
    targets: {
      default: { filesets: ['rtl'], toplevel: top },
      lint: {
        filesets: ['rtl'],
        toplevel: top,
        default_tool: 'verilator',
        tools: { verilator: { mode: 'lint-only', verilator_options: ['-Wall'] } },
      },
      sim: {
        filesets: ['rtl', 'tb', '!tool_icarus ? (assertions)'],
        toplevel: `${name}_tb`,
        default_tool: 'icarus',
        tools: {
          icarus: { iverilog_options: ['-g2005'] },
          verilator: { mode: 'binary', verilator_options: ['--timing', '--assert'] },
        },
      },
    },
  };
  return `CAPI=2:\n${stringify(core)}`;
}
