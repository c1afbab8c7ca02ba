// What the studies print.
import { join } from 'node:path';
import type { Command } from 'commander';
import { rateFiles, type Appendix } from '../explore/bd-rate/page.js';
import type { RateReport } from '../explore/bd-rate/report.js';
import { describeRun, RATE_KEY, rateSections } from '../explore/bd-rate/tables.js';
import type { Section } from '../explore/sections.js';
import { writeFiles, type FileSet } from '../support/output.js';
import { printJson, printTable } from './print.js';

export interface OutputOptions {
  readonly out: string;
  readonly json?: boolean;
}

export const withOutput = (command: Command): Command =>
  command
    .option('--out <dir>', 'folder for the page, the JSON and the plot', join('build', 'explore'))
    .option('--json', 'print JSON');

export function printSection<Row>({ title, note, columns, rows }: Section<Row>): void {
  console.log(`\n${title}. ${note}`);
  // Figures come with their own decimals, as text, so they are padded to stand to the right.
  const cells = columns.map(({ head, isFigure, text }) => {
    const texts = rows.map(text);
    const width = Math.max(head.length, ...texts.map(({ length }) => length));
    return isFigure ? texts.map((cell) => cell.padStart(width)) : texts;
  });
  printTable(
    columns.map(({ head }) => head),
    rows.map((_, row) => cells.map((column) => column[row])),
  );
}

export function printCommands(rows: readonly { number: number; command: string | null }[]): void {
  const built = rows.filter(({ command }) => command);
  if (built.length > 0) console.log('To generate a row:');
  for (const { number, command } of built) console.log(`${String(number).padStart(4)}  ${command}`);
}

/** Writes the files, and prints the report as JSON or by `print`. */
export function deliver(report: object, files: FileSet, { out, json }: OutputOptions, print: () => void): void {
  writeFiles(out, files);
  if (json) return printJson(report);
  print();
  console.log(
    `Wrote ${Object.keys(files)
      .map((name) => join(out, name))
      .join(', ')}`,
  );
}

export async function deliverRates(
  { name, title, appendices = [] }: { name: string; title: string; appendices?: readonly Appendix[] },
  report: RateReport,
  options: OutputOptions,
): Promise<void> {
  deliver(report, await rateFiles(name, title, report, appendices), options, () => {
    printCommands(report.rows);
    console.log(`\n${describeRun(report)}`);
    rateSections(report).forEach(printSection);
    for (const appendix of appendices) {
      console.log(`\n${appendix.title}. ${appendix.note}`);
      printTable(...appendix.table);
    }
    for (const [term, meaning] of Object.entries(RATE_KEY)) console.log(`${term}: ${meaning}`);
  });
}
