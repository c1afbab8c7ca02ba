import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../support/errors.js';
import { writeFile } from '../support/output.js';
import { packagePath } from '../support/paths.js';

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
