import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../support/errors.js';
import { writeFile } from '../support/output.js';
import { packagePath } from '../support/paths.js';

export const FIGURES_PAGE = 'docs/figures.md';

const sectionNamed = (name: string): RegExp => new RegExp(`<!-- ${name} -->[^]*?<!-- /${name} -->`);

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function fillSection(page: string, name: string, content: string): string {
  const section = sectionNamed(name);
  if (!section.test(page)) throw new InputError(`the page has no <!-- ${name} --> section`);
  return page.replace(section, () => `<!-- ${name} -->\n${content}\n<!-- /${name} -->`);
}

export function readPage(path: string): string {
  if (!existsSync(packagePath(path)))
    throw new InputError(`${path} is missing: every block needs a page and a diagram`);
  return readFileSync(packagePath(path), 'utf8');
}

export function publishSection(path: string, name: string, content: string): void {
  writeFile(packagePath(path), fillSection(readPage(path), name, content));
  console.log(`${path}:\n${content}\n`);
}

/** For a table whose rows start with a block: it keeps the page's rows of the blocks that `table` lacks. */
export function withOtherBlocks(page: string, name: string, table: string): string {
  const blockOf = (row: string): string => /^\| `([^`]+)`/.exec(row)?.[1] ?? '';
  const lines = table.split('\n');
  const measured = new Set(lines.map(blockOf));
  const kept = (sectionNamed(name).exec(page)?.[0] ?? '').split('\n').filter((row) => !measured.has(blockOf(row)));
  return [...lines, ...kept].sort((a, b) => blockOf(a).localeCompare(blockOf(b))).join('\n');
}

/** The rows of the table in a section, each with its cells under their headings. */
export function rowsOfSection(page: string, name: string): Record<string, string>[] {
  const lines = (sectionNamed(name).exec(page)?.[0] ?? '').split('\n').filter((line) => line.startsWith('|'));
  const [head, , ...rows] = lines.map((line) => line.split('|').map((cell) => cell.trim()));
  return rows.map((cells) => Object.fromEntries(head.map((heading, at) => [heading, cells[at]])));
}
