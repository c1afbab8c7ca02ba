import { element, htmlPage, htmlTable, keyList } from '../../support/html.js';
import type { FileSet } from '../../support/output.js';
import type { Table } from '../../support/tables.js';
import { figureOf, headingOf, STYLE, tableOf } from '../page/parts.js';
import { drawPlot, type Plot } from '../page/plot.js';
import type { Section } from '../sections.js';
import { RATES, type RateReport, type RateRow } from './report.js';
import { describeRun, formatRate, RATE_KEY, rateSections } from './tables.js';

/** A table of a study's own, after the comparisons. */
export interface Appendix {
  readonly title: string;
  readonly note: string;
  readonly table: Table;
}

const describeSettings = (settings: unknown): string =>
  Object.entries(settings ?? {})
    .map(([name, value]) => `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(', ');

/** Nothing unless two rows have gates. */
function plotOf({ title, rows }: Section<RateRow>): Plot | undefined {
  const designs = rows.flatMap((row) => {
    const { number, name, family, totalGates: gates, command, bdRate, spread, settings } = row;
    const rates = RATES.slice(0, 3).map((rate) => `${rate.toUpperCase()} ${formatRate(row, rate)}%`);
    const details = [
      `${rates.join(', ')}; ${gates?.toLocaleString('en-US')} gates`,
      `Settings: ${describeSettings(settings)}`,
    ];
    return gates && command
      ? [{ number, name, family, gates, value: bdRate.weighted, spread: spread.weighted, details, command }]
      : [];
  });
  const families = [...new Set(designs.map(({ family }) => family))];
  const measure = { title: 'Weighted BD-rate, % (worse upwards)' };
  return designs.length > 1 ? { title: `${title}: area against BD-rate`, designs, measure, families } : undefined;
}

/** `NAME.html`, which needs no script and no other file; the same figures as `NAME.json`; and the first plot as `NAME.svg`. */
export async function rateFiles(
  name: string,
  title: string,
  report: RateReport,
  appendices: readonly Appendix[] = [],
): Promise<FileSet> {
  const body: string[] = [element('h1', title), element('p', describeRun(report))];
  const pictures: string[] = [];
  for (const section of rateSections(report)) {
    body.push(headingOf(section));
    const plot = plotOf(section);
    if (plot) {
      const drawing = await drawPlot(plot);
      body.push(figureOf(plot, drawing));
      pictures.push(drawing.svg);
    }
    body.push(tableOf(section, ({ verdict }) => verdict === 'gain'));
  }
  body.push(
    ...appendices.flatMap((appendix) => [headingOf(appendix), htmlTable(...appendix.table)]),
    keyList(RATE_KEY),
  );
  return {
    [`${name}.html`]: htmlPage(title, body, STYLE),
    [`${name}.json`]: `${JSON.stringify(report, null, 2)}\n`,
    ...(pictures.length > 0 && { [`${name}.svg`]: `${pictures[0]}\n` }),
  };
}
