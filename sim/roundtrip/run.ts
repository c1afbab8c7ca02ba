import type { StreamFormat } from '../../model/bitstream/hevc/headers.js';
import { InputError } from '../../support/errors.js';
import type { FileSet } from '../../support/output.js';
import type { Picture } from '../../support/picture.js';
import { encodePicture } from './encode.js';
import { ffmpegVersion } from '../../support/ffmpeg.js';
import { pngOf } from '../../support/png.js';
import { checkWithFfmpeg } from './ffmpeg.js';
import { psnr } from './psnr.js';
import type { BlockUse } from './running-block.js';

export type RoundtripOptions = Pick<StreamFormat, 'pcmBits' | 'ctbSize'>;

export interface RoundtripReport {
  /** Whether FFmpeg's picture is the RTL's, sample for sample. */
  readonly passed: boolean;
  readonly problem?: string;
  readonly ffmpeg: string;
  readonly streamBytes: number;
  /** In dB, for Y, Cb and Cr. */
  readonly psnr: Readonly<Record<'before' | 'after', readonly number[]>>;
  readonly ctus: number;
  readonly mergedCtus: number;
  readonly blocks: readonly BlockUse[];
}

export const STREAM_FILE = 'roundtrip.hevc';
export const COMPARISON_FILE = 'before-after.png';

/** Codes the picture with the RTL, and has FFmpeg decode it. */
export async function roundtrip(
  picture: Picture,
  options: RoundtripOptions,
  onProgress?: (step: string) => void,
): Promise<{ report: RoundtripReport; files: FileSet }> {
  if (options.pcmBits > picture.bitDepth) {
    throw new InputError(`--pcm-bits ${options.pcmBits} is above the picture's ${picture.bitDepth} bits`);
  }
  const ffmpeg = await ffmpegVersion();
  const format = { ...picture, ...options, sliceQp: 26, saoLuma: true, saoChroma: true, exempt: 'none' } as const;
  const { stream, before, after, parameters, blocks } = await encodePicture(picture, format, {}, onProgress);
  onProgress?.('Decoding with FFmpeg');
  const problem = await checkWithFfmpeg(stream, after);
  const report = {
    passed: problem === undefined,
    problem,
    ffmpeg,
    streamBytes: stream.length,
    psnr: { before: psnr(picture, before), after: psnr(picture, after) },
    ctus: parameters.length,
    mergedCtus: parameters.filter(({ merge }) => merge !== 'none').length,
    blocks,
  };
  return { report, files: { [STREAM_FILE]: stream, [COMPARISON_FILE]: pngOf(before, after) } };
}
