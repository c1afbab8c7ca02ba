// The records of a part of a clip.
import { validate, within } from '../../../support/errors.js';
import { inputName } from '../../../support/input.js';
import type { FilePart, VectorRecord } from '../../engine/regression/record-source.js';
import { saoSyntaxKind } from '../sao-syntax.js';
import { completeSplit, splitKind, type SplitFields } from '../split.js';
import { DECODED_KINDS, decodedRecords, decoderFor } from './decoded-records.js';
import { describeDifference, describeLoss, intraPictures, isVerified } from './intra-pictures.js';
import { readClip } from './open.js';
import type { ClipAccess, ClipExtent } from './parts.js';
import { SaoJudge } from './sao-judge.js';
import { detailsFor, SLICE_KINDS, sliceRecords, type StreamRecord } from './slice-records.js';

/** These records are made here, and need no check. But a picture may have more CTUs in a row than SAO's parser can take. */
function contentOf(record: StreamRecord): unknown {
  if ('substream' in record) return record.substream;
  const { kind, fields } = record;
  if (kind === saoSyntaxKind) return validate(kind.schema, fields);
  if (kind !== splitKind) return fields;
  return completeSplit({ ...fields, bins: Array.from((fields as { bins: string }).bins, Number) } as SplitFields);
}

function toVectorRecord(file: string, record: StreamRecord, done: number): VectorRecord {
  const label = `${inputName(file)}: ${record.place}`;
  const content = within(label, () => contentOf(record));
  return { label, kind: record.kind, done, parse: () => content };
}

async function* runRecords(
  file: string,
  { kinds: names, cost }: FilePart,
  [from, to]: [number, number],
  { open }: ClipAccess,
): AsyncGenerator<VectorRecord> {
  const kinds = SLICE_KINDS.flatMap(({ kind }) => (names.includes(kind.name) ? kind : []));
  const keep = detailsFor(kinds);
  let bytes = 0;
  for await (const { unit, slice } of readClip(file, {
    open,
    frames: to,
    plan: (picture) => (picture < from ? 'skip' : keep),
  })) {
    if (!slice?.data) continue;
    for (const record of sliceRecords(slice, kinds)) {
      if ('fields' in record && Reflect.get(record.fields, 'extensions')) continue;
      yield toVectorRecord(file, record, (bytes + record.done * unit.bytes.length) / cost);
    }
    bytes += unit.bytes.length;
  }
}

async function* saoRecords(
  file: string,
  chosen: number,
  ffmpeg: string,
  { open, warn }: ClipAccess,
): AsyncGenerator<VectorRecord> {
  const judge = new SaoJudge(ffmpeg, (message) => warn(`${inputName(file)}: ${message}`));
  for await (const { unit, slice } of readClip(file, {
    open,
    frames: chosen + 1,
    plan: (picture) => (picture < chosen ? 'skip' : ['sao']),
  })) {
    judge.add(unit, slice, slice?.picture === chosen);
  }
  for (const record of await judge.records()) yield toVectorRecord(file, record, record.done);
}

async function* modelRecords(
  file: string,
  part: FilePart,
  chosen: number,
  { open, warn, onCheck }: ClipAccess,
): AsyncGenerator<VectorRecord> {
  const name = inputName(file);
  const kinds = DECODED_KINDS.filter((kind) => part.kinds.includes(kind.name));
  const isChosen = (picture: number): boolean => picture === chosen;
  for await (const decoded of intraPictures(file, decoderFor(kinds), isChosen, { open, frames: chosen + 1 })) {
    if ('lacks' in decoded) return warn(`${name}: ${describeLoss(decoded)}, and gives no cclm or sao records`);
    const verified = isVerified(decoded);
    onCheck?.({ verified, problem: verified === false ? describeDifference(decoded) : undefined });
    for (const record of decodedRecords(decoded, kinds)) yield toVectorRecord(file, record, record.done);
  }
}

export function clipRecords(file: string, part: FilePart, access: ClipAccess): AsyncGenerator<VectorRecord> {
  const extent = part.extent as ClipExtent;
  if ('to' in extent) return runRecords(file, part, [extent.from, extent.to], access);
  if (extent.ffmpeg === undefined) return modelRecords(file, part, extent.from, access);
  return saoRecords(file, extent.from, extent.ffmpeg, access);
}
