import { InputError } from '../../support/errors.js';
import { bitLength } from '../integer.js';

/** The bits that an index into so many things takes. */
export const indexBits = (count: number): number => bitLength(Math.max(count - 1, 0));

export function inRange(name: string, value: number, min: number, max: number): number {
  if (value >= min && value <= max) return value;
  throw new InputError(`${name} is ${value}, outside ${min} to ${max}`);
}

/** Reads the descriptors of headers. Each takes the name of its syntax element, for the error if it is cut short or illegal. */
export class BitReader {
  /** The bits read so far. */
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  skip(name: string, bits = 1): void {
    this.position += bits;
    if (this.position > 8 * this.bytes.length) throw new InputError(`the unit is cut short, at ${name}`);
  }

  /** u(n), for up to 32 bits. */
  fixed(name: string, bits: number, max = Infinity): number {
    let value = 0;
    this.skip(name, bits);
    for (let at = this.position - bits; at < this.position; at++)
      value = 2 * value + ((this.bytes[at >> 3] >> (7 - (at & 7))) & 1);
    return inRange(name, value, 0, max);
  }

  flag(name: string): boolean {
    return this.fixed(name, 1) === 1;
  }

  /** ue(v). */
  unsigned(name: string, max = Infinity): number {
    let zeros = 0;
    while (!this.flag(name)) if (++zeros > 31) throw new InputError(`${name} is longer than any legal value`);
    return inRange(name, 2 ** zeros - 1 + this.fixed(name, zeros), 0, max);
  }

  /** se(v). */
  signed(name: string): number {
    const code = this.unsigned(name);
    return code % 2 === 1 ? (code + 1) / 2 : 0 - code / 2;
  }

  /** Reads the sign flag that follows a magnitude other than 0. */
  withSign(name: string, magnitude: number): number {
    return magnitude > 0 && this.flag(name) ? -magnitude : magnitude;
  }

  /** Values of ue(v) or se(v) that no later bit depends on. */
  skipCodes(name: string, count = 1): void {
    for (let done = 0; done < count; done++) this.unsigned(name);
  }

  /** How many of some flags are set. */
  countFlags(name: string, count: number): number {
    let set = 0;
    for (let done = 0; done < count; done++) set += this.fixed(name, 1);
    return set;
  }

  align(): void {
    this.position += -this.position & 7;
  }

  /** A one, and zeros up to a byte boundary. */
  stop(name = 'rbsp_trailing_bits'): void {
    if (!this.flag(name) || this.fixed(name, -this.position & 7) !== 0)
      throw new InputError(`${name} is not where the syntax ends`);
  }

  /** What follows a byte boundary. */
  rest(): Uint8Array {
    return this.bytes.subarray(this.position >> 3);
  }
}
