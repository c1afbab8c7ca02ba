import type { Command } from 'commander';
import { addCounts, countNames, type BlockReport } from '../sim/engine/regression/report.js';
import type { SimulatorName } from '../sim/engine/simulators/driver.js';
import { runRegression } from '../sim/run.js';
import { designOf } from '../sim/targets.js';
import { writeFile } from '../support/output.js';
import type { Cell, Table } from '../support/tables.js';
import { mapWithProgress } from '../support/tools.js';
import { measureSize, type GenericSize } from '../synth/storage/generic.js';
import { measureBudget, type Budget } from './check-budget.js';
import { simulatorOption, styledCommand, targetsFrom, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';
import { resultsPage, verdictOf } from './results-page.js';
import { formatChecked, printFailures, printNotes } from './sim.js';

interface Options extends CommonOptions {
  readonly simulator: SimulatorName;
  readonly html?: string;
}

const RESULT_HEADS = ['Block', 'Vectors', 'Checked, with random', 'Result'];

const KEY = {
  Vectors: 'Records from independent decoders. Random stimulus runs too, and all of it under random stalls and resets.',
  'Generic gates': 'A quick mapping that needs no cell library, in NAND2 equivalents. It serves to compare variants.',
  'Logic depth': 'Gates on the longest path between ports, flip-flops and RAMs.',
};

function resultCells(report: BlockReport, further: readonly string[]): Cell[] {
  const recorded = addCounts(report.jobs.filter(({ stimulus }) => stimulus === 'vectors')).records;
  return [report.block, recorded, formatChecked(report, further), verdictOf(report)];
}

function pageOf(reports: readonly (BlockReport & GenericSize)[], further: readonly string[], budget: Budget): string {
  const tables: Record<string, Table> = {
    Results: [RESULT_HEADS, reports.map((report) => resultCells(report, further))],
    ...(budget.table && { 'Area, period and energy': budget.table }),
    'Generic gates': [
      ['Block', 'With storage', 'Without RAM', 'Flip-flops', 'RAM bits', 'Logic depth'],
      reports.map(({ block, totalGates, gates, flops, ramBits, depth }) => [
        block,
        totalGates,
        gates,
        flops,
        ramBits,
        depth,
      ]),
    ],
  };
  const { Vectors, ...generic } = KEY;
  return resultsPage(reports, tables, { Vectors, ...budget.key, ...generic });
}

async function run(block: string | undefined, options: Options): Promise<void> {
  const { simulator, html } = options;
  const targets = await targetsFrom(block, options);
  const designs = targets.map((target) => designOf(target));
  const further = countNames(targets);
  const [simulated, sizes] = await withProgress((onProgress) =>
    Promise.all([
      runRegression(targets, { seed: 1, stalls: true, allSamples: true, simulator, onProgress }),
      mapWithProgress(
        designs,
        onProgress,
        ({ block }) => `synth ${block.name}`,
        (design) => measureSize(design),
      ),
    ]),
  );
  const reports = simulated.map((report, index) => ({ ...report, ...sizes[index] }));
  if (html !== undefined)
    writeFile(
      html,
      pageOf(reports, further, await withProgress((report) => measureBudget(targets, simulator, report))),
    );
  const overall = addCounts(reports, further);
  failUnless(overall.passed);
  if (options.json) return printReports(block !== undefined, reports, overall);
  printFailures(reports);
  printTable(
    [...RESULT_HEADS, 'Generic gates, with storage', 'RAM bits', 'Speed, logic depth'],
    reports.map((report) => [...resultCells(report, further), report.totalGates, report.ramBits, report.depth]),
  );
  printNotes(reports);
}

export function register(program: Command): void {
  styledCommand(
    program,
    'check',
    'run sim on random stimulus and every bundled record, then synth, and print one table',
  )
    .addOption(simulatorOption())
    .option('--html <file>', 'also write one self-contained page of results, area, period and energy')
    .action(run);
}
