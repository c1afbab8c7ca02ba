import { InputError } from '../../../../support/errors.js';
import { times } from '../../../../support/arrays.js';
import { payloadOf, type NalUnit } from '../../nal-units.js';
import { UNIT_TYPES } from './unit-types.js';

/** By dph_sei_hash_type. */
export const HASH_KINDS = ['MD5', 'CRC', 'checksum'] as const;
export type HashKind = (typeof HASH_KINDS)[number];

export interface PictureHash {
  readonly kind: HashKind;
  /** In hexadecimal: for Y, or for Y, Cb and Cr. */
  readonly values: readonly string[];
}

const HASH_BYTES = { MD5: 16, CRC: 2, checksum: 4 };
export const DECODED_PICTURE_HASH = 132;

function decoded_picture_hash(message: Buffer): PictureHash | undefined {
  const kind = HASH_KINDS.at(message[0] ?? 0);
  if (!kind) return undefined;
  const size = HASH_BYTES[kind];
  const count = message[1] >> 7 ? 1 : 3;
  if (message.length < 2 + count * size) throw new InputError('the decoded picture hash is cut short');
  return { kind, values: times(count, (plane) => message.toString('hex', 2 + plane * size, 2 + (plane + 1) * size)) };
}

/** The hash in a unit, if it is a suffix SEI that has one. All other messages are skipped unread. */
export function pictureHashIn(unit: NalUnit): PictureHash | undefined {
  if (unit.bytes[1] >> 3 !== UNIT_TYPES.suffixSei) return undefined;
  const payload = Buffer.from(payloadOf(unit));
  let at = 0;
  const readNumber = (): number => {
    let value = 0;
    while (payload[at++] === 255) value += 255;
    return value + (payload[at - 1] ?? 0);
  };
  while (at < payload.length) {
    const type = readNumber();
    const size = readNumber();
    const hash = type === DECODED_PICTURE_HASH && decoded_picture_hash(payload.subarray(at, at + size));
    if (hash) return hash;
    at += size;
  }
  return undefined;
}
