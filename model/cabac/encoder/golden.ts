import { BYPASS, TERMINATE } from '../context-tables.js';
import type { ContextSet } from '../context/golden.js';

const FULL_RANGE = 510;
const QUARTER = 256;
const HALF = 512;
const WHOLE = 1024;

/**
 * The standards' arithmetic encoder, a bit at a time. A terminate bin of 1 flushes it to a byte boundary and restarts
 * it, so one encoder can write several segments, with PCM bytes between them.
 */
export class ArithmeticEncoder {
  range = FULL_RANGE;
  /** Everything written so far. It is complete after a terminate bin of 1. */
  readonly bytes: number[] = [];
  /** The most bits that one carry has turned from 1 to 0. */
  longestCarry = 0;

  private low = 0;
  private outstanding = 0;
  /** The first bit of a segment stands for a carry that cannot come, and is not written. */
  private atStart = true;
  private bitsInLastByte = 8;

  /** One bin. `op` is a context index, BYPASS or TERMINATE. */
  encode(contexts: ContextSet, op: number, bin: number): void {
    if (op === BYPASS) return this.bypass(bin);
    if (op === TERMINATE) return this.terminate(bin);
    this.decision(bin !== contexts.mps(op), contexts.lpsRange(op, this.range));
    contexts.update(op, bin);
  }

  /** A context bin, given what its context says at the present range. */
  decision(isLps: boolean, lpsRange: number): void {
    this.range -= lpsRange;
    if (isLps) [this.low, this.range] = [this.low + this.range, lpsRange];
    for (; this.range < QUARTER; this.range *= 2) this.shiftLow(0);
  }

  bypass(bin: number): void {
    this.shiftLow(bin * this.range);
  }

  terminate(bin: number): void {
    this.decision(bin === 1, 2);
    if (bin === 1) this.flush();
  }

  /** A byte as it stands: PCM samples, which follow a terminate bin of 1. */
  rawByte(byte: number): void {
    this.bytes.push(byte);
  }

  private flush(): void {
    this.putBit(this.low >> 9);
    this.writeBit((this.low >> 8) & 1);
    this.writeBit(1);
    [this.range, this.low, this.atStart, this.bitsInLastByte] = [FULL_RANGE, 0, true, 8];
  }

  /** Doubles low and adds to it. The bit that leaves waits while a carry could still change it. */
  private shiftLow(addend: number): void {
    const low = 2 * this.low + addend;
    const undecided = low >= HALF && low < WHOLE;
    if (undecided) this.outstanding++;
    else this.putBit(Number(low >= WHOLE));
    this.low = undecided ? low - HALF : low % WHOLE;
  }

  private putBit(bit: number): void {
    if (!this.atStart) this.writeBit(bit);
    this.atStart = false;
    if (bit === 1) this.longestCarry = Math.max(this.longestCarry, this.outstanding);
    for (; this.outstanding > 0; this.outstanding--) this.writeBit(1 - bit);
  }

  private writeBit(bit: number): void {
    if (this.bitsInLastByte === 8) {
      this.bytes.push(0);
      this.bitsInLastByte = 0;
    }
    this.bytes[this.bytes.length - 1] |= bit << (7 - this.bitsInLastByte++);
  }
}

/** The bytes of bins that end with a terminate bin of 1. */
export function encodeBins(contexts: ContextSet, ops: ArrayLike<number>, bins: ArrayLike<number>): Uint8Array {
  const encoder = new ArithmeticEncoder();
  for (let at = 0; at < ops.length; at++) encoder.encode(contexts, ops[at], bins[at]);
  return Uint8Array.from(encoder.bytes);
}
