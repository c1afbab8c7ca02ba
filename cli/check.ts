import type { Command } from 'commander';
import { buildDesign } from '../rtl-gen/design.js';
import { addCounts, countNames } from '../sim/engine/regression.js';
import { runRegression } from '../sim/run.js';
import { mapWithProgress } from '../support/tools.js';
import { measureGates } from '../synth/gates.js';
import { blockCommand, targetsFrom, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';
import { formatChecked, printFailures } from './sim.js';

async function run(block: string | undefined, options: CommonOptions): Promise<void> {
  const targets = await targetsFrom(block, options);
  const designs = targets.map(({ bench, settings }) => buildDesign(bench.block, settings));
  const [simulated, sizes] = await withProgress((onProgress) =>
    Promise.all([
      runRegression(targets, { seed: 1, stalls: true, allSamples: true, onProgress }),
      mapWithProgress(designs, onProgress, ({ block }) => `synth ${block.name}`, measureGates),
    ]),
  );
  const reports = simulated.map((report, index) => ({ ...report, ...sizes[index] }));
  const overall = addCounts(reports, countNames(targets));
  failUnless(overall.passed);
  if (options.json) return printReports(block !== undefined, reports, overall);
  printFailures(reports);
  const rows = reports.map((report) => {
    const { block, jobs, passed, gates, ramBits, depth } = report;
    const recorded = addCounts(jobs.filter(({ stimulus }) => stimulus === 'vectors')).records;
    return [
      block,
      recorded,
      formatChecked(report, countNames(targets)),
      passed ? 'pass' : 'FAIL',
      gates,
      ramBits,
      depth,
    ];
  });
  printTable(
    ['Block', 'Vectors', 'Checked, with random', 'Result', 'Area, gates', 'RAM bits', 'Speed, logic depth'],
    rows,
  );
}

export function register(program: Command): void {
  blockCommand(
    program,
    'check',
    'co-simulate on random stimulus and every sample vector, synthesize, and sum up',
  ).action(run);
}
