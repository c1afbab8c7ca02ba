import { concat, constant, extract, localparam, sint, sum, type Module, type Signal } from '../../hdl/index.js';
import { carrySave, levelsFor, type Row } from './carry-save.js';
import { adderDelay, carryChain, isSpelledOut } from './chain.js';
import { digitCount, partialProducts, recode } from './partial-products.js';
import type { Steps } from './steps.js';

const ROWS_DELAY = 0.7;
const LEVEL_DELAY = 0.33;
/** A selector with more digits is recoded a step early, as that takes a carry chain. */
const QUICK_DIGITS = 2;
/** So many of the lowest columns skip the carry-save adders, which leaves time to add them in that step. */
const EARLY_COLUMNS = 2;

export const ROUNDING_DOC = 'Half of each last place that is dropped later';

export interface ProductOptions {
  readonly offset?: number;
  /** A change to the offset, worked out in the stage that adds it. It must be 0 whenever x is odd. */
  readonly addend?: () => Signal;
  /** Only this many low bits are wanted, read as a signed number. */
  readonly bits?: number;
}

/** The rows' total modulo 2^bits, with an adder for each. That is slower than a tree, and smaller. */
function accumulate(m: Module, name: string, [first, ...rest]: readonly Row[], bits: number): Signal {
  return rest.reduce((total, { value, place, carry = constant(0) }, index) => {
    const upper = total
      .shr(place)
      .add(value)
      .add(carry)
      .low(bits - place);
    return m.wire(
      `${name}_total${index + 1}`,
      concat([upper, bits - place], [total.low(place), place]),
      `Of rows 0 to ${index + 1}`,
    );
  }, first.value);
}

/** The last two rows' total, modulo 2^bits. */
function addRows(steps: Steps, name: string, rows: readonly Row[], bits: number): Signal {
  const { m } = steps;
  const place = rows[1].place + (isSpelledOut(steps, bits) ? EARLY_COLUMNS : 0);
  const below = rows.flatMap((row) =>
    [row.value.low(place - row.place), row.carry ?? constant(0)].map((term) => term.shl(row.place)),
  );
  const start = m.wire(
    `${name}_start`,
    sum(...below),
    `The columns below bit ${place}, which need not wait for the tree`,
  );
  const lowest = m.wire(`${name}_lowest`, start.low(place));
  const carry = m.wire(`${name}_start_carry`, start.bit(place));
  const [x, y] = rows.map((row, at) => m.wire(`${name}_addend${at}`, row.value.shr(place - row.place)));
  const rest = carryChain(steps, x, y, {
    name,
    title: `${name} product, sum`,
    operator: 'add',
    bits: bits - place,
    carry,
  });
  return concat([rest, bits - place], [lowest, place]);
}

/**
 * x * y + offset. It is a plain product, which a tool may put in a DSP block, unless the settings ask for gates or a deep
 * pipeline has no time for it. Then its rows are added one by one if there is time, or else in a carry-save tree with a step for each level.
 */
export function multiply(steps: Steps, name: string, x: Signal, y: Signal, options: ProductOptions = {}): Signal {
  const { m } = steps;
  const { offset = 0, addend = (): Signal => constant(0) } = options;
  const [value, selector] = x.width <= y.width ? [y, x] : [x, y];
  const whole = x.mul(y).add(offset).add(addend());
  const [range, bits] = options.bits ? [sint(options.bits), options.bits] : [whole.range, whole.width];
  const digits = digitCount(selector);
  const delay = LEVEL_DELAY * (1 + levelsFor(selector.width)) + adderDelay(value.width);
  if (steps.isPlain || (steps.arithmetic !== 'gates' && delay <= steps.stageDelay) || selector.width <= 2) {
    steps.next(`${name} product`, delay);
    const exact = offset === 0 ? x.mul(y) : m.wire(`${name}_exact_product`, x.mul(y));
    const rounded = exact.add(localparam(`${name}_rounding`, offset, ROUNDING_DOC));
    return m.wire(`${name}_product`, extract(rounded.add(addend()), 0, range));
  }
  const rowsOf = (recoded = recode(m, name, selector)): Row[] =>
    partialProducts(m, name, value, recoded, { offset, addend: addend(), skipsOdd: selector === x }, bits);
  const rowByRow = ROWS_DELAY + LEVEL_DELAY * digits + adderDelay(bits);
  const isRowByRow = rowByRow <= steps.stageDelay;
  m.explain(
    `The ${name} product is a sum of rows: one for the lowest bit of its shorter factor, and one for each digit of the ` +
      `rest in base 4. ${isRowByRow ? 'They are added one by one.' : 'Carry-save adders bring them down to two, for one last sum.'}`,
  );
  if (isRowByRow) {
    steps.next(`${name} product, adding a row for each digit in base 4`, rowByRow);
    return m.wire(`${name}_product`, extract(accumulate(m, name, rowsOf(), bits), 0, range));
  }
  const early = digits > QUICK_DIGITS ? recode(m, name, selector) : undefined;
  // A register for every row would be costly, so the first level goes with the partial products.
  steps.next(`${name} product, a row for each digit in base 4`, ROWS_DELAY + LEVEL_DELAY);
  let rows = rowsOf(early);
  for (let level = 1; rows.length > 2; level++) {
    if (level > 1) steps.next(`${name} product, carry-save level ${level}`, LEVEL_DELAY);
    rows = carrySave(m, `${name}_level${level}`, rows, bits);
  }
  return m.wire(`${name}_product`, extract(addRows(steps, name, rows, bits), 0, range));
}
