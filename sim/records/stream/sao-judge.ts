import { NAL_TYPES } from '../../../model/bitstream/hevc/bits.js';
import { isBaseLayer, isHevc, unitType } from '../../../model/bitstream/hevc/reader.js';
import { isIrap } from '../../../model/bitstream/hevc/slice-header.js';
import type { Sps } from '../../../model/bitstream/hevc/sps.js';
import { recodeWithoutSao, type ParsedSegment } from '../../../model/bitstream/hevc/without-sao.js';
import { BitReader } from '../../../model/bitstream/bit-reader.js';
import { payloadOf, type NalUnit } from '../../../model/bitstream/nal-units.js';
import type { SliceInfo } from '../../../model/bitstream/slice.js';
import type { Slice } from '../../../model/bitstream/stream.js';
import { total } from '../../../support/arrays.js';
import { MissingTool } from '../../../support/tools.js';
import { ffmpegVersion } from '../../../support/ffmpeg.js';
import { decodeAroundSao } from './sao-frames.js';
import { MOST_HEVC_PICTURES } from './picture-limits.js';
import { saoRecordsOf } from './sao-records.js';
import type { StreamRecord } from './slice-records.js';

const FFMPEG_DEPTHS = [8, 9, 10, 12];
const RASL_TYPES = [8, 9];

/** What FFmpeg decodes wrongly, or not at all. */
function obstacleIn({ format, range, separatePlanes }: Sps): string | undefined {
  if (range.alignsBypass) return 'bypass alignment';
  if (range.extendedPrecision && format.bitDepth > 9) return 'extended precision';
  if (separatePlanes) return 'separate colour planes';
  return format.bitDepth === format.chromaBitDepth && FFMPEG_DEPTHS.includes(format.bitDepth)
    ? undefined
    : 'these bit depths';
}

/** FFmpeg's version, or why there is none. */
export const findFfmpeg = (): Promise<string | MissingTool> =>
  ffmpegVersion().catch((error: unknown) => {
    if (error instanceof MissingTool) return error;
    throw error;
  });

/** Chooses the first HEVC pictures that have SAO on, and that FFmpeg can judge. */
export class SaoChoice {
  readonly pictures: number[] = [];

  constructor(
    private readonly count: number,
    private readonly ffmpeg: string | MissingTool,
    private readonly note: (message: string) => void,
  ) {}

  /** No picture from this one on will be chosen. */
  isOver(picture: number): boolean {
    return picture >= MOST_HEVC_PICTURES || this.pictures.length >= this.count || typeof this.ffmpeg !== 'string';
  }

  /** Takes each picture's first slice, and says whether the picture is chosen. */
  consider(picture: number, info: SliceInfo): boolean {
    if (!isHevc(info) || !(info.saoLuma || info.saoChroma) || this.pictures.length >= this.count) return false;
    const obstacle = obstacleIn(info.segment.slice.sps);
    if (typeof this.ffmpeg !== 'string') this.note(`no sao records, since ${this.ffmpeg.message}`);
    else if (obstacle) this.note(`no sao records for pictures with ${obstacle}, where FFmpeg is no judge`);
    else if (picture >= MOST_HEVC_PICTURES)
      this.note(`no sao records beyond the first ${MOST_HEVC_PICTURES} pictures of an HEVC clip`);
    return !obstacle && !this.isOver(picture) && this.pictures.push(picture) > 0;
  }
}

/** FFmpeg wants each parameter set after the one that it refers to, and forgets a PPS when its SPS is replaced. */
class SortedSets {
  private readonly latestPps = new Map<number, Uint8Array>();
  private fresh: NalUnit[] = [];

  add(unit: NalUnit): void {
    const copy = { ...unit, bytes: Buffer.from(unit.bytes) };
    this.fresh.push(copy);
    if (unitType(unit) === NAL_TYPES.pps)
      this.latestPps.set(new BitReader(payloadOf(unit)).unsigned('pps_pic_parameter_set_id'), copy.bytes);
  }

  /** What has to come before the next picture. */
  take(): Uint8Array[] {
    const fresh = this.fresh.splice(0);
    const ofType = (type: number): Uint8Array[] =>
      fresh.flatMap((unit) => (unitType(unit) === type ? [unit.bytes] : []));
    return fresh.length > 0 ? [...ofType(NAL_TYPES.vps), ...ofType(NAL_TYPES.sps), ...this.latestPps.values()] : [];
  }
}

/** Follows an HEVC stream, and turns the pictures whose slices come with their `sao` details into records. */
export class SaoJudge {
  /** The parameter sets so far, and the slices since the random access picture before the last. */
  private units: { bytes: Uint8Array; picture?: number }[] = [];
  private readonly sets = new SortedSets();
  private entries = [0, 0];
  private segments: ParsedSegment[] = [];
  private picture = -1;

  constructor(
    private readonly ffmpeg: string,
    private readonly note: (message: string) => void,
  ) {}

  /** Whether `records` must be called before this slice is added. */
  isDueBefore(slice: Slice | undefined): boolean {
    return this.segments.length > 0 && slice !== undefined && slice.picture !== this.picture;
  }

  add(unit: NalUnit, slice: Slice | undefined, isChosen: boolean): void {
    const type = unitType(unit);
    if (type >= NAL_TYPES.vps && type <= NAL_TYPES.pps && isBaseLayer(unit)) this.sets.add(unit);
    if (!slice || !isHevc(slice.info)) return;
    const { picture, info, data } = slice;
    if (slice.number === 0 && isIrap(type)) {
      this.entries = [this.entries[1], picture];
      this.units = this.units.filter((own) => (own.picture ?? picture) >= this.entries[0]);
    }
    if (slice.number === 0) this.units.push(...this.sets.take().map((bytes) => ({ bytes })));
    this.units.push({ bytes: unit.bytes, picture });
    this.picture = picture;
    if (isChosen && data?.details) this.segments.push({ unit, header: info.segment, details: data.details });
  }

  /** The records of the picture in hand, if it was chosen. */
  async records(): Promise<Iterable<StreamRecord>> {
    const { picture } = this;
    const segments = this.segments.splice(0);
    if (segments.length === 0) return [];
    const { format } = segments[0].header.slice.sps;
    if (total(segments.map(({ details }) => details.ctus.length)) !== format.columns * format.rows) return [];
    if (segments.every(({ details }) => details.sao.every(({ params }) => params.every(({ type }) => type === 'off'))))
      return [];
    const first = this.entries[RASL_TYPES.includes(unitType(segments[0].unit)) ? 0 : 1];
    const end = this.units.findLastIndex((own) => own.picture === picture);
    const cut = this.units.slice(0, end + 1).filter((own) => (own.picture ?? picture) >= first);
    const recoded = recodeWithoutSao(segments);
    const before = cut.map((own) => (own.picture === picture ? (recoded.shift() as Uint8Array) : own.bytes));
    const frames = await decodeAroundSao({ before, after: cut.map(({ bytes }) => bytes) }, format, this.ffmpeg);
    if (typeof frames === 'string') this.note(`no sao records for picture ${picture}; FFmpeg says: ${frames}`);
    if (!frames)
      this.note(`no sao records for picture ${picture}: FFmpeg does not output it, or SAO changes none of its samples`);
    return typeof frames === 'object' ? saoRecordsOf(picture, segments, frames) : [];
  }
}
