import { bitLength } from '../../integer.js';

/** Writes the standard's syntax descriptors, most significant bit first. */
export class BitWriter {
  private readonly bytes: number[] = [];
  private freeBits = 0;

  /** u(n), for up to 32 bits. */
  fixed(bits: number, value: number): this {
    for (let position = bits - 1; position >= 0; position--) {
      if (this.freeBits === 0) [this.bytes[this.bytes.length], this.freeBits] = [0, 8];
      this.bytes[this.bytes.length - 1] |= ((value >>> position) & 1) << --this.freeBits;
    }
    return this;
  }

  flag(value: boolean): this {
    return this.fixed(1, Number(value));
  }

  /** ue(v): Exp-Golomb. */
  unsigned(value: number): this {
    return this.fixed(2 * bitLength(value + 1) - 1, value + 1);
  }

  /** se(v). */
  signed(value: number): this {
    return this.unsigned(value > 0 ? 2 * value - 1 : -2 * value);
  }

  /** Zeros up to a byte boundary. */
  align(): this {
    return this.fixed(this.freeBits, 0);
  }

  /** The bytes so far, the last filled with zeros. */
  toBytes(): Uint8Array {
    return Uint8Array.from(this.bytes);
  }

  /** Ends a header: a one, and zeros up to a byte boundary. */
  finish(): Uint8Array {
    return this.flag(true).toBytes();
  }
}

export const NAL_TYPES = { idrSlice: 19, vps: 32, sps: 33, pps: 34 } as const;

const START_CODE = [0, 0, 0, 1];
const EMULATION_PREVENTION = 3;

/** Bytes with emulation prevention. They end in a stop bit, so the last is never zero. */
export function escaped(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(1.5 * parts.reduce((sum, part) => sum + part.length, 0)));
  let length = 0;
  let zeros = 0;
  for (const part of parts) {
    for (const byte of part) {
      if (zeros === 2 && byte <= EMULATION_PREVENTION) [bytes[length++], zeros] = [EMULATION_PREVENTION, 0];
      bytes[length++] = byte;
      zeros = byte === 0 ? zeros + 1 : 0;
    }
  }
  return bytes.subarray(0, length);
}

/** A NAL unit of the Annex B byte stream. */
export const nalUnit = (type: keyof typeof NAL_TYPES, payload: readonly Uint8Array[]): Uint8Array =>
  new Uint8Array(Buffer.concat([Uint8Array.of(...START_CODE, NAL_TYPES[type] << 1, 1), escaped(payload)]));
