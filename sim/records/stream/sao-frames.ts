// A picture before and after SAO, both from FFmpeg.
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planeSizes, type Format } from '../../../model/bitstream/slice.js';
import { START_CODE } from '../../../model/bitstream/nal-units.js';
import { chunks } from '../../../support/arrays.js';
import { withScratchFolder } from '../../../support/cache.js';
import { ffmpegComplaint } from '../../../support/ffmpeg.js';
import type { Plane } from '../../../support/plane.js';
import { tryTool } from '../../../support/tools.js';

export type Frames = Readonly<Record<'before' | 'after', readonly Plane[]>>;

/** Up to so many samples, starting FFmpeg costs more than decoding, so one run decodes both streams. */
const SMALL_PICTURE = 2 ** 22;

/** Above 8 bits they share the frame's memory, which is 100 MB at 8K. */
function planesOf(frame: Buffer, format: Format): Plane[] {
  const all = format.bitDepth > 8 ? new Uint16Array(frame.buffer) : new Uint16Array(frame);
  let next = 0;
  return planeSizes(format).map(({ width, height }) => ({
    width,
    height,
    samples: all.subarray(next, (next += width * height)),
  }));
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
  const input = '-threads 1 -flags2 +ignorecrop -noautorotate -f hevc -i'.split(' ');
  const output = [everyFrameOnce, 'passthrough', '-f', 'rawvideo'];
  return withScratchFolder(async (cwd) => {
    const names = ['before', 'after'] as const;
    for (const name of names)
      writeFileSync(join(cwd, name), Buffer.concat(streams[name].flatMap((unit) => [START_CODE, unit])));
    for (const together of chunks(names, format.width * format.height <= SMALL_PICTURE ? 2 : 1)) {
      const outputs = together.flatMap((name, at) => ['-map', `${at}`, ...output, `${name}.yuv`]);
      const args = ['-v', 'error', '-nostdin', ...together.flatMap((name) => [...input, name]), ...outputs];
      const { status, stderr } = await tryTool('ffmpeg', args, { cwd });
      if (status !== 0) return ffmpegComplaint(stderr);
    }
    return differingFrames(
      names.map((name) => join(cwd, `${name}.yuv`)),
      format,
    );
  });
}
