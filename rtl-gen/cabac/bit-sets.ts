import { times } from '../../support/arrays.js';
import { all, any, constant, oneHot, type Module, type Signal } from '../hdl/index.js';

/** Of flags in their order, only the first that is set, and its index. */
export function firstSet(m: Module, name: string, flags: readonly Signal[]): { only: Signal[]; index: Signal } {
  const only = flags.map((own, at) => m.wire(`${name}_is_${at}`, all(own, any(...flags.slice(0, at)).not())));
  return { only, index: m.wire(name, oneHot(only.map((own, at) => [own, at]))) };
}

export const bitsOf = (word: Signal, count = word.width): Signal[] => times(count, (at) => word.bit(at));

/** For each flag, how many before it are set; and last, how many are in all. Its depth grows with the logarithm. */
export function ranksOf(m: Module, name: string, flags: readonly Signal[]): Signal[] {
  const sums = new Map<string, Signal>();
  const span = (from: number, to: number): Signal => {
    if (to - from === 1) return flags[from];
    const middle = from + 2 ** Math.floor(Math.log2(to - from - 1));
    const key = from === 0 ? `${name}_before_${to}` : `${name}_${from}_to_${to - 1}`;
    if (!sums.has(key)) sums.set(key, m.wire(key, span(from, middle).add(span(middle, to))));
    return sums.get(key) as Signal;
  };
  return times(flags.length + 1, (to) => (to === 0 ? constant(0) : span(0, to)));
}
