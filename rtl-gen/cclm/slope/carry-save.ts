// A tree of carry-save adders, for a product's rows.
import { prefixAdders } from '../../hdl/arithmetic/adders.js';
import { concat, type Module, type Signal } from '../../hdl/index.js';

/** A term of a sum: (value + carry) << place, where `value` is unsigned and `carry` a flag. */
export interface Row {
  readonly value: Signal;
  readonly place: number;
  readonly carry?: Signal;
}

/** How many levels of carry-save adders bring `rows` down to two. */
export const levelsFor = (rows: number): number => (rows <= 2 ? 0 : 1 + levelsFor(rows - Math.floor(rows / 3)));

/** Three rows to two. Below the highest row's place there are only two already, and those bits pass through. */
function threeToTwo(m: Module, name: string, rows: readonly Row[], bits: number): Row[] {
  const [first, second, third] = [...rows].sort((a, b) => a.place - b.place);
  const width = bits - third.place;
  const [x, y, z] = [first, second, third].map(({ value, place }) => value.shr(third.place - place));
  const below = ({ value, place }: Row): [Signal, number] => [value.low(third.place - place), third.place - place];
  const [sum, carries] = prefixAdders.compress(m, name, [x, y, z], width);
  // No carry comes into the lowest bit, which leaves room for the third row's own.
  const carry = concat([carries.shr(1), width - 1], third.carry ?? 0, below(second));
  return [
    { ...first, value: m.wire(`${name}_sum`, concat([sum, width], below(first)), `From bit ${first.place} up`) },
    { ...second, value: m.wire(`${name}_carry`, carry, `From bit ${second.place} up`) },
  ];
}

/** One level of carry-save adders: fewer rows with the same total modulo 2^bits, and no carry along them. */
export function carrySave(m: Module, name: string, rows: readonly Row[], bits: number): Row[] {
  const groups = Array.from({ length: Math.ceil(rows.length / 3) }, (_, index) => rows.slice(3 * index, 3 * index + 3));
  return groups.flatMap((group, index) =>
    group.length < 3 ? group : threeToTwo(m, rows.length < 6 ? name : `${name}_${index}`, group, bits),
  );
}
