// MP4 and MOV files that FFmpeg would read in part, or wrongly, with no word.
import { START_CODE } from '../../../model/bitstream/nal-units.js';
import { NotAStream } from '../../../model/bitstream/stream.js';
import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import type { Box, BoxFile } from './boxes.js';

const IMAGE_BRANDS = ['mif1', 'mif2', 'msf1', 'heic', 'heix'];
/** The fields of a sample description box, and of a visual sample entry, before the boxes in them. */
const DESCRIPTION_FIELDS = 8;
const VISUAL_ENTRY_FIELDS = 78;

/** Refuses a file in which no track can be found. */
export function checkMovie(file: BoxFile): void {
  const boxes = file.boxesIn();
  const [brands, movie, fragment] = ['ftyp', 'moov', 'moof'].map((name) => boxes.find(({ type }) => type === name));
  if (brands && IMAGE_BRANDS.some((brand) => file.read(brands).includes(brand)))
    throw new NotAStream('is a HEIF image (HEIC or AVIF), whose tiles and other items are not read');
  if (!movie && fragment)
    throw new InputError('is a segment of a fragmented MP4. Join its initialisation segment and it into one file');
  if (movie ? movie.end > file.size : boxes.at(-1)?.type === 'mdat')
    throw new InputError(
      'is cut short before the end of its index (the moov box), without which no picture can be found',
    );
}

/** A track's sample entries. Each has parameter sets of its own. */
export class SampleEntries {
  private readonly table: Box | undefined;
  readonly entries: readonly Box[];

  /** `index` counts the tracks from 0, as FFmpeg does. */
  constructor(
    private readonly file: BoxFile,
    index: number,
  ) {
    const movie = file.boxesIn().find(({ type }) => type === 'moov');
    const track = movie && file.boxesIn(movie).filter(({ type }) => type === 'trak')[index];
    this.table = file.find(track, 'mdia/minf/stbl');
    const descriptions = file.find(this.table, 'stsd');
    this.entries = descriptions ? file.boxesIn(descriptions, DESCRIPTION_FIELDS) : [];
  }

  /** FFmpeg gives every sample the first entry's parameter sets. This gives each its own, for an HEVC track. */
  *byteStream(samples: Iterable<Pick<Box, 'start' | 'end'>>): Generator<Buffer> {
    try {
      const configurations = this.entries.map((entry) => this.configuration(entry));
      const entryOf = this.entryOfEachSample();
      let latest: (typeof configurations)[number] | undefined;
      for (const sample of samples) {
        if (sample.end > this.file.size) return;
        const own = configurations.at((entryOf.next().value ?? Infinity) - 1);
        if (!own) throw new RangeError();
        const units = [...(own === latest ? [] : own.sets), ...unitsOf(this.file.read(sample), own.lengthBytes)];
        yield Buffer.concat(units.flatMap((unit) => [START_CODE, unit]));
        latest = own;
      }
    } catch (error) {
      throw error instanceof RangeError
        ? new InputError('is damaged: its samples do not fit their sample entries')
        : error;
    }
  }

  /** HEVCDecoderConfigurationRecord, of ISO/IEC 14496-15. */
  private configuration(entry: Box): { lengthBytes: number; sets: Buffer[] } {
    const box = this.file.boxesIn(entry, VISUAL_ENTRY_FIELDS).find(({ type }) => type === 'hvcC');
    if (!box) throw new InputError('has a track with several sample entries, not all of which are HEVC');
    const record = this.file.read(box);
    let at = 23;
    const nextUnit = (): Buffer => record.subarray(at + 2, (at += 2 + record.readUInt16BE(at)));
    const nextArray = (): Buffer[] => times(record.readUInt16BE((at += 3) - 2), nextUnit);
    return { lengthBytes: (record.readUInt8(21) & 3) + 1, sets: times(record.readUInt8(22), nextArray).flat() };
  }

  /** From the sample-to-chunk box, whose rows are runs of like chunks. Entries count from 1. */
  private *entryOfEachSample(): Generator<number, undefined> {
    const box = this.file.find(this.table, 'stsc');
    const rows = box ? this.file.read(box) : Buffer.alloc(0);
    for (let row = 0, count = rows.readUInt32BE(4); row < count; row++) {
      const field = (at: number): number => rows.readUInt32BE(8 + 12 * row + 4 * at);
      const samples = row === count - 1 ? Infinity : (field(3) - field(0)) * field(1);
      for (let sample = 0; sample < samples; sample++) yield field(2);
    }
  }
}

function* unitsOf(sample: Buffer, lengthBytes: number): Generator<Buffer> {
  for (let at = 0; at < sample.length;) {
    const end = at + lengthBytes + sample.readUIntBE(at, lengthBytes);
    if (end > sample.length) throw new RangeError();
    yield sample.subarray(at + lengthBytes, (at = end));
  }
}
