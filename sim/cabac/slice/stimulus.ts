// Legal slices of random syntax, and copies of slices with damage.
import { randomHevcSlices } from '../../../model/bitstream/random/hevc-slices.js';
import { randomVvcSlices } from '../../../model/bitstream/random/vvc-slices.js';
import type { QpSyntax } from '../../../model/bitstream/units.js';
import { SliceReader, type CodedSlice, type ParsedSlice } from '../../../model/cabac/slice/golden.js';
import { MAX_PICTURE_SIDE, type SliceSettings } from '../../../model/cabac/slice/settings.js';
import { LARGEST_QP_DELTA, MVD_BITS } from '../../../model/cabac/slice/tables.js';
import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import type { Area } from '../../../support/plane.js';
import type { Random } from '../../../support/random.js';
import { ITEMS } from './case.js';
import type { Theme } from './themes.js';

const SMALL_PICTURE = { width: 256, height: 256 };

/** The model takes some differences that no port can hold. The block flags those, and what it gives for them is not defined. */
function fitsPorts({ info: { standard }, units: ctus }: ParsedSlice): boolean {
  const units = ctus.flatMap((ctu) => ctu.units) as (Area & QpSyntax)[];
  const differences = units.flatMap((unit) => ITEMS[standard].motionOf(unit).flatMap((list) => list.differences));
  const limit = 2 ** (MVD_BITS[standard] - 1);
  return (
    units.every(({ qpDelta = 0 }) => Math.abs(qpDelta) <= LARGEST_QP_DELTA) &&
    differences.every(({ x, y }) => Math.min(x, y) >= -limit && Math.max(x, y) < limit)
  );
}

const WRITERS = { hevc: randomHevcSlices, vvc: randomVvcSlices };

/** Slices that follow each other in a picture: mostly a small one, and now and then somewhere in the largest. */
export function randomSlices(settings: SliceSettings, random: Random, ctus: number, theme: Theme = {}): ParsedSlice[] {
  const {
    largest = random.chance(0.25) ? { width: settings.maxWidth, height: MAX_PICTURE_SIDE } : SMALL_PICTURE,
    wishes,
    fields,
  } = theme;
  const fitting = { ...largest, width: Math.min(largest.width, settings.maxWidth) };
  const reader = new SliceReader();
  try {
    const written = WRITERS[settings.standard](random, fitting, theme.ctus ?? ctus, wishes, fields);
    const slices = written.map((slice) => reader.read(slice));
    const unfit = slices.findIndex((slice) => !fitsPorts(slice));
    if (unfit !== 0) return unfit < 0 ? slices : slices.slice(0, unfit);
  } catch (error) {
    // The writer has chosen a code that is too long, or limits that no tree can keep at the picture's edge.
    if (!(error instanceof InputError)) throw error;
  }
  return randomSlices(settings, random, ctus, theme);
}

export const DAMAGES = {
  'cut short': (bytes: number[], random: Random) => bytes.slice(0, random.edgy(1, Math.max(1, bytes.length - 1))),
  'a flipped bit': (bytes: number[], random: Random) => {
    const at = random.edgy(0, bytes.length - 1);
    return bytes.with(at, bytes[at] ^ (1 << random.int(0, 7)));
  },
  'a lost byte': (bytes: number[], random: Random) =>
    bytes.length > 1 ? bytes.toSpliced(random.int(0, bytes.length - 1), 1) : [0],
  'stray bytes': (bytes: number[], random: Random) => [
    ...bytes,
    ...times(random.int(0, 3), () => 0),
    1 << random.int(0, 7),
    ...times(random.int(0, 2), () => 0),
  ],
  'a run of ones': (bytes: number[], random: Random) =>
    bytes.toSpliced(random.edgy(0, bytes.length - 1), 0, ...times(random.int(1, 40), () => 0xff)),
};

export type Damage = keyof typeof DAMAGES;

export const damaged = ({ info, bytes }: CodedSlice, kind: Damage, random: Random): CodedSlice => ({
  info,
  bytes: Uint8Array.from(DAMAGES[kind]([...bytes], random)),
});

/** The block reads every CTU that it begins to its end. Where the model has done so too, each item is known. */
export function isForeseeable(slice: ParsedSlice): boolean {
  const { info, units, log, substreams, damage = '' } = slice;
  const unit = units.at(-1)?.units.at(-1) as (Area & { tree?: string }) | undefined;
  const endsCtu = (end: number, side: number): boolean => end === side || end % 2 ** info.format.log2CtuSize === 0;
  if (!unit || unit.tree === 'luma' || slice.startedIllegally || !fitsPorts(slice)) return false;
  const isWhole = endsCtu(unit.x + unit.width, info.format.width) && endsCtu(unit.y + unit.height, info.format.height);
  // The model stops at a substream that has no data, and the block after its first CTU.
  const last = substreams.at(-1);
  const hasRestarted =
    last !== undefined && last.from + last.ops.length === log.length && !/^$|ends before/.test(damage);
  return isWhole && !hasRestarted;
}
