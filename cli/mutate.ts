import { Option, type Command } from 'commander';
import { SITE_KINDS, type SiteKind } from '../formal/sites.js';
import {
  MUTATION_DEFAULTS as defaults,
  requiredOf,
  type MutationOptions,
  type MutationReport,
} from '../sim/engine/check/mutation.js';
import { mutate } from '../sim/run.js';
import { formatInterval } from '../support/confidence.js';
import { wholeNumber } from './numbers.js';
import { blockCommand, parseSeed, targetsFrom, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';

const SITE_NAMES: Readonly<Record<SiteKind, string>> = { gate: 'gates', flop: 'flip-flops', ram: 'RAM pins' };

function printSites(reports: readonly MutationReport[]): void {
  const rows = reports.flatMap(({ block, bySite }) =>
    SITE_KINDS.map((kind) => {
      const { sites, faults, caught, equivalent, survived, crashed } = bySite[kind];
      return [block, SITE_NAMES[kind], sites, faults, caught, equivalent, survived, crashed];
    }),
  );
  printTable(['Block', 'Kind of site', 'Sites', 'Faults', 'Caught', 'Equivalent', 'Survived', 'Crashed'], rows);
}

function printSummary(reports: readonly MutationReport[]): void {
  const rows = reports.map(({ block, faults, caught, equivalent, survivors, percent, interval, required, passed }) => {
    const result = passed ? 'pass' : 'FAIL';
    return [block, faults, caught, equivalent, survivors.length, percent, formatInterval(interval), required, result];
  });
  const shares = ['Caught, %', '95% interval', 'Required, %'];
  printTable(['Block', 'Faults', 'Caught', 'Equivalent', 'Survived', ...shares, 'Result'], rows);
}

async function run(
  block: string | undefined,
  options: CommonOptions & MutationOptions,
  command: Command,
): Promise<void> {
  const targets = await targetsFrom(block, options);
  const reports: MutationReport[] = [];
  await withProgress(async (onProgress) => {
    for (const target of targets) {
      const require = command.getOptionValueSource('require') === 'default' ? requiredOf(target) : options.require;
      reports.push(await mutate(target, { ...options, require, onProgress }));
    }
  });
  const passed = reports.every((report) => report.passed);
  failUnless(passed);
  if (options.json) return printReports(block !== undefined, reports, { passed });
  for (const { block, survivors, crashes } of reports) {
    for (const survivor of survivors) console.log(`${block}: survived: ${survivor}`);
    for (const crash of crashes) console.log(`${block}: not judged: ${crash}`);
  }
  printSites(reports);
  printSummary(reports);
}

export function register(program: Command): void {
  blockCommand(program, 'mutate', 'put faults into the netlist, and count those that the benches catch')
    .option('--faults <n>', 'how many faults each block gets', wholeNumber(1, 100_000), defaults.faults)
    .addOption(new Option('--only <site>', 'put faults only on gates, flip-flops or RAM pins').choices(SITE_KINDS))
    .option('--seed <n>', 'seed of the faults and the stimulus', parseSeed, defaults.seed)
    .option(
      '--require <percent>',
      'fail below this share of caught faults; cabac-slice has a lower default',
      wholeNumber(0, 100),
      defaults.require,
    )
    .option(
      '--seconds <n>',
      'the time limit for proving that a fault can never show',
      wholeNumber(1, 86_400),
      defaults.seconds,
    )
    .action(run);
}
