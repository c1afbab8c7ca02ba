import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Verilog } from '../rtl-gen/hdl/index.js';
import { cachedFolder } from '../support/cache.js';
import { InputError } from '../support/errors.js';
import { writeFiles } from '../support/output.js';
import { packageManifest, packagePath } from '../support/paths.js';
import { toolFailure, tryTool, type ToolOptions, type ToolResult } from '../support/tools.js';

/** Both tools are pinned, so the package's own manifest identifies them in cache keys. */
export const pinnedVersion = (name: string): string =>
  packageManifest.dependencies[name] ?? packageManifest.optionalDependencies[name];

export const YOSYS_LOG = 'yosys.log';
/** What a `write_` command without a file name gives. The tool copies a whole file for each write to it, so large outputs go here. */
export const PRINTED = 'printed';

/** Runs a WebAssembly tool on the files of a folder, which must have no subfolders. */
export function tryWasm(
  packageName: string,
  entry: string,
  args: readonly string[],
  options: ToolOptions,
): Promise<ToolResult> {
  return tryTool(process.execPath, [packagePath('synth/run-wasm.js'), packageName, entry, ...args], options);
}

/** Reads a file that a script wrote. */
export type Outputs = (name: string) => string;

/** Yosys ran out of time, stack or memory, which says nothing about the design. */
export class Exhausted extends InputError {}

/** The exit code of run-wasm.js for a tool that has no stack or memory left. */
const EXHAUSTED = 75;

type Files = Readonly<Record<string, string>>;

/** Runs a Yosys script on some files, in an empty folder that then holds what it wrote. */
export async function runYosysIn(
  cwd: string,
  script: readonly string[],
  files: Files,
  timeoutSeconds?: number,
): Promise<void> {
  writeFiles(cwd, { ...files, 'script.ys': script.join('\n') });
  const result = await tryWasm('@yowasp/yosys', 'runYosys', ['-q', '-q', '-l', YOSYS_LOG, '-s', 'script.ys'], {
    cwd,
    timeoutSeconds,
  });
  if (result.status === null && timeoutSeconds) throw new Exhausted(`Yosys took over ${timeoutSeconds} seconds`);
  if (result.status === EXHAUSTED) throw new Exhausted(toolFailure('Yosys', result).message);
  if (result.status !== 0) throw toolFailure('Yosys', result);
  if (result.stdout) writeFiles(cwd, { [PRINTED]: result.stdout });
  for (const name of Object.keys(files)) rmSync(join(cwd, name));
}

/** Runs a Yosys script on some files. What it writes is cached, so the script must have no time limit of its own. */
export async function runYosys(script: readonly string[], files: Files): Promise<Outputs> {
  const folder = await cachedFolder('yosys', [pinnedVersion('@yowasp/yosys'), YOSYS_LOG, script, files], (cwd) =>
    runYosysIn(cwd, script, files),
  );
  return (name) => readFileSync(join(folder, name), 'utf8');
}

export const readDesign = ({ files }: Verilog, ...flags: string[]): string =>
  ['read_verilog -sv', ...flags, ...Object.keys(files)].join(' ');

/** The command that `readStatistics` follows. */
export const writeStatistics = (file: string, flags = ''): string => `tee -q -o ${file} stat -json ${flags}`;

export interface Statistics {
  /** The number of cells whose type matches. */
  cells(type: RegExp): number;
  readonly transistors: number;
  readonly area: number;
}

interface ModuleStatistics {
  readonly num_cells_by_type: Record<string, number>;
  readonly estimated_num_transistors?: string;
  readonly area?: number;
}

function parseStatistics(json: string): { design: ModuleStatistics; modules: Record<string, ModuleStatistics> } {
  return JSON.parse(json.slice(json.indexOf('{')));
}

function toStatistics(counted: ModuleStatistics): Statistics {
  return {
    cells: (type) =>
      Object.entries(counted.num_cells_by_type).reduce((sum, [name, count]) => sum + (type.test(name) ? count : 0), 0),
    transistors: parseInt(counted.estimated_num_transistors ?? ''),
    area: counted.area ?? 0,
  };
}

export const readStatistics = (json: string): Statistics => toStatistics(parseStatistics(json).design);

/** One module of a design that was not flattened. */
export interface Submodule {
  readonly module: string;
  readonly instances: number;
}

/** The figures of each module under `top`, without those of the modules inside it. */
export function readSubmodules<F>(
  json: string,
  top: string,
  figuresOf: (own: Statistics, module: string) => F,
): (Submodule & F)[] {
  const { modules } = parseStatistics(json);
  const counts = new Map<string, number>();
  const visit = (name: string, instances: number): void => {
    const own = modules[`\\${name}`];
    if (!own) return;
    counts.set(name, (counts.get(name) ?? 0) + instances);
    for (const [type, count] of Object.entries(own.num_cells_by_type)) visit(type, instances * count);
  };
  visit(top, 1);
  return [...counts].map(([module, instances]) => ({
    module,
    instances,
    ...figuresOf(toStatistics(modules[`\\${module}`]), module),
  }));
}

/** Throws if Yosys finds a loop, a latch, or a signal with no driver or several. */
export async function checkWithYosys(designs: readonly Verilog[]): Promise<void> {
  const script = designs.flatMap(({ top, files }, index) => [
    'design -reset',
    `read_verilog ${Object.keys(files)
      .map((name) => `${index}_${name}`)
      .join(' ')}`,
    `hierarchy -check -top ${top}; proc; flatten; check -assert; select -assert-none t:$dlatch`,
  ]);
  const files = designs.flatMap(({ files }, index) =>
    Object.entries(files).map(([name, text]) => [`${index}_${name}`, text]),
  );
  await runYosys(script, Object.fromEntries(files));
}
