// What the terminal and the page both show of a study.
import { BIT_DEPTH } from '../coder/format.js';
import { figureColumn, withDecimals, type Column, type Section } from '../sections.js';
import { RATES, type RateReport, type RateRow, type Rates } from './report.js';

const RATE_HEADS: Rates<string> = { y: 'Y, %', u: 'U, %', v: 'V, %', weighted: 'Weighted, %' };

export function formatRate({ bdRate, spread }: RateRow, rate: keyof Rates): string {
  const half = spread[rate];
  return withDecimals(bdRate[rate], 2) + (half === null ? '' : ` ± ${withDecimals(half, 2)}`);
}

const COLUMNS: readonly Column<RateRow>[] = [
  figureColumn('#', 0, ({ number }) => number),
  { head: 'Variant', text: ({ name }) => name },
  ...RATES.map((rate) => ({
    head: RATE_HEADS[rate],
    isFigure: true,
    text: (row: RateRow) => (row.verdict === 'anchor' ? '' : formatRate(row, rate)),
  })),
  { head: 'Verdict', text: ({ verdict }) => (verdict === 'unknown' ? '-' : verdict) },
  figureColumn('Gates', 0, ({ totalGates }) => totalGates),
];

/** One for each comparison. */
export const rateSections = ({ comparisons, rows }: RateReport): Section<RateRow>[] =>
  comparisons.map(({ title, note, anchor }) => ({
    title,
    note: `The anchor is ${anchor}. ${note}`,
    columns: COLUMNS,
    rows: rows.filter(({ comparison }) => comparison === title),
  }));

const ENOUGH_PICTURES = 10;

export function describeRun({ pictures, qps }: RateReport): string {
  const names = pictures.map(
    ({ name, width, height, frames }) => `${name} (${width}x${height}${frames > 1 ? `, ${frames} frames` : ''})`,
  );
  const advice =
    pictures.length < ENOUGH_PICTURES
      ? ` For verdicts that tell variants apart, give ${ENOUGH_PICTURES} pictures or more.`
      : '';
  return `${names.join(', ')}, coded at ${BIT_DEPTH} bits with QP ${qps.join(', ')}.${advice}`;
}

export const RATE_KEY: Readonly<Record<string, string>> = {
  'Y, U, V':
    "BD-rate: the change in the whole picture's bits at equal PSNR of that plane, as the mean over the pictures. Below zero is better.",
  Weighted: '(6 Y + U + V) / 8.',
  '±': 'The spread: half the 95% interval of the mean over the pictures.',
  Verdict: 'A tie where the weighted BD-rate is within its spread of zero.',
  Gates: 'NAND2 equivalents from Yosys, with all storage. A dash means that nothing was synthesized.',
};
