import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { outerCircuit } from '../../../../rtl-gen/kit/axis.js';
import { cachedFolder } from '../../../../support/cache.js';
import { writeFiles } from '../../../../support/output.js';
import { packagePath } from '../../../../support/paths.js';
import { runTool } from '../../../../support/tools.js';
import { moduleFiles, portsOf, type Hardware } from '../hardware.js';
import { compile, findToolchain, type Toolchain } from './toolchain.js';
import { checkPorts, registersInputs, WRAPPER, wrapperSource } from './wrapper.js';

export interface BuildOptions {
  readonly trace?: boolean;
  readonly coverage?: boolean;
  /** Unoptimised C++, for netlists that take longer to compile than to run. */
  readonly quickCompile?: boolean;
}

const EXECUTABLE = 'simulator';
const VERILATOR_FLAGS = '--cc --prefix Vdut --Mdir obj --no-timing --x-initial unique --x-assign unique -O3'.split(' ');
// Lint is a check of its own; a user's copy or a netlist need not pass it to be simulated.
const TOLERANCE_FLAGS = ['-Wno-fatal', '-Wno-lint', '-Wno-style', '-Werror-MODDUP'];
// A user's copy may check itself, at elaboration too.
const ASSERTION_FLAGS = ['--assert', '-Werror-USERERROR', '-Werror-USERFATAL'];
// The harness counts picoseconds, whatever timescales the files have or lack.
const TIMESCALE_FLAGS = ['--timescale-override', '1ns/1ps'];

const readSource = (name: string): string => readFileSync(packagePath('sim/engine/simulators/verilator', name), 'utf8');

function compilerFlags({ include }: Toolchain, { trace, coverage }: BuildOptions): string[] {
  // Without VL_TIME_CONTEXT, Verilator leaves sc_time_stamp undefined, which the linker of macOS refuses.
  const switches = { VM_TRACE: trace, VM_TRACE_VCD: trace, VM_COVERAGE: coverage, VM_SC: false, VL_TIME_CONTEXT: true };
  const defines = Object.entries(switches).map(([name, on]) => `-D${name}=${on ? 1 : 0}`);
  return ['-std=gnu++17', '-w', '-pthread', `-I${include}`, `-I${join(include, 'vltstd')}`, ...defines];
}

/** Unoptimised code compiles in a third of the time, and runs at half the speed. */
function optimisation({ quickCompile }: BuildOptions): string {
  return quickCompile || process.env.PELGATE_QUICK_COMPILE === '1' ? '-O0' : '-O1';
}

/** Verilator's run-time library, as far as these options need it. */
function buildLibrary(tools: Toolchain, { trace, coverage }: BuildOptions): Promise<string[]> {
  const flags = [...compilerFlags(tools, {}), '-O1'];
  const parts = [
    ['verilated', 'verilated_threads'],
    ...(trace ? [['verilated_vcd_c']] : []),
    ...(coverage ? [['verilated_cov']] : []),
  ];
  const build = async (names: string[]): Promise<string> => {
    const folder = await cachedFolder('runtime', [tools.identity, flags, names], async (cwd) => {
      writeFiles(cwd, { 'library.cpp': names.map((name) => `#include "${name}.cpp"\n`).join('') });
      await compile(tools, [...flags, '-c', 'library.cpp'], cwd);
    });
    return join(folder, 'library.o');
  };
  return Promise.all(parts.map(build));
}

/** The harness and, for GCC, a precompiled header. Built once, they and the library are most of a design's build time. */
function buildHarness(tools: Toolchain, options: BuildOptions): Promise<string> {
  const sources = Object.fromEntries(['dut.h', 'main.cpp'].map((name) => [name, readSource(name)]));
  const flags = [...compilerFlags(tools, options), optimisation(options)];
  return cachedFolder('runtime', [tools.identity, flags, sources], async (cwd) => {
    writeFiles(cwd, sources);
    // The harness goes first: GCC 12 crashes if it finds a header that was precompiled at another level.
    await compile(tools, [...flags, '-O2', '-c', 'main.cpp'], cwd);
    // Clang's precompiled header holds absolute paths and file times, so it would not survive in a cache.
    if (tools.isGcc) await compile(tools, [...flags, '-x', 'c++-header', 'dut.h', '-o', 'dut.h.gch'], cwd);
  });
}

/** The path of a program that simulates the hardware. Builds are cached by content. */
export async function buildSimulator(hardware: Hardware, options: BuildOptions = {}): Promise<string> {
  const { top, files } = hardware;
  const tools = await findToolchain();
  const [runtime, library] = await Promise.all([buildHarness(tools, options), buildLibrary(tools, options)]);
  const binding = readSource('dut.cpp');
  const ports = portsOf(hardware);
  const wrapper = wrapperSource(top, ports, registersInputs(ports, options.coverage));
  const verilatorFlags = [
    ...VERILATOR_FLAGS,
    ...TOLERANCE_FLAGS,
    ...ASSERTION_FLAGS,
    ...TIMESCALE_FLAGS,
    ...(options.trace ? ['--trace'] : []),
    ...(options.coverage ? ['--coverage-line', '--coverage-toggle'] : []),
  ];
  const flags = [...compilerFlags(tools, options), optimisation(options)];
  // The harness's folder is named after its tools and sources, wherever the cache is.
  const key = [verilatorFlags, flags, basename(runtime), top, files, wrapper, binding, hardware.isForeign];
  const folder = await cachedFolder('simulators', key, async (cwd) => {
    const sources = join(cwd, 'rtl');
    const objects = join(cwd, 'obj');
    writeFiles(sources, files);
    writeFiles(cwd, { [`${WRAPPER}.v`]: wrapper });
    const modules = moduleFiles(hardware).map((name) => `rtl/${name}`);
    const verilate = (root: string, ...more: string[]): Promise<string> =>
      runTool('verilator', [...verilatorFlags, '-Irtl', '--top-module', root, ...modules, ...more], { cwd });
    if (hardware.isForeign) {
      await verilate(top);
      checkPorts(outerCircuit(hardware), top, readFileSync(join(objects, 'Vdut.h'), 'utf8'));
      rmSync(objects, { recursive: true });
    }
    await verilate(WRAPPER, `${WRAPPER}.v`);
    // One translation unit reads the headers once.
    const units = readdirSync(objects).filter((name) => name.endsWith('.cpp'));
    writeFileSync(join(objects, 'all.cpp'), units.map((name) => `#include "${name}"\n`).join('') + binding);
    const linked = [join(runtime, 'main.o'), ...library, ...tools.libraries];
    await compile(
      tools,
      [...flags, '-include', join(runtime, 'dut.h'), 'obj/all.cpp', ...linked, '-o', EXECUTABLE],
      cwd,
    );
    for (const scratch of [sources, objects]) rmSync(scratch, { recursive: true });
  });
  return join(folder, EXECUTABLE);
}
