// A page's plots and tables as HTML. They need no script: pointing is done by the style sheet.
import { element } from '../../support/html.js';
import type { Column, Section } from '../sections.js';
import type { Point } from './labels.js';
import type { Drawing, Plot } from './plot.js';

export const STYLE = `
  figure { position: relative; width: fit-content; margin: 1rem 0; }
  svg { display: block; max-width: 100%; height: auto; }
  .spot { position: absolute; width: 14px; height: 14px; margin: -7px; border-radius: 50%; }
  .design:hover .spot, .design:focus .spot { outline: 2px solid #222; }
  .card { display: none; position: absolute; z-index: 1; max-width: 45%; margin: 14px; padding: 0.4rem 0.6rem; font-size: 13px;
    color: #222; background: #fff; border: 1px solid #888; border-radius: 4px; box-shadow: 0 2px 6px #0003; pointer-events: none; }
  .card > * { display: block; }
  .design:hover .card, .design:focus-visible .card { display: block; }
  td.figure { white-space: nowrap; }
  .marked { background: #eef6ee; }
  tbody:target { background: #fff6d6; }`;

/** The plot, with a card for each design that shows when its symbol or label is pointed at. A click goes to its row. */
export function figureOf({ designs }: Plot, { svg, width, height, places }: Drawing): string {
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)}%`;
  const spot = ({ x, y }: Point): string =>
    `<span class="spot" style="left:${percent(x, width)};top:${percent(y, height)}"></span>`;
  const towardsCentre = ({ x, y }: Point): string =>
    `${2 * x < width ? `left:${percent(x, width)}` : `right:${percent(width - x, width)}`};` +
    (2 * y < height ? `top:${percent(y, height)}` : `bottom:${percent(height - y, height)}`);
  const links = designs.map(({ number, name, details, command }, at) => {
    const { symbol, label } = places[at];
    const lines = [
      element('strong', `${number}: ${name}`),
      ...details.map((line) => element('span', line)),
      element('code', command),
    ];
    const card = `<span class="card" style="${towardsCentre(symbol)}">${lines.join('')}</span>`;
    return `<a class="design" href="#row-${number}" aria-label="Row ${number}">${spot(symbol)}${spot(label)}${card}</a>`;
  });
  return ['<figure>', svg, ...links, '</figure>'].join('\n');
}

interface NumberedRow {
  readonly number: number;
  readonly command: string | null;
}

export function tableOf<Row extends NumberedRow>(
  { columns, rows }: Section<Row>,
  isMarked: (row: Row) => boolean,
): string {
  const cells = (tag: string, textOf: (column: Column<Row>) => string): string =>
    `<tr>${columns.map((column) => element(tag, textOf(column), column.isFigure ? ' class="figure"' : '')).join('')}</tr>`;
  const entry = (row: Row): string =>
    [
      `<tbody id="row-${row.number}"${isMarked(row) ? ' class="marked"' : ''}>`,
      cells('td', ({ text }) => text(row)),
      row.command ? `<tr><td></td><td colspan="${columns.length - 1}">${element('code', row.command)}</td></tr>` : '',
      '</tbody>',
    ].join('');
  return `<div class="scrolls"><table>
<thead>${cells('th', ({ head }) => head)}</thead>
${rows.map(entry).join('\n')}
</table></div>`;
}

export const headingOf = ({ title, note }: Pick<Section<never>, 'title' | 'note'>): string =>
  `${element('h2', title)}\n${element('p', note)}`;
