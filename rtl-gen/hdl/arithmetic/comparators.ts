import type { Module } from '../module.js';
import { uint } from '../range.js';
import type { Signal } from '../signal.js';
import { tuned } from './tuned.js';

/** Both orderings of two unsigned numbers. */
export type Comparator = (m: Module, name: string, a: Signal, b: Signal) => Record<'less' | 'greater', Signal>;

export const plainComparator: Comparator = (m, name, a, b) => ({
  less: m.wire(`${name}_less`, a.lt(b)),
  greater: m.wire(`${name}_greater`, a.gt(b)),
});

export const treeComparator: Comparator = (parent, name, first, second) => {
  const bits = Math.max(first.width, second.width);
  const unit = tuned(`comparator_${bits}`, {
    summary: 'a < b and a > b.',
    explanation:
      'One tree finds both, in about two thirds of the gates of two comparisons. Each bit of less_N and greater_N compares ' +
      'the N bits from there down. Only the top bit is wanted in the end, so synthesis keeps a tree of them.',
    inputs: { a: uint(bits), b: uint(bits) },
    outputs: { less: 'a < b', greater: 'a > b' },
    build(m, { a, b }) {
      let less = m.wire('less_1', a.invert(bits).and(b));
      let greater = m.wire('greater_1', a.and(b.invert(bits)));
      for (let span = 1; span < bits; span *= 2) {
        const widen = (key: string, own: Signal, other: Signal): Signal =>
          m.wire(`${key}_${2 * span}`, other.invert(bits).and(own.or(own.shl(span).low(bits))));
        [less, greater] = [widen('less', less, greater), widen('greater', greater, less)];
      }
      return { less: less.bit(bits - 1), greater: greater.bit(bits - 1) };
    },
    claim: ({ a, b }, { less, greater }) => [
      [less, a.lt(b)],
      [greater, a.gt(b)],
    ],
  });
  return parent.call(name, unit, { a: first, b: second });
};
