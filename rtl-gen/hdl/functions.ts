import { ElaborationError } from './errors.js';
import { between, isSigned, spanning, uint, union, upTo, widthOf, type Integer, type Range } from './range.js';
import { constant, expectFlag, expectWithin, operate, toSignal, type Signal, type Value } from './signal.js';

/** Combines neighbours pairwise, so the logic is as shallow as it can be. */
export function reduceTree<T>(items: readonly T[], combine: (a: T, b: T) => T): T {
  if (items.length === 0) throw new ElaborationError('nothing to combine');
  if (items.length === 1) return items[0];
  const half = Math.ceil(items.length / 2);
  return combine(reduceTree(items.slice(0, half), combine), reduceTree(items.slice(half), combine));
}

function fold(values: readonly Value[], empty: number, combine: (a: Signal, b: Signal) => Signal): Signal {
  return values.length === 0 ? constant(empty) : reduceTree(values.map(toSignal), combine);
}

const flags = (values: Value[]): Signal[] => values.map((value) => expectFlag(toSignal(value), 'a condition'));

export const sum = (...terms: Value[]): Signal => fold(terms, 0, (a, b) => a.add(b));
export const all = (...conditions: Value[]): Signal => fold(flags(conditions), 1, (a, b) => a.and(b));
export const any = (...conditions: Value[]): Signal => fold(flags(conditions), 0, (a, b) => a.or(b));

function extreme(first: Value, second: Value, end: 'min' | 'max'): Signal {
  const [a, b] = [toSignal(first), toSignal(second)];
  const range = between(spanning([a.range.min, b.range.min])[end], spanning([a.range.max, b.range.max])[end]);
  return (end === 'min' ? a.lt(b) : a.gt(b)).mux(a, b).narrow(range);
}

export const minimum = (a: Value, b: Value): Signal => extreme(a, b, 'min');
export const maximum = (a: Value, b: Value): Signal => extreme(a, b, 'max');

/** The value of the first arm whose condition holds. */
export function priority(arms: readonly (readonly [Value, Value])[], otherwise: Value): Signal {
  return arms.reduceRight<Signal>((rest, [when, value]) => toSignal(when).mux(value, rest), toSignal(otherwise));
}

/** AND-OR selection, for conditions of which at most one holds. It gives 0 when none does. */
export function oneHot(arms: readonly (readonly [Value, Value])[]): Signal {
  const masked = arms.map(([when, value]) => toSignal(when).mux(value, 0));
  return fold(masked, 0, (a, b) => a.or(b)).narrow(union(upTo(0), ...masked.map((term) => term.range)));
}

/** Joins fields, most significant first. A bare value is a flag; others state their width and must fit it. */
export function concat(...fields: (Value | readonly [Value, number])[]): Signal {
  const parts = fields
    .map((field) => (typeof field === 'object' && 'length' in field ? field : ([field, 1] as const)))
    .map(([value, bits]) => ({ signal: expectWithin(toSignal(value), uint(bits), `a ${bits}-bit field`), bits }))
    .filter(({ bits }) => bits > 0);
  if (parts.length <= 1) return parts[0]?.signal ?? constant(0);
  const bound = (end: 'min' | 'max'): bigint =>
    parts.reduce((high, { signal, bits }) => (high << BigInt(bits)) | signal.range[end], 0n);
  const widths = parts.map(({ bits }) => bits);
  return operate(
    { kind: 'concat', widths },
    between(bound('min'), bound('max')),
    parts.map(({ signal }) => signal),
  );
}

/** Packs values of one range into a word, the first in the lowest bits. */
export function pack(values: readonly Value[], element: Range): Signal {
  const bits = widthOf(element);
  const fields = values.map((value) => [expectWithin(toSignal(value), element, 'a lane').low(bits), bits] as const);
  return concat(...fields.reverse());
}

/** The value of range `element` that is stored in `word` from bit `low` upwards. */
export function extract(word: Signal, low: number, element: Range): Signal {
  const [rest, bits] = [word.shr(low), widthOf(element)];
  return (isSigned(element) ? rest.wrapSigned(bits) : rest.low(bits)).narrow(element);
}

export function unpack(word: Signal, count: number, element: Range): Signal[] {
  return Array.from({ length: count }, (_, lane) => extract(word, lane * widthOf(element), element));
}

/** The position of the highest set bit, counted from 1; 0 for zero. */
export function bitLength(value: Signal): Signal {
  expectWithin(value, uint(value.width), 'bitLength()');
  return priority(Array.from({ length: value.width }, (_, i) => [value.bit(i), i + 1] as const).reverse(), 0);
}

/** An entry of a constant table. Equal tables in a module share one `case` function. */
export function lookup(name: string, table: readonly Integer[], at: Value): Signal {
  const index = expectWithin(toSignal(at), upTo(table.length - 1), `the index of '${name}'`);
  if (index.constant !== undefined) return constant(table[Number(index.constant)]);
  const entries = table.slice(0, Number(index.range.max) + 1).map(BigInt);
  return operate({ kind: 'lookup', name, entries }, spanning(entries), [index]);
}
