import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { cachedJson, withScratchFolder } from '../../../../support/cache.js';
import { InputError } from '../../../../support/errors.js';
import { writeFiles } from '../../../../support/output.js';
import { MissingTool, runTool, tryTool } from '../../../../support/tools.js';

export interface Toolchain {
  /** Verilator's headers and run-time sources. */
  readonly include: string;
  /** The C++ compiler's command, and its first arguments. */
  readonly compiler: readonly string[];
  readonly isGcc: boolean;
  readonly libraries: readonly string[];
  /** For cache keys: machines with other tools or processors may share a cache. */
  readonly identity: readonly string[];
}

const OLDEST_VERILATOR = 5;
const NEWER_VERILATOR =
  'Debian 12, Ubuntu 24.04 and Homebrew (brew install verilator) have it. Elsewhere, build it as ' +
  'https://verilator.org/guide/latest/install.html describes, and put it first on PATH';

/** The words of $CXX, with quotes and backslashes as in a shell. The path of a program may have bare spaces. */
export function compilerCommand(setting = ''): string[] {
  const quoted = /"([^"]*)"|'([^']*)'|\\(.)/g;
  const words = existsSync(setting)
    ? [setting]
    : setting.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g)?.map((word) => word.replace(quoted, '$1$2$3'));
  // The compiler runs in another folder.
  return words?.map((word) => (word.includes('/') && existsSync(word) ? resolve(word) : word)) ?? ['c++'];
}

export const compile = (
  { compiler: [command, ...words] }: Pick<Toolchain, 'compiler'>,
  args: readonly string[],
  cwd?: string,
): Promise<string> => runTool(command, [...words, ...args], { cwd, isConfined: cwd !== undefined });

async function verilatorVersion(): Promise<string> {
  const version = (await runTool('verilator', ['--version'])).trim();
  if (!(Number(/\d+/.exec(version)) < OLDEST_VERILATOR)) return version;
  throw new MissingTool(`Verilator ${OLDEST_VERILATOR} or later is needed; this is ${version}. ${NEWER_VERILATOR}`);
}

async function compilerVersion(compiler: readonly string[], setting?: string): Promise<string> {
  try {
    return await compile({ compiler }, ['--version']);
  } catch (error) {
    if (!setting || !(error instanceof InputError)) throw error;
    throw new MissingTool(`CXX is "${setting}", which does not run as a compiler: ${error.message}`);
  }
}

/** Clang on Linux needs libatomic for Verilator's library, and macOS has none. */
function atomicLibrary([command, ...words]: readonly string[]): Promise<string[]> {
  return withScratchFolder(async (cwd) => {
    writeFiles(cwd, { 'empty.cpp': 'int main() {}\n' });
    const { status } = await tryTool(command, [...words, 'empty.cpp', '-latomic', '-o', 'empty'], {
      cwd,
      isConfined: true,
    });
    return status === 0 ? ['-latomic'] : [];
  });
}

async function inspect(setting?: string): Promise<Toolchain> {
  const compiler = compilerCommand(setting);
  const verilator = await verilatorVersion();
  const root = await runTool('verilator', ['--getenv', 'VERILATOR_ROOT']);
  const version = await compilerVersion(compiler, setting);
  const identity = [verilator, ...compiler, version, process.platform, process.arch];
  return {
    include: join(root.trim(), 'include'),
    compiler,
    // The name says nothing: on a Mac, g++ is Clang.
    isGcc: version.includes('Free Software Foundation'),
    libraries: await cachedJson('libraries', identity, () => atomicLibrary(compiler)),
    identity,
  };
}

const toolchains = new Map<string, Promise<Toolchain>>();

/** Verilator, and the compiler that $CXX names. */
export function findToolchain(): Promise<Toolchain> {
  const { CXX, PATH } = process.env;
  const key = JSON.stringify([CXX, PATH]);
  const found = toolchains.get(key) ?? inspect(CXX);
  toolchains.set(key, found);
  return found;
}
