import { BYPASS, TERMINATE } from '../../../model/cabac/context-tables.js';
import { EncoderCommand, LaneKind, type BinFormat } from '../../../rtl-gen/cabac/encoder/streams.js';
import { chunks, times } from '../../../support/arrays.js';
import type { Columns } from '../../engine/check/columns.js';
import type { Item, Observed } from '../../engine/check/items.js';
import { groupAt, listItems, valueOfBins, type BinWriter } from '../bin-writers.js';

/** One lane of an input item. What is left out is random. */
export interface Lane {
  readonly kind: number;
  readonly context?: number;
  readonly value?: number;
  readonly count?: number;
}

export const initItem = (sliceQp: number, initType: number): Item => ({
  command: EncoderCommand.codes.INIT,
  sliceQp,
  initType,
});
export const SAVE_ITEM: Item = { command: EncoderCommand.codes.SAVE };
export const RESTORE_ITEM: Item = { command: EncoderCommand.codes.RESTORE };

export const flushes = ({ kind, value = 0 }: Lane): boolean => kind === LaneKind.codes.TERMINATE && value % 2 === 1;

/** One lane a bin, except that bypass bins join in groups of up to `bypassBins`. */
export function* toLanes(ops: ArrayLike<number>, bins: ArrayLike<number>, bypassBins: number): Generator<Lane> {
  for (let at = 0; at < ops.length;) {
    const op = ops[at];
    const count = groupAt(ops, at, ops.length, bypassBins);
    const value = valueOfBins(bins, at, count);
    if (op === BYPASS) yield { kind: LaneKind.codes.BYPASS, value, count };
    else
      yield op === TERMINATE
        ? { kind: LaneKind.codes.TERMINATE, value }
        : { kind: LaneKind.codes.CONTEXT, context: op, value };
    at += count;
  }
}

export function laneItem(used: readonly Lane[], binsPerCycle: number): Item {
  const lanes = [...used];
  while (lanes.length < binsPerCycle) lanes.push({ kind: LaneKind.codes.EMPTY });
  return {
    kind: lanes.map(({ kind }) => kind),
    context: lanes.map(({ context }) => context),
    value: lanes.map(({ value }) => value),
    count: lanes.map(({ count }) => count),
  };
}

const codeItem = (used: readonly Lane[], binsPerCycle: number): Item => ({
  command: EncoderCommand.codes.CODE,
  ...laneItem(used, binsPerCycle),
});

/** Fills items with the lanes, in order. */
export const packLanes = (lanes: readonly Lane[], binsPerCycle: number): Item[] =>
  chunks(lanes, binsPerCycle).map((used) => codeItem(used, binsPerCycle));

/**
 * The items of stream `bins` that code these bins, in the lanes that `toLanes` gives. A terminate bin of 1 ends its item, and
 * may be followed by more.
 */
export function binWriter(
  columns: Columns,
  { ops, bins }: Readonly<Record<'ops' | 'bins', ArrayLike<number>>>,
  { binsPerCycle, bypassBins }: Pick<BinFormat, 'binsPerCycle' | 'bypassBins'>,
): BinWriter {
  const command = columns.column('command');
  const [kinds, contexts, values, counts] = ['kind', 'context', 'value', 'count'].map((key) =>
    times(binsPerCycle, (lane) => columns.column(key, lane)),
  );
  const { CODE } = EncoderCommand.codes;
  const codes = LaneKind.codes;
  return (from, to) => {
    let at = from;
    while (at < to && !columns.isFull) {
      const row = columns.add();
      let lane = 0;
      for (let isFlushed = false; lane < binsPerCycle && at < to && !isFlushed; lane++) {
        const op = ops[at];
        const count = groupAt(ops, at, to, bypassBins);
        const value = valueOfBins(bins, at, count);
        kinds[lane][row] = op === BYPASS ? codes.BYPASS : op === TERMINATE ? codes.TERMINATE : codes.CONTEXT;
        values[lane][row] = value;
        if (op === BYPASS) counts[lane][row] = count;
        else if (op !== TERMINATE) contexts[lane][row] = op;
        isFlushed = op === TERMINATE && value === 1;
        at += count;
      }
      for (; lane < binsPerCycle; lane++) kinds[lane][row] = codes.EMPTY;
      command[row] = CODE;
    }
    return at;
  };
}

export const binItems = (
  ops: ArrayLike<number>,
  bins: ArrayLike<number>,
  format: Parameters<typeof binWriter>[2],
): Item[] => listItems(ops.length, (columns) => binWriter(columns, { ops, bins }, format));

/** A segment's items of stream `bytes`. One that is flagged has its length, but no particular bytes. */
export function* writeSegment(
  columns: Columns,
  bytes: ArrayLike<number>,
  bytesPerCycle: number,
  isFlagged = false,
): Generator<number> {
  const data = times(bytesPerCycle, (lane) => columns.column('data', lane));
  const [count, last, error] = ['count', 'last', 'error'].map((key) => columns.column(key));
  for (let at = 0; at < bytes.length; at += bytesPerCycle) {
    const row = columns.add();
    const left = bytes.length - at;
    for (let lane = 0; lane < bytesPerCycle; lane++)
      data[lane][row] = lane >= left ? 0 : isFlagged ? NaN : bytes[at + lane];
    count[row] = Math.min(left, bytesPerCycle);
    last[row] = Number(left <= bytesPerCycle);
    error[row] = isFlagged ? last[row] : 0;
    if (columns.isFull) yield at / bytes.length;
  }
}

/** The bytes of each flushed segment in the items of stream `bytes`. It throws if the hardware flagged one as wrong. */
export function segmentsOf(words: readonly Observed[]): Uint8Array[] {
  const segments: Uint8Array[] = [];
  let bytes: number[] = [];
  for (const { data, count, last, error } of words) {
    if (error) throw new Error(`segment ${segments.length} has a carry through a longer run than runBits allows`);
    bytes.push(...(data as number[]).slice(0, count as number));
    if (!last) continue;
    segments.push(Uint8Array.from(bytes));
    bytes = [];
  }
  return segments;
}
