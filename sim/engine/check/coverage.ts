import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Verilog } from '../../../rtl-gen/hdl/index.js';
import { reachedPoints, type Point, type PointKind } from './coverage-points.js';

export interface Covered {
  readonly hit: number;
  readonly total: number;
  readonly missed: readonly string[];
}

/** `lines` are the branches and case arms of logic, and `tables` the rows of constant tables. */
export type Coverage = Readonly<Record<PointKind | 'corners', Covered>>;

/** The heading of each kind, in the order of the reports' columns. */
export const COVERAGE_HEADINGS: Readonly<Record<keyof Coverage, string>> = {
  lines: 'Logic lines',
  tables: 'Table rows',
  toggles: 'Toggles',
  corners: 'Corner cases',
};

export const coverageColumns = (coverage: Coverage): Covered[] =>
  Object.keys(COVERAGE_HEADINGS).map((kind) => coverage[kind as keyof Coverage]);

export function tallyCovered(points: Iterable<readonly [name: string, hit: boolean]>): Covered {
  const all = [...points];
  const missed = all.filter(([, hit]) => !hit).map(([name]) => name);
  return { hit: all.length - missed.length, total: all.length, missed };
}

/** Saves one simulation's coverage, from the files that Verilator wrote for each of its power-up states. */
export function writeCoverage(file: string, countFiles: readonly string[], design: Verilog): void {
  const counts = countFiles.map((path) => readFileSync(path, 'latin1'));
  writeFileSync(file, JSON.stringify(reachedPoints(counts, design)));
}

/** Merges the coverage of one design's simulations. A point is hit if any of them reached it, in any instance. */
export function readCoverage(files: readonly string[]): Pick<Coverage, PointKind> {
  const merged = new Map<string, Point>();
  for (const file of files.filter((path) => existsSync(path))) {
    for (const point of JSON.parse(readFileSync(file, 'utf8')) as Point[]) {
      if (!merged.get(point.id)?.hit) merged.set(point.id, point);
    }
  }
  const tally = (wanted: PointKind): Covered =>
    tallyCovered([...merged.values()].filter(({ kind }) => kind === wanted).map(({ name, hit }) => [name, hit]));
  return { lines: tally('lines'), tables: tally('tables'), toggles: tally('toggles') };
}
