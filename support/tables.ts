export type Cell = string | number | null | undefined;

export type Table = readonly [head: readonly string[], rows: readonly (readonly Cell[])[]];

const ABSENT = '-';

export function formatCell(cell: Cell): string {
  return typeof cell === 'number' ? cell.toLocaleString('en-US', { maximumFractionDigits: 2 }) : (cell ?? ABSENT);
}

export const threeDigits = (value: number): number => Number(value.toPrecision(3));

/** Whether a column is one to set to the right. */
export const holdsNumbers = (rows: readonly (readonly Cell[])[], column: number): boolean =>
  rows.some((row) => typeof row[column] === 'number');

export function markdownTable(head: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  const rule = head.map((_, column) => (holdsNumbers(rows, column) ? '--:' : '---'));
  return [head, rule, ...rows.map((row) => row.map(formatCell))].map(line).join('\n');
}
