// Items as the bits that the harnesses and the kit take: rows of 32-bit words, the lowest first.
import type { Random } from '../../../support/random.js';
import type { Columns } from '../check/columns.js';
import type { Observed } from '../check/items.js';
import type { Place, StreamLayout } from './hardware.js';

const WORD = 2 ** 32;

export const wordsIn = ({ width }: Pick<StreamLayout, 'width'>): number => Math.ceil(width / 32);

/** An expected item is followed by a mask of the bits that count. */
export const rowWords = (layout: StreamLayout): number => (layout.isInput ? 1 : 2) * wordsIn(layout);

const lowBits = (count: number): number => (count >= 32 ? -1 : (1 << count) - 1);

/** Sets up to 32 bits of a row, from bit `low` on. */
function setBits(rows: Int32Array, start: number, low: number, bits: number): void {
  const at = start + (low >> 5);
  const shift = low & 31;
  rows[at] |= bits << shift;
  if (shift > 0 && bits >>> (32 - shift) !== 0) rows[at + 1] |= bits >>> (32 - shift);
}

/** Marsaglia's xorshift: `Random` is too slow for millions of values. */
function nextNoise(noise: number): number {
  noise ^= noise << 13;
  noise ^= noise >>> 17;
  return noise ^ (noise << 5);
}

/** Most values are narrower, and those take a quicker way. */
const NARROW_BITS = 15;

/** Packs one stream's items. On an input, what is left out is random within its range, and so are the unused bits. */
export class Packer {
  private noise: number;

  constructor(
    readonly layout: StreamLayout,
    random: Random,
  ) {
    this.noise = random.int(1, 2 ** 31 - 1);
  }

  pack(columns: Columns): Int32Array {
    const { layout } = this;
    this.checkFields(columns);
    const rows = new Int32Array(columns.length * rowWords(layout));
    for (const place of layout.places) {
      if (!layout.isInput && !columns.fields.has(place.key)) continue;
      const column = columns.column(place.key, place.lane);
      if (!layout.isInput && place.stride <= 30 && !place.isMask) this.packExpected(rows, column, place);
      else if (layout.isInput && place.stride === place.bits && place.bits <= NARROW_BITS)
        this.packInput(rows, column, place);
      else this.packAny(rows, column, place);
    }
    return rows;
  }

  private checkFields({ fields }: Columns): void {
    const { name, places } = this.layout;
    for (const [key, { hasLanes, lanes }] of fields) {
      const last = places.findLast((place) => place.key === key);
      if (!last) throw new Error(`stream '${name}' has no field '${key}'`);
      if (hasLanes && lanes.length > (last.lane ?? -1) + 1) throw new Error(`${name}.${key} has too many lanes`);
    }
  }

  private refuse({ key, min, max }: Place, value: number): never {
    throw new Error(`${this.layout.name}.${key} takes ${min}..${max}, not ${value}`);
  }

  // In these two loops, `| 0` tells the compiler which numbers are integers.
  private packInput(rows: Int32Array, column: Float64Array, place: Place): void {
    const min = place.min | 0;
    const max = place.max | 0;
    const span = (max - min + 1) | 0;
    const mask = lowBits(place.bits) | 0;
    const shift = place.low & 31;
    const spills = shift + place.bits > 32;
    const rowSize = rowWords(this.layout) | 0;
    let noise = this.noise | 0;
    for (let row = 0, at = place.low >> 5, end = rows.length | 0; at < end; row++, at += rowSize) {
      const value = column[row];
      let bits: number;
      if (Number.isNaN(value)) bits = (min + (Math.imul((noise = nextNoise(noise)) >>> 16, span) >>> 16)) | 0;
      else if ((bits = value | 0) !== value || bits < min || bits > max) this.refuse(place, value);
      rows[at] |= (bits & mask) << shift;
      if (spills) rows[at + 1] |= (bits & mask) >>> (32 - shift);
    }
    this.noise = noise;
  }

  private packExpected(rows: Int32Array, column: Float64Array, place: Place): void {
    const min = place.min | 0;
    const max = place.max | 0;
    const mask = lowBits(place.stride) | 0;
    const shift = place.low & 31;
    const spills = shift + place.stride > 32;
    const words = wordsIn(this.layout) | 0;
    for (let row = 0, at = place.low >> 5, end = rows.length | 0; at < end; row++, at += 2 * words) {
      const value = column[row];
      if (Number.isNaN(value)) continue;
      const bits = value | 0;
      if (bits !== value || bits < min || bits > max) this.refuse(place, value);
      rows[at] |= (bits & mask) << shift;
      rows[at + words] |= mask << shift;
      if (!spills) continue;
      rows[at + 1] |= (bits & mask) >>> (32 - shift);
      rows[at + words + 1] |= mask >>> (32 - shift);
    }
  }

