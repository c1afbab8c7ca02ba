import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { total } from '../support/arrays.js';
import { withScratchFolder } from '../support/cache.js';
import { packagePath } from '../support/paths.js';
import { runTool, toolFailure, tryTool } from '../support/tools.js';

export interface Usage {
  readonly stdout: string;
  readonly seconds: number;
  /** Of all processes, and of those that are Node. */
  readonly cpuSeconds: number;
  readonly nodeSeconds: number;
  /** Of the largest Node process. */
  readonly peakMegabytes: number;
}

/** Each Node process notes what it used. A worker is ended by a signal, and would not get to. */
const noteUsage = (log: string): string => `
  process.on('exit', () => require('fs').appendFileSync(${JSON.stringify(log)}, JSON.stringify(process.resourceUsage()) + '\\n'));
  if (process.send) process.on('SIGTERM', () => process.exit());`;

/** Runs the command line of a checkout, start-up included. */
export function measureCommand(args: readonly string[], checkout = packagePath()): Promise<Usage> {
  return withScratchFolder(async (folder) => {
    const preload = join(folder, 'usage.cjs');
    const log = join(folder, 'usage.jsonl');
    writeFileSync(preload, noteUsage(log));
    const command = ['env', `NODE_OPTIONS=--require "${preload}"`, process.execPath, join(checkout, 'cli/pelgate.js')];
    const start = performance.now();
    const result = await tryTool('bash', ['-c', '"$@" && LC_ALL=C times >&2', 'bash', ...command, ...args]);
    const seconds = (performance.now() - start) / 1000;
    if (result.status !== 0) throw toolFailure(`pelgate ${args.join(' ')}`, result);
    const children = [...result.stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
    const lines = readFileSync(log, 'utf8').trim().split('\n');
    const own = lines.map((line) => JSON.parse(line) as NodeJS.ResourceUsage);
    return {
      stdout: result.stdout,
      seconds,
      cpuSeconds: total(children.map(([, minutes, rest]) => 60 * Number(minutes) + Number(rest))),
      nodeSeconds: total(own.map(({ userCPUTime, systemCPUTime }) => userCPUTime + systemCPUTime)) / 1e6,
      peakMegabytes: Math.round(Math.max(...own.map(({ maxRSS }) => maxRSS)) / 1000),
    };
  });
}

/** On one thread. */
export async function decodeInFfmpeg(path: string): Promise<{ seconds: number }> {
  const start = performance.now();
  await runTool('ffmpeg', ['-v', 'error', '-nostdin', '-threads', '1', '-i', path, '-f', 'null', '-']);
  return { seconds: (performance.now() - start) / 1000 };
}

/** The quickest of some runs of each, taken in turn, so that a slow spell of the machine meets them all. */
export async function quickestOf<T extends { seconds: number }>(
  runs: number,
  ...work: (() => Promise<T>)[]
): Promise<T[]> {
  const best: T[] = [];
  for (let done = 0; done < runs; done++) {
    for (const [at, run] of work.entries()) {
      const usage = await run();
      if (done === 0 || usage.seconds < best[at].seconds) best[at] = usage;
    }
  }
  return best;
}
