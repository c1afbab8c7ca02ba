// What the benches share that turn a substream's bins into columns of items.
import { BYPASS } from '../../model/cabac/context-tables.js';
import type { PlainRun } from '../../model/cabac/core/golden.js';
import { stretchesOf, type Substream } from '../../model/cabac/substream.js';
import { eachItem, type Columns } from '../engine/check/columns.js';
import type { Item } from '../engine/check/items.js';

/** Writes the items for the bins from `from` on, up to `to` or until the columns are full, and says how far it got. */
export type BinWriter = (from: number, to: number) => number;

/** Writes what one stream has for some bins and what follows them. */
export type RunWriter = (run: PlainRun) => Iterable<number>;

export const runsOf = (substream: Substream): PlainRun[] =>
  Array.from(stretchesOf(substream), ({ from, ops, thenSave, thenPcm }) => ({
    unit: 'plain',
    from,
    to: from + ops.length,
    thenSave,
    thenPcm,
  }));

/** How many bins from `at` on go together: consecutive bypass bins join, up to `bypassBins`. */
export function groupAt(ops: ArrayLike<number>, at: number, to: number, bypassBins: number): number {
  let end = at + 1;
  if (ops[at] === BYPASS) while (end < to && end - at < bypassBins && ops[end] === BYPASS) end++;
  return end - at;
}

/** The first bin is the highest bit. */
export function valueOfBins(bins: ArrayLike<number>, from: number, count: number): number {
  let value = 0;
  for (let at = from; at < from + count; at++) value = 2 * value + bins[at];
  return value;
}

/** The items for so many bins. */
export const listItems = (bins: number, writerFor: (columns: Columns) => BinWriter): Item[] => [
  ...eachItem(function* (columns) {
    const write = writerFor(columns);
    for (let at = 0; at < bins;) yield (at = write(at, bins)) / bins;
  }),
];
