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
  readonly ops: readonly number[];
}

export const commandItem = (name: keyof typeof DecoderCommand): Item => ({ command: DecoderCommand[name] });

export const initItem = (sliceQp: number, initType: number): Item => ({ ...commandItem('INIT'), sliceQp, initType });

/** A request to decode. An alternative left out is random. */
export const decodeItem = (after0: Alternative | undefined, after1: Alternative | undefined): Item => ({
  command: DecoderCommand.DECODE,
  kind: [after0?.kind, after1?.kind],
  context: [after0?.context, after1?.context],
  count: [after0?.count, after1?.count],
});

export const byteItems = (bytes: ArrayLike<number>): Item[] =>
  Array.from(bytes, (data, index) => ({ data, last: index === bytes.length - 1 }));

/** Ops as alternatives, with consecutive bypass bins in groups of up to `bypassBins`. */
export function groupOps(ops: readonly number[], bypassBins: number): Alternative[] {
  const groups: Alternative[] = [];
  for (let index = 0; index < ops.length; index += groups[groups.length - 1].count ?? 1) {
    let count = 0;
    while (count < bypassBins && ops[index + count] === BYPASS) count++;
    if (count > 0) groups.push({ kind: BinKind.BYPASS, count });
    else
      groups.push(
        ops[index] === TERMINATE ? { kind: BinKind.TERMINATE } : { kind: BinKind.CONTEXT, context: ops[index] },
      );
  }
  return groups;
}

/** The decoder's inputs for a whole substream whose ops are known: each request has the same in both lanes. */
export function substreamInputs(
  { sliceQp, initType, bytes, ops }: Substream,
  bypassBins: number,
): Record<'bytes' | 'request', Item[]> {
  const decoding = groupOps(ops, bypassBins).map((group) => decodeItem(group, group));
  return {
    bytes: byteItems(bytes),
    request: [initItem(sliceQp, initType), commandItem('START'), ...decoding, commandItem('FINISH')],
  };
}

/** The answers to those inputs. */
export function answersFor(ops: readonly number[], bins: readonly number[], bypassBins: number): Item[] {
  let next = 0;
  return groupOps(ops, bypassBins).map(({ count = 1 }) => ({
    value: bins.slice(next, (next += count)).reduce((value, bin) => 2 * value + bin, 0),
    error: 0,
  }));
}
