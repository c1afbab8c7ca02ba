import type { Pipelining } from '../../../model/cclm/predictor/settings.js';
import { concat, flag, mapSignals, flatten, Source, sum } from '../../hdl/index.js';
import type { Module, Signal, Signals } from '../../hdl/index.js';

/** The boundaries of a pipeline that get a register. */
export type Cuts = Readonly<Record<Pipelining, readonly string[]>>;

/** Three samples in a row or a column. */
export type Triple = readonly Signal[];

/** The taps of a filter's two sums, each weighted 1, 2, 1. */
export type Sums = Record<'base' | 'extra', Triple>;

/**
 * A row or column weighted 1, 2, 1, plus 2 for rounding, which costs no adder. Every luma filter is one such sum over
 * 4, or two over 8: the cross is a row and a column through one centre. This order of the terms gave the shortest period.
 */
export const smooth = ([first, centre, last]: Triple): Signal =>
  sum(concat([centre, centre.width], 1), last, first).add(1);

/** The filtered sample: from `base` alone, or with the `others` if `twoSums`. `name` is for their total. */
export function normalise(m: Module, name: string, twoSums: Signal, base: Signal, ...others: Signal[]): Signal {
  return twoSums.mux(m.wire(name, sum(base, ...others)).shr(3), base.shr(2));
}

/** `whenSet` or `whenClear`, field by field, under names that begin with `name`. */
export function choose<D extends Signals>(m: Module, name: string, when: Signal, whenSet: D, whenClear: D): D {
  const others = flatten(whenClear);
  let index = 0;
  return mapSignals(whenSet, (signal, key) => m.wire(`${name}_${key}`, when.mux(signal, others[index++])));
}

/** Sends each item on as two, the second marked `last`. */
export function inTurn<D extends Signals>(
  m: Module,
  name: string,
  source: Source,
  [first, second]: readonly D[],
): Source<D & { last: Signal }> {
  m.comment('Each item leaves as two, one after the other');
  const ready = m.forward(`${name}_ready`, flag);
  const last = m.register(`${name}_second`, flag, { reset: 0 });
  last.load([source.valid.and(ready), last.not()]);
  source.ready.drive(ready.and(last));
  return new Source(source.valid, ready, { ...choose(m, name, last, second, first), last });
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
  const ready = m.forward(`${name}_ready`, flag);
  const { last } = source.data;
  const valid = m.delay(`${name}_complete`, source.valid.and(last), { enable: source.ready, reset: 0 });
  source.ready.drive(valid.not().or(ready));
  const take = m.wire(`${name}_take`, source.fire);
  const first = m.delay(`${name}_first`, last, { enable: take, reset: 1 });
  return { take, first, complete: new Source(valid, ready, {}) };
}
