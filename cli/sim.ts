import { InvalidArgumentError, Option, type Command } from 'commander';
import { COVERAGE_HEADINGS, coverageColumns } from '../sim/engine/check/coverage.js';
import { formatMismatch } from '../sim/engine/check/failure.js';
import { junitXml } from '../sim/engine/regression/junit.js';
import { namesOf } from '../sim/engine/regression/omissions.js';
import type { Shard } from '../sim/engine/regression/shards.js';
import { addCounts, countNames, type BlockReport } from '../sim/engine/regression/report.js';
import { MOST_WAVE_CYCLES } from '../sim/engine/regression/wave.js';
import { runRegression, type RunOptions } from '../sim/run.js';
import { selectTargets } from '../sim/targets.js';
import { UserRtl } from '../sim/user-rtl.js';
import { decodedPicturesOption, framesOption, saoPicturesOption } from './clip-options.js';
import { hardwareNotes } from './hardware-notes.js';
import { wholeNumber } from './numbers.js';
import { InputError } from '../support/errors.js';
import { writeFile } from '../support/output.js';
import { styledCommand, parseSeed, selectionFrom, simulatorOption, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';
import { formatCell, type Table } from '../support/tables.js';

export interface ReportOptions {
  readonly junit?: string;
  readonly json?: boolean;
}

type Options = CommonOptions & ReportOptions & Omit<RunOptions, 'rtl'> & { readonly rtl?: string };

const MISSED_POINTS_SHOWN = 8;
const MOST_WORKERS = 1024;

function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Write it as I/N, with I from 1 to N.');
}

export function printFailures(reports: readonly BlockReport[]): void {
  for (const { block, jobs } of reports) {
    for (const failure of jobs.flatMap(({ failures }) => failures)) console.log(`${block}: ${formatMismatch(failure)}`);
  }
}

export function printNotes(reports: readonly BlockReport[]): void {
  for (const report of reports) for (const note of hardwareNotes(report)) console.log(`${report.block}: ${note}`);
}

function printCoverage(reports: readonly BlockReport[]): void {
  const rows = reports.flatMap(({ block, coverage }) => (coverage ? [{ block, coverage }] : []));
  for (const { block, coverage } of rows) {
    for (const [kind, { missed }] of Object.entries(coverage).filter(([, { missed }]) => missed.length > 0)) {
      const shown = kind === 'corners' ? missed : missed.slice(0, MISSED_POINTS_SHOWN);
      const rest = missed.length > shown.length ? [`and ${missed.length - shown.length} more, which --json lists`] : [];
      console.log([`${block}: ${kind} not hit:`, ...shown, ...rest].join('\n  '));
    }
  }
  const cells = rows.map(({ block, coverage }) => [
    block,
    ...coverageColumns(coverage).map(({ hit, total }) => `${formatCell(hit)} of ${formatCell(total)}`),
  ]);
  if (cells.length > 0) printTable(['Block', ...Object.values(COVERAGE_HEADINGS)], cells);
}

/** "900 bins (600 context bins)". */
export function formatChecked(report: BlockReport, further: readonly string[]): string {
  const parts = Object.entries(report)
    .filter(([name]) => further.includes(name))
    .map(([name, count]) => ` (${formatCell(count as number)} ${name.replace(/[A-Z]/g, ' $&').toLowerCase()})`);
  return `${formatCell(report.units)} ${report.unit}${parts.join('')}`;
}

export function summaryTable(reports: readonly BlockReport[], further: readonly string[]): Table {
  const rows = reports.map((report) => {
    const { block, records, cycles, mismatches, passed, jobs } = report;
    const result = jobs.length === 0 ? 'not in this shard' : passed ? 'pass' : 'FAIL';
    return [block, records, formatChecked(report, further), cycles, mismatches, result];
  });
  return [['Block', 'Records', 'Checked', 'Cycles', 'Mismatches', 'Result'], rows];
}

/** Prints the verdict, and sets the exit code by it. */
export function reportRegression(
  reports: readonly BlockReport[],
  further: readonly string[],
  isNamed: boolean,
  { junit, json }: ReportOptions,
): void {
  if (junit !== undefined) writeFile(junit, junitXml(reports));
  const overall = addCounts(reports, further);
  failUnless(overall.passed);
  if (json) return printReports(isNamed, reports, overall);
  printFailures(reports);
  printCoverage(reports);
  printTable(...summaryTable(reports, further));
  printNotes(reports);
}

async function simulate(block: string | undefined, options: Options): Promise<void> {
  if (options.frames !== undefined && !options.vectors) throw new InputError('--frames needs --vectors');
  if (options.waveCycles !== undefined && options.wave === undefined)
    throw new InputError('--wave-cycles needs --wave');
  const selection = await selectionFrom(block, options);
  const rtl = options.rtl === undefined ? undefined : await UserRtl.read(options.rtl);
  const targets = rtl ? await rtl.select(selection, options.simulator) : selectTargets(selection);
  const reports = await withProgress((onProgress) => runRegression(targets, { ...options, rtl, onProgress }));
  reportRegression(reports, countNames(targets), block !== undefined, options);
  const idle = targets.filter(({ bench }) => !reports.some((report) => report.block === bench.block.name));
  if (idle.length > 0 && !options.json)
    console.log(`Nothing ran on ${namesOf(idle)}. Name a block, and sim says what input it needs`);
}

export function register(program: Command): void {
  styledCommand(
    program,
    'sim',
    'simulate the Verilog and compare it with the golden model, on random stimulus and the bundled records',
  )
    .option('--vectors <file...>', 'run these vector files, clips, pictures or folders instead; - is standard input')
    .addOption(framesOption())
    .addOption(decodedPicturesOption())
    .addOption(saoPicturesOption())
    .addOption(new Option('--exhaustive', 'run every input, on blocks that allow it').conflicts('vectors'))
    .addOption(simulatorOption())
    .option('--seed <n>', 'seed of the stimulus, the stalls and the power-up state', parseSeed, 1)
    .option('--no-stalls', 'run at full rate, to measure cycles')
    .option('--rtl <dir>', 'simulate your own copy of the Verilog, in this folder')
    .addOption(new Option('--netlist', 'simulate the synthesized gates').conflicts('rtl'))
    .option('--coverage', 'report the coverage of logic, tables, toggles and corner cases')
    .option('--wave <file>', 'write a VCD of the cycles up to the first failure, or else of the first cycles')
    .option(
      '--wave-cycles <n>',
      'the length of that waveform; by default 2,000 cycles, or as many as fit in 5 MB',
      wholeNumber(1, MOST_WAVE_CYCLES),
    )
    .option('--part <name>', 'run only the job of this name in the report, such as random or "pictures 4 to 7"')
    .option(
      '--until <n>',
      'stop each job soon after its Nth record or case, as when reproducing a failure',
      wholeNumber(1, 2 ** 31 - 1),
    )
    .option('--jobs <n>', 'how many jobs run at once; by default one for each core', wholeNumber(1, MOST_WORKERS))
    .option('--junit <file>', 'write a JUnit report')
    .option('--shard <i/n>', 'run only part I of N, as on a farm; `merge` joins the reports', parseShard)
    .action(simulate);
}
