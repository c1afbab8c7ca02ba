import { BYPASS, TERMINATE } from '../../../model/cabac/context-tables.js';
import { BinKind, DecoderCommand } from '../../../rtl-gen/cabac/decoder/streams.js';
import type { Columns } from '../../engine/check/columns.js';
import type { Item } from '../../engine/check/items.js';
import { groupAt, listItems, valueOfBins, type BinWriter } from '../bin-writers.js';

/** One alternative of a request. What its kind does not use is left open. */
export interface Alternative {
  readonly kind: number;
  readonly context?: number;
  readonly count?: number;
}

export interface Substream {
  readonly sliceQp: number;
  readonly initType: number;
  readonly bytes: ArrayLike<number>;
  readonly ops: ArrayLike<number>;
}

export const commandItem = (name: keyof typeof DecoderCommand.codes): Item => ({ command: DecoderCommand.codes[name] });

export const initItem = (sliceQp: number, initType: number): Item => ({ ...commandItem('INIT'), sliceQp, initType });

/** A request to decode. An alternative left out is random. */
export const decodeItem = (after0: Alternative | undefined, after1: Alternative | undefined): Item => ({
  command: DecoderCommand.codes.DECODE,
  kind: [after0?.kind, after1?.kind],
  context: [after0?.context, after1?.context],
  count: [after0?.count, after1?.count],
});

/** The answer that gives these bins. */
export const answerValue = ({ kind }: Alternative, bins: readonly number[]): number =>
  kind === BinKind.codes.UNARY
    ? 2 * (bins.length - 1) + bins[bins.length - 1]
    : bins.reduce((high, bin) => 2 * high + bin, 0);

/** The field `branch`, for a decoder that has it. */
export const branchOf = ({ kind }: Alternative, bins: readonly number[], unaryBins: number): Item =>
  unaryBins > 1 ? { branch: kind === BinKind.codes.CONTEXT || kind === BinKind.codes.UNARY ? bins.at(-1) : 0 } : {};

export function* writeBytes(columns: Columns, bytes: ArrayLike<number>): Generator<number> {
  const data = columns.column('data');
  const last = columns.column('last');
  for (let at = 0; at < bytes.length; at++) {
    const row = columns.add();
    data[row] = bytes[at];
    last[row] = Number(at === bytes.length - 1);
    if (columns.isFull) yield at / bytes.length;
  }
}

export const byteItems = (bytes: ArrayLike<number>): Item[] =>
  Array.from(bytes, (data, at) => ({ data, last: at === bytes.length - 1 }));

/** For ops that are known, so that each request has the same in both lanes. */
export function requestWriter(columns: Columns, ops: ArrayLike<number>, bypassBins: number): BinWriter {
  const command = columns.column('command');
  const [[kind0, kind1], [context0, context1], [count0, count1]] = ['kind', 'context', 'count'].map((key) =>
    [0, 1].map((lane) => columns.column(key, lane)),
  );
  const { DECODE } = DecoderCommand.codes;
  const kinds = BinKind.codes;
  return (from, to) => {
    let at = from;
    while (at < to && !columns.isFull) {
      const row = columns.add();
      const op = ops[at];
      const count = groupAt(ops, at, to, bypassBins);
      command[row] = DECODE;
      kind0[row] = kind1[row] = op === BYPASS ? kinds.BYPASS : op === TERMINATE ? kinds.TERMINATE : kinds.CONTEXT;
      if (op === BYPASS) count0[row] = count1[row] = count;
      else if (op !== TERMINATE) context0[row] = context1[row] = op;
      at += count;
    }
    return at;
  };
}

/** The answers to those requests. */
export function answerWriter(
  columns: Columns,
  { ops, bins }: Readonly<Record<'ops' | 'bins', ArrayLike<number>>>,
  bypassBins: number,
): BinWriter {
  const values = columns.column('value');
  const errors = columns.column('error');
  return (from, to) => {
    let at = from;
    while (at < to && !columns.isFull) {
      const row = columns.add();
      const count = groupAt(ops, at, to, bypassBins);
      values[row] = valueOfBins(bins, at, count);
      errors[row] = 0;
      at += count;
    }
    return at;
  };
}

/** For a whole substream whose ops are known. */
export function substreamInputs(substream: Substream, bypassBins: number): Record<'bytes' | 'request', Item[]> {
  const { sliceQp, initType, ops, bytes } = substream;
  const inner = listItems(ops.length, (columns) => requestWriter(columns, ops, bypassBins));
  return {
    bytes: byteItems(bytes),
    request: [initItem(sliceQp, initType), commandItem('START'), ...inner, commandItem('FINISH')],
  };
}

export const answersFor = (ops: ArrayLike<number>, bins: ArrayLike<number>, bypassBins: number): Item[] =>
  listItems(ops.length, (columns) => answerWriter(columns, { ops, bins }, bypassBins));
