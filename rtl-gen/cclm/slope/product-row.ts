import { tuned, type Tuned } from '../../hdl/arithmetic/tuned.js';
import { any, between, concat, extract, field, oneHot, sint, uint, type Signal } from '../../hdl/index.js';

/** The digits that a row can take. Its `digit` port has each one plus `bias`. */
export type DigitSet = Readonly<Record<'least' | 'most' | 'bias', number>>;

const inWords = (digit: number): string => (digit < 0 ? `minus${-digit}` : `${digit}`);

/** digit * value as a signed number, but 1 too low where it is `negated`. */
function multipleOf(value: Signal, code: Signal, digits: DigitSet): Record<'multiple' | 'negated', Signal> {
  const arms = [-2, -1, 1, 2]
    .filter((digit) => digits.least <= digit && digit <= digits.most)
    .map((digit) => {
      const scaled = value.shl(Math.abs(digit) - 1);
      const bits = scaled.width + Number(!scaled.signed);
      const term = digit < 0 ? extract(scaled.invert(bits), 0, sint(bits)) : scaled;
      return { digit, when: code.eq(digit + digits.bias), term };
    });
  return {
    multiple: oneHot(arms.map(({ when, term }) => [when, term])),
    negated: any(...arms.filter(({ digit }) => digit < 0).map(({ when }) => when)),
  };
}

/** A signed row has its sign bit inverted rather than extended, which adds this to it. */
export const excessOf = (value: Signal, row: Signal, { least }: DigitSet): number =>
  value.signed || least < 0 ? 2 ** (row.width - 1) : 0;

/** One row of a product: `like`, or any value of its width, times a digit in base 4. */
export function productRow(like: Signal, digits: DigitSet): Tuned<'value' | 'digit', 'row' | 'negated'> {
  const { least, most, bias } = digits;
  const name = `row_${like.signed ? 's' : 'u'}${like.width}_times_${inWords(least)}_to_${inWords(most)}`;
  return tuned(bias === 0 ? `last_${name}` : name, {
    summary: `One row of a product: a value times a digit from ${least} to ${most}.`,
    explanation:
      'Each multiple is a shift of the value, or its inverse, so no carry runs here. The 1 that completes a negation is ' +
      "left to a later adder. A signed row has its sign bit inverted and not extended: that adds the bit's weight, which " +
      'the multiplier takes away again as a constant.',
    inputs: {
      value: (like.signed ? sint : uint)(like.width),
      digit: field(between(least + bias, most + bias), bias === 0 ? 'The digit' : `The digit plus ${bias}`),
    },
    outputs: { row: 'value * digit - negated, plus the weight of any sign bit', negated: 'The digit is negative' },
    build(m, { value, digit }) {
      const made = multipleOf(value, digit, digits);
      const multiple = m.wire('multiple', made.multiple);
      const top = multiple.width - 1;
      const row = multiple.signed ? concat(multiple.isNegative().not(), [multiple.low(top), top]) : multiple;
      return { row, negated: made.negated };
    },
    claim: ({ value, digit }, { row, negated }) => [
      [row.add(negated), value.mul(digit.sub(bias)).add(excessOf(value, row, digits))],
    ],
  });
}
