import type { Detail, SliceInfo } from '../model/bitstream/slice.js';
import { inputName } from '../support/input.js';
import { printWarning, warnOnce } from '../support/warnings.js';
import { saoKind } from './records/sao.js';
import { readClip } from './records/stream/open.js';
import { writeRecordFiles } from './records/stream/record-files.js';
import { DEFAULT_SAO_PICTURES, findFfmpeg, SaoChoice, SaoJudge } from './records/stream/sao-judge.js';
import {
  detailsFor,
  obstaclesIn,
  SLICE_KINDS,
  sliceRecords,
  type StreamRecord,
} from './records/stream/slice-records.js';
import { Checksums, Summary, type StreamChecksums, type StreamSummary } from './records/stream/summary.js';

export interface TraceOptions {
  /** A folder for the records. */
  readonly out?: string;
  /** Only so many pictures, in decoding order. */
  readonly frames?: number;
  /** With `out`, how many HEVC pictures give `sao` records. */
  readonly saoPictures?: number;
  readonly checksums?: boolean;
  /** Hears of what is passed over. By default that goes to standard error. */
  readonly onWarning?: (message: string) => void;
  onPicture?(picture: number): void;
}

export interface TraceReport extends StreamSummary, Partial<StreamChecksums> {
  /** With `out`, the number of records in each file. */
  readonly files?: Readonly<Record<string, number>>;
}

/** Parses a bitstream, or the video in a container, and sums it up. `-` is standard input. */
export async function trace(path: string, options: TraceOptions = {}): Promise<TraceReport> {
  const { out, frames = Infinity, saoPictures = DEFAULT_SAO_PICTURES, onWarning = printWarning } = options;
  const note = warnOnce((message) => onWarning(`${inputName(path)}: ${message}`));
  const kinds = out === undefined ? [] : SLICE_KINDS.map(({ kind }) => kind);
  const [summary, checksums] = [new Summary(), options.checksums ? new Checksums() : undefined];
  const keep: Detail[] = [...detailsFor(kinds), ...(checksums ? ['residuals' as const] : [])];
  const ffmpeg = out === undefined ? '' : await findFfmpeg();
  const choice = new SaoChoice(out === undefined ? 0 : saoPictures, ffmpeg, note);
  const judge = new SaoJudge(ffmpeg as string, note);
  let judging = !choice.isOver(0);
  let isChosen = false;
  const plan = (picture: number, info: SliceInfo): Detail[] | 'stop' => {
    if (picture >= frames) return 'stop';
    options.onPicture?.(picture);
    judging = info.standard === 'hevc' && !choice.isOver(picture);
    isChosen = choice.consider(picture, info);
    return keep;
  };
  async function* records(): AsyncGenerator<Iterable<StreamRecord>> {
    for await (const { unit, slice } of readClip(path, { plan, onNote: onWarning })) {
      if (judge.isDueBefore(slice)) yield await judge.records();
      if (judging) judge.add(unit, slice, isChosen);
      if (!slice?.data) continue;
      summary.add(slice, slice.data, unit.bytes.length);
      if (slice.data.details) checksums?.add(slice.data.details);
      obstaclesIn(slice.info, kinds).forEach(note);
      yield sliceRecords(slice, kinds);
    }
    yield await judge.records();
  }
  const files =
    out === undefined ? undefined : await writeRecordFiles(out, { always: kinds, ifAny: [saoKind] }, records());
  if (!files) for await (const none of records()) void none;
  return { ...summary.result(), ...checksums?.result(), files };
}
