import { carrySave, type Row } from './carry-save.js';
import { concat, extract } from './functions.js';
import type { Module } from './module.js';
import { widthOf, type Range } from './range.js';
import { toSignal, type Signal, type Value } from './signal.js';

const GROUP_BITS = 6;

/**
 * a + b + carryIn, promised to lie in `range`. Each group of 6 bits has its own adder, and its carry comes from a comparison.
 * At 32 bits that takes half the time of a plain `+`, which synthesis ripples, and less area than a prefix adder.
 */
export function skipAdd(m: Module, name: string, a: Signal, b: Signal, range: Range, carryIn: Value = 0): Signal {
  const bits = widthOf(range);
  const x = m.wire(`${name}_a`, a.low(bits));
  const y = m.wire(`${name}_b`, b.low(bits));
  let carry = toSignal(carryIn);
  const groups = Array.from({ length: Math.ceil(bits / GROUP_BITS) }, (_, group): [Signal, number] => {
    const from = group * GROUP_BITS;
    const width = Math.min(GROUP_BITS, bits - group * GROUP_BITS);
    const [own, other] = [x, y].map((operand) => operand.shr(from).low(width));
    const total = m.wire(`${name}_from${from}`, own.add(other).add(carry).low(width));
    const limit = other.invert(width);
    if (from + width < bits) carry = m.wire(`${name}_carry${from + width}`, own.eq(limit).mux(carry, own.gt(limit)));
    return [total, width];
  });
  return m.wire(name, extract(concat(...groups.reverse()), 0, range));
}

export const skipSubtract = (m: Module, name: string, a: Signal, b: Signal, range: Range): Signal =>
  skipAdd(m, name, a, b.invert(widthOf(range)), range, 1);

/** At most two terms with the same total, modulo 2^bits. */
export function toTwoTerms(m: Module, name: string, terms: readonly Signal[], bits: number): Signal[] {
  let rows = terms.map((term): Row => ({ value: term.low(bits), place: 0 }));
  for (let level = 1; rows.length > 2; level++) rows = carrySave(m, `${name}_csa${level}`, rows, bits);
  return rows.map(({ value }) => value);
}

/** The total of two or more terms, through carry-save adders and one `skipAdd`. */
export function skipSum(m: Module, name: string, terms: readonly Signal[], range: Range, carryIn: Value = 0): Signal {
  const [a, b] = toTwoTerms(m, name, terms, widthOf(range));
  return skipAdd(m, name, a, b, range, carryIn);
}
