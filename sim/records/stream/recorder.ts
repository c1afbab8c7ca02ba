import type { NalUnit } from '../../../model/bitstream/nal-units.js';
import type { SliceInfo } from '../../../model/bitstream/slice.js';
import type { Slice } from '../../../model/bitstream/stream.js';
import { DECODED_KINDS, decodedRecords, decoderFor } from './decoded-records.js';
import { describeDifference, describeLoss, isVerified } from './intra-pictures.js';
import { writeRecordFiles } from './record-files.js';
import { findFfmpeg, SaoChoice, SaoJudge } from './sao-judge.js';
import { detailsFor, obstaclesIn, SLICE_KINDS, sliceRecords, type StreamRecord } from './slice-records.js';

const KINDS = SLICE_KINDS.map(({ kind }) => kind).filter(({ marker }) => marker);

/** Turns a clip into vector files in one pass. */
export class Recorder {
  readonly keep = detailsFor(KINDS);
  private isJudging = true;
  private isChosen = false;
  private readonly decoder = decoderFor(DECODED_KINDS);
  /** For `readClip`. */
  readonly hooks = { consumers: this.decoder.consumers, onUnit: this.decoder.add };

  static async start(saoPictures: number, note: (message: string) => void): Promise<Recorder> {
    const ffmpeg = await findFfmpeg();
    return new Recorder(
      saoPictures,
      new SaoChoice(saoPictures, ffmpeg, note),
      new SaoJudge(String(ffmpeg), note),
      note,
    );
  }

  private constructor(
    private readonly saoPictures: number,
    private readonly choice: SaoChoice,
    private readonly judge: SaoJudge,
    private readonly note: (message: string) => void,
  ) {}

  /** Takes each picture's first slice, before its data is read. */
  startPicture(picture: number, info: SliceInfo): void {
    this.isJudging = info.standard === 'hevc' && !this.choice.isOver(picture);
    this.isChosen = this.choice.consider(picture, info);
    this.decoder.endPicture();
    if (this.decoder.ended < this.saoPictures) this.decoder.startPicture(picture, info);
  }

  /** It gives the number of records in each file. */
  write(folder: string, clip: AsyncIterable<{ unit: NalUnit; slice?: Slice }>): Promise<Record<string, number>> {
    return writeRecordFiles(folder, { always: KINDS, ifAny: DECODED_KINDS }, this.records(clip));
  }

  private async *records(
    clip: AsyncIterable<{ unit: NalUnit; slice?: Slice }>,
  ): AsyncGenerator<Iterable<StreamRecord>> {
    const { judge } = this;
    for await (const { unit, slice } of clip) {
      if (judge.isDueBefore(slice)) yield await judge.records();
      if (this.isJudging) judge.add(unit, slice, this.isChosen);
      yield* this.decoded();
      if (!slice) continue;
      obstaclesIn(slice.info, KINDS).forEach(this.note);
      yield sliceRecords(slice, KINDS);
    }
    yield await judge.records();
    this.decoder.endPicture();
    yield* this.decoded();
  }

  /** A file cannot say that its records are in doubt, so a picture that its hash refutes gives none. */
  private *decoded(): Generator<Iterable<StreamRecord>> {
    for (const decoded of this.decoder.take()) {
      if ('lacks' in decoded) this.note(`${describeLoss(decoded)}, and gives no cclm or sao records`);
      else if (isVerified(decoded) === false)
        this.note(`no cclm or sao records for picture ${decoded.picture}: ${describeDifference(decoded)}`);
      else {
        if (!decoded.hash)
          this.note('some cclm and sao records rest on the model alone, as their pictures have no hash');
        yield decodedRecords(decoded, DECODED_KINDS);
      }
    }
  }
}
