// The files that a folder of records and clips stands for.
import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError, onFile } from '../../support/errors.js';
import { STANDARD_INPUT } from '../../support/input.js';
import { listSome } from '../../support/wording.js';

/** What is taken from a folder. A file that is named may be called anything. */
const FOUND_NAMES = /\.(jsonl|jsonl\.gz|hevc|vvc|h?26[56]|bit|bin|mp4|m4v|mov|3gp|mkv|webm|ts|m2ts|mts|avi|y4m)$/i;

function statsOf(path: string): Stats | undefined {
  try {
    return onFile(path, () => statSync(path));
  } catch (error) {
    // A link that leads nowhere is an error only if it should have run.
    if (FOUND_NAMES.test(path)) throw error;
    return undefined;
  }
}

/** Follows links, and enters no folder twice. Nearer paths come first, so a folder keeps its shortest name. */
function walk(root: string): { found: string[]; others: string[] } {
  const found: string[] = [];
  const others: string[] = [];
  const folders = new Map([[onFile(root, () => realpathSync(root)), root]]);
  for (const folder of folders.values()) {
    for (const name of onFile(folder, () => readdirSync(folder).sort())) {
      const path = join(folder, name);
      const stats = statsOf(path);
      if (!stats?.isDirectory()) (stats?.isFile() && FOUND_NAMES.test(name) ? found : others).push(path);
      else if (!folders.has(realpathSync(path))) folders.set(realpathSync(path), path);
    }
  }
  return { found: found.sort(), others };
}

/** A few of each ending, so that hundreds of notes and checksums do not hide a clip with an unusual name. */
function describeOthers(folder: string, paths: readonly string[]): string {
  const endings = new Map<string, string[]>();
  for (const path of paths) {
    const names = endings.get(extname(path)) ?? [];
    names.push(path.slice(join(folder, '_').length - 1));
    endings.set(extname(path), names);
  }
  return [...endings.values()].map((names) => listSome(names, 3)).join('; ');
}

/** The files named, with each folder replaced by the vector files, clips and pictures below it. `warn` hears of the rest. */
export function findVectorFiles(paths: readonly string[], warn?: (message: string) => void): string[] {
  return paths.flatMap((path) => {
    if (path === STANDARD_INPUT || !onFile(path, () => statSync(path)).isDirectory()) return [path];
    const { found, others } = walk(path);
    if (others.length > 0)
      warn?.(
        `${path}: these are passed over for their names, and run if you name them: ${describeOthers(path, others)}`,
      );
    if (found.length === 0) throw new InputError(`${path}: holds no .jsonl or .jsonl.gz file, and no clip`);
    return found;
  });
}
