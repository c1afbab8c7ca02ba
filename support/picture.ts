import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { fileError, InputError, within } from './errors.js';
import { inputName, STANDARD_INPUT } from './input.js';
import { packagePath } from './paths.js';
import { frameBytes, frameLineLength, isY4m, parseY4mHeader, rawFormat, Y4M_HEADER_LIMIT } from './picture-format.js';
import type { PictureFormat, RawOptions } from './picture-format.js';
import type { Plane } from './plane.js';

export type { Plane };

/** A 4:2:0 picture of even width and height. */
export interface Picture extends PictureFormat {
  /** Y, Cb, Cr. */
  readonly planes: readonly Plane[];
}

export const PLANE_NAMES = ['Y', 'Cb', 'Cr'] as const;

/** The photographs that ship with the package: 256x256 at 8 bits, and 300x200 at 10. */
export const BUNDLED_PICTURES = {
  astronaut: packagePath('pictures', 'astronaut.y4m'),
  coffee: packagePath('pictures', 'coffee-10bit.y4m'),
} as const;

/** A picture whose samples come from `sample`. */
export function makePicture(format: PictureFormat, sample: (plane: number, x: number, y: number) => number): Picture {
  const planes = [1, 2, 2].map((step, plane) => {
    const width = format.width / step;
    const height = format.height / step;
    const samples = new Uint16Array(width * height);
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) samples[y * width + x] = sample(plane, x, y);
    return { width, height, samples };
  });
  return { width: format.width, height: format.height, bitDepth: format.bitDepth, fullRange: format.fullRange, planes };
}

/** One planar frame: a byte a sample at 8 bits, else two with the low one first. */
export function unpackFrame(bytes: Buffer, format: PictureFormat): Picture {
  const needed = frameBytes(format);
  const { width, height, bitDepth } = format;
  if (bytes.length < needed) {
    throw new InputError(
      `the file is cut short: a ${width}x${height} frame of ${bitDepth} bits takes ${needed} bytes, found ${bytes.length}`,
    );
  }
  let next = 0;
  return makePicture(format, (plane, x, y) => {
    const value = bitDepth === 8 ? bytes[next++] : bytes.readUInt16LE(2 * next++);
    if (value >> bitDepth === 0) return value;
    throw new InputError(`the ${PLANE_NAMES[plane]} sample at x=${x}, y=${y} is ${value}, above ${bitDepth} bits`);
  });
}

/** The first frame of a Y4M file, or of raw YUV when `raw` describes it. "-" is standard input. Later frames stay unread. */
export const readPicture = (path: string, raw: RawOptions = {}): Picture => readFrames(path, raw, 1)[0];

/** Like `readPicture`, but up to `limit` frames. Several frames may have `maxSamples` luma samples together. */
export function readFrames(path: string, raw: RawOptions, limit: number, maxSamples = Infinity): Picture[] {
  const read = (file: number): Picture[] => within(inputName(path), () => readFromStart(file, raw, limit, maxSamples));
  try {
    if (path === STANDARD_INPUT) return read(0);
    const file = openSync(path, 'r');
    try {
      return read(file);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}

function readFromStart(file: number, raw: RawOptions, limit: number, maxSamples: number): Picture[] {
  const head = readUpTo(file, Y4M_HEADER_LIMIT);
  if (!head.length) throw new InputError('the file is empty');
  const { format, start } = isY4m(head) ? parseY4mHeader(head, raw) : { format: rawFormat(raw), start: 0 };
  const needed = frameBytes(format);
  const { size } = fstatSync(file);
  if (start === 0 && size > needed && size % needed) {
    throw new InputError(`${size} bytes are no whole number of ${needed}-byte frames; check --size and --pixel-format`);
  }
  let ahead = head.subarray(start);
  const peek = (length: number): Buffer =>
    (ahead = Buffer.concat([ahead, readUpTo(file, Math.max(0, length - ahead.length))]));
  const nextFrame = (skipped: number): Picture => {
    const frame = unpackFrame(peek(skipped + needed).subarray(skipped), format);
    ahead = ahead.subarray(skipped + needed);
    return frame;
  };
  const isAtEnd = (): boolean => {
    const rest = peek(Y4M_HEADER_LIMIT);
    // Some tools end a Y4M file with blank lines.
    return start === 0 ? rest.length === 0 : rest.length < Y4M_HEADER_LIMIT && /^\s*$/.test(rest.toString('latin1'));
  };
  const frames = [nextFrame(0)];
  while (frames.length < limit && !isAtEnd()) {
    if ((frames.length + 1) * format.width * format.height > maxSamples) {
      const most = maxSamples.toLocaleString('en-US');
      throw new InputError(`a clip may have ${most} luma samples; give --frames ${frames.length} or fewer`);
    }
    frames.push(within(`frame ${frames.length + 1}`, () => nextFrame(start === 0 ? 0 : frameLineLength(ahead))));
  }
  return frames;
}

const PIPE_POLL_MS = 5;

/** A pipe that another process has set not to block fails while it is empty. */
function readSome(file: number, bytes: Buffer): number {
  for (;;) {
    try {
      return readSync(file, bytes);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_POLL_MS);
    }
  }
}

// Reads in sequence, so that a pipe works as well as a file.
function readUpTo(file: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  let filled = 0;
  while (filled < length) {
    const count = readSome(file, bytes.subarray(filled));
    if (!count) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}
