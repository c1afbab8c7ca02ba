import { BYPASS, TERMINATE } from '../context-tables.js';
import type { ContextSet } from '../context/golden.js';

/** What the decoder needs of its contexts. */
export type Estimates = Pick<ContextSet, 'mps' | 'lpsRange' | 'update'>;

const FULL_RANGE = 510;

/** The standards' arithmetic decoder, on one substream. */
export class ArithmeticDecoder {
  range = FULL_RANGE;
  offset = 0;
  /** The bits read so far. */
  position = 0;
  /** Whether any result so far rests on bits past the end, or on data that no encoder writes. */
  failed = false;
  /** It has started with an offset that the standards forbid. They do not define the bins after that. */
  startedIllegally = false;

  constructor(private readonly bytes: ArrayLike<number>) {
    this.restart();
  }

  /** Whether bits past the end have been read. */
  get overrun(): boolean {
    return this.position > 8 * this.bytes.length;
  }

  /** Starts the arithmetic afresh at the next byte boundary, as after PCM samples. */
  restart(): void {
    this.align();
    this.range = FULL_RANGE;
    this.offset = this.readBits(9);
    this.startedIllegally ||= this.offset >= FULL_RANGE;
    this.failed ||= this.startedIllegally;
  }

  /** The next whole byte as it stands: PCM samples, which follow a terminate bin of 1. */
  rawByte(): number {
    this.align();
    const byte = this.readBits(8);
    this.checkLength();
    return byte;
  }

  /** One bin. `op` is a context index, BYPASS or TERMINATE. */
  decode(contexts: Estimates, op: number): number {
    if (op === BYPASS) return this.bypass();
    if (op === TERMINATE) return this.terminate();
    const bin = this.decision(contexts.mps(op), contexts.lpsRange(op, this.range));
    contexts.update(op, bin);
    return bin;
  }

  /** A context bin, given what its context says at the present range. */
  decision(mps: number, lpsRange: number): number {
    this.checkLength();
    this.range -= lpsRange;
    const isLps = this.offset >= this.range;
    if (isLps) {
      this.offset -= this.range;
      this.range = lpsRange;
    }
    this.renormalise();
    return isLps ? 1 - mps : mps;
  }

  bypass(): number {
    this.offset = 2 * this.offset + this.readBits(1);
    this.checkLength();
    if (this.offset < this.range) return 0;
    this.offset -= this.range;
    return 1;
  }

  terminate(): number {
    this.checkLength();
    this.range -= 2;
    if (this.offset < this.range) {
      this.renormalise();
      return 0;
    }
    // The last bit read is the stop bit, and zeros fill its byte.
    const stop = this.position - 1;
    this.failed ||= ((this.bytes[stop >> 3] << (stop & 7)) & 0xff) !== 0x80;
    return 1;
  }

  private checkLength(): void {
    if (this.overrun) this.failed = true;
  }

  private renormalise(): void {
    if (this.range >= 256) return;
    const shift = Math.clz32(this.range) - Math.clz32(256);
    this.range <<= shift;
    this.offset = this.offset * (1 << shift) + this.readBits(shift);
  }

  /** Moves to the next byte boundary. */
  align(): void {
    this.position = 8 * Math.ceil(this.position / 8);
  }

  /** Up to 9 bits. Those past the end read as 0. */
  private readBits(count: number): number {
    const { bytes, position } = this;
    const at = position >> 3;
    const pair = at + 1 < bytes.length ? (bytes[at] << 8) | bytes[at + 1] : at < bytes.length ? bytes[at] << 8 : 0;
    this.position += count;
    return (pair >> (16 - (position & 7) - count)) & ((1 << count) - 1);
  }
}

/** The bins that a substream's bytes give for these ops. */
export function decodeBins(contexts: ContextSet, bytes: ArrayLike<number>, ops: ArrayLike<number>): number[] {
  const decoder = new ArithmeticDecoder(bytes);
  return Array.from(ops, (op) => decoder.decode(contexts, op));
}
