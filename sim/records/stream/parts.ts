// A clip as parts of a regression: runs of pictures, and single pictures for the blocks that need samples.
import { total } from '../../../support/arrays.js';
import { inputName, type OpenInput } from '../../../support/input.js';
import type { VectorKind } from '../../engine/check/bench.js';
import type { FilePart, PartsWanted, ReadOptions } from '../../engine/regression/record-source.js';
import { EXTENSION_NAMES, residualKind } from '../residual.js';
import { saoSyntaxKind } from '../sao-syntax.js';
import { SAMPLES_OF_A_COST, saoKind } from '../sao.js';
import { DECODED_KINDS } from './decoded-records.js';
import { readClip } from './open.js';
import { findFfmpeg, SaoChoice } from './sao-judge.js';
import { DEFAULT_DECODED_PICTURES } from './picture-limits.js';
import { obstaclesIn, SLICE_KINDS } from './slice-records.js';

/** Parts are of about the first size, but no more than so many unless the shards need it. None is cut below the last. */
const USUAL_PART_BYTES = 128 * 1024;
const USUAL_MOST_PARTS = 64;
const LEAST_PART_BYTES = 2048;

export interface ClipLimits {
  /** Only so many pictures of each clip, in decoding order. */
  readonly frames?: number;
  /** How many pictures of each clip are decoded: in HEVC for `sao` records, and in VVC for `cclm` records too. */
  readonly saoPictures?: number;
}

export interface ClipAccess extends ClipLimits {
  readonly open: OpenInput;
  readonly warn: (message: string) => void;
  readonly onCheck?: ReadOptions['onCheck'];
}

/** A run of pictures; or a single one, whose SAO this version of FFmpeg judges, or which the model decodes. */
export type ClipExtent = { readonly from: number } & ({ readonly to: number } | { readonly ffmpeg?: string });

interface Picture {
  bytes: number;
  hasSao: boolean;
  isVvcIntra: boolean;
  readonly area: number;
}

/** Runs of pictures whose bytes, and so whose bins, are about equal. */
function cutIntoRuns(sizes: readonly number[], pieces: number): [from: number, to: number][] {
  const all = total(sizes);
  const usual = Math.min(Math.ceil(all / USUAL_PART_BYTES), USUAL_MOST_PARTS);
  const count = Math.max(usual, Math.min(pieces, Math.floor(all / LEAST_PART_BYTES)));
  const runs: [number, number][] = [];
  let before = 0;
  let latest = -1;
  sizes.forEach((size, picture) => {
    const share = Math.floor(((before + size / 2) * count) / all);
    if (share === latest) runs[runs.length - 1][1]++;
    else runs.push([picture, picture + 1]);
    [before, latest] = [before + size, share];
  });
  return runs;
}

/** The pictures that a part's name stands for, so that it can run alone, however the clip was cut. */
function picturesNamed(name = ''): [from: number, to: number] | undefined {
  const [, from, last = from] = /^pictures? (\d{1,9})(?: to (\d{1,9}))?$/i.exec(name) ?? [];
  return Number(from) <= Number(last) ? [Number(from), Number(last) + 1] : undefined;
}

/** It reads the headers alone. Damage in slice data shows when a part is read. */
export async function clipParts(
  file: string,
  { kinds, pieces, only }: PartsWanted,
  { open, warn, frames, saoPictures = DEFAULT_DECODED_PICTURES }: ClipAccess,
): Promise<FilePart[]> {
  const note = (message: string): void => warn(`${inputName(file)}: ${message}`);
  const noteExtension = (tool: string): void =>
    note(
      `blocks with ${tool} are left out, as cabac-residual lacks that; cabac-core gets their bins as plain requests`,
    );
  const ffmpeg = kinds.includes(saoKind) ? await findFfmpeg() : '';
  const choice = new SaoChoice(kinds.includes(saoKind) ? saoPictures : 0, ffmpeg, note);
  const pictures: Picture[] = [];
  const named = picturesNamed(only);
  // The last picture's data shows that it is whole, so that a cut after it does not count.
  const plan = (picture: number): [] | 'skip' => (picture + 1 === frames ? [] : 'skip');
  const limit = frames === undefined ? [] : ['--frames', String(frames)];
  for await (const { unit, slice } of readClip(file, { open, frames, plan, onNote: warn })) {
    if (!slice) continue;
    const { picture, info } = slice;
    if (named && picture >= named[1]) break;
    if (slice.number === 0) choice.consider(picture, info);
    pictures[picture] ??= { bytes: 0, hasSao: false, isVvcIntra: true, area: info.format.width * info.format.height };
    pictures[picture].bytes += unit.bytes.length;
    pictures[picture].hasSao ||= info.saoLuma || info.saoChroma;
    pictures[picture].isVvcIntra &&= info.standard === 'vvc' && info.type === 'I';
    obstaclesIn(info, kinds).forEach(note);
    if (kinds.includes(residualKind))
      info.tools.filter((tool) => EXTENSION_NAMES.includes(tool)).forEach(noteExtension);
  }
  const sizes = pictures.map(({ bytes }) => bytes);
  const runs = (named && named[1] <= sizes.length ? [named] : cutIntoRuns(sizes, pieces)).map(
    ([from, to]): FilePart => {
      const own = pictures.slice(from, to);
      return {
        name: to - from > 1 ? `pictures ${from} to ${to - 1}` : `picture ${from}`,
        kinds: SLICE_KINDS.flatMap(({ kind }) =>
          kind !== saoSyntaxKind || own.some(({ hasSao }) => hasSao) ? kind.name : [],
        ),
        cost: total(own.map(({ bytes }) => bytes)),
        flags: limit,
        extent: { from, to } satisfies ClipExtent,
      };
    },
  );
  const count = saoPictures === DEFAULT_DECODED_PICTURES ? [] : ['--sao-pictures', String(saoPictures)];
  const single = (extent: ClipExtent, own: readonly VectorKind[]): FilePart => ({
    name: `picture ${extent.from}`,
    kinds: own.map(({ name }) => name),
    cost: Math.ceil(pictures[extent.from].area / SAMPLES_OF_A_COST),
    flags: [...limit, ...count],
    extent,
  });
  const intra = pictures.flatMap(({ isVvcIntra }, picture) => (isVvcIntra ? picture : []));
  return [
    ...runs,
    ...choice.pictures.map((from) => single({ from, ffmpeg: ffmpeg as string }, [saoKind])),
    ...intra.slice(0, saoPictures).map((from) => single({ from }, DECODED_KINDS)),
  ];
}
