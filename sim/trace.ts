import type { Detail, SliceInfo } from '../model/bitstream/slice.js';
import { inputName } from '../support/input.js';
import { printWarning, warnOnce } from '../support/warnings.js';
import { readClip } from './records/stream/open.js';
import { DEFAULT_DECODED_PICTURES } from './records/stream/picture-limits.js';
import { Checksums, Summary, type StreamChecksums, type StreamSummary } from './records/stream/summary.js';

/** The options of `pelgate trace`. */
export interface TraceOptions {
  /** A folder for the records. */
  readonly out?: string;
  /** Only so many pictures, in decoding order. */
  readonly frames?: number;
  /** With `out`, how many pictures are decoded for `sao` records, and in VVC for `cclm` records. */
  readonly saoPictures?: number;
  readonly checksums?: boolean;
  /** Hears of what is passed over. By default that goes to standard error. */
  readonly onWarning?: (message: string) => void;
  onPicture?(picture: number): void;
}

/** What `pelgate trace --json` prints. */
export interface TraceReport extends StreamSummary, Partial<StreamChecksums> {
  /** With `out`, the number of records in each file. */
  readonly files?: Readonly<Record<string, number>>;
}

/** Parses a bitstream, or the video in a container, and sums it up. `-` is standard input. */
export async function trace(path: string, options: TraceOptions = {}): Promise<TraceReport> {
  const { out, frames, saoPictures = DEFAULT_DECODED_PICTURES, onWarning = printWarning } = options;
  const note = warnOnce((message) => onWarning(`${inputName(path)}: ${message}`));
  const summary = new Summary();
  const checksums = options.checksums ? new Checksums() : undefined;
  // Loading all that writes records would add a fifth to the time for a short clip.
  const recorder =
    out === undefined
      ? undefined
      : await (await import('./records/stream/recorder.js')).Recorder.start(saoPictures, note);
  const keep: readonly Detail[] = recorder?.keep ?? (checksums ? ['residuals'] : []);
  const plan = (picture: number, info: SliceInfo): readonly Detail[] => {
    options.onPicture?.(picture);
    recorder?.startPicture(picture, info);
    return keep;
  };
  async function* counted(): ReturnType<typeof readClip> {
    for await (const { unit, slice } of readClip(path, { frames, plan, onNote: onWarning, ...recorder?.hooks })) {
      if (slice?.data) summary.add(slice, slice.data, unit.bytes.length);
      if (slice?.data?.details) checksums?.add(slice.data.details);
      if (recorder) yield { unit, slice };
    }
  }
  // With no recorder nothing is yielded, so one step reads the whole clip.
  const files = out === undefined ? void (await counted().next()) : await recorder?.write(out, counted());
  return { ...summary.result(), ...checksums?.result(), files };
}
