import { expectCount } from './arguments.js';
import { concat } from './functions.js';
import type { Module } from './module.js';
import type { Signal, Value } from './signal.js';

export interface PrefixAdderOptions {
  readonly bits: number;
  readonly carryIn?: Value;
}

/**
 * a + b + carryIn modulo 2^bits, as a Kogge-Stone adder. For loops that set an ASIC's clock, where synthesis would
 * ripple a plain `+`. On an FPGA, `+` is better: it uses the carry chain.
 */
export function prefixAdd(m: Module, name: string, a: Signal, b: Signal, options: PrefixAdderOptions): Signal {
  const { bits, carryIn = 0 } = options;
  expectCount(bits, `the width of '${name}'`, 1);
  const x = m.wire(`${name}_a`, a.low(bits));
  const y = m.wire(`${name}_b`, b.low(bits));
  let carries = m.wire(`${name}_carry1`, concat([x.and(y).low(bits - 1), bits - 1], carryIn));
  let passes = m.wire(`${name}_pass1`, x.or(y).shl(1).low(bits));
  for (let span = 1; span < bits; span *= 2) {
    carries = m.wire(`${name}_carry${2 * span}`, carries.or(passes.and(carries.shl(span).low(bits))));
    passes = m.wire(`${name}_pass${2 * span}`, passes.and(passes.shl(span).low(bits)));
  }
  return m.wire(name, x.xor(y).xor(carries));
}

/**
 * The same sum, with each carry chosen rather than ORed: a span that passes takes the carry from below it. It is larger,
 * but ABC leaves it shallow, where it turns much of `prefixAdd` back into a ripple.
 */
export function selectAdd(m: Module, name: string, a: Signal, b: Signal, options: PrefixAdderOptions): Signal {
  const { bits, carryIn = 0 } = options;
  expectCount(bits, `the width of '${name}'`, 1);
  const x = m.wire(`${name}_a`, a.low(bits));
  const y = m.wire(`${name}_b`, b.low(bits));
  const half = m.wire(`${name}_half`, x.xor(y));
  let carries = m.wire(`${name}_carry1`, concat([x.low(bits - 1), bits - 1], carryIn));
  let passes = m.wire(`${name}_pass1`, half.shl(1).low(bits));
  for (let span = 1; span < bits; span *= 2) {
    const chosen = passes.and(carries.shl(span).low(bits)).or(passes.invert(bits).and(carries));
    carries = m.wire(`${name}_carry${2 * span}`, chosen);
    passes = m.wire(`${name}_pass${2 * span}`, passes.and(passes.shl(span).low(bits)));
  }
  return m.wire(name, half.xor(carries));
}

/** a - b modulo 2^bits, on the same adder. */
export const prefixSubtract = (m: Module, name: string, a: Signal, b: Signal, bits: number): Signal =>
  prefixAdd(m, name, a, b.invert(bits), { bits, carryIn: 1 });
