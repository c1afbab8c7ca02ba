import type { Pipelining } from '../../../model/cclm/predictor/settings.js';
import { choose, flag, registerSlice, repeat, Source, sum } from '../../hdl/index.js';
import type { Module, Signal, Signals } from '../../hdl/index.js';

/** The boundaries of a pipeline that get a register. */
export type Cuts = Readonly<Record<Pipelining, readonly string[]>>;

/** Three samples in a row or a column. */
export type Triple = readonly Signal[];

/** Their names as a filter's taps. */
export const TAPS = ['first', 'centre', 'last'] as const;

/** The taps of a filter's two sums, each weighted 1, 2, 1. */
export type Sums = Record<'base' | 'extra', Triple>;

/**
 * A row or column weighted 1, 2, 1, plus 2 for rounding. Every luma filter is one such sum over 4, or two over 8: the
 * cross is a row and a column through one centre.
 */
export const smooth = ([first, centre, last]: Triple): Signal => first.add(centre.shl(1)).add(last).add(2);

/** The filtered sample: from `base` alone, or with the `others` if `twoSums`. `name` is for their total. */
export function normalise(m: Module, name: string, twoSums: Signal, base: Signal, ...others: Signal[]): Signal {
  return twoSums.mux(m.wire(name, sum(base, ...others)).shr(3), base.shr(2));
}

/** Sends each item on as two, the second marked `last`. */
export function inTurn<D extends Signals>(
  m: Module,
  name: string,
  source: Source,
  [first, second]: readonly D[],
): Source<D & { last: Signal }> {
  m.comment('Each item leaves as two, one after the other');
  const last = m.register(`${name}_second`, flag, { reset: 0, doc: 'The first of the two has left' });
  const turns = repeat(m, name, source, last);
  last.load([turns.fire, last.not()]);
  return turns.map(() => ({ ...choose(m, name, [[last, second]], first), last }));
}

/** The control of registers that accumulate a group of items. */
export interface Group {
  /** An item is taken in this cycle. */
  readonly take: Signal;
  /** That item begins its group. */
  readonly first: Signal;
  /** Valid while the registers hold a whole group. The next group can begin in the cycle that this is taken. */
  readonly complete: Source;
}

/** Takes items in groups, each up to one marked `last`. */
export function grouped(m: Module, name: string, source: Source<{ last: Signal }>): Group {
  const { last } = source.data;
  const complete = registerSlice(m, name, new Source(source.valid.and(last), source.ready, {}));
  const take = m.wire(`${name}_take`, source.fire);
  const first = m.delay(`${name}_first`, last, { enable: take, reset: 1, doc: 'The next item begins a group' });
  return { take, first, complete };
}
