import { InputError } from '../../support/errors.js';
import type { Standard } from '../settings.js';
import { TERMINATE } from './context-tables.js';
import { ContextSet } from './context/golden.js';
import { ArithmeticDecoder, type Estimates } from './decoder/golden.js';
import { ArithmeticEncoder } from './encoder/golden.js';

/** Where a substream's contexts come from: the tables, the saved copy, or the end of the substream before. */
export const STARTS = ['init', 'restore', 'continue'] as const;
export type Start = (typeof STARTS)[number];

/** A stretch of a substream's bytes. */
export interface ByteRun {
  readonly at: number;
  readonly length: number;
}

export interface Substream {
  readonly standard: Standard;
  readonly sliceQp: number;
  readonly initType: number;
  readonly start?: Start;
  /** The contexts are saved after this many bins. */
  readonly saveAfter?: number;
  /** The raw bytes after each terminate bin of 1 but the last. */
  readonly pcm?: readonly ByteRun[];
  readonly bytes: Uint8Array;
  /** For each bin, its context index, BYPASS or TERMINATE. The last is TERMINATE. */
  readonly ops: Int16Array;
  readonly bins: Uint8Array;
}

/** Bins that follow each other unbroken, and what comes after them. */
export interface Stretch {
  /** The number of its first bin. */
  readonly from: number;
  readonly ops: Int16Array;
  readonly bins: Uint8Array;
  readonly thenSave: boolean;
  readonly thenPcm?: ByteRun;
}

export function* stretchesOf({ ops, bins, saveAfter, pcm = [] }: Substream): Generator<Stretch> {
  let from = 0;
  let runs = 0;
  const cut = (to: number, thenPcm?: ByteRun): Stretch => {
    const stretch = {
      from,
      ops: ops.subarray(from, to),
      bins: bins.subarray(from, to),
      thenSave: to === saveAfter,
      thenPcm,
    };
    from = to;
    return stretch;
  };
  for (let at = -1; from < ops.length;) {
    at = ops.indexOf(TERMINATE, at + 1);
    const to = at < 0 ? ops.length : at + 1;
    if (to < ops.length && bins[at] === 0) continue;
    if (saveAfter !== undefined && from < saveAfter && saveAfter < to) yield cut(saveAfter);
    yield cut(to, to < ops.length ? pcm[runs++] : undefined);
  }
}

/** Sets up the contexts for a substream, from those that the one before it left. It changes and gives `earlier`. */
export function startContexts(
  earlier: ContextSet | undefined,
  { standard, sliceQp, initType, start = 'init' }: Pick<Substream, 'standard' | 'sliceQp' | 'initType' | 'start'>,
): ContextSet {
  if (!earlier && start === 'init') return new ContextSet(standard, sliceQp, initType);
  if (!earlier || (start === 'restore' && !earlier.hasSaved)) {
    throw new InputError(
      `start = "${start}", but no substream before it has ${earlier ? 'saved its' : 'left any'} contexts`,
    );
  }
  if (start === 'init') earlier.init(sliceQp, initType);
  if (start === 'restore') earlier.restore();
  return earlier;
}

/** The bins that the bytes give for the ops. `onBin` sees the decoder after each. */
export function decodeSubstream(
  contexts: Estimates & Pick<ContextSet, 'save'>,
  substream: Substream,
  onBin?: (decoder: ArithmeticDecoder, index: number) => void,
): { bins: Uint8Array; failed: boolean } {
  const decoder = new ArithmeticDecoder(substream.bytes);
  const bins = new Uint8Array(substream.ops.length);
  for (const { from, ops, thenSave, thenPcm } of stretchesOf(substream)) {
    for (let at = 0; at < ops.length; at++) {
      bins[from + at] = decoder.decode(contexts, ops[at]);
      onBin?.(decoder, from + at);
    }
    if (thenSave) contexts.save();
    if (!thenPcm) continue;
    decoder.align();
    decoder.failed ||= decoder.position !== 8 * thenPcm.at;
    decoder.position += 8 * thenPcm.length;
    decoder.restart();
  }
  return { bins, failed: decoder.failed };
}

/** The bytes for the bins. Only PCM samples are taken from the substream's own bytes, and `onPcm` hears where they go. */
export function encodeSubstream(
  contexts: ContextSet,
  substream: Substream,
  onPcm?: (run: ByteRun) => void,
): Uint8Array {
  const encoder = new ArithmeticEncoder();
  for (const { ops, bins, thenSave, thenPcm } of stretchesOf(substream)) {
    for (let at = 0; at < ops.length; at++) encoder.encode(contexts, ops[at], bins[at]);
    if (thenSave) contexts.save();
    if (!thenPcm) continue;
    onPcm?.({ at: encoder.bytes.length, length: thenPcm.length });
    for (const byte of bytesOf(substream, thenPcm)) encoder.rawByte(byte);
  }
  return Uint8Array.from(encoder.bytes);
}

export const bytesOf = ({ bytes }: Substream, { at, length }: ByteRun): Uint8Array => bytes.subarray(at, at + length);

/** What the arithmetic encoder writes: the bytes around the PCM samples. */
export function codedRuns({ bytes, pcm = [] }: Substream): ByteRun[] {
  const starts = [0, ...pcm.map(({ at, length }) => at + length)];
  return starts.map((at, index) => ({ at, length: (pcm[index]?.at ?? bytes.length) - at }));
}
