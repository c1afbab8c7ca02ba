import { BYPASS, TERMINATE } from '../../../model/cabac/context-tables.js';
import { BinKind, DecoderCommand } from '../../../rtl-gen/cabac/decoder/streams.js';
import type { Item } from '../../engine/items.js';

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

export function* eachByteItem(bytes: ArrayLike<number>): Generator<Item> {
  for (let at = 0; at < bytes.length; at++) yield { data: bytes[at], last: at === bytes.length - 1 };
}

export const byteItems = (bytes: ArrayLike<number>): Item[] => [...eachByteItem(bytes)];

/** Ops as alternatives, with consecutive bypass bins in groups of up to `bypassBins`. */
export function* groupOps(ops: ArrayLike<number>, bypassBins: number): Generator<Alternative> {
  for (let at = 0; at < ops.length;) {
    let count = 0;
    while (count < bypassBins && ops[at + count] === BYPASS) count++;
    if (count > 0) yield { kind: BinKind.codes.BYPASS, count };
    else
      yield ops[at] === TERMINATE
        ? { kind: BinKind.codes.TERMINATE }
        : { kind: BinKind.codes.CONTEXT, context: ops[at] };
    at += Math.max(count, 1);
  }
}

/** The requests for a whole substream whose ops are known: each has the same in both lanes. */
function* eachRequest({ sliceQp, initType, ops }: Substream, bypassBins: number): Generator<Item> {
  yield* [initItem(sliceQp, initType), commandItem('START')];
  for (const group of groupOps(ops, bypassBins)) yield decodeItem(group, group);
  yield commandItem('FINISH');
}

/** The answers to those requests. */
export function* eachAnswer(ops: ArrayLike<number>, bins: ArrayLike<number>, bypassBins: number): Generator<Item> {
  let next = 0;
  for (const { count = 1 } of groupOps(ops, bypassBins)) {
    let value = 0;
    for (const end = next + count; next < end; next++) value = 2 * value + bins[next];
    yield { value, error: 0 };
  }
}

export function substreamInputs(substream: Substream, bypassBins: number): Record<'bytes' | 'request', Item[]> {
  return { bytes: byteItems(substream.bytes), request: [...eachRequest(substream, bypassBins)] };
}

export const answersFor = (...args: Parameters<typeof eachAnswer>): Item[] => [...eachAnswer(...args)];