  private packAny(rows: Int32Array, column: Float64Array, place: Place): void {
    const { low, bits, stride, min, max } = place;
    const { isInput } = this.layout;
    const rowSize = rowWords(this.layout);
    const draw = (): number => (this.noise = nextNoise(this.noise)) >>> 0;
    const put = (start: number, from: number, count: number, value: number): void => {
      setBits(rows, start, from, value & lowBits(count));
      if (count > 32) setBits(rows, start, from + 32, Math.floor(value / WORD) & lowBits(count - 32));
    };
    for (let row = 0, start = 0; start < rows.length; row++, start += rowSize) {
      const isOpen = Number.isNaN(column[row]);
      if (isOpen && !isInput) continue;
      const value = isOpen
        ? min + Math.floor(((draw() + (draw() >>> 11) / 2 ** 21) / WORD) * (max - min + 1))
        : column[row];
      if (!Number.isInteger(value) || value < min || value > max) this.refuse(place, value);
      put(start, low, isInput ? bits : stride, place.isMask ? 2 ** value - 1 : value);
      if (!isInput) put(start + rowSize / 2, low, stride, -1);
      else if (stride > bits) put(start, low + bits, stride - bits, draw());
    }
  }
}

/** An item's bits, and a mask of those that are known, if not all are. */
export interface Bits {
  readonly words: ArrayLike<number>;
  readonly known?: ArrayLike<number>;
}

/** Up to 32 bits. */
function bitsAt(words: ArrayLike<number>, low: number, count: number): number {
  const at = low >> 5;
  const shift = low & 31;
  const spilled = shift + count > 32 ? words[at + 1] << (32 - shift) : 0;
  return (((words[at] >>> shift) | spilled) & lowBits(count)) >>> 0;
}

/** A number with a bit that is not known is NaN, which matches nothing. So is a mask with a gap. */
export function valueAt({ words, known }: Bits, { low, stride, isSigned, isMask }: Place): number {
  let value = 0;
  for (let from = (stride - 1) & ~31; from >= 0; from -= 32) {
    const count = Math.min(32, stride - from);
    if (known && bitsAt(known, low + from, count) !== lowBits(count) >>> 0) return NaN;
    const piece = bitsAt(words, low + from, count);
    const isNegative = isSigned && from + count === stride && piece >= 2 ** (count - 1);
    value = value * WORD + (isNegative ? piece - 2 ** count : piece);
  }
  if (!isMask) return value;
  return (value & (value + 1)) === 0 ? Math.log2(value + 1) : NaN;
}

export function unpack(bits: Bits, { places }: StreamLayout): Observed {
  const item: Record<string, number | number[]> = {};
  for (const place of places) {
    if (place.lane === undefined) item[place.key] = valueAt(bits, place);
    else ((item[place.key] ??= []) as number[]).push(valueAt(bits, place));
  }
  return item;
}

/** A line of hexadecimal digits for each row, as `$readmemh` and `%h` read them. */
export function* hexLines(rows: Int32Array, layout: StreamLayout): Generator<string> {
  const words = wordsIn(layout);
  const digits = Math.ceil(layout.width / 4);
  const hex = (from: number): string => {
    let text = '';
    for (let at = from; at < from + words; at++) text = (rows[at] >>> 0).toString(16).padStart(8, '0') + text;
    return text.slice(-digits);
  };
  for (let at = 0; at < rows.length; at += rowWords(layout))
    yield layout.isInput ? hex(at) : `${hex(at)} ${hex(at + words)}`;
}

/** What `%b` printed. */
export function parseBinary(printed: string): Required<Bits> {
  const toWords = (digits: string): number[] => {
    const words: number[] = [];
    for (let end = digits.length; end > 0; end -= 32) words.push(parseInt(digits.slice(Math.max(0, end - 32), end), 2));
    return words;
  };
  const known = printed.replace(/0/g, '1').replace(/[^1]/g, '0');
  return { words: toWords(printed.replace(/[^01]/g, '0')), known: toWords(known) };
}
