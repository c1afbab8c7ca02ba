import { element, htmlPage, keyList } from '../../support/html.js';
import type { FileSet } from '../../support/output.js';
import { drawPlot, type Plot } from './plot.js';
import type { Exploration, Row } from './report.js';
import { describePicture, formatValue, predictorRows, sectionsOf, slopeRows, verdict, type Section } from './tables.js';

const STYLE = `
  svg { max-width: 100%; height: auto; }
  .pareto { background: #eef6ee; }`;

const KEY: Readonly<Record<string, string>> = {
  PSNR: 'Of predicted Cb and Cr against the picture. Each block takes the best of modes LT, T and L; neighbours are uncompressed.',
  'Slope error': 'The worst, over every slope from -2 to 2 whose luma span is at least an eighth of the range.',
  'Gates, depth': 'NAND2 equivalents and the longest path in gates, from Yosys.',
  Pareto: 'No other row of the table matches or beats it in both gates and PSNR.',
};

/** When more than a few designs are this near the best, they get a plot of their own. */
const CLOSE_UP_DB = 0.2;
const FEW_ROWS = 10;

function tableOf({ title, note, columns, rows }: Section): string {
  const style = ({ decimals }: Section['columns'][number]): string => (decimals === undefined ? '' : ' class="figure"');
  const entry = (row: Row): string => `<tbody${row.pareto ? ' class="pareto"' : ''}>
<tr>${columns.map((column) => element('td', formatValue(column, row), style(column))).join('')}</tr>
<tr><td></td><td colspan="${columns.length - 1}">${element('code', row.command)}</td></tr>
</tbody>`;
  return `${element('h2', title)}
${element('p', note)}
<div class="scrolls"><table>
<thead><tr>${columns.map((column) => element('th', column.head, style(column))).join('')}</tr></thead>
${rows.map(entry).join('\n')}
</table></div>`;
}

function plotsOf(exploration: Exploration): Plot[] {
  const [slopes, predictors] = [slopeRows(exploration), predictorRows(exploration)];
  const best = Math.max(...slopes.map(({ psnr }) => psnr));
  const closest = slopes.filter(({ psnr }) => psnr >= best - CLOSE_UP_DB);
  const crowded = closest.length > FEW_ROWS && closest.length < slopes.length;
  const plots: Plot[] = [
    { title: 'Slope schemes: area against prediction error', rows: slopes, group: 'scheme', measure: 'psnr', crowded },
    {
      title: `The same, within ${CLOSE_UP_DB} dB of the best`,
      rows: crowded ? closest : [],
      group: 'scheme',
      measure: 'psnr',
    },
    { title: 'Slope schemes: area against slope error', rows: slopes, group: 'scheme', measure: 'worstSlopeError' },
    { title: 'Point selections: area against prediction error', rows: predictors, group: 'selection', measure: 'psnr' },
  ];
  return plots.filter(({ rows }) => rows.length > 0);
}

function pageOf(exploration: Exploration, plots: readonly string[]): string {
  const body = [
    '<h1>CCLM: what each bit of table or slope buys</h1>',
    element('p', describePicture(exploration)),
    element('p', verdict(exploration)),
    ...plots,
    ...sectionsOf(exploration).map(tableOf),
    keyList(KEY),
  ];
  return htmlPage(`CCLM designs on ${exploration.picture.name}`, body, STYLE);
}

/** A page that needs no script and no other file, the same figures as JSON, and the first plot on its own. */
export async function explorationFiles(exploration: Exploration): Promise<FileSet> {
  const plots = await Promise.all(plotsOf(exploration).map(drawPlot));
  return {
    'cclm.html': pageOf(exploration, plots),
    'cclm.json': `${JSON.stringify(exploration, null, 2)}\n`,
    'cclm.svg': `${plots[0]}\n`,
  };
}
