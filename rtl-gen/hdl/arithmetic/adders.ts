import { extract, sum } from '../functions.js';
import type { Module } from '../module.js';
import { flag, uint, widthOf, type Range } from '../range.js';
import { toSignal, type Signal, type Value } from '../signal.js';
import { field } from '../stream.js';
import { prefixCarries, skipCarries, type CarryScheme } from './carries.js';
import { tuned, type Tuned } from './tuned.js';

/** Each result is named, and is promised to lie in `range`. If that is a whole `uint`, the result may wrap. */
export interface Adders {
  add(m: Module, name: string, terms: readonly Signal[], range: Range, carry?: Value): Signal;
  subtract(m: Module, name: string, a: Signal, b: Signal, range: Range, borrow?: Value): Signal;
  /** At most two terms with the same total modulo 2^bits, for a sum that a register cuts in two. */
  compress(m: Module, name: string, terms: readonly Signal[], bits: number): Signal[];
}

/** The operators, for synthesis to shape, and for an FPGA's carry chains. */
export const plainAdders: Adders = {
  add: (m, name, terms, range, carry = 0) => m.wire(name, extract(sum(...terms).add(carry), 0, range)),
  subtract: (m, name, a, b, range, borrow = 0) => m.wire(name, extract(a.sub(b).sub(borrow), 0, range)),
  compress: (m, name, terms, bits) => [m.wire(name, sum(...terms).low(bits))],
};

function adderOf(
  { name, explanation, add }: CarryScheme,
  bits: number,
  subtracts: boolean,
): Tuned<'a' | 'b' | 'carry', 'result'> {
  return tuned(`${name}_${subtracts ? 'subtractor' : 'adder'}_${bits}`, {
    summary: `${subtracts ? 'a - b - carry' : 'a + b + carry'}, modulo 2^${bits}.`,
    explanation,
    inputs: { a: uint(bits), b: uint(bits), carry: field(flag, subtracts ? 'The borrow' : '') },
    outputs: { result: '' },
    build: (m, { a, b, carry }) => ({
      result: subtracts ? add(m, a, b.invert(bits), carry.not(), bits) : add(m, a, b, carry, bits),
    }),
    claim: ({ a, b, carry }, { result }) => [[result, (subtracts ? a.sub(b).sub(carry) : sum(a, b, carry)).low(bits)]],
  });
}

const carrySaveOf = (bits: number): Tuned<'a' | 'b' | 'c', 'sum' | 'carry'> =>
  tuned(`carry_save_adder_${bits}`, {
    summary: `Two numbers with the same total as three, modulo 2^${bits}.`,
    explanation: 'Each bit has a full adder of its own, so no carry runs along the word.',
    inputs: { a: uint(bits), b: uint(bits), c: uint(bits) },
    outputs: { sum: 'Of each bit', carry: 'From the bit below' },
    build(m, { a, b, c }) {
      const half = m.wire('half_sum', a.xor(b));
      return {
        sum: half.xor(c),
        carry: m
          .wire('majority', a.xor(half.and(a.xor(c))))
          .shl(1)
          .low(bits),
      };
    },
    claim: ({ a, b, c }, out) => [[out.sum.add(out.carry).low(bits), sum(a, b, c).low(bits)]],
  });

const compress: Adders['compress'] = (m, name, terms, bits) => {
  const rows = terms.map((term) => term.low(bits));
  for (let count = 1; rows.length > 2; count++) {
    const [a, b, c] = rows.splice(0, 3);
    const width = Math.min(bits, Math.max(a.width, b.width, c.width) + 1);
    const saved = m.call(`${name}_saved${count}`, carrySaveOf(width), { a, b, c });
    rows.push(saved.sum, saved.carry);
  }
  return rows;
};

function addersWith(scheme: CarryScheme): Adders {
  const place = (
    m: Module,
    name: string,
    [a, b]: readonly Signal[],
    range: Range,
    carry: Value,
    subtracts: boolean,
  ): Signal => {
    const bits = widthOf(range);
    const inputs = { a: a.low(bits), b: toSignal(b ?? 0).low(bits), carry };
    const { result } = m.call(
      `${name}_${subtracts ? 'subtractor' : 'adder'}`,
      adderOf(scheme, bits, subtracts),
      inputs,
    );
    return m.wire(name, extract(result, 0, range));
  };
  return {
    add: (m, name, terms, range, carry = 0) =>
      place(m, name, compress(m, name, terms, widthOf(range)), range, carry, false),
    subtract: (m, name, a, b, range, borrow = 0) => place(m, name, [a, b], range, borrow, true),
    compress,
  };
}

/** For up to about 16 bits in a short stage of an ASIC. */
export const prefixAdders = addersWith(prefixCarries);
/** For wider sums there. */
export const skipAdders = addersWith(skipCarries);
