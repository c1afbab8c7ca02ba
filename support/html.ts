import { formatCell, holdsNumbers, type Cell } from './tables.js';

const STYLE = `
  body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
  .scrolls { overflow-x: auto; }
  table { border-collapse: collapse; width: 100%; font-size: 14px; }
  th, td { text-align: left; padding: 0.15rem 0.5rem; }
  th { white-space: nowrap; }
  tbody { border-top: 1px solid #ddd; }
  .figure { text-align: right; font-variant-numeric: tabular-nums; }
  code { font-size: 12px; color: #555; user-select: all; }
  dt { font-weight: 600; }`;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** `text` stays text. */
export const element = (tag: string, text: string, attributes = ''): string =>
  `<${tag}${attributes}>${escapeHtml(text)}</${tag}>`;

/** `classOf` may mark a cell for the page's own style. */
export function htmlTable(
  head: readonly string[],
  rows: readonly (readonly Cell[])[],
  classOf: (cell: Cell) => string | undefined = () => undefined,
): string {
  const isFigure = head.map((_, column) => holdsNumbers(rows, column));
  const line = (tag: string, cells: readonly Cell[]): string => {
    const items = cells.map((cell, column) => {
      const name = isFigure[column] ? 'figure' : classOf(cell);
      return element(tag, formatCell(cell), name ? ` class="${name}"` : '');
    });
    return `<tr>${items.join('')}</tr>`;
  };
  return `<div class="scrolls"><table>
<thead>${line('th', head)}</thead>
<tbody>${rows.map((row) => line('td', row)).join('\n')}</tbody>
</table></div>`;
}

export const keyList = (terms: Readonly<Record<string, string>>): string =>
  [
    '<h2>Key</h2>',
    '<dl>',
    ...Object.entries(terms).map(([term, meaning]) => element('dt', term) + element('dd', meaning)),
    '</dl>',
  ].join('\n');

/** A page that needs no other file. `body` is HTML, and `style` adds to the common one. */
export function htmlPage(title: string, body: readonly string[], style = ''): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', title)}
<style>${STYLE}${style}
</style>
</head>
<body>
${body.join('\n')}
</body>
</html>
`;
}
