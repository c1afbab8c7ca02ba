import { basename } from 'node:path';
import type { Command } from 'commander';
import type { Design } from '../rtl-gen/design.js';
import { addCounts, countNames, type BlockReport } from '../sim/engine/regression/report.js';
import type { SimulatorName } from '../sim/engine/simulators/driver.js';
import { runRegression } from '../sim/run.js';
import { designOf } from '../sim/targets.js';
import { writeFile } from '../support/output.js';
import type { Cell, Table } from '../support/tables.js';
import { mapWithProgress, MissingTool } from '../support/tools.js';
import { measureAsic } from '../synth/asic.js';
import { measureGates, type GateFigures } from '../synth/gates.js';
import { readLiberty } from '../synth/liberty/library.js';
import { simulatorOption, styledCommand, targetsFrom, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';
import { resultsPage, verdictOf } from './results-page.js';
import { formatChecked, printFailures, printNotes } from './sim.js';

interface Options extends CommonOptions {
  readonly simulator: SimulatorName;
  readonly html?: string;
}

/** Each design's clock period, and how it was found or why it was not. */
interface Periods {
  readonly ns: readonly number[];
  readonly method: string;
}

const RESULT_HEADS = ['Block', 'Vectors', 'Checked, with random', 'Result'];

const KEY = {
  Vectors: 'Records from independent decoders. Random stimulus runs too, and all of it under random stalls and resets.',
  Gates: 'NAND2 equivalents of the logic and the flip-flops, without RAM, from Yosys.',
  'Logic depth': 'Gates on the longest path between ports, flip-flops and RAMs.',
};

function resultCells(report: BlockReport, further: readonly string[]): Cell[] {
  const recorded = addCounts(report.jobs.filter(({ stimulus }) => stimulus === 'vectors')).records;
  return [report.block, recorded, formatChecked(report, further), verdictOf(report)];
}

async function measurePeriods(designs: readonly Design[], onProgress: (step: string) => void): Promise<Periods> {
  try {
    const liberty = await readLiberty();
    const label = ({ block }: Design): string => `time ${block.name}`;
    const figures = await mapWithProgress(designs, onProgress, label, (design) =>
      measureAsic(design, liberty, 'macros'),
    );
    const library = liberty.paths.map((path) => basename(path)).join(', ');
    return {
      ns: figures.map(({ periodNs }) => periodNs),
      method: `By OpenSTA on ${library}, before layout, with ideal drivers on the inputs, and RAM timed like ports.`,
    };
  } catch (error) {
    if (!(error instanceof MissingTool)) throw error;
    return { ns: [], method: `Not measured: ${error.message}` };
  }
}

function pageOf(
  reports: readonly (BlockReport & GateFigures)[],
  further: readonly string[],
  { ns, method }: Periods,
): string {
  const tables: Record<string, Table> = {
    Results: [RESULT_HEADS, reports.map((report) => resultCells(report, further))],
    'Area and timing': [
      ['Block', 'Gates', 'Flip-flops', 'RAM bits', 'Logic depth', 'Period, ns', 'MHz'],
      reports.map(({ block, gates, flops, ramBits, depth }, at) => [
        block,
        gates,
        flops,
        ramBits,
        depth,
        ns[at],
        ns[at] && Math.floor(1000 / ns[at]),
      ]),
    ],
  };
  return resultsPage(reports, tables, { ...KEY, Period: method });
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
        (design) => measureGates(design),
      ),
    ]),
  );
  const reports = simulated.map((report, index) => ({ ...report, ...sizes[index] }));
  if (html !== undefined)
    writeFile(html, pageOf(reports, further, await withProgress((report) => measurePeriods(designs, report))));
  const overall = addCounts(reports, further);
  failUnless(overall.passed);
  if (options.json) return printReports(block !== undefined, reports, overall);
  printFailures(reports);
  printTable(
    [...RESULT_HEADS, 'Area, gates', 'RAM bits', 'Speed, logic depth'],
    reports.map((report) => [...resultCells(report, further), report.gates, report.ramBits, report.depth]),
  );
  printNotes(reports);
}

export function register(program: Command): void {
  styledCommand(program, 'check', 'co-simulate on random stimulus and every sample vector, synthesize, and sum up')
    .addOption(simulatorOption())
    .option('--html <file>', 'also write one self-contained page of results, area and timing')
    .action(run);
}
