import { BYPASS, TERMINATE } from '../../../model/cabac/context-tables.js';
import { EncoderCommand, LaneKind, type BinFormat } from '../../../rtl-gen/cabac/encoder/streams.js';
import { chunks } from '../../../support/arrays.js';
import type { Item, Observed } from '../../engine/items.js';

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
    if (ops[at] === BYPASS) {
      let [value, count] = [0, 0];
      for (; count < bypassBins && ops[at] === BYPASS; count++) value = 2 * value + bins[at++];
      yield { kind: LaneKind.codes.BYPASS, value, count };
    } else if (ops[at] === TERMINATE) yield { kind: LaneKind.codes.TERMINATE, value: bins[at++] };
    else yield { kind: LaneKind.codes.CONTEXT, context: ops[at], value: bins[at++] };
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

/** The items of stream `bins` that code these bins. A terminate bin of 1 ends its item, and may be followed by more. */
export function* eachBinItem(
  ops: ArrayLike<number>,
  bins: ArrayLike<number>,
  { binsPerCycle, bypassBins }: Pick<BinFormat, 'binsPerCycle' | 'bypassBins'>,
): Generator<Item> {
  const lanes: Lane[] = [];
  for (const lane of toLanes(ops, bins, bypassBins)) {
    if (lanes.push(lane) === binsPerCycle || flushes(lane)) yield codeItem(lanes.splice(0), binsPerCycle);
  }
  if (lanes.length > 0) yield codeItem(lanes, binsPerCycle);
}

export const binItems = (...args: Parameters<typeof eachBinItem>): Item[] => [...eachBinItem(...args)];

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
