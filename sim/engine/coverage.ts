import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';

export interface Covered {
  readonly hit: number;
  readonly total: number;
  readonly missed: readonly string[];
}

export type Coverage = Readonly<Record<'lines' | 'toggles' | 'corners', Covered>>;

export function tallyCovered(points: Iterable<readonly [name: string, hit: boolean]>): Covered {
  const all = [...points];
  const missed = all.filter(([, hit]) => !hit).map(([name]) => name);
  return { hit: all.length - missed.length, total: all.length, missed };
}

/** Merges Verilator's coverage files for one design. Branches count as lines. */
export function readCoverage(files: readonly string[]): Pick<Coverage, 'lines' | 'toggles'> {
  const points = { lines: new Map<string, [string, boolean]>(), toggles: new Map<string, [string, boolean]>() };
  for (const file of files.filter((path) => existsSync(path))) {
    for (const [, key, count] of readFileSync(file, 'latin1').matchAll(/^C '(.*)' (\d+)$/gm)) {
      const fields = Object.fromEntries(key.split('\x01').map((field) => field.split('\x02'))) as Record<
        string,
        string
      >;
      const kind = fields.page.startsWith('v_toggle') ? points.toggles : points.lines;
      kind.set(key, [`${basename(fields.f)}:${fields.l} ${fields.o}`, kind.get(key)?.[1] === true || count !== '0']);
    }
  }
  return { lines: tallyCovered(points.lines.values()), toggles: tallyCovered(points.toggles.values()) };
}
