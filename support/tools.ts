import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { availableParallelism } from 'node:os';
import type { Readable } from 'node:stream';
import pLimit from 'p-limit';
import { ifInterrupted } from './cleanup.js';
import { fileError, InputError, quietly } from './errors.js';

export interface ToolResult {
  /** The exit code, or null after a signal or time-out. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface ToolOptions {
  readonly cwd?: string;
  readonly timeoutSeconds?: number;
  /** For its standard input. */
  readonly input?: Uint8Array;
  /** Has it keep its temporary files in `cwd`, since a program that is stopped cannot remove them. */
  readonly isConfined?: boolean;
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

/** For another Node process, which would take longer over a user's certificates than over the rest of its start. */
export const OFFLINE_NODE = { NODE_EXTRA_CA_CERTS: '' };

export interface Program {
  readonly child: ChildProcess;
  /** Kills it, and all that it started. */
  stop(): void;
}

/** Starts a program that does not outlive this process. A compiler has children, so it gets a process group of its own. */
export function startProgram(command: string, args: readonly string[], options: SpawnOptions): Program {
  const child = spawn(command, args, { ...options, detached: true });
  let isRunning = child.pid !== undefined;
  const stop = (): void => {
    // It may have just ended.
    if (isRunning) quietly(() => process.kill(-(child.pid as number), 'SIGKILL'));
  };
  const release = ifInterrupted(stop);
  const onEnd = (): void => {
    isRunning = false;
    release();
  };
  child.on('close', onEnd).on('error', onEnd);
  // A program that stops reading shows by how it ends.
  child.stdin?.on('error', () => {});
  return { child, stop };
}

const slots = pLimit(availableParallelism());

/** Runs a program, without a shell and at most one a core. */
export function tryTool(
  command: string,
  args: readonly string[],
  { cwd, timeoutSeconds, input, isConfined }: ToolOptions = {},
): Promise<ToolResult> {
  const confined = isConfined && { TMPDIR: '.', TMP: '.', TEMP: '.' };
  const env = { ...process.env, ...confined, ...(command === process.execPath && OFFLINE_NODE) };
  const run = (): Promise<ToolResult> =>
    new Promise((resolve, reject) => {
      const { child, stop } = startProgram(command, args, {
        cwd,
        env,
        stdio: [input ? 'pipe' : 'ignore', 'pipe', 'pipe'],
      });
      const timer = timeoutSeconds ? setTimeout(stop, timeoutSeconds * 1000) : undefined;
      let stdout = '';
      let stderr = '';
      child.stdin?.end(input);
      child.stdout?.setEncoding('utf8').on('data', (text: string) => (stdout += text));
      child.stderr?.setEncoding('utf8').on('data', (text: string) => (stderr += text));
      child.on('close', (status) => {
        clearTimeout(timer);
        resolve({ status, stdout, stderr });
      });
      child.on('error', (error: NodeJS.ErrnoException) => {
        clearTimeout(timer);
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
  const { child, stop } = startProgram(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  let stderr = '';
  child.stderr
    ?.setEncoding('utf8')
    .on('data', (text: string) => (stderr = (stderr + text).slice(-STREAMED_ERRORS_KEPT)));
  const ended = new Promise<number | null | Error>((resolve) => child.on('close', resolve).on('error', resolve));
  try {
    yield* child.stdout as Readable;
    const status = await ended;
    if (status instanceof Error) throw notInstalled(command);
    return { status, stderr };
  } finally {
    stop();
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
