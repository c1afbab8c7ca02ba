import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratchFolder } from '../support/cache.js';
import { packagePath } from '../support/paths.js';
import { markdownTable, type Cell } from '../support/tables.js';
import { runTool, toolFailure, tryTool } from '../support/tools.js';

const STREAMS = { HEVC: 'hevc-coffee-ra-qp32.hevc', VVC: 'vvc-coffee-ra-qp32.266' };
const [COPIES, LONGER, RUNS] = [300, 10, 3];
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

async function leastSeconds(runs: number, run: () => Promise<unknown>): Promise<number> {
  let least = Infinity;
  for (let done = 0; done < runs; done++) {
    const start = performance.now();
    await run();
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  return least;
}

async function measure(standard: string, path: string, runs: number): Promise<Cell[]> {
  let [bins, kilobytes] = [0, 0];
  const seconds = await leastSeconds(runs, async () => {
    const result = await tryTool(process.execPath, [
      '--import',
      PRINT_PEAK,
      packagePath('cli/pelgate.js'),
      'trace',
      path,
      '--json',
    ]);
    if (result.status !== 0) throw toolFailure('trace', result);
    [bins, kilobytes] = [
      (JSON.parse(result.stdout) as { bins: number }).bins,
      Number(/peak (\d+)/.exec(result.stderr)?.[1]),
    ];
  });
  const decode = (): Promise<string> =>
    runTool('ffmpeg', ['-v', 'error', '-nostdin', '-threads', '1', '-i', path, '-f', 'null', '-']);
  const theirs = standard === 'HEVC' ? await leastSeconds(runs, decode) : undefined;
  return [
    standard,
    Math.round(bins / 1e6),
    seconds,
    bins / seconds / 1e6,
    Math.round(kilobytes / 1000),
    theirs,
    theirs && seconds / theirs,
  ];
}

export function parsingTable(): Promise<string> {
  return withScratchFolder(async (folder) => {
    const rows: Cell[][] = [];
    for (const [standard, name] of Object.entries(STREAMS)) {
      const [path, bytes] = [join(folder, name), readFileSync(packagePath('vectors/streams', name))];
      const part = Buffer.concat(Array<Buffer>(COPIES).fill(bytes));
      appendFileSync(path, part);
      rows.push(await measure(standard, path, RUNS));
      for (let parts = 1; parts < LONGER; parts++) appendFileSync(path, part);
      rows.push(await measure(standard, path, 1));
    }
    return markdownTable(
      ['Stream', 'Mbins', 'Seconds', 'Mbin/s', 'Peak memory, MB', 'FFmpeg, seconds', 'Times FFmpeg'],
      rows,
    );
  });
}
