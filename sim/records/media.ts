// Tells clips and pictures from files of records, by their content.
import { hasStartCode } from '../../model/bitstream/nal-units.js';
import { NotAStream } from '../../model/bitstream/stream.js';
import { fileError, InputError, within } from '../../support/errors.js';
import { inputName, MEBIBYTE, peek, type OpenInput } from '../../support/input.js';
import { frameBytes, isY4m, parseY4mHeader, Y4M_HEADER_LIMIT } from '../../support/picture-format.js';
import { unpackFrame, type Picture } from '../../support/picture.js';
import type { FilePart, PartsWanted, VectorRecord } from '../engine/regression/record-source.js';
import { containerOf, identify, refusalOf } from './container/formats.js';
import { pictureParts, pictureRecords, WHOLE_PICTURE } from './picture.js';
import { clipRecords } from './stream/part-records.js';
import { clipParts, type ClipAccess } from './stream/parts.js';

export const RECORD_NAMES = /\.jsonl(\.gz)?$/i;

/** A capture may begin inside a NAL unit, so long before its first start code. */
const SEARCHED_BYTES = 4 * MEBIBYTE;

async function headOf(path: string, open: OpenInput, length: number): Promise<Buffer> {
  try {
    const { head, close } = await peek(open(path), length);
    await close();
    return head;
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}

/** Gzip, and UTF-16 with or without a byte-order mark, can hold the bytes of a start code too. */
const mayBeRecords = (head: Buffer): boolean =>
  /^(\x1f\x8b|\xff\xfe|\xfe\xff|[\0\s]{0,64}\{[\0\s]*")/.test(head.toString('latin1', 0, 256)); // eslint-disable-line no-control-regex

type Y4mHeader = ReturnType<typeof parseY4mHeader>;

const y4mHeader = (path: string, head: Buffer): Y4mHeader =>
  within(inputName(path), () => parseY4mHeader(head.subarray(0, Y4M_HEADER_LIMIT), {}));

async function firstPicture(path: string, { open, warn }: ClipAccess): Promise<Picture> {
  const name = inputName(path);
  const { start, format } = y4mHeader(path, await headOf(path, open, Y4M_HEADER_LIMIT));
  const end = start + frameBytes(format);
  const bytes = await headOf(path, open, end + 'FRAME'.length);
  const picture = within(name, () => unpackFrame(bytes.subarray(start), format));
  if (bytes.toString('latin1', end).startsWith('FRAME')) warn(`${name}: only its first picture is used`);
  return picture;
}

function y4mParts(path: string, head: Buffer, { isNamed }: PartsWanted, { warn }: ClipAccess): FilePart[] {
  try {
    return pictureParts(y4mHeader(path, head).format);
  } catch (error) {
    if (isNamed || !(error instanceof InputError)) throw error;
    return passOver(error, warn);
  }
}

function passOver({ message }: Error, warn: ClipAccess['warn']): [] {
  warn(`${message}. It is passed over`);
  return [];
}

async function isClip(path: string, head: Buffer): Promise<boolean> {
  // A capture can start with any bytes, so only the name and the content together spare FFmpeg the question.
  if (mayBeRecords(head) && RECORD_NAMES.test(path)) return false;
  const identity = await identify(head);
  if (mayBeRecords(head)) return containerOf(identity, head) !== undefined && !identity.isGuess;
  return hasStartCode(head) || containerOf(identity, head) !== undefined || refusalOf(identity, head) !== undefined;
}

/** The parts of a clip or a picture. Any other file has none, and is left to the reader of records. */
export async function mediaParts(
  path: string,
  wanted: PartsWanted,
  access: ClipAccess,
): Promise<FilePart[] | undefined> {
  const head = await headOf(path, access.open, SEARCHED_BYTES);
  if (isY4m(head)) return y4mParts(path, head, wanted, access);
  if (!(await isClip(path, head))) return undefined;
  return clipParts(path, wanted, access).catch((error: unknown) => {
    if (wanted.isNamed || !(error instanceof NotAStream)) throw error;
    return passOver(error, access.warn);
  });
}

/** The records of one of those parts. */
export async function* mediaRecords(path: string, part: FilePart, access: ClipAccess): AsyncGenerator<VectorRecord> {
  if (part.extent !== WHOLE_PICTURE) return yield* clipRecords(path, part, access);
  yield* pictureRecords(inputName(path), await firstPicture(path, access), part.kinds);
}
