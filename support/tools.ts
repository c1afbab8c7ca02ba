import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';
import { fileError, InputError } from './errors.js';

export interface ToolResult {
  /** The exit code, or null after a signal or time-out. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface ToolOptions {
  readonly cwd?: string;
  readonly timeoutSeconds?: number;
}

const ICARUS = { debian: 'iverilog', mac: 'Run: brew install icarus-verilog' };
const FFMPEG = { debian: 'ffmpeg', mac: 'Run: brew install ffmpeg' };
const SOURCES: Readonly<Record<string, { debian: string; mac: string } | undefined>> = {
  verilator: { debian: 'verilator', mac: 'Run: brew install verilator' },
  ffmpeg: FFMPEG,
  ffprobe: FFMPEG,
  iverilog: ICARUS,
  vvp: ICARUS,
  sta: { debian: 'opensta', mac: 'Homebrew has no package: build OpenSTA from source, and put sta on PATH' },
  'c++': { debian: 'g++', mac: 'Run: xcode-select --install' },
};

/** A program, or a file that comes with one, is not on this machine. */
export class MissingTool extends InputError {}

function notInstalled(command: string): InputError {
  const source = SOURCES[command];
  if (!source) return new MissingTool(`${command} is not installed`);
  const advice = process.platform === 'darwin' ? source.mac : `Run: sudo apt-get install ${source.debian}`;
  return new MissingTool(`${command} is not installed. ${advice}`);
}

const slots = pLimit(availableParallelism());

/** Runs a program, without a shell and at most one a core. */
export function tryTool(
  command: string,
  args: readonly string[],
  { cwd, timeoutSeconds }: ToolOptions = {},
): Promise<ToolResult> {
  const run = (): Promise<ToolResult> =>
    new Promise((resolve, reject) => {
      const timeout = timeoutSeconds && timeoutSeconds * 1000;
      const child = spawn(command, args, { cwd, timeout, killSignal: 'SIGKILL', stdio: ['ignore', 'pipe', 'pipe'] });
      let [stdout, stderr] = ['', ''];
      child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
      child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
      child.on('close', (status) => resolve({ status, stdout, stderr }));
      child.on('error', (error: NodeJS.ErrnoException) => {
        reject(error.code === 'ENOENT' ? notInstalled(command) : fileError(command, error));
      });
    });
  return slots(run);
}

const STREAMED_ERRORS_KEPT = 10_000;

/** A program's standard output as it comes, and then how it ended. It is stopped if the reader leaves early. */
export async function* streamTool(
  command: string,
  args: readonly string[],
): AsyncGenerator<Buffer, Omit<ToolResult, 'stdout'>> {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let stderr = '';
  child.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (stderr = (stderr + text).slice(-STREAMED_ERRORS_KEPT)));
  const ended = new Promise<number | null | Error>((resolve) => child.on('close', resolve).on('error', resolve));
  try {
    yield* child.stdout;
    const status = await ended;
    if (status instanceof Error) throw notInstalled(command);
    return { status, stderr };
  } finally {
    child.kill('SIGKILL');
  }
}

export function toolFailure(name: string, { stdout, stderr }: ToolResult): InputError {
  return new InputError(`${name} failed:\n${(stderr || stdout).trim().split('\n').slice(0, 20).join('\n')}`);
}

/** The program's standard output. A failure is an error that quotes what it printed. */
export async function runTool(command: string, args: readonly string[], options?: ToolOptions): Promise<string> {
  const result = await tryTool(command, args, options);
  if (result.status !== 0) throw toolFailure(command, result);
  return result.stdout;
}

/** Maps with one task a core, keeping the order. */
export function mapInParallel<A, B>(items: readonly A[], task: (item: A) => Promise<B>): Promise<B[]> {
  const limit = pLimit(availableParallelism());
  return Promise.all(items.map((item) => limit(() => task(item)))).finally(() => limit.clearQueue());
}

/** Quotes a word for a POSIX shell, for commands that are printed for the user. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** Like `mapInParallel`, and announces each item as it starts. */
export function mapWithProgress<A, B>(
  items: readonly A[],
  onProgress: ((step: string) => void) | undefined,
  label: (item: A) => string,
  task: (item: A) => Promise<B>,
): Promise<B[]> {
  let started = 0;
  return mapInParallel(items, (item) => {
    onProgress?.(`[${++started}/${items.length}] ${label(item)}`);
    return task(item);
  });
}
