// Codes a picture again with SAO off in every CTU, so that any decoder shows what SAO started from.
import { total } from '../../../support/arrays.js';
import type { ContextSet } from '../../cabac/context/golden.js';
import { encodeSubstream, startContexts, type Substream } from '../../cabac/substream.js';
import { SAO_OFF } from '../../sao/parameters.js';
import { writeSao } from '../../sao/parser/writer.js';
import { BitReader } from '../bit-reader.js';
import { payloadOf, type NalUnit } from '../nal-units.js';
import type { SaoSpan, SliceDetails } from '../slice.js';
import { BitWriter, escaped } from './bits.js';
import type { SegmentHeader } from './slice-header.js';

export interface ParsedSegment {
  readonly unit: NalUnit;
  readonly header: SegmentHeader;
  /** With `sao`. */
  readonly details: SliceDetails;
}

const ALL_OFF = { merge: 'none', params: [SAO_OFF, SAO_OFF, SAO_OFF] } as const;
const OFFSET_BITS = 32;

function withSaoOff(substream: SliceDetails['substreams'][number], all: readonly SaoSpan[]): Substream {
  const { from, saveAfter } = substream;
  const spans = all.filter((span) => span.from >= from && span.from < from + substream.ops.length);
  const replacements = spans.map(({ scope }) => writeSao(scope, ALL_OFF));
  /** Where a bin of the original comes to lie. */
  const moved = (bin: number): number =>
    bin + total(spans.map((span, at) => (span.to - from <= bin ? replacements[at].length - (span.to - span.from) : 0)));
  const length = moved(substream.ops.length);
  const ops = new Int16Array(length);
  const bins = new Uint8Array(length);
  let read = 0;
  let written = 0;
  const copyUpTo = (end: number): void => {
    ops.set(substream.ops.subarray(read, end), written);
    bins.set(substream.bins.subarray(read, end), written);
    written += end - read;
  };
  spans.forEach((span, at) => {
    copyUpTo(span.from - from);
    for (const { op, bin } of replacements[at]) [ops[written], bins[written++]] = [op, bin];
    read = span.to - from;
  });
  copyUpTo(substream.ops.length);
  return { ...substream, ops, bins, saveAfter: saveAfter === undefined ? undefined : moved(saveAfter) };
}

/** The header's own bits, with entry points for these substreams. */
function rewrittenHeader({ unit, header: { layout } }: ParsedSegment, substreams: readonly Uint8Array[]): Uint8Array {
  const source = new BitReader(payloadOf(unit));
  const bits = new BitWriter();
  const copyUpTo = (end: number): void => {
    while (source.position < end) bits.flag(source.flag('the slice header'));
  };
  copyUpTo(layout.entryPoints);
  if (layout.extension > layout.entryPoints) bits.unsigned(substreams.length - 1);
  if (substreams.length > 1) bits.unsigned(OFFSET_BITS - 1);
  for (const bytes of substreams.slice(0, -1)) bits.fixed(OFFSET_BITS, escaped([bytes]).length - 1);
  source.position = layout.extension;
  copyUpTo(layout.end);
  return bits.finish();
}

/** A picture's slice segments as NAL units, from their headers on. */
export function recodeWithoutSao(segments: readonly ParsedSegment[]): Uint8Array[] {
  let contexts: ContextSet | undefined;
  return segments.map((segment) => {
    const { substreams, sao } = segment.details;
    const coded = substreams.map((one) =>
      encodeSubstream((contexts = startContexts(contexts, one)), withSaoOff(one, sao)),
    );
    return escaped([segment.unit.bytes.subarray(0, 2), rewrittenHeader(segment, coded), ...coded]);
  });
}
