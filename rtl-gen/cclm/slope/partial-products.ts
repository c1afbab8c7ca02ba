// A product as a sum of rows. Past its lowest bit, the selector is read in base 4, with digits from -1 to 2.
import { times, total } from '../../../support/arrays.js';
import { at, localparam, splitWord, uint, type Module, type Signal } from '../../hdl/index.js';
import type { Row } from './carry-save.js';
import { excessOf, productRow, type DigitSet } from './product-row.js';

/** selector = lowest + 2 * (digit 0 + 4 * digit 1 + ...). `code` has each digit plus 1, but the last as it is. */
export interface Digits {
  readonly lowest: Signal;
  readonly code: Signal;
  readonly count: number;
}

const LOWER_DIGITS: DigitSet = { least: -1, most: 2, bias: 1 };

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
    lowest: m.wire(`${name}_factor_is_odd`, selector.bit(0), 'Row 0 is for this bit'),
    code: m.wire(
      `${name}_digits`,
      selector.shr(1).add(biasOf(count)),
      'The other bits in base 4. Each digit but the last is from -1 to 2, and is stored plus 1',
    ),
    count,
  };
}

type Multiple = Record<'row' | 'negated', Signal> & { excess: number };

/** The value times each digit, from the lowest. */
function multiplesOf(m: Module, name: string, value: Signal, { code, count }: Digits): Multiple[] {
  const multiple = (own: string, digit: Signal, digits: DigitSet): Multiple => {
    const { row, negated } = m.call(`${name}_${own}`, productRow(value, digits), { value, digit });
    return { row, negated, excess: excessOf(value, row, digits) };
  };
  const lower = (): Multiple[] => {
    const digit = m.loop('digit', count - 1);
    const codes = splitWord(m.wire(`${name}_lower_digits`, code.low(2 * digit.count)), digit.count, uint(2));
    const { row, negated, excess } = multiple('lower', at(codes, digit), LOWER_DIGITS);
    return times(digit.count, (index) => ({
      row: digit.each(row)[index],
      negated: digit.each(negated)[index],
      excess,
    }));
  };
  const top = code.shr(2 * (count - 1));
  const most = Math.max(Number(top.range.max), 1);
  const least = Math.min(Number(top.range.min), most - 1);
  return [...(count > 1 ? lower() : []), multiple('last', top, { least, most, bias: 0 })];
}

interface Offsets {
  readonly offset: number;
  readonly addend: Signal;
  /** The addend is 0 for an odd selector, so the first row needs no adder for it. */
  readonly skipsOdd: boolean;
}

/**
 * Rows whose total is value * selector + offset + addend, modulo 2^bits. A row's sign bit is inverted rather than extended, which
 * adds a constant. The first row takes that away again.
 */
export function partialProducts(
  m: Module,
  name: string,
  value: Signal,
  digits: Digits,
  { offset, addend, skipsOdd }: Offsets,
  bits: number,
): Row[] {
  const rows = multiplesOf(m, name, value, digits)
    .slice(0, bits >> 1)
    .map(({ row, negated, excess }, index) => {
      const place = 2 * index + 1;
      return {
        value: m.wire(`${name}_row${index + 1}`, row.low(bits - place), `From bit ${place} up`),
        place,
        carry: m.wire(`${name}_row${index + 1}_negated`, negated),
        excess: (excess * 2 ** place) % 2 ** bits,
      };
    });
  const constant = BigInt.asUintN(bits, BigInt(offset - total(rows.map(({ excess }) => excess))));
  const bias = localparam(
    `${name}_bias`,
    constant,
    `${offset ? `Adds ${offset} for rounding, and makes` : 'Makes'} up for the rows' inverted sign bits`,
  );
  const start = addend.constant === 0n ? bias : m.wire(`${name}_start_value`, bias.add(addend).low(bits));
  return [
    { value: m.wire(`${name}_row0`, digits.lowest.mux(value.add(skipsOdd ? bias : start).low(bits), start)), place: 0 },
    ...rows,
  ];
}
