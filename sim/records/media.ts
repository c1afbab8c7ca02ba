// Tells clips and pictures from files of records, by their content.
import { hasStartCode } from '../../model/bitstream/nal-units.js';
import { NotAStream } from '../../model/bitstream/stream.js';
import { fileError, within } from '../../support/errors.js';
import { inputName, MEBIBYTE, peek, type OpenInput } from '../../support/input.js';
import { frameBytes, isY4m, parseY4mHeader, Y4M_HEADER_LIMIT } from '../../support/picture-format.js';
import { unpackFrame } from '../../support/picture.js';
import type { FilePart, PartsWanted } from '../engine/record-source.js';
import { pictureParts } from './picture.js';
import { containerOf } from './stream/containers.js';
import { clipParts, type ClipAccess } from './stream/parts.js';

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

/** The parts of a clip or a picture. Any other file has none, and is left to the reader of records. */
export async function mediaParts(
  path: string,
  wanted: PartsWanted,
  access: ClipAccess,
): Promise<FilePart[] | undefined> {
  const { open, warn } = access;
  const head = await headOf(path, open, Y4M_HEADER_LIMIT);
  const name = inputName(path);
  if (isY4m(head)) {
    const { format, start } = within(name, () => parseY4mHeader(head.subarray(0, Y4M_HEADER_LIMIT), {}));
    const bytes = await headOf(path, open, start + frameBytes(format));
    return pictureParts(
      name,
      within(name, () => unpackFrame(bytes.subarray(start), format)),
    );
  }
  const isClip = containerOf(head) || (!mayBeRecords(head) && hasStartCode(await headOf(path, open, SEARCHED_BYTES)));
  if (!isClip) return undefined;
  return clipParts(path, wanted, access).catch((error: unknown) => {
    if (wanted.isNamed || !(error instanceof NotAStream)) throw error;
    warn(`${error.message}. It is passed over`);
    return [];
  });
}
