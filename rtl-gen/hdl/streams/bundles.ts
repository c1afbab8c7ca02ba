// Several signals under their keys, which are chosen and stored together.
import { at, isIndexable } from '../arrays.js';
import { priority } from '../functions.js';
import type { Module, RegisterOptions } from '../module.js';
import type { Range } from '../range.js';
import { mapValues } from '../records.js';
import type { Signal, Value } from '../signal.js';
import { mapWholes, type Field, type Signals } from '../stream.js';
import type { DelayOptions, Register } from '../targets.js';

/** Signals under their keys. */
export type Bundle = Readonly<Record<string, Signal>>;

/** Gives each signal a wire, named `<name>_<key>`. */
export const nameAll = <D extends Signals>(m: Module, name: string, data: D): D =>
  mapWholes(data, (value, key) => m.wire(`${name}_${key}`, value));

/** The bundle, one clock edge later. */
export const delayAll = <D extends Signals>(m: Module, name: string, data: D, options?: DelayOptions): D =>
  mapWholes(data, (value, key) => m.delay(`${name}_${key}`, value, { isCopy: true, ...options }));

/** The bundle of the first arm whose condition holds. */
export function choose<D extends Signals>(
  m: Module,
  name: string,
  arms: readonly (readonly [when: Value, data: D])[],
  otherwise: D,
): D {
  const chosen = mapValues<string, Signals[string], Signals[string]>(otherwise, (last, key) => {
    const among = (own: string, part: (field: Signals[string]) => Signal): Signal =>
      m.wire(
        own,
        priority(
          arms.map(([when, data]) => [when, part(data[key])]),
          part(last),
        ),
      );
    if (!('length' in last)) return among(`${name}_${key}`, (field) => field as Signal);
    const fields = [last, ...arms.map(([, data]) => data[key] as readonly Signal[])];
    if (!fields.every(isIndexable))
      return last.map((_, lane) => among(`${name}_${key}_${lane}`, (field) => (field as Signal[])[lane]));
    const lane = m.loop('lane', last.length);
    return lane.each(among(`${name}_${key}`, (field) => at(field as Signal[], lane)));
  });
  return chosen as D;
}

/** Registers that can be read before `load` says what they take. */
export interface Registers<B extends Bundle> {
  readonly value: B;
  load(when: Value, next: B): void;
}

/** A register for each range. A range that is a `field` gives its register a comment. */
export function registers<B extends Bundle>(
  m: Module,
  name: string,
  ranges: { readonly [K in keyof B]: Field },
  options?: RegisterOptions,
): Registers<B> {
  const stored = mapValues<string, Field, Register>(ranges, (range, key) =>
    m.register(`${name}_${key}`, range, { doc: range.doc, ...options }),
  );
  return {
    value: stored as Bundle as B,
    load: (when, next) => Object.entries(stored).forEach(([key, register]) => register.load([when, next[key]])),
  };
}

/** The range of each signal, under its key. */
export const rangesOf = <B extends Bundle>(bundle: B): Record<keyof B, Range> =>
  mapValues<string, Signal, Range>(bundle, ({ range }) => range) as Record<keyof B, Range>;
