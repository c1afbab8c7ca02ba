// Handshakes between streams, without any storage for their items.
import { all, any, priority } from '../functions.js';
import { mapValues } from '../records.js';
import type { Module } from '../module.js';
import { flag } from '../range.js';
import { toSignal, type Signal, type Value } from '../signal.js';
import { Source, type Signals } from '../stream.js';
import { choose } from './bundles.js';

/** A stream that begins here. Its maker reads `ready`, which is named `<name>_ready`. */
export function offer<D extends Signals>(m: Module, name: string, valid: Value, data: D): Source<D> {
  return new Source(
    toSignal(valid),
    m.forward(`${name}_ready`, flag, `The next stage can take the ${name} item`),
    data,
  );
}

/** The item waits until `isOpen`, which must then hold until it is taken. */
export function gate<D extends Signals>(m: Module, name: string, source: Source<D>, isOpen: Value): Source<D> {
  const gated = offer(m, name, source.valid.and(isOpen), source.data);
  source.ready.drive(gated.ready.and(isOpen));
  return gated;
}

/** Items that do not pass are taken and dropped. */
export function filter<D extends Signals>(m: Module, name: string, source: Source<D>, passes: Signal): Source<D> {
  const kept = offer(m, name, m.wire(`${name}_valid`, source.valid.and(passes)), source.data);
  source.ready.drive(kept.ready.or(passes.not()));
  return kept;
}

/** Offers each item again and again, until it is taken while `isLast`. */
export function repeat<D extends Signals>(m: Module, name: string, source: Source<D>, isLast: Value): Source<D> {
  const repeated = offer(m, name, source.valid, source.data);
  source.ready.drive(repeated.ready.and(isLast));
  return repeated;
}

/** The streams that `join` takes. */
export type Sources = readonly Source[];
/** An item of each of some streams. */
export type ItemsOf<S extends Sources> = { [K in keyof S]: S[K] extends Source<infer D> ? D : never };

/** Takes an item of each stream at once. */
export function join<const S extends Sources, D extends Signals>(
  m: Module,
  name: string,
  sources: S,
  combine: (...items: ItemsOf<S>) => D,
): Source<D> {
  const valid = m.wire(`${name}_valid`, all(...sources.map((source) => source.valid)));
  const joined = offer(m, name, valid, combine(...(sources.map(({ data }) => data) as ItemsOf<S>)));
  for (const own of sources)
    own.ready.drive(all(joined.ready, ...sources.filter((other) => other !== own).map((other) => other.valid)));
  return joined;
}

/** Gives each item to every branch whose condition holds. They take it in any order, and it leaves with the last. */
export function fork<K extends string, D extends Signals>(
  m: Module,
  source: Source<D>,
  branches: Readonly<Record<K, Value>>,
): Record<K, Source<D>> {
  const forked = mapValues(branches, (wants, name) => {
    const hasIt = m.register(`${name}_has_item`, flag, { reset: 0, doc: 'Another branch has yet to take it' });
    const due = m.wire(`${name}_is_due`, hasIt.not().and(wants));
    const branch = offer(m, name, source.valid.and(due), source.data);
    hasIt.load([source.fire, 0], [branch.fire, 1]);
    return { branch, waits: due.and(branch.ready.not()) };
  });
  source.ready.drive(any(...Object.values<{ waits: Signal }>(forked).map(({ waits }) => waits)).not());
  return mapValues(forked, ({ branch }) => branch);
}

/** Gives each item to the one branch whose condition holds. It waits while none does. */
export function route<K extends string, D extends Signals>(
  m: Module,
  source: Source<D>,
  branches: Readonly<Record<K, Signal>>,
): Record<K, Source<D>> {
  const routed = mapValues(branches, (isOwn, name) => offer(m, name, source.valid.and(isOwn), source.data));
  source.ready.drive(any(...(Object.keys(branches) as K[]).map((name) => branches[name].and(routed[name].ready))));
  return routed;
}

/** Takes from the one stream whose turn it is; or else from `otherwise`. A turn must last until its item is taken. */
export function merge<D extends Signals>(
  m: Module,
  name: string,
  turns: readonly (readonly [when: Signal, source: Source<D>])[],
  otherwise: Source<D>,
): Source<D> {
  const arms = turns.map(([when, { data }]) => [when, data] as const);
  const valid = priority(
    turns.map(([when, source]) => [when, source.valid]),
    otherwise.valid,
  );
  const merged = offer(m, name, m.wire(`${name}_valid`, valid), choose(m, name, arms, otherwise.data));
  for (const [when, { ready }] of turns) ready.drive(merged.ready.and(when));
  otherwise.ready.drive(merged.ready.and(any(...turns.map(([when]) => when)).not()));
  return merged;
}
