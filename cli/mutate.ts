import type { Command } from 'commander';
import { MUTATION_DEFAULTS as defaults, type MutationOptions, type MutationReport } from '../sim/engine/mutation.js';
import { mutate } from '../sim/run.js';
import { blockCommand, parseSeed, targetsFrom, wholeNumber, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';

async function run(block: string | undefined, options: CommonOptions & MutationOptions): Promise<void> {
  const targets = await targetsFrom(block, options);
  const reports: MutationReport[] = [];
  await withProgress(async (onProgress) => {
    for (const target of targets) reports.push(await mutate(target, { ...options, onProgress }));
  });
  const passed = reports.every((report) => report.passed);
  failUnless(passed);
  if (options.json) return printReports(block !== undefined, reports, { passed });
  for (const { block, survivors } of reports)
    for (const survivor of survivors) console.log(`${block}: survived: ${survivor}`);
  printTable(
    ['Block', 'Gates', 'Faults', 'Caught', 'Equivalent', 'Survived', 'Caught, %', 'Result'],
    reports.map((report) => {
      const { block, gates, faults, caught, equivalent, survivors, percent } = report;
      return [block, gates, faults, caught, equivalent, survivors.length, percent, report.passed ? 'pass' : 'FAIL'];
    }),
  );
}

export function register(program: Command): void {
  blockCommand(program, 'mutate', 'put faults into the netlist, and count those that the benches catch')
    .option('--faults <n>', 'for each block', wholeNumber(1, 100_000), defaults.faults)
    .option('--seed <n>', 'for the faults and the stimulus', parseSeed, defaults.seed)
    .option('--require <percent>', 'fail below this share of caught faults', wholeNumber(0, 100), defaults.require)
    .option(
      '--seconds <n>',
      'the time limit for showing that a fault is equivalent',
      wholeNumber(1, 86_400),
      defaults.seconds,
    )
    .action(run);
}
