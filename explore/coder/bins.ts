// Strings of VVC bins: what they would cost, and the arithmetic code of them.
import type { BinSource } from '../../model/cabac/binarisations.js';
import { BYPASS, TERMINATE } from '../../model/cabac/context-tables.js';
import { ContextSet } from '../../model/cabac/context/golden.js';
import type { ArithmeticDecoder } from '../../model/cabac/decoder/golden.js';
import type { Element } from '../../model/cabac/elements.js';
import { ArithmeticEncoder } from '../../model/cabac/encoder/golden.js';
import { times } from '../../support/arrays.js';

/** Each is twice its op (a context index or BYPASS), plus its bin. */
export type Bins = readonly number[];

export const binOf = (op: number, bin: number | boolean): number => 2 * op + Number(bin);
export const contextBin = ({ first }: Element, bin: number | boolean, increment = 0): number =>
  binOf(first + increment, bin);
export const bypassBins = (value: number, count: number): number[] =>
  times(count, (at) => binOf(BYPASS, (value >> (count - 1 - at)) & 1));

const INTRA_INIT_TYPE = 0;
/** Near the coder's mean range, and in the middle of a cell of VVC's probabilities. */
const TYPICAL_RANGE = 368;
const BITS_OF_SHARE = times(TYPICAL_RANGE, (share) => Math.log2(TYPICAL_RANGE / share));

export class BinWriter {
  private readonly contexts: ContextSet;
  private readonly encoder = new ArithmeticEncoder();

  constructor(qp: number) {
    this.contexts = new ContextSet('vvc', qp, INTRA_INIT_TYPE);
  }

  /** The bits that the bins would take, with the contexts as they stand. It steers choices, and is never reported. */
  estimate(bins: Bins): number {
    let bits = 0;
    for (const bin of bins) {
      const op = bin >> 1;
      const lps = op === BYPASS ? TYPICAL_RANGE / 2 : this.contexts.lpsRange(op, TYPICAL_RANGE);
      bits += BITS_OF_SHARE[op !== BYPASS && (bin & 1) === this.contexts.mps(op) ? TYPICAL_RANGE - lps : lps];
    }
    return bits;
  }

  write(bins: Bins): void {
    for (const bin of bins) this.encoder.encode(this.contexts, bin >> 1, bin & 1);
  }

  finish(): number[] {
    this.encoder.encode(this.contexts, TERMINATE, 1);
    return this.encoder.bytes;
  }
}

export class BinReader implements BinSource {
  private readonly contexts: ContextSet;

  constructor(
    private readonly decoder: ArithmeticDecoder,
    qp: number,
  ) {
    this.contexts = new ContextSet('vvc', qp, INTRA_INIT_TYPE);
  }

  readonly read = (op: number): number => this.decoder.decode(this.contexts, op);

  bin({ first }: Element, increment = 0): number {
    return this.read(first + increment);
  }

  bypass(_: Element, count = 1): number {
    return times(count, () => this.read(BYPASS)).reduce((value, bin) => 2 * value + bin, 0);
  }

  alignBypass(): void {
    throw new Error('VVC does not align its bypass bins');
  }
}
