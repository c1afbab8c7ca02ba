// Readers that choose each value in place of reading it, and write it down. A parser that runs on them is a writer.
import type { Random } from '../../../support/random.js';
import { BYPASS, TERMINATE } from '../../cabac/context-tables.js';
import type { Element } from '../../cabac/elements.js';
import { ArithmeticEncoder } from '../../cabac/encoder/golden.js';
import { BinReader } from '../bin-reader.js';
import { BitReader } from '../bit-reader.js';
import { BitWriter } from '../hevc/bits.js';

/** By the names that the parser gives. A function is told the highest legal value. What is not named is 0. */
export type FieldChoices = Readonly<Record<string, number | ((max: number) => number) | undefined>>;

type Write = (writer: BitWriter) => void;

export class FieldChooser extends BitReader {
  private readonly fields: { readonly name: string; readonly write: Write }[] = [];

  constructor(private readonly choices: FieldChoices) {
    super(new Uint8Array(0));
  }

  /** `later` writes the fields whose values were not known when their turn came. */
  toBytes(later: Readonly<Record<string, Write | undefined>> = {}): Uint8Array {
    const writer = new BitWriter();
    for (const { name, write } of this.fields) (later[name] ?? write)(writer);
    return writer.toBytes();
  }

  override skip(name: string, bits = 1): void {
    this.fixed(name, bits);
  }

  override fixed(name: string, bits: number, max = Infinity): number {
    return this.choose(name, Math.min(max, 2 ** bits - 1), (writer, value) => writer.fixed(bits, value));
  }

  override unsigned(name: string, max = Infinity): number {
    return this.choose(name, max, (writer, value) => writer.unsigned(value));
  }

  override signed(name: string): number {
    return this.choose(name, Infinity, (writer, value) => writer.signed(value));
  }

  override align(): void {
    this.fields.push({ name: 'alignment', write: (writer) => writer.align() });
  }

  override stop(name = 'rbsp_trailing_bits'): void {
    this.fields.push({ name, write: (writer) => writer.flag(true).align() });
  }

  private choose(name: string, max: number, write: (writer: BitWriter, value: number) => void): number {
    const choice = this.choices[name] ?? 0;
    const value = Math.min(max, typeof choice === 'number' ? choice : choice(max));
    this.fields.push({ name, write: (writer) => write(writer, value) });
    return value;
  }
}

/** For a syntax element: the chance that a bin is 1, which is a half if it is not named; the bin strings to pick from; or who decides. */
export type BinChoices = Readonly<Record<string, number | readonly string[] | (() => boolean) | undefined>>;

export class BinChooser extends BinReader {
  /** Each ends with a terminate bin of 1. */
  readonly substreams: Uint8Array[] = [];
  private readonly encoder = new ArithmeticEncoder();
  /** The rest of the bin string in hand. It is dropped when another element comes. */
  private pending = { name: '', bins: [] as number[] };

  constructor(
    { decoder, contexts, tally }: BinReader,
    private readonly choices: BinChoices,
    private readonly random: Random,
  ) {
    super(decoder, contexts, tally, undefined);
  }

  override bin(element: Element, increment = 0): number {
    return this.write(element.first + increment, this.choose(element));
  }

  override bypass(element: Element, count = 1): number {
    let value = 0;
    for (let done = 0; done < count; done++) value = 2 * value + this.write(BYPASS, this.choose(element));
    return value;
  }

  /** It is 1 unless the element is named. */
  override terminate(element: Element): number {
    if (!this.write(TERMINATE, element.name in this.choices ? this.choose(element) : 1)) return 0;
    this.substreams.push(Uint8Array.from(this.encoder.bytes.splice(0)));
    return 1;
  }

  private choose({ name }: Element): number {
    const choice = this.choices[name] ?? 0.5;
    if (typeof choice === 'function') return Number(choice());
    if (name !== this.pending.name || this.pending.bins.length === 0) {
      const bins = typeof choice === 'number' ? [this.random.chance(choice)] : [...this.random.pick(choice)];
      this.pending = { name, bins: bins.map(Number) };
    }
    return this.pending.bins.shift() as number;
  }

  private write(op: number, bin: number): number {
    this.encoder.encode(this.contexts, op, bin);
    return bin;
  }
}
