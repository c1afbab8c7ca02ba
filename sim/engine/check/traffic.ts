// A case has its items as lists, as generators or as writers of columns. This file hides which.
import type { Case, ColumnTraffic } from './bench.js';
import { eachItem, writeItems, type Writer } from './columns.js';
import type { Item, Traffic } from './items.js';

export type Side = 'inputs' | 'expected';
export type CaseTraffic = Pick<Case, Side | 'columns' | 'long'>;

/** Each list is made only if it is read, which the engine never does. */
function listsOf(writers: ColumnTraffic[Side]): Traffic {
  const lists = {};
  for (const [name, writer] of Object.entries(writers)) {
    let items: Item[] | undefined;
    Object.defineProperty(lists, name, { enumerable: true, get: () => (items ??= [...eachItem(writer)]) });
  }
  return lists;
}

/** The streams of a case that writes columns. */
export const columnCase = (columns: ColumnTraffic): CaseTraffic => ({
  inputs: listsOf(columns.inputs),
  expected: listsOf(columns.expected),
  columns,
});

/** For the streams of such a case that have few items. */
export const listWriters = (lists: Traffic): ColumnTraffic[Side] =>
  Object.fromEntries(Object.entries(lists).map(([name, items]) => [name, writeItems(() => items)]));

export const streamNames = (traffic: CaseTraffic, side: Side): string[] =>
  Object.keys((traffic.columns ?? traffic.long ?? traffic)[side]);

export const writerOf = ({ columns }: CaseTraffic, side: Side, name: string): Writer | undefined =>
  columns?.[side][name];

export function itemsOf(traffic: CaseTraffic, side: Side, name: string): Iterable<Item> {
  const writer = writerOf(traffic, side, name);
  if (traffic.columns) return writer ? eachItem(writer) : [];
  return (traffic.long ? traffic.long[side][name]?.() : traffic[side][name]) ?? [];
}

/** How many items a case has, in all its streams. */
export function sizeOf({ inputs, expected, columns, long }: CaseTraffic): number {
  if (columns || long) return columns?.size ?? Infinity;
  let size = 0;
  for (const name in inputs) size += inputs[name].length;
  for (const name in expected) size += expected[name].length;
  return size;
}
