import { Option, type Command } from 'commander';
import { buildDesign } from '../rtl-gen/design.js';
import { InputError } from '../support/errors.js';
import { mapWithProgress } from '../support/tools.js';
import { RAM_STYLES, type LibrarySummary } from '../synth/asic.js';
import { countByReason } from '../synth/liberty/library.js';
import {
  synthesize,
  SYNTHESIS_TARGETS,
  type Figures,
  type SynthesisOptions,
  type SynthesisTarget,
} from '../synth/synthesize.js';
import { blockCommand, targetsFrom, type CommonOptions } from './options.js';
import { printReports, printTable, withProgress, type Cell } from './print.js';

const FPGA_COLUMNS = {
  LUTs: 'luts',
  'Flip-flops': 'flops',
  'Block RAMs': 'rams',
  DSPs: 'dsps',
  'Fmax, MHz': 'fmaxMHz',
} as const;
const LOGIC_COLUMNS = { Gates: 'gates', 'Flip-flops': 'flops', 'RAM bits': 'ramBits' } as const;
const COLUMNS: Record<SynthesisTarget, Record<string, keyof Figures>> = {
  gates: { ...LOGIC_COLUMNS, 'Logic depth': 'depth' },
  asic: { Area: 'area', ...LOGIC_COLUMNS, 'Period, ns': 'periodNs', 'From flip-flops, ns': 'periodFromFlopsNs' },
  ice40: FPGA_COLUMNS,
  ecp5: FPGA_COLUMNS,
  xilinx: FPGA_COLUMNS,
};

const append = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function describeLibrary({ usable, leftOut, nand2, inverter, flop }: LibrarySummary): string {
  const roles = Object.entries({ 'a gate is': nand2, 'ABC drives inputs with': inverter, 'the flip-flop is': flop });
  const used = roles.flatMap(([role, cell]) => (cell ? `${role} ${cell}` : [])).join('; ');
  return `Library: ${usable} usable cells; ${used}. Left out: ${countByReason(leftOut) || 'none'}`;
}

async function run(block: string | undefined, options: CommonOptions & SynthesisOptions): Promise<void> {
  const misplaced = Object.entries({ liberty: options.liberty, 'dont-use': options.dontUse, ram: options.ram }).find(
    ([, value]) => value !== undefined,
  );
  if (misplaced && options.target !== 'asic') throw new InputError(`--${misplaced[0]} needs --target asic`);
  const designs = (await targetsFrom(block, options)).map(({ bench, settings }) => buildDesign(bench.block, settings));
  const reports = await withProgress((report) =>
    mapWithProgress(
      designs,
      report,
      ({ block }) => `synth ${block.name}`,
      (design) => synthesize(design, options),
    ),
  );
  if (options.json) return printReports(block !== undefined, reports);
  if (reports[0].library) console.log(describeLibrary(reports[0].library));
  for (const { block, criticalPath, note } of reports) {
    if (note) console.log(`${block}: ${note}`);
    if (!criticalPath) continue;
    console.log(`${block}: the critical path runs from ${criticalPath.at(0)?.point} to ${criticalPath.at(-1)?.point}`);
    if (reports.length === 1)
      printTable(
        ['Point', 'Cell', 'Arrival, ns'],
        criticalPath.map(({ point, cell, arrivalNs }) => [point, cell, arrivalNs]),
      );
  }
  const columns = COLUMNS[options.target];
  printTable(
    ['Block', ...Object.keys(columns)],
    reports.map((report) => [report.block, ...Object.values(columns).map((key) => report[key] as Cell)]),
  );
}

export function register(program: Command): void {
  blockCommand(program, 'synth', 'report area and timing')
    .addOption(new Option('--target <name>', 'the technology').choices(SYNTHESIS_TARGETS).default('gates'))
    .option(
      '--liberty <file>',
      "for asic: the cell library; repeat it for one in several files (default: $PELGATE_LIBERTY, or Debian's osu018)",
      append,
    )
    .option(
      '--dont-use <pattern>',
      'for asic: leave out the cells of this name, in which * and ? are wildcards; may be repeated',
      append,
    )
    .addOption(
      new Option(
        '--ram <style>',
        'for asic: leave RAM out as macros (the default), or build it from flip-flops',
      ).choices(RAM_STYLES),
    )
    .action(run);
}
