import { chunks, times } from '../../../support/arrays.js';
import { concat, constant, extract, localparam, type Module, type Signal } from '../../hdl/index.js';
import { adderDelay, type Steps } from './steps.js';

/** A term of a sum: value << place. */
type Row = { value: Signal; place: number };

const ROWS_DELAY = 0.35;
const LEVEL_DELAY = 0.38;

/** How many levels of carry-save adders bring `rows` down to two. */
const levelsFor = (rows: number): number => (rows <= 2 ? 0 : 1 + levelsFor(rows - Math.floor(rows / 3)));

function constantRow(value: number, place = 0): Row {
  return value % 2 === 0 ? constantRow(value / 2, place + 1) : { value: constant(value), place };
}

/** A row for each bit of the selector. A sign bit has negative weight: its row is inverted, and a constant mends that. */
function partialProducts(m: Module, name: string, value: Signal, selector: Signal, offset: number): Row[] {
  const rows = times(selector.width, (place): Row => {
    const selected = selector.bit(place).mux(value, 0);
    const isSign = selector.signed && place === selector.width - 1;
    return { value: m.wire(`${name}_row${place}`, isSign ? selected.invert(value.width) : selected), place };
  });
  const correction = selector.signed ? (2 ** value.width - 1) * 2 ** (selector.width - 1) : 0;
  return offset === correction ? rows : [...rows, constantRow(offset - correction)];
}

/** Three rows to two with the same total, and no carry along them. */
function carrySave(m: Module, name: string, rows: readonly Row[]): Row[] {
  const place = Math.min(...rows.map((row) => row.place));
  const [x, y, z] = rows.map(({ value, place: own }, index) =>
    own === place ? value : m.wire(`${name}_addend${index}`, value.shl(own - place)),
  );
  const half = m.wire(`${name}_propagate`, x.xor(y));
  return [
    { value: m.wire(`${name}_sum`, half.xor(z)), place },
    { value: m.wire(`${name}_carry`, x.and(y).or(half.and(z))), place: place + 1 },
  ];
}

/** Adds the last two rows, in two steps if one stage cannot hold the whole carry chain. Modulo 2^bits. */
function addRows(steps: Steps, name: string, rows: readonly Row[], bits: number): Signal {
  const { m } = steps;
  const addend = (index: number): Signal => rows[index].value.shl(rows[index].place);
  // No carry starts below the higher row's first bit.
  const chain = bits - rows[1].place;
  if (adderDelay(chain) <= steps.stageDelay) {
    steps.next(`${name} product, sum`, adderDelay(chain));
    return addend(0).add(addend(1)).low(bits);
  }
  const lowBits = bits - (chain >> 1);
  steps.next(`${name} product, low half of the sum`, adderDelay(chain / 2));
  const low = m.wire(`${name}_low`, addend(0).low(lowBits).add(addend(1).low(lowBits)));
  steps.next(`${name} product, high half of the sum`, adderDelay(chain / 2));
  const high = m.wire(`${name}_high`, addend(0).shr(lowBits).add(addend(1).shr(lowBits)).add(low.shr(lowBits)));
  return concat([high.low(bits - lowBits), bits - lowBits], [low.low(lowBits), lowBits]);
}

/**
 * x * y + offset, for an unsigned y. It is a plain product, which a tool may put in a DSP block, unless that is too
 * slow for one stage: then it is a carry-save tree, with a step for each level.
 */
export function multiply(steps: Steps, name: string, x: Signal, y: Signal, offset = 0): Signal {
  const { m } = steps;
  const [value, selector] = x.width <= y.width ? [y, x] : [x, y];
  const { range, width } = x.mul(y).add(offset);
  const delay = ROWS_DELAY + LEVEL_DELAY * levelsFor(selector.width) + adderDelay(value.width);
  if (delay <= steps.stageDelay || selector.width === 1) {
    steps.next(`${name} product`, delay);
    const exact = offset === 0 ? x.mul(y) : m.wire(`${name}_exact_product`, x.mul(y));
    return m.wire(
      `${name}_product`,
      exact.add(localparam(`${name}_rounding`, offset, 'Half of each last place that is dropped later')),
    );
  }
  // A register for every row would be costly, so the first level goes with the partial products.
  steps.next(`${name} product, partial products`, ROWS_DELAY + LEVEL_DELAY);
  let rows = partialProducts(m, name, value, selector, offset);
  for (let level = 1; rows.length > 2; level++) {
    if (level > 1) steps.next(`${name} product, carry-save level ${level}`, LEVEL_DELAY);
    rows = chunks(rows, 3).flatMap((group, index) =>
      group.length < 3 ? group : carrySave(m, `${name}_csa${level}_${index}`, group),
    );
  }
  return m.wire(`${name}_product`, extract(addRows(steps, name, rows, width), 0, range));
}
