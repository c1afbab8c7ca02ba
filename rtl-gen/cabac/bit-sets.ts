import { times, total } from '../../support/arrays.js';
import {
  concat,
  field,
  lanes,
  Module,
  pack,
  splitWord,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Wire,
} from '../hdl/index.js';

export interface ChosenBit {
  readonly index: Signal;
  /** That bit alone, and the word without it. */
  readonly mask: Signal;
  readonly others: Signal;
}

/** The lowest or the highest set bit of a named word of `count` bits. */
export function outermostBit(
  m: Module,
  name: string,
  word: Signal,
  count: number,
  end: 'lowest' | 'highest',
): ChosenBit {
  const index = m.loop('index', count);
  const own = end === 'highest' ? word.shr(index) : word.shl(index.invert(index.width)).low(count);
  const isIt = m.wire(`${name}_bits_from_here`, own).eq(end === 'highest' ? 1 : 2 ** (count - 1));
  const mask = m.word(`${name}_bit`, index.each(m.wire(`${name}_is_here`, isIt)), `The ${end} bit that is set`);
  const withBit = (bit: number): number => total(times(count, (place) => ((place >> bit) & 1) * 2 ** place));
  return {
    index: m.wire(name, concat(...times(index.width, (bit) => mask.and(withBit(bit)).ne(0)).reverse()), 'Its index'),
    mask,
    others: m.wire(`${name}_others`, word.and(mask.invert(count))),
  };
}

function generateCounter(count: number): Circuit<{ bits: Signal; ranks: Wire; total: Wire }> {
  const m = new Module(`cabac_ranks_${count}`, `For each of ${count} bits, how many below it are set.`);
  m.explain(
    'It is a Sklansky prefix sum, whose depth grows with the logarithm. set_4_to_7 counts bits 4 to 7, and below_6 all bits below bit 6.',
  );
  const bits = m.input('bits', uint(count));
  const sums = new Map<string, Signal>();
  const span = (from: number, to: number): Signal => {
    if (to - from === 1) return bits.bit(from);
    const middle = from + 2 ** Math.floor(Math.log2(to - from - 1));
    const key = from === 0 ? `below_${to}` : `set_${from}_to_${to - 1}`;
    if (!sums.has(key)) sums.set(key, m.wire(key, span(from, middle).add(span(middle, to))));
    return sums.get(key) as Signal;
  };
  const ranks = m.output('ranks', lanes(count, upTo(count - 1), 'For each bit'));
  const all = m.output('total', field(upTo(count), 'Of all bits'));
  ranks.drive(
    pack(
      times(count, (to) => (to === 0 ? 0 : span(0, to))),
      upTo(count - 1),
    ),
  );
  all.drive(span(0, count));
  return m.finish({ bits, ranks, total: all }, 0);
}

/** For each flag, how many before it are set; and how many are in all. */
export function ranksOf(m: Module, name: string, bits: Signal, count: number): { ranks: Signal[]; total: Signal } {
  const counted = m.call(name, generateCounter(count), { bits });
  return { ranks: splitWord(counted.ranks, count, upTo(count - 1)), total: counted.total };
}
