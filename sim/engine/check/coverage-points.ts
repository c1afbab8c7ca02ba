import { basename } from 'node:path';
import type { Verilog } from '../../../rtl-gen/hdl/index.js';

export type PointKind = 'lines' | 'tables' | 'toggles';

/** A branch, a table row or a bit, in one instance of a module. */
export interface Point {
  /** The same in every instance. */
  readonly id: string;
  readonly kind: PointKind;
  readonly name: string;
  readonly hit: boolean;
}

interface Counter {
  readonly id: string;
  readonly file: string;
  readonly line: number;
  readonly label: string;
  readonly isToggle: boolean;
  count: number;
}

interface Table {
  readonly name: string;
  readonly firstLine: number;
  readonly lastLine: number;
}

/** A rise and a fall. */
const CHANGES_IN_A_TOGGLE = 2;

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"/g;
/** A second table with the same name gets a number. */
const TABLE_FUNCTION = /\bfunction\b[^(;]*?\b(\w+_table\d*)\s*[(;][^]*?\bendfunction\b/g;

function findTables(source: string): Table[] {
  const code = source.replace(COMMENT_OR_STRING, (text) => text.replace(/[^\n]+/g, ' '));
  const lineAt = (offset: number): number => code.slice(0, offset).split('\n').length;
  return [...code.matchAll(TABLE_FUNCTION)].map(({ 0: text, 1: name, index }) => ({
    name,
    firstLine: lineAt(index),
    lastLine: lineAt(index + text.length),
  }));
}

/** The counters in one of Verilator's coverage files, by instance and point. */
function parseCounters(text: string): Map<string, Counter> {
  const counters = new Map<string, Counter>();
  for (const [, key, count] of text.matchAll(/^C '(.*)' (\d+)$/gm)) {
    const fields = Object.fromEntries(key.split('\x01').map((field) => field.split('\x02'))) as Record<string, string>;
    const { f: path, l: line, n: column, h: instance, page } = fields;
    // Some versions of Verilator count a bit's rises and falls apart.
    const label = fields.o.replace(/:[01]->[01]$/, '');
    const id = [page, path, line, column, label].join(' ');
    const isToggle = page.startsWith('v_toggle');
    const place = `${instance} ${id}`;
    const counter = counters.get(place) ?? { id, file: basename(path), line: Number(line), label, isToggle, count: 0 };
    counter.count += Number(count);
    counters.set(place, counter);
  }
  return counters;
}

/**
 * Takes Verilator's counts for the same stimulus from several power-up states. What only some of them reach is the work
 * of power-up, and not of the stimulus.
 */
export function reachedPoints(counts: readonly string[], { files }: Verilog): Point[] {
  const runs = counts.map(parseCounters);
  const tables = new Map(Object.entries(files).map(([path, source]) => [basename(path), findTables(source)]));
  return [...runs[0]].flatMap(([place, { id, file, line, label, isToggle }]): Point[] => {
    // The start of a process or function is reached whatever the stimulus.
    if (!isToggle && label === 'block') return [];
    const hit = runs.every((run) => (run.get(place)?.count ?? 0) >= (isToggle ? CHANGES_IN_A_TOGGLE : 1));
    const table = tables.get(file)?.find(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine);
    if (!table) return [{ id, kind: isToggle ? 'toggles' : 'lines', name: `${file}:${line} ${label}`, hit }];
    return label === 'case' ? [{ id, kind: 'tables', name: `${file}:${line} ${table.name}`, hit }] : [];
  });
}
