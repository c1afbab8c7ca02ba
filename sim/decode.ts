import { createHash } from 'node:crypto';
import { CHROMA_FORMATS, type SliceInfo } from '../model/bitstream/slice.js';
import { IntraDecoder, type DecodedPicture, type Stage } from '../model/picture/decoder.js';
import { InputError } from '../support/errors.js';
import { inputName } from '../support/input.js';
import { withDrafts } from '../support/output.js';
import type { Plane } from '../support/plane.js';
import { printWarning, warnOnce } from '../support/warnings.js';
import { plural } from '../support/wording.js';
import { describeDifference, describeLoss, intraPictures, isVerified } from './records/stream/intra-pictures.js';
import { PictureFiles } from './records/stream/picture-files.js';

/** The options of `pelgate decode`. */
export interface DecodeOptions {
  /** A file for the cropped pictures: Y4M, raw planes or PNG, by its extension. */
  readonly out?: string;
  /** Only the intra pictures among so many, in decoding order. */
  readonly frames?: number;
  /** Which MD5s to give: by default that of the final picture. */
  readonly checksums?: 'none' | 'final' | 'stages';
  /** Hears of what is passed over. By default that goes to standard error. */
  readonly onWarning?: (message: string) => void;
  onPicture?(picture: PictureReport): void;
}

/** An MD5 covers the uncropped planes, row by row, as little-endian 16-bit words at every depth. */
export interface PictureReport extends Partial<Readonly<Record<Stage | 'final', string>>> {
  /** In decoding order among all pictures, from 0. */
  readonly picture: number;
  readonly poc: number;
  /** Before cropping. */
  readonly width: number;
  readonly height: number;
  readonly chromaFormat: string;
  readonly bitDepth: number;
  /** Cb and Cr count once. */
  readonly cclmBlocks: number;
  /** Each component counts. */
  readonly saoCtbs: number;
  /** The kind of the stream's hash, and whether the picture has it; both null without one. */
  readonly hash: string | null;
  readonly verified: boolean | null;
  /** If it has not: where. */
  readonly problem?: string;
}

/** What `pelgate decode --json` prints. */
export interface DecodeReport {
  /** No hash differs. */
  readonly passed: boolean;
  readonly pictures: readonly PictureReport[];
  readonly interPictures: number;
}

const md5Of = (planes: readonly Plane[]): string =>
  planes.reduce((hash, { samples }) => hash.update(samples), createHash('md5')).digest('hex');

function reportOf(decoded: DecodedPicture<string | undefined>, hasFinal: boolean): PictureReport {
  const { picture, poc, layout, planes, stages, cclmBlocks, saoCtbs, hash } = decoded;
  const { width, height, chromaFormat, bitDepth } = layout.format;
  const verified = isVerified(decoded);
  return {
    picture,
    poc,
    width,
    height,
    chromaFormat: CHROMA_FORMATS[chromaFormat],
    bitDepth,
    ...stages,
    final: hasFinal ? md5Of(planes) : undefined,
    cclmBlocks: cclmBlocks.length,
    saoCtbs: saoCtbs.length,
    hash: hash?.kind.toLowerCase() ?? null,
    verified,
    problem: verified === false ? describeDifference(decoded) : undefined,
  };
}

/** Decodes the intra pictures of a VVC stream, or of the video in a container, and checks their hashes. */
export function decode(path: string, options: DecodeOptions = {}): Promise<DecodeReport> {
  const { out, frames, checksums = 'final', onWarning = printWarning } = options;
  const name = inputName(path);
  const decoder = new IntraDecoder((planes) => (checksums === 'stages' ? md5Of(planes) : undefined));
  let seen = 0;
  let isHevc = false;
  const wants = (picture: number, { standard }: SliceInfo): true | 'stop' => {
    seen = picture + 1;
    isHevc = standard === 'hevc';
    return isHevc ? 'stop' : true;
  };
  return withDrafts('', async (drafts) => {
    const files = out === undefined ? undefined : new PictureFiles(out, drafts, warnOnce(onWarning));
    const pictures: PictureReport[] = [];
    for await (const decoded of intraPictures(path, decoder, wants, { frames, onNote: onWarning })) {
      if ('lacks' in decoded) throw new InputError(`${name}: ${describeLoss(decoded)}`);
      await files?.add(decoded);
      pictures.push(reportOf(decoded, checksums !== 'none'));
      options.onPicture?.(pictures[pictures.length - 1]);
    }
    if (isHevc) throw new InputError(`${name}: is HEVC, and only VVC can be decoded. trace and sim read both`);
    const interPictures = seen - pictures.length;
    const others = plural(interPictures, 'inter picture');
    if (pictures.length === 0) throw new InputError(`${name}: has no intra picture to decode, only ${others}`);
    if (interPictures > 0) onWarning(`${name}: passed over ${others}, as only intra pictures are decoded`);
    return { passed: pictures.every(({ verified }) => verified !== false), pictures, interPictures };
  });
}
