import { join } from 'node:path';
import type { Command } from 'commander';
import { drawPlot } from '../explore/page/plot.js';
import type { Target } from '../sim/engine/check/bench.js';
import { designOf } from '../sim/targets.js';
import { recordWorkload } from '../sim/workload.js';
import { writeFiles } from '../support/output.js';
import { mapWithProgress } from '../support/tools.js';
import { expectSupport, type LibrarySummary } from '../synth/asic.js';
import { detailsOf } from '../synth/details.js';
import { Dossier } from '../synth/dossier.js';
import { countByReason, readLiberty } from '../synth/liberty/library.js';
import { figuresTable, pathTable, reportFiles } from '../synth/report.js';
import { synthesize, type SynthesisReport } from '../synth/synthesize.js';
import { styledCommand, targetsFrom } from './options.js';
import { failUnless, printReports, printTable, withProgress } from './print.js';
import { addSynthOptions, flagsOf, targetOf, type Options } from './synth-options.js';

function describeLibrary({ usable, leftOut, nand2, inverter, flop, clockGate }: LibrarySummary): string {
  const roles = {
    'a gate is': nand2,
    'ABC drives inputs with': inverter,
    'the flip-flop is': flop,
    'the clock gate is': clockGate,
  };
  const used = Object.entries(roles)
    .flatMap(([role, cell]) => (cell ? `${role} ${cell}` : []))
    .join('; ');
  return `Library: ${usable} usable cells; ${used}. Left out: ${countByReason(leftOut) || 'none'}`;
}

function printVerdict({ block, passed, targetPeriodNs, slackNs, slackWithRamNs = 0 }: SynthesisReport): void {
  if (passed === false) console.log(`${block} MISSES ${targetPeriodNs} ns${slackNs ? ` by ${-slackNs} ns` : ''}`);
  else if (slackWithRamNs < 0) {
    console.log(
      `${block} meets ${targetPeriodNs} ns only if its RAM takes no time: with RAM it is ${-slackWithRamNs} ns too slow. ` +
        'Give --ram-access or --ram-liberty to make that count',
    );
  }
}

function printFigures(reports: readonly SynthesisReport[]): void {
  const isAlone = reports.length === 1;
  if (reports[0].library) console.log(describeLibrary(reports[0].library));
  for (const report of reports) {
    const { block, note, criticalPath, criticalPathWithRam: path = criticalPath } = report;
    if (note) console.log(`${block}: ${note}`);
    if (path) console.log(`${block}: the critical path runs from ${path.at(0)?.point} to ${path.at(-1)?.point}`);
    if (path && isAlone) printTable(...pathTable(path));
    for (const { heading, table, notes } of detailsOf(isAlone ? report : { ...report, storage: [] })) {
      console.log(`${block}: ${heading.toLowerCase()}`);
      printTable(...table);
      for (const sentence of notes) console.log(sentence);
    }
  }
  printTable(...figuresTable(reports));
  if (reports.some(({ criticalPathWithRam }) => criticalPathWithRam))
    console.log(
      '"Period" and "From flip-flops" time RAM like ports, until --ram-access, --ram-setup or --ram-liberty is given.',
    );
  reports.forEach(printVerdict);
}

async function sweepPicture({ block, sweep = [] }: SynthesisReport): Promise<Record<string, string>> {
  const designs = sweep.flatMap(({ recipe, totalGates: gates, periodWithRamNs: value }, at) =>
    gates && value ? { number: at + 1, name: recipe, family: recipe, gates, value, details: [], command: '' } : [],
  );
  if (designs.length === 0) return {};
  const families = designs.map(({ family }) => family);
  const plot = { title: `${block}: area against period`, designs, families, measure: { title: 'Period with RAM, ns' } };
  return { 'sweep.svg': (await drawPlot(plot)).svg };
}

async function run(block: string | undefined, given: Options): Promise<void> {
  const options = { ...given, target: targetOf(given) };
  const { out, power, vectors, frames, saoPictures } = options;
  const targets = await targetsFrom(block, options);
  if (power) await expectSupport(await readLiberty(options.liberty, options.dontUse), options);
  const kept: Record<string, string> = {};
  const measure = async (target: Target): Promise<SynthesisReport> => {
    const design = designOf(target);
    const dossier = out === undefined ? undefined : new Dossier();
    const workload = power ? await recordWorkload(target, { vectors, frames, saoPictures }) : undefined;
    const report = await synthesize(design, { ...options, workload }, dossier);
    const files = dossier
      ? { ...reportFiles(design, report, dossier, flagsOf(options)), ...(await sweepPicture(report)) }
      : {};
    for (const [name, text] of Object.entries(files)) kept[targets.length > 1 ? join(design.name, name) : name] = text;
    return report;
  };
  const reports = await withProgress((report) =>
    mapWithProgress(targets, report, ({ bench }) => `synth ${bench.block.name}`, measure),
  );
  if (out !== undefined) writeFiles(out, kept);
  const passed = reports.every((report) => report.passed !== false);
  failUnless(passed);
  if (options.json) return printReports(block !== undefined, reports, options.period === undefined ? {} : { passed });
  printFigures(reports);
  if (out !== undefined) console.log(`The report is ${join(out, targets.length > 1 ? '*' : '', 'report.md')}`);
}

export function register(program: Command): void {
  addSynthOptions(styledCommand(program, 'synth', 'report area, timing and power')).action(run);
}
