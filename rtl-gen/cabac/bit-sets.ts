import { times } from '../../support/arrays.js';
import { constant, flag, oneHot, pack, type Module, type Signal } from '../hdl/index.js';

export interface ChosenBit {
  readonly index: Signal;
  /** For each bit, whether it is the one. */
  readonly only: readonly Signal[];
  /** Those as a word, and the word without it. */
  readonly mask: Signal;
  readonly others: Signal;
}

/** The lowest or the highest set bit of a word of `count` bits. */
export function outermostBit(
  m: Module,
  name: string,
  word: Signal,
  count: number,
  end: 'lowest' | 'highest',
): ChosenBit {
  const beyond = (at: number): Signal => (end === 'lowest' ? word.low(at) : word.shr(at + 1));
  const only = times(count, (at) => m.wire(`${name}_is_${at}`, word.bit(at).and(beyond(at).eq(0))));
  const mask = m.wire(`${name}_bit`, pack(only, flag));
  return {
    index: m.wire(name, oneHot(only.map((own, at) => [own, at]))),
    only,
    mask,
    others: m.wire(`${name}_others`, word.and(mask.invert(count))),
  };
}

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
