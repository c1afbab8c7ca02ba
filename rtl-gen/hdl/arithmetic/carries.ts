// Ways to find a sum's carries that ABC, the mapper in Yosys, does not turn back into a ripple.
import { concat } from '../functions.js';
import type { Module } from '../module.js';
import type { Signal } from '../signal.js';

export interface CarryScheme {
  readonly name: string;
  readonly explanation: string;
  /** a + b + carry, modulo 2^bits. */
  add(m: Module, a: Signal, b: Signal, carry: Signal, bits: number): Signal;
}

export const prefixCarries: CarryScheme = {
  name: 'prefix',
  explanation:
    "It is a Kogge-Stone adder. carry_N has each bit's carry from the N bits below it, and passes_N says that those bits " +
    'would pass a carry on. Each level chooses a carry and does not OR two, which keeps synthesis from making a ripple of it.',
  add(m, a, b, carry, bits) {
    const half = m.wire('half_sum', a.xor(b));
    let carries = m.wire('carry_1', concat([a.low(bits - 1), bits - 1], carry));
    let passes = m.wire('passes_1', half.shl(1).low(bits));
    for (let span = 1; span < bits; span *= 2) {
      const chosen = passes.and(carries.shl(span).low(bits)).or(passes.invert(bits).and(carries));
      carries = m.wire(`carry_${2 * span}`, chosen);
      passes = m.wire(`passes_${2 * span}`, passes.and(passes.shl(span).low(bits)));
    }
    return half.xor(carries);
  },
};

const GROUP_BITS = 6;

export const skipCarries: CarryScheme = {
  name: 'skip',
  explanation:
    `Each group of ${GROUP_BITS} bits has its own adder. Its carry out comes from a comparison, and so does not wait for its sum. ` +
    'At 32 bits that takes half the time of a ripple, and less area than a prefix adder.',
  add(m, a, b, carryIn, bits) {
    let carry = carryIn;
    const groups: [Signal, number][] = [];
    for (let from = 0; from < bits; from += GROUP_BITS) {
      const width = Math.min(GROUP_BITS, bits - from);
      const [own, other] = [a, b].map((operand) => operand.shr(from).low(width));
      groups.unshift([m.wire(`from_bit_${from}`, own.add(other).add(carry).low(width)), width]);
      const room = other.invert(width);
      carry = m.wire(`carry_${from + width}`, own.eq(room).mux(carry, own.gt(room)));
    }
    return concat(...groups);
  },
};
