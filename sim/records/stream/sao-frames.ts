// A picture before and after SAO, both from FFmpeg.
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromaShifts, type Format } from '../../../model/bitstream/slice.js';
import { withScratchFolder } from '../../../support/cache.js';
import { ffmpegComplaint } from '../../../support/ffmpeg.js';
import type { Plane } from '../../../support/picture.js';
import { tryTool } from '../../../support/tools.js';

export type Frames = Readonly<Record<'before' | 'after', readonly Plane[]>>;

const START_CODE = Buffer.of(0, 0, 0, 1);

function planeSizes(format: Format): { width: number; height: number }[] {
  const { width, height } = format;
  const chroma = { width: width >> chromaShifts(format).x, height: height >> chromaShifts(format).y };
  return format.chromaFormat === 0 ? [{ width, height }] : [{ width, height }, chroma, chroma];
}

function planesOf(frame: Buffer, format: Format): Plane[] {
  let next = 0;
  return planeSizes(format).map(({ width, height }) => {
    const samples = new Uint16Array(width * height);
    for (let at = 0; at < samples.length; at++, next++)
      samples[at] = format.bitDepth > 8 ? frame.readUInt16LE(2 * next) : frame[next];
    return { width, height, samples };
  });
}

/** No picture order count is needed: only the picture in question differs between the two files. */
function differingFrames(paths: readonly string[], format: Format): Frames | undefined {
  const samples = planeSizes(format).reduce((sum, { width, height }) => sum + width * height, 0);
  const files = paths.map((path) => ({
    handle: openSync(path, 'r'),
    frame: Buffer.alloc(samples * Math.ceil(format.bitDepth / 8)),
  }));
  try {
    const [before, after] = files.map(({ frame }) => frame);
    while (files.every(({ handle, frame }) => readSync(handle, frame) === frame.length)) {
      if (!before.equals(after)) return { before: planesOf(before, format), after: planesOf(after, format) };
    }
    return undefined;
  } finally {
    for (const { handle } of files) closeSync(handle);
  }
}

/**
 * Decodes two lists of NAL units that differ only in the SAO of their last picture. It gives nothing if SAO changed no sample
 * or the picture is not output, and FFmpeg's complaint if that fails.
 */
export function decodeAroundSao(
  streams: Readonly<Record<keyof Frames, readonly Uint8Array[]>>,
  format: Format,
  ffmpegVersion: string,
): Promise<Frames | string | undefined> {
  const everyFrameOnce = /^n?([0-4]\.|5\.0)/.test(ffmpegVersion) ? '-vsync' : '-fps_mode';
  const input = '-v error -nostdin -threads 1 -flags2 +ignorecrop -noautorotate -f hevc -i'.split(' ');
  return withScratchFolder(async (cwd) => {
    const names = ['before', 'after'] as const;
    const results = await Promise.all(
      names.map((name) => {
        writeFileSync(join(cwd, name), Buffer.concat(streams[name].flatMap((unit) => [START_CODE, unit])));
        return tryTool('ffmpeg', [...input, name, everyFrameOnce, 'passthrough', '-f', 'rawvideo', `${name}.yuv`], {
          cwd,
        });
      }),
    );
    const failed = results.find(({ status }) => status !== 0);
    return failed
      ? ffmpegComplaint(failed.stderr)
      : differingFrames(
          names.map((name) => join(cwd, `${name}.yuv`)),
          format,
        );
  });
}
