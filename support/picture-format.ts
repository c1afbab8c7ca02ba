import { InputError } from './errors.js';

export interface PictureFormat {
  /** In luma samples. */
  readonly width: number;
  readonly height: number;
  readonly bitDepth: 8 | 10;
  /** Black is 0 and white the largest value, instead of 16 and 235. */
  readonly fullRange: boolean;
}

/** What a raw file cannot say of itself, as the user typed it. */
export interface RawOptions {
  /** Such as `1920x1080`. */
  readonly size?: string;
  /** FFmpeg's name, such as `yuv420p10le`. */
  readonly pixelFormat?: string;
}

export const MAX_PICTURE_SIDE = 8192;
/** For the stream header and the first frame header together. */
export const Y4M_HEADER_LIMIT = 4096;

const Y4M_SIGNATURE = 'YUV4MPEG2';
const PIXEL_FORMATS = new Map<string, 8 | 10>([
  ['yuv420p', 8],
  ['yuv420p10', 10],
  ['yuv420p10le', 10],
]);
const COLOUR_SPACES = new Map<string, 8 | 10>([
  ['420', 8],
  ['420jpeg', 8],
  ['420mpeg2', 8],
  ['420paldv', 8],
  ['420p8', 8],
  ['420p10', 10],
]);

const quoted = (text: string): string => `"${text.slice(0, 40).replace(/[^ -~]/g, '?')}"`;

export const frameBytes = ({ width, height, bitDepth }: PictureFormat): number =>
  1.5 * width * height * Math.ceil(bitDepth / 8);

export const isY4m = (head: Buffer): boolean => head.toString('latin1', 0, Y4M_SIGNATURE.length) === Y4M_SIGNATURE;

function side(name: string, text: string | undefined): number {
  if (text === undefined) throw new InputError(`the Y4M header gives no ${name}`);
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  if (value >= 2 && value <= MAX_PICTURE_SIDE && value % 2 === 0) return value;
  throw new InputError(`the ${name} ${quoted(text)} must be an even number from 2 to ${MAX_PICTURE_SIDE}`);
}

function parseSize(size: string): { width: number; height: number } {
  const match = /^(\d+)x(\d+)$/i.exec(size.trim());
  if (!match) throw new InputError(`--size ${quoted(size)} must be WIDTHxHEIGHT, such as 1920x1080`);
  return { width: side('width', match[1]), height: side('height', match[2]) };
}

function parsePixelFormat(name: string): 8 | 10 {
  const bitDepth = PIXEL_FORMATS.get(name.toLowerCase());
  if (!bitDepth) throw new InputError(`--pixel-format ${quoted(name)} is not supported; use yuv420p or yuv420p10le`);
  return bitDepth;
}

export function rawFormat({ size, pixelFormat }: RawOptions): PictureFormat {
  if (size === undefined || pixelFormat === undefined) {
    throw new InputError('not a Y4M file; for raw YUV give --size WIDTHxHEIGHT and --pixel-format yuv420p|yuv420p10le');
  }
  return { ...parseSize(size), bitDepth: parsePixelFormat(pixelFormat), fullRange: false };
}

/** The format, and the position of the first frame's samples. Options, if given, must agree with the header. */
export function parseY4mHeader(head: Buffer, raw: RawOptions): { format: PictureFormat; start: number } {
  const text = head.toString('latin1');
  const [lines, header] = /^(.*)\r?\nFRAME(?: .*)?\r?\n/.exec(text) ?? [];
  if (lines === undefined) {
    throw new InputError(`no Y4M header line followed by a FRAME line in the first ${head.length} bytes`);
  }
  const format = y4mFormat(header.split(/[ \t]+/).slice(1));
  const { width, height } = raw.size === undefined ? format : parseSize(raw.size);
  const bitDepth = raw.pixelFormat === undefined ? format.bitDepth : parsePixelFormat(raw.pixelFormat);
  if (width !== format.width || height !== format.height || bitDepth !== format.bitDepth) {
    const stated = `${format.width}x${format.height} at ${format.bitDepth} bits`;
    throw new InputError(`the Y4M header says ${stated}; leave out --size and --pixel-format`);
  }
  return { format, start: lines.length };
}

/** Of the line that starts each later frame of a Y4M file. */
export function frameLineLength(bytes: Buffer): number {
  const line = /^FRAME(?: .*)?\r?\n/.exec(bytes.toString('latin1', 0, Y4M_HEADER_LIMIT));
  if (line) return line[0].length;
  throw new InputError(`expected a FRAME line, found ${quoted(bytes.toString('latin1', 0, 8))}`);
}

function y4mFormat(tags: readonly string[]): PictureFormat {
  const tag = (name: string): string | undefined => tags.findLast((text) => text.startsWith(name))?.slice(name.length);
  const colourSpace = tag('C') ?? tag('XYSCSS=') ?? '420';
  const bitDepth = COLOUR_SPACES.get(colourSpace.toLowerCase());
  if (!bitDepth) {
    const cure = 'convert it with: ffmpeg -i INPUT -pix_fmt yuv420p OUTPUT.y4m';
    throw new InputError(
      `the colour space ${quoted(colourSpace)} is not supported, only 4:2:0 at 8 or 10 bits; ${cure}`,
    );
  }
  const fullRange = tag('XCOLORRANGE=')?.toUpperCase() === 'FULL';
  return { width: side('width', tag('W')), height: side('height', tag('H')), bitDepth, fullRange };
}
