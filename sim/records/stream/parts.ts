// A clip as parts of a regression: runs of pictures, and single pictures for SAO.
import { total } from '../../../support/arrays.js';
import { validate, within } from '../../../support/errors.js';
import { inputName, type OpenInput } from '../../../support/input.js';
import type { VectorKind } from '../../engine/bench.js';
import type { FilePart, PartsWanted, VectorRecord } from '../../engine/record-source.js';
import { coreKind } from '../core.js';
import { EXTENSION_NAMES, residualKind } from '../residual.js';
import { saoSyntaxKind } from '../sao-syntax.js';
import { saoKind } from '../sao.js';
import { readClip } from './open.js';
import { findFfmpeg, SaoChoice, SaoJudge } from './sao-judge.js';
import { DEFAULT_SAO_PICTURES } from './sao-limits.js';
import { detailsFor, obstaclesIn, SLICE_KINDS, sliceRecords, type StreamRecord } from './slice-records.js';

/** Parts are of about the first size, but no more than so many unless the shards need it. None is cut below the last. */
const [USUAL_PART_BYTES, USUAL_MOST_PARTS, LEAST_PART_BYTES] = [128 * 1024, 64, 2048];

export interface ClipLimits {
  /** Only so many pictures of each clip, in decoding order. */
  readonly frames?: number;
  /** How many pictures of each HEVC clip give `sao` records. */
  readonly saoPictures?: number;
}

export interface ClipAccess extends ClipLimits {
  readonly open: OpenInput;
  readonly warn: (message: string) => void;
}

interface Picture {
  bytes: number;
  hasSao: boolean;
  readonly area: number;
}

/** Runs of pictures whose bytes, and so whose bins, are about equal. */
function cutIntoRuns(sizes: readonly number[], pieces: number): [from: number, to: number][] {
  const all = total(sizes);
  const usual = Math.min(Math.ceil(all / USUAL_PART_BYTES), USUAL_MOST_PARTS);
  const count = Math.max(usual, Math.min(pieces, Math.floor(all / LEAST_PART_BYTES)));
  const runs: [number, number][] = [];
  let [before, latest] = [0, -1];
  sizes.forEach((size, picture) => {
    const share = Math.floor(((before + size / 2) * count) / all);
    if (share === latest) runs[runs.length - 1][1]++;
    else runs.push([picture, picture + 1]);
    [before, latest] = [before + size, share];
  });
  return runs;
}

function toVectorRecord(file: string, record: StreamRecord): VectorRecord {
  const [label, { kind }] = [`${inputName(file)}: ${record.place}`, record];
  return {
    label,
    kind,
    parse: () => ('substream' in record ? record.substream : within(label, () => validate(kind.schema, record.fields))),
  };
}

async function* runRecords(
  file: string,
  open: OpenInput,
  [from, to]: [number, number],
  wanted: readonly VectorKind[],
): AsyncGenerator<VectorRecord> {
  // Whole slices have the blocks in them.
  const kinds = wanted.filter((kind) => kind !== residualKind || !wanted.includes(coreKind));
  const keep = detailsFor(kinds);
  for await (const { slice } of readClip(file, {
    open,
    frames: to,
    plan: (picture) => (picture < from ? 'skip' : keep),
  })) {
    for (const record of slice ? sliceRecords(slice, kinds) : []) {
      if (!('fields' in record && Reflect.get(record.fields, 'extensions'))) yield toVectorRecord(file, record);
    }
  }
}

async function* saoRecords(
  file: string,
  open: OpenInput,
  chosen: number,
  judge: SaoJudge,
): AsyncGenerator<VectorRecord> {
  for await (const { unit, slice } of readClip(file, {
    open,
    frames: chosen + 1,
    plan: (picture) => (picture < chosen ? 'skip' : ['sao']),
  })) {
    judge.add(unit, slice, slice?.picture === chosen);
  }
  for (const record of await judge.records()) yield toVectorRecord(file, record);
}

/** It reads the headers alone. Damage in slice data shows when a part is read. */
export async function clipParts(
  file: string,
  { kinds, pieces }: PartsWanted,
  { open, warn, frames, saoPictures = DEFAULT_SAO_PICTURES }: ClipAccess,
): Promise<FilePart[]> {
  const note = (message: string): void => warn(`${inputName(file)}: ${message}`);
  const noteExtension = (tool: string): void =>
    note(
      `blocks with ${tool} are left out, as cabac-residual lacks that; cabac-core gets their bins as plain requests`,
    );
  const ffmpeg = kinds.includes(saoKind) ? await findFfmpeg() : '';
  const choice = new SaoChoice(kinds.includes(saoKind) ? saoPictures : 0, ffmpeg, note);
  const pictures: Picture[] = [];
  // The last picture's data shows that it is whole, so that a cut after it does not count.
  const plan = (picture: number): [] | 'skip' => (picture + 1 === frames ? [] : 'skip');
  const limit = frames === undefined ? [] : ['--frames', String(frames)];
  for await (const { unit, slice } of readClip(file, { open, frames, plan, onNote: warn })) {
    if (!slice) continue;
    const { picture, info } = slice;
    if (slice.number === 0) choice.consider(picture, info);
    pictures[picture] ??= { bytes: 0, hasSao: false, area: info.format.width * info.format.height };
    pictures[picture].bytes += unit.bytes.length;
    pictures[picture].hasSao ||= info.saoLuma || info.saoChroma;
    obstaclesIn(info, kinds).forEach(note);
    if (kinds.includes(residualKind))
      info.tools.filter((tool) => EXTENSION_NAMES.includes(tool)).forEach(noteExtension);
  }
  const runs = cutIntoRuns(
    pictures.map(({ bytes }) => bytes),
    pieces,
  ).map(([from, to]): FilePart => {
    const own = pictures.slice(from, to);
    return {
      name: to - from > 1 ? `pictures ${from} to ${to - 1}` : `picture ${from}`,
      kinds: SLICE_KINDS.map(({ kind }) => kind).filter(
        (kind) => kind !== saoSyntaxKind || own.some(({ hasSao }) => hasSao),
      ),
      cost: total(own.map(({ bytes }) => bytes)),
      flags: limit,
      read: (wanted) => runRecords(file, open, [from, to], wanted),
    };
  });
  const judged = choice.pictures.map((picture): FilePart => ({
    name: `picture ${picture}`,
    kinds: [saoKind],
    cost: pictures[picture].area,
    flags: [...limit, ...(saoPictures === DEFAULT_SAO_PICTURES ? [] : ['--sao-pictures', String(saoPictures)])],
    read: () => saoRecords(file, open, picture, new SaoJudge(ffmpeg as string, note)),
  }));
  return [...runs, ...judged];
}
