import { InputError } from '../../support/errors.js';

const UNIT_LIMIT_MIB = 256;

export interface NalUnit {
  /** Counted from 0. */
  readonly index: number;
  /** Of its header, in the byte stream. */
  readonly offset: number;
  /** From its header on, with emulation prevention. */
  readonly bytes: Buffer;
}

export const START_CODE = Buffer.of(0, 0, 1);
const ESCAPE = Buffer.of(0, 0, 3);

export const hasStartCode = (bytes: Buffer): boolean => bytes.includes(START_CODE);

/** Cuts an Annex B byte stream into units. What comes before the first start code is dropped. */
export async function* nalUnits(chunks: AsyncIterable<Buffer>): AsyncGenerator<NalUnit> {
  let pieces: Buffer[] = [];
  // The last bytes so far may begin a start code, so they are searched again with the next chunk.
  let held: Buffer = Buffer.alloc(0);
  let index = 0;
  let heldAt = 0;
  let offset: number | undefined;
  function* endUnit(last: Buffer): Generator<NalUnit> {
    const bytes = pieces.length > 0 ? Buffer.concat([...pieces, last]) : last;
    let { length } = bytes;
    while (length > 0 && bytes[length - 1] === 0) length--;
    pieces = [];
    if (offset !== undefined && length > 0) yield { index: index++, offset, bytes: bytes.subarray(0, length) };
  }
  for await (const chunk of chunks) {
    const window = Buffer.concat([held, chunk]);
    let from = 0;
    for (let at = window.indexOf(START_CODE); at >= 0; at = window.indexOf(START_CODE, from)) {
      yield* endUnit(window.subarray(from, at));
      from = at + START_CODE.length;
      offset = heldAt + from;
    }
    const keep = Math.max(from, window.length - START_CODE.length + 1);
    if (offset !== undefined) pieces.push(window.subarray(from, keep));
    [held, heldAt] = [window.subarray(keep), heldAt + keep];
    if (heldAt - (offset ?? 0) > UNIT_LIMIT_MIB * 2 ** 20) {
      throw new InputError(
        `no start code follows byte ${offset ?? 0} within the limit of ${UNIT_LIMIT_MIB} MiB for a NAL unit`,
      );
    }
  }
  yield* endUnit(held);
}

/** What follows a unit's two bytes of header, without emulation prevention. */
export function payloadOf({ bytes }: NalUnit): Uint8Array {
  const payload = new Uint8Array(Math.max(bytes.length - 2, 0));
  let from = 2;
  let length = 0;
  while (from < bytes.length) {
    const found = bytes.indexOf(ESCAPE, from);
    const end = found < 0 ? bytes.length : found + 2;
    length += bytes.copy(payload, length, from, end);
    from = end + 1;
  }
  return payload.subarray(0, length);
}
