import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError, InputError } from './errors.js';

export type FileSet = Readonly<Record<string, string | Uint8Array>>;

/** Writes beside the targets first, so that a failure leaves earlier output intact. */
export function writeFiles(folder: string, files: FileSet): void {
  const drafts: [draft: string, target: string][] = [];
  let current = folder;
  try {
    for (const [name, content] of Object.entries(files)) {
      const target = join(folder, name);
      mkdirSync((current = dirname(target)), { recursive: true });
      if (existsSync((current = target)) && !statSync(target).isFile())
        throw new InputError(`${target}: exists and is not a file`);
      const draft = `${target}.${process.pid}.tmp`;
      drafts.push([draft, target]);
      writeFileSync(draft, content);
    }
    for (const [draft, target] of drafts) renameSync(draft, (current = target));
  } catch (error) {
    for (const [draft] of drafts) rmSync(draft, { force: true });
    throw fileError(current, error);
  }
}

export const writeFile = (path: string, content: string | Uint8Array): void => writeFiles('', { [path]: content });
