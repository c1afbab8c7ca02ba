import type { FileSet } from '../../support/output.js';
import { drawPlot, type Plot } from './plot.js';
import type { Exploration, Row } from './report.js';
import { describePicture, formatValue, predictorRows, sectionsOf, slopeRows, verdict, type Section } from './tables.js';

const STYLE = `
  body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
  svg { max-width: 100%; height: auto; }
  .scrolls { overflow-x: auto; }
  table { border-collapse: collapse; width: 100%; font-size: 14px; }
  th, td { text-align: left; padding: 0.15rem 0.5rem; }
  th { white-space: nowrap; }
  tbody { border-top: 1px solid #ddd; }
  .figure { text-align: right; font-variant-numeric: tabular-nums; }
  .pareto { background: #eef6ee; }
  code { font-size: 12px; color: #555; user-select: all; }
  dt { font-weight: 600; }`;

const KEY: Readonly<Record<string, string>> = {
  PSNR: 'Of predicted Cb and Cr against the picture. Each block takes the best of modes LT, T and L; neighbours are uncompressed.',
  'Slope error': 'The worst, over every slope from -2 to 2 whose luma span is at least an eighth of the range.',
  'Gates, depth': 'NAND2 equivalents and the longest path in gates, from Yosys.',
  Pareto: 'No other row of the table matches or beats it in both gates and PSNR.',
};

/** When more than a few designs are this near the best, they get a plot of their own. */
const CLOSE_UP_DB = 0.2;
const FEW_ROWS = 10;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const element = (tag: string, text: string, attributes = ''): string =>
  `<${tag}${attributes}>${escapeHtml(text)}</${tag}>`;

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
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', `CCLM designs on ${exploration.picture.name}`)}
<style>${STYLE}
</style>
</head>
<body>
<h1>CCLM: what each bit of table or slope buys</h1>
${element('p', describePicture(exploration))}
${element('p', verdict(exploration))}
${plots.join('\n')}
${sectionsOf(exploration).map(tableOf).join('\n')}
<h2>Key</h2>
<dl>
${Object.entries(KEY)
  .map(([term, meaning]) => element('dt', term) + element('dd', meaning))
  .join('\n')}
</dl>
</body>
</html>
`;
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
