import { join } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Design } from '../rtl-gen/design.js';
import { designOf } from '../sim/targets.js';
import { InputError } from '../support/errors.js';
import { writeFiles } from '../support/output.js';
import { mapWithProgress } from '../support/tools.js';
import { RAM_STYLES, type LibrarySummary } from '../synth/asic.js';
import { Dossier } from '../synth/dossier.js';
import { figuresTable, pathTable, reportFiles } from '../synth/report.js';
import { countByReason } from '../synth/liberty/library.js';
import {
  synthesize,
  SYNTHESIS_TARGETS,
  type SynthesisReport,
  type SynthesisOptions,
  type SynthesisTarget,
} from '../synth/synthesize.js';
import { styledCommand, targetsFrom, type CommonOptions } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';

interface Options extends CommonOptions, Omit<SynthesisOptions, 'target'> {
  readonly target?: SynthesisTarget;
  readonly out?: string;
}

const LONGEST_PERIOD_NS = 100_000;

function parsePeriod(text: string): number {
  const period = Number(/^(\d+\.?\d*|\.\d+)\s*(ns)?$/i.exec(text.trim())?.[1]);
  if (period >= 0.001 && period <= LONGEST_PERIOD_NS) return period;
  throw new InvalidArgumentError(`It must be nanoseconds from 0.001 to ${LONGEST_PERIOD_NS}, such as 4.5.`);
}

const append = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function describeLibrary({ usable, leftOut, nand2, inverter, flop }: LibrarySummary): string {
  const roles = Object.entries({ 'a gate is': nand2, 'ABC drives inputs with': inverter, 'the flip-flop is': flop });
  const used = roles.flatMap(([role, cell]) => (cell ? `${role} ${cell}` : [])).join('; ');
  return `Library: ${usable} usable cells; ${used}. Left out: ${countByReason(leftOut) || 'none'}`;
}

function printFigures(reports: readonly SynthesisReport[]): void {
  if (reports[0].library) console.log(describeLibrary(reports[0].library));
  for (const report of reports) {
    const { block, criticalPath, note } = report;
    if (note) console.log(`${block}: ${note}`);
    if (!criticalPath) continue;
    console.log(`${block}: the critical path runs from ${criticalPath.at(0)?.point} to ${criticalPath.at(-1)?.point}`);
    if (reports.length === 1) printTable(...pathTable(report));
  }
  printTable(...figuresTable(reports));
  for (const { block, passed, targetPeriodNs, slackNs } of reports) {
    if (passed === false) console.log(`${block} MISSES ${targetPeriodNs} ns${slackNs ? ` by ${-slackNs} ns` : ''}`);
  }
}

async function run(block: string | undefined, given: Options): Promise<void> {
  const options = { ...given, target: given.target ?? (given.period === undefined ? 'gates' : 'asic') };
  const misplaced = Object.entries({ liberty: options.liberty, 'dont-use': options.dontUse, ram: options.ram }).find(
    ([, value]) => value !== undefined,
  );
  if (misplaced && options.target !== 'asic') throw new InputError(`--${misplaced[0]} needs --target asic`);
  const designs = (await targetsFrom(block, options)).map((target) => designOf(target));
  const kept: Record<string, string> = {};
  const measure = async (design: Design): Promise<SynthesisReport> => {
    const dossier = options.out === undefined ? undefined : new Dossier();
    const report = await synthesize(design, options, dossier);
    const files = dossier ? reportFiles(design, report, dossier) : {};
    for (const [name, text] of Object.entries(files)) kept[designs.length > 1 ? join(design.name, name) : name] = text;
    return report;
  };
  const reports = await withProgress((report) =>
    mapWithProgress(designs, report, ({ block }) => `synth ${block.name}`, measure),
  );
  if (options.out !== undefined) writeFiles(options.out, kept);
  const passed = reports.every((report) => report.passed !== false);
  failUnless(passed);
  if (options.json) return printReports(block !== undefined, reports, options.period === undefined ? {} : { passed });
  printFigures(reports);
  if (options.out !== undefined)
    console.log(`The report is ${join(options.out, designs.length > 1 ? '*' : '', 'report.md')}`);
}

export function register(program: Command): void {
  styledCommand(program, 'synth', 'report area and timing')
    .addOption(
      new Option('--target <name>', 'the technology (default: gates, or asic with --period)').choices(
        SYNTHESIS_TARGETS,
      ),
    )
    .option('--period <ns>', 'give the slack at this clock period, and exit 1 if it is missed', parsePeriod)
    .option('--out <dir>', 'keep the netlist, the scripts, the logs and a report there')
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
