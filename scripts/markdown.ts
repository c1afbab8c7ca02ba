import { existsSync, readFileSync } from 'node:fs';
import { formatCell, type Cell } from '../cli/print.js';
import { InputError } from '../support/errors.js';
import { writeFile } from '../support/output.js';
import { packagePath } from '../support/paths.js';

export function markdownTable(head: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  const rule = head.map((_, column) => (rows.some((row) => typeof row[column] === 'number') ? '--:' : '---'));
  return [head, rule, ...rows.map((row) => row.map(formatCell))].map(line).join('\n');
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function fillSection(page: string, name: string, content: string): string {
  const section = new RegExp(`<!-- ${name} -->[^]*?<!-- /${name} -->`);
  if (!section.test(page)) throw new InputError(`the page has no <!-- ${name} --> section`);
  return page.replace(section, () => `<!-- ${name} -->\n${content}\n<!-- /${name} -->`);
}

export function readPage(path: string): string {
  if (!existsSync(packagePath(path))) throw new InputError(`${path} is missing: every block needs a page`);
  return readFileSync(packagePath(path), 'utf8');
}

export function publishSection(path: string, name: string, content: string): void {
  writeFile(packagePath(path), fillSection(readPage(path), name, content));
  console.log(`${path}:\n${content}\n`);
}
