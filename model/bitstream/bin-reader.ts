import { InputError } from '../../support/errors.js';
import type { BinSource } from '../cabac/binarisations.js';
import { BYPASS, TERMINATE } from '../cabac/context-tables.js';
import type { ContextSet } from '../cabac/context/golden.js';
import type { ArithmeticDecoder } from '../cabac/decoder/golden.js';
import type { Element } from '../cabac/elements.js';

const MAX_LOGGED_BINS = 2 ** 28;

/** A slice's bins, each with its op and the id of its syntax element. */
export class BinLog {
  length = 0;
  ops: Int16Array;
  bins: Uint8Array;
  elements: Uint8Array;

  /** It starts with room for two bins to a bit, as growing takes twice the memory. Room that stays empty takes none. */
  constructor(bytes: number) {
    const room = Math.min(MAX_LOGGED_BINS, 16 * bytes + 256);
    [this.ops, this.bins, this.elements] = [new Int16Array(room), new Uint8Array(room), new Uint8Array(room)];
  }

  add(op: number, bin: number, element: Element): void {
    if (this.length === this.ops.length) this.grow();
    this.ops[this.length] = op;
    this.bins[this.length] = bin;
    this.elements[this.length++] = element.id;
  }

  private grow(): void {
    const { ops, bins, elements, length } = this;
    if (length === MAX_LOGGED_BINS)
      throw new InputError(`the slice has more than the limit of ${length.toLocaleString('en-US')} bins`);
    const room = Math.min(MAX_LOGGED_BINS, 2 * length);
    (this.ops = new Int16Array(room)).set(ops);
    (this.bins = new Uint8Array(room)).set(bins);
    (this.elements = new Uint8Array(room)).set(elements);
  }
}

/** A tally has these counts for each syntax element. Context and terminate bins have one for each value. */
export const SLOTS = { context: 0, terminate: 2, bypass: 4, count: 5 } as const;
const ALIGNED_RANGE = 256;

/** Decodes a slice's bins, counts them, and may log them. */
export class BinReader implements BinSource {
  constructor(
    readonly decoder: ArithmeticDecoder,
    readonly contexts: ContextSet,
    readonly tally: Float64Array,
    readonly log: BinLog | undefined,
  ) {}

  bin(element: Element, increment = 0): number {
    const op = element.first + increment;
    const bin = this.decoder.decode(this.contexts, op);
    this.tally[SLOTS.count * element.id + SLOTS.context + bin]++;
    this.log?.add(op, bin, element);
    return bin;
  }

  bypass(element: Element, count = 1): number {
    let value = 0;
    for (let done = 0; done < count; done++) {
      const bin = this.decoder.bypass();
      this.log?.add(BYPASS, bin, element);
      value = 2 * value + bin;
    }
    this.tally[SLOTS.count * element.id + SLOTS.bypass] += count;
    return value;
  }

  terminate(element: Element): number {
    const bin = this.decoder.terminate();
    this.tally[SLOTS.count * element.id + SLOTS.terminate + bin]++;
    this.log?.add(TERMINATE, bin, element);
    return bin;
  }

  /** For a parser that works out the context index itself. */
  read(op: number, element: Element): number {
    return op === BYPASS ? this.bypass(element) : this.bin(element, op - element.first);
  }

  alignBypass(): void {
    this.decoder.range = ALIGNED_RANGE;
    this.decoder.failed ||= this.decoder.offset >= ALIGNED_RANGE;
  }
}
