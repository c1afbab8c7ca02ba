import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratchFolder } from '../support/cache.js';
import { packagePath } from '../support/paths.js';
import { markdownTable, type Cell } from '../support/tables.js';
import { decodeInFfmpeg, measureCommand, quickestOf } from './usage.js';

const STREAMS = { HEVC: 'hevc-coffee-ra-qp32.hevc', VVC: 'vvc-coffee-ra-qp32.266' };
const COPIES = 300;
const LONGER = 10;
const RUNS = 3;

async function measure(standard: string, path: string, runs: number): Promise<Cell[]> {
  const [{ stdout, seconds, peakMegabytes }] = await quickestOf(runs, () => measureCommand(['trace', path, '--json']));
  const { bins } = JSON.parse(stdout) as { bins: number };
  const theirs = standard === 'HEVC' ? (await quickestOf(runs, () => decodeInFfmpeg(path)))[0].seconds : undefined;
  const ratio = theirs && seconds / theirs;
  return [standard, Math.round(bins / 1e6), seconds, bins / seconds / 1e6, peakMegabytes, theirs, ratio];
}

export function parsingTable(): Promise<string> {
  return withScratchFolder(async (folder) => {
    const rows: Cell[][] = [];
    for (const [standard, name] of Object.entries(STREAMS)) {
      const path = join(folder, name);
      const bytes = readFileSync(packagePath('vectors/streams', name));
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
