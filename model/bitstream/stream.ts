import { InputError, within } from '../../support/errors.js';
import { plural } from '../../support/wording.js';
import type { Standard } from '../settings.js';
import { HevcReader, type HevcConsumers } from './hevc/reader.js';
import { nalUnits, type NalUnit } from './nal-units.js';
import { Unreadable, type Detail, type OpenSlice, type SliceData, type SliceInfo, type UnitReader } from './slice.js';
import { VvcReader, type VvcConsumers } from './vvc/reader.js';

/** A slice's place in its stream, what its header says, and its data if that was parsed. */
export interface Slice {
  /** In decoding order, from 0. */
  readonly picture: number;
  /** Within its picture, from 0. */
  readonly number: number;
  readonly info: SliceInfo;
  /** Unless the picture's data was left unread. */
  readonly data?: SliceData;
}

/** Which slices `readStream` parses, and who gets their coding units. */
export interface StreamOptions {
  /** Asked at each picture's first slice: what to keep of its data, whether to leave that unread, or to stop before it. */
  readonly plan?: (picture: number, info: SliceInfo) => readonly Detail[] | 'skip' | 'stop';
  /** Asked for each slice whose data is read, after `plan`: who takes its coding units, if anyone. */
  readonly consumers?: { readonly hevc?: HevcConsumers; readonly vvc?: VvcConsumers };
  /** Hears, at the end, what was passed over. */
  readonly onNote?: (message: string) => void;
}

/** The bytes are no HEVC or VVC stream at all. */
export class NotAStream extends InputError {}

const H264_PROFILES = [44, 66, 77, 88, 100, 110, 122, 244];
/** Before the first SPS, only so many other parameter sets are held. */
const MOST_EARLY_UNITS = 1024;
const LARGEST_EARLY_UNIT = 2 ** 16;

/** For messages. */
export const placeOf = ({ index, offset }: NalUnit, kind: string): string =>
  `NAL unit ${index} (${kind}) at byte ${offset}`;

/** The standard in which a unit is an SPS. */
function standardOf({ bytes: [first, second] }: NalUnit): Standard | 'h264' | undefined {
  if (first === 0x42 && second === 0x01) return 'hevc';
  if (first <= 55 && second === 0x79) return 'vvc';
  return first >= 0x20 && (first & 0x9f) === 7 && H264_PROFILES.includes(second) ? 'h264' : undefined;
}

/** What a stream holds that is not read. */
class Omissions {
  private readonly counts = new Map<string, { slices: number; bytes: number }>();

  add(reason: string, { bytes }: NalUnit): void {
    const earlier = this.counts.get(reason) ?? { slices: 0, bytes: 0 };
    this.counts.set(reason, { slices: earlier.slices + 1, bytes: earlier.bytes + bytes.length });
  }

  lines(): string[] {
    return [...this.counts].map(
      ([reason, { slices, bytes }]) =>
        `passed over ${plural(slices, 'slice')} (${plural(bytes, 'byte')}), as they ${reason}`,
    );
  }
}

/** One standard's reading of a stream: it numbers the slices, and checks that the pictures are whole. */
class Reading {
  readonly omissions = new Omissions();
  /** Parameter sets that came before the standard was known. */
  readonly early: NalUnit[] = [];
  picture = -1;
  stopped = false;
  private slices = 0;
  private keep: readonly Detail[] | 'skip' | 'stop' = [];
  private partialPictures = 0;
  private missing = { ctus: 0, after: '' };

  constructor(
    readonly reader: UnitReader,
    private readonly options: StreamOptions,
  ) {}

  holdBack(unit: NalUnit): void {
    const kind = this.reader.kindOf(unit);
    if (kind === 'slice') this.omissions.add(new Unreadable().reason, unit);
    if (!['VPS', 'PPS', 'APS'].includes(kind ?? '') || unit.bytes.length > LARGEST_EARLY_UNIT) return;
    if (this.early.push({ ...unit, bytes: Buffer.from(unit.bytes) }) > MOST_EARLY_UNITS) this.early.shift();
  }

  read(unit: NalUnit): Slice | undefined {
    const place = placeOf(unit, this.reader.kindOf(unit) ?? 'other');
    try {
      return within(place, () => {
        if (unit.bytes.length < 2) throw new InputError('the unit is cut short, in its header');
        if (unit.bytes[0] >> 7) throw new InputError('forbidden_zero_bit is set: the stream is damaged');
        const open = this.reader.read(unit);
        return open && this.readSlice(open, place);
      });
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (this.reader.kindOf(unit) === 'slice') this.omissions.add(error.reason, unit);
      if (error.reason !== 'belong to further layers') this.missing.ctus = 0;
      return undefined;
    }
  }

  finish(): void {
    const { ctus, after } = this.missing;
    if (ctus > 0 && !this.stopped)
      throw new InputError(
        `the stream is cut short after ${after}: picture ${this.picture} lacks ${plural(ctus, 'CTU')}`,
      );
    const partial =
      this.partialPictures > 0 ? [`slices are missing from ${plural(this.partialPictures, 'picture')}`] : [];
    for (const line of [...this.omissions.lines(), ...partial]) this.options.onNote?.(line);
  }

  private readSlice(open: OpenSlice, place: string): Slice | undefined {
    const { info } = open;
    if (info.startsPicture || this.picture < 0) {
      if (this.missing.ctus > 0) this.partialPictures++;
      this.keep = this.options.plan?.(this.picture + 1, info) ?? [];
      this.stopped = this.keep === 'stop';
      if (this.stopped) return undefined;
      [this.picture, this.slices] = [this.picture + 1, 0];
      this.missing.ctus = info.startsPicture && this.keep !== 'skip' ? info.pictureCtus : 0;
    }
    const { picture, keep } = this;
    const number = this.slices++;
    const data =
      typeof keep === 'string' ? undefined : within(`picture ${picture}, slice ${number}`, () => open.parse(keep));
    this.missing = { ctus: this.missing.ctus - (data?.ctus ?? 0), after: place };
    return { picture, number, info, data };
  }
}

/** Reads an Annex B byte stream of either standard. It gives each unit from the first parameter set on, with its slice if it is one. */
export async function* readStream(
  chunks: AsyncIterable<Buffer>,
  options: StreamOptions = {},
): AsyncGenerator<{ unit: NalUnit; slice?: Slice }> {
  const readings = {
    hevc: new Reading(new HevcReader(options.consumers?.hevc), options),
    vvc: new Reading(new VvcReader(options.consumers?.vvc), options),
  };
  let standard: Standard | undefined;
  for await (const next of nalUnits(chunks)) {
    const announced = standardOf(next);
    if (!standard && announced === 'h264') throw new NotAStream('is H.264; only HEVC and VVC can be read');
    if (announced && announced !== 'h264' && announced !== (standard ??= announced)) {
      throw new InputError(
        `changes from ${standard.toUpperCase()} to ${announced.toUpperCase()} at byte ${next.offset}: give each as a file of its own`,
      );
    }
    if (!standard) {
      for (const reading of Object.values(readings)) reading.holdBack(next);
      continue;
    }
    const reading = readings[standard];
    for (const unit of [...reading.early.splice(0), next]) {
      const slice = reading.read(unit);
      if (reading.stopped) return reading.finish();
      yield { unit, slice };
    }
  }
  if (!standard) throw new NotAStream('is no HEVC or VVC stream: it has no sequence parameter set');
  const reading = readings[standard];
  if (reading.picture < 0)
    throw new InputError(['has no slice that can be read', ...reading.omissions.lines()].join('; '));
  reading.finish();
}
