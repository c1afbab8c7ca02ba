import { isSigned } from '../../rtl-gen/hdl/index.js';
import type { PinnedStream, Slot } from '../../rtl-gen/kit/slots.js';
import { times, total } from '../../support/arrays.js';
import type { Random } from '../../support/random.js';

/** One number of an item, and its lowest bit in the word. */
export interface Place {
  readonly slot: Slot;
  readonly lane: number;
  readonly low: number;
}

/** A stream's items as words for a Verilog testbench: the ports that carry them side by side, the first lowest. */
export class WordCodec {
  readonly width: number;
  /** In the order of an `ItemCodec`'s columns. */
  readonly places: readonly Place[];
  /** The word in Verilog. */
  readonly text: string;

  constructor({ pins, slots }: PinnedStream) {
    const widths = pins.map(({ width }) => width);
    this.width = total(widths);
    this.places = slots.flatMap((slot) => {
      const start =
        total(
          widths.slice(
            0,
            pins.findIndex(({ name }) => name === slot.pin),
          ),
        ) + slot.low;
      return times(slot.lanes, (lane) => ({ slot, lane, low: start + lane * slot.stride }));
    });
    const names = pins.map(({ name }) => name).reverse();
    this.text = names.length === 1 ? names[0] : `{${names.join(', ')}}`;
  }

  /** Words to send. A number that is left open is random within its range, and so are the bits beyond each number. */
  stimulus(rows: Float64Array, random: Random): string[] {
    return this.words(rows, (value, { range, bits, stride }) => {
      const chosen = Number.isNaN(value) ? random.int(Number(range.min), Number(range.max)) : value;
      const beyond = stride > bits ? BigInt(random.int(0, 2 ** (stride - bits) - 1)) << BigInt(bits) : 0n;
      return BigInt.asUintN(bits, BigInt(chosen)) | beyond;
    });
  }

  /** Words to expect, each followed by a mask of the bits that count. */
  expected(rows: Float64Array): string[] {
    const masks = this.words(rows, (value) => (Number.isNaN(value) ? 0n : -1n));
    return this.words(rows, (value) => BigInt(value || 0)).map((word, row) => `${word} ${masks[row]}`);
  }

  /** The numbers in a word that `%b` printed. One with an unknown bit is NaN. */
  parse(printed: string): number[] {
    return this.places.map(({ low, slot: { stride, range } }) => {
      const bits = printed.slice(this.width - low - stride, this.width - low);
      return /[^01]/.test(bits) ? NaN : parseInt(bits, 2) - (isSigned(range) && bits[0] === '1' ? 2 ** stride : 0);
    });
  }

  private words(rows: Float64Array, bitsOf: (value: number, slot: Slot) => bigint): string[] {
    const { places, width } = this;
    return times(rows.length / places.length, (row) =>
      places
        .reduce(
          (word, { slot, low }, column) =>
            word | (BigInt.asUintN(slot.stride, bitsOf(rows[row * places.length + column], slot)) << BigInt(low)),
          0n,
        )
        .toString(16)
        .padStart(Math.ceil(width / 4), '0'),
    );
  }
}
