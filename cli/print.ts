import Table from 'cli-table3';
import { formatCell, holdsNumbers, type Cell } from '../support/tables.js';

export const BAD_INPUT = 2;

/** Numbers are set to the right, and a figure that was not measured is a dash. */
export function printTable(head: readonly string[], rows: readonly (readonly Cell[])[]): void {
  const colAligns = head.map((_, column) => (holdsNumbers(rows, column) ? 'right' : 'left'));
  const table = new Table({ head: [...head], colAligns, style: { head: [], border: [], compact: true } });
  table.push(...rows.map((row) => row.map(formatCell)));
  console.log(table.toString());
}

export const printJson = (value: unknown): void => console.log(JSON.stringify(value, null, 2));

/** One block's report stands alone; several are listed under `blocks`, beside what holds for them all. */
export function printReports(named: boolean, reports: readonly object[], overall: object = {}): void {
  printJson(named ? reports[0] : { ...overall, blocks: reports });
}

/** Shows progress on standard error: a spinner on a terminal, and a line for each step elsewhere. */
export async function withProgress<T>(work: (report: (step: string) => void) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || !process.stderr.columns) return work((step) => console.error(step));
  const { default: ora } = await import('ora');
  const spinner = ora({ discardStdin: false }).start();
  return work((step) => void (spinner.text = step)).finally(() => spinner.stop());
}

export function failUnless(passed: boolean): void {
  if (!passed) process.exitCode = 1;
}
