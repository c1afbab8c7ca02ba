// A product as a sum of rows. Past its lowest bit, the selector is read in base 4, with digits from -1 to 2.
import { times, total } from '../../../support/arrays.js';
import type { Row } from '../../hdl/arithmetic/carry-save.js';
import { any, concat, extract, localparam, oneHot, sint, type Module, type Signal } from '../../hdl/index.js';

/** selector = lowest + 2 * (digit 0 + 4 * digit 1 + ...). `code` has each digit plus 1, but the last as it is. */
export interface Digits {
  readonly lowest: Signal;
  readonly code: Signal;
  readonly count: number;
}

const biasOf = (count: number): number => (4 ** (count - 1) - 1) / 3;

/** The last digit takes the sign, and may be -2 as well. */
export function digitCount(selector: Signal): number {
  const fits = (count: number): boolean =>
    [selector.range.min, selector.range.max].every(
      (end) => Math.abs(Math.floor((Number(end >> 1n) + biasOf(count)) / 4 ** (count - 1))) <= 2,
    );
  let count = 1;
  while (!fits(count)) count++;
  return count;
}

export function recode(m: Module, name: string, selector: Signal): Digits {
  const count = digitCount(selector);
  return {
    lowest: m.wire(`${name}_factor_is_odd`, selector.bit(0)),
    code: m.wire(`${name}_digits_plus_one`, selector.shr(1).add(biasOf(count))),
    count,
  };
}

/** digit * value as a signed number, but 1 too low where it is `negated`. */
function multipleOf(value: Signal, code: Signal, bias: number): { multiple: Signal; negated: Signal } {
  const arms = [-2, -1, 1, 2]
    .filter((digit) => code.range.min <= digit + bias && digit + bias <= code.range.max)
    .map((digit) => {
      const scaled = value.shl(Math.abs(digit) - 1);
      const bits = scaled.width + Number(!scaled.signed);
      const term = digit < 0 ? extract(scaled.invert(bits), 0, sint(bits)) : scaled;
      return { digit, when: code.eq(digit + bias), term };
    });
  return {
    multiple: oneHot(arms.map(({ when, term }) => [when, term])),
    negated: any(...arms.filter(({ digit }) => digit < 0).map(({ when }) => when)),
  };
}

/**
 * Rows whose total is value * selector + offset, modulo 2^bits. A row's sign bit is inverted rather than extended, which
 * adds a constant. The first row takes that away again.
 */
export function partialProducts(
  m: Module,
  name: string,
  value: Signal,
  digits: Digits,
  offset: number,
  bits: number,
): Row[] {
  const { lowest, code, count } = digits;
  const rows = times(Math.min(count, bits >> 1), (index) => {
    const place = 2 * index + 1;
    const isLast = index === count - 1;
    const own = m.wire(`${name}_digit${index}`, isLast ? code.shr(2 * index) : code.shr(2 * index).low(2));
    const made = multipleOf(value, own, isLast ? 0 : 1);
    const multiple = m.wire(`${name}_multiple${index}`, made.multiple);
    const top = multiple.width - 1;
    const unsigned = multiple.signed ? concat(multiple.isNegative().not(), [multiple.low(top), top]) : multiple;
    return {
      value: m.wire(`${name}_row${index + 1}`, unsigned.low(bits - place)),
      place,
      carry: m.wire(`${name}_negated${index}`, made.negated),
      excess: multiple.signed && top + place < bits ? 2 ** (top + place) : 0,
    };
  });
  const constant = BigInt.asUintN(bits, BigInt(offset - total(rows.map(({ excess }) => excess))));
  const start = localparam(
    `${name}_bias`,
    constant,
    `${offset ? `Adds ${offset} for rounding, and makes` : 'Makes'} up for the rows' inverted sign bits`,
  );
  return [{ value: m.wire(`${name}_row0`, lowest.mux(value.add(start).low(bits), start)), place: 0 }, ...rows];
}
