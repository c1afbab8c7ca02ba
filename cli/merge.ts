import type { Command } from 'commander';
import { benches } from '../sim/benches.js';
import { mergeShards, readShard, type ShardFile } from '../sim/engine/regression/merge.js';
import { writeFile } from '../support/output.js';
import { printWarning } from '../support/warnings.js';
import { resultsPage } from './results-page.js';
import { reportRegression, summaryTable, type ReportOptions } from './sim.js';

const KEY = { Records: 'Records from files and clips, and generated cases.', Cycles: 'Simulated, with any stalls.' };

const countsOf = (name: string): readonly string[] => benches.find(({ block }) => block.name === name)?.counts ?? [];

async function run(paths: readonly string[], options: ReportOptions & { html?: string }): Promise<void> {
  const files: ShardFile[] = [];
  for (const path of paths) files.push(await readShard(path));
  const reports = mergeShards(files, countsOf, printWarning);
  const further = [...new Set(reports.flatMap(({ block }) => countsOf(block)))];
  if (options.html !== undefined)
    writeFile(options.html, resultsPage(reports, { Results: summaryTable(reports, further) }, KEY));
  reportRegression(reports, further, files[0].isNamed, options);
}

export function register(program: Command): void {
  program
    .command('merge')
    .description('join the reports of `sim --shard` runs into one verdict')
    .argument('<report...>', 'what each `sim --shard I/N --json` printed')
    .option('--junit <file>', 'write a JUnit report')
    .option('--html <file>', 'write one self-contained page')
    .option('--json', 'print JSON')
    .action(run);
}
