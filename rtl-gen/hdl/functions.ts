import { exactInteger, expectCount, show, type Integer } from './arguments.js';
import { ElaborationError } from './errors.js';
import { expectName, snakeCase } from './names.js';
import type { TableNotes } from './operations.js';
import { between, expectRange, isSigned, spanning, uint, union, upTo, widthOf, type Range } from './range.js';
import { constant, expectFlag, expectWithin, operate, toSignal, Signal, type Value } from './signal.js';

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

/** The sum of the terms, as wide as it needs to be. */
export const sum = (...terms: Value[]): Signal => fold(terms, 0, (a, b) => a.add(b));
/** Whether every condition holds. */
export const all = (...conditions: Value[]): Signal => fold(flags(conditions), 1, (a, b) => a.and(b));
/** Whether at least one condition holds. */
export const any = (...conditions: Value[]): Signal => fold(flags(conditions), 0, (a, b) => a.or(b));

function extreme(first: Value, second: Value, end: 'min' | 'max'): Signal {
  const a = toSignal(first);
  const b = toSignal(second);
  const range = between(spanning([a.range.min, b.range.min])[end], spanning([a.range.max, b.range.max])[end]);
  return (end === 'min' ? a.lt(b) : a.gt(b)).mux(a, b).narrow(range);
}

/** The lesser of two values. */
export const minimum = (a: Value, b: Value): Signal => extreme(a, b, 'min');
/** The greater of two values. */
export const maximum = (a: Value, b: Value): Signal => extreme(a, b, 'max');

/** The value of the first arm whose condition holds. */
export function priority(arms: readonly (readonly [Value, Value])[], otherwise: Value): Signal {
  return arms.reduceRight<Signal>((rest, [when, value]) => toSignal(when).mux(value, rest), toSignal(otherwise));
}

/** AND-OR selection, for conditions of which at most one holds. It gives 0 when none does. */
export function oneHot(arms: readonly (readonly [Value, Value])[]): Signal {
  const masked = arms.map(([when, value]) => {
    const term = toSignal(when).mux(value, 0);
    const condition = toSignal(when);
    const own = toSignal(value);
    if (condition.constant !== undefined || term.constant !== undefined) return term;
    return operate({ kind: 'mux', isTerm: true }, term.range, [condition, own, constant(0)]);
  });
  return fold(masked, 0, (a, b) => a.or(b)).narrow(union(upTo(0), ...masked.map((term) => term.range)));
}

/** Joins fields, most significant first. A bare value is a flag; others state their width and must fit it. */
export function concat(...fields: (Value | readonly [Value, number])[]): Signal {
  const parts = fields
    .map((field) => (Array.isArray(field) ? field : [field, 1]) as readonly [Value, number])
    .map(([value, bits]) => [value, expectCount(bits, 'the width of a field')] as const)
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
  const bits = widthOf(expectRange(element, 'pack()'));
  const fields = values.map((value) => [expectWithin(toSignal(value), element, 'a lane').low(bits), bits] as const);
  const word = concat(...fields.reverse());
  if (word.constant === undefined || fields.length < 2) return word;
  // Constant lanes stay apart, so that a reader sees each one's value.
  return new Signal(
    { kind: 'concat', widths: fields.map(() => bits) },
    word.range,
    fields.map(([lane]) => lane),
  );
}

/** The value of range `element` that is stored in `word` from bit `low` upwards. */
export function extract(word: Signal, low: number, element: Range): Signal {
  const rest = word.shr(expectCount(low, 'extract()'));
  const bits = widthOf(expectRange(element, 'extract()'));
  return (isSigned(element) ? rest.wrapSigned(bits) : rest.low(bits)).narrow(element);
}

/** The values that `pack` has put into a word. */
export function unpack(word: Signal, count: number, element: Range): Signal[] {
  const bits = widthOf(expectRange(element, 'unpack()'));
  return Array.from({ length: expectCount(count, 'unpack()') }, (_, lane) => extract(word, lane * bits, element));
}

/** Whether an odd number of its bits is set. */
export const parityOf = (word: Signal): Signal =>
  word.constant === undefined
    ? operate({ kind: 'parity' }, uint(1), [expectWithin(word, uint(word.width), 'parityOf()')])
    : constant([...word.constant.toString(2)].filter((digit) => digit === '1').length % 2);

/** The position of the highest set bit, counted from 1; 0 for zero. */
export function bitLength(value: Signal): Signal {
  expectWithin(value, uint(value.width), 'bitLength()');
  return priority(Array.from({ length: value.width }, (_, i) => [value.bit(i), i + 1] as const).reverse(), 0);
}

/** Checks an index into `choices`, and gives those that it can reach. */
export function reachable<T>(name: string, choices: readonly T[], index: Signal): T[] {
  if (choices.length === 0) throw new ElaborationError(`${show(name)} has no entries`);
  expectWithin(index, upTo(choices.length - 1), `the index of '${name}'`);
  return Array.from(choices.slice(0, Number(index.range.max) + 1));
}

/** An entry of a constant table. Equal tables in a module share one `case` function. */
export function lookup(name: string, table: readonly Integer[], at: Value, notes: TableNotes = {}): Signal {
  const index = toSignal(at);
  const entries = reachable(name, table, index).map((entry, row) => exactInteger(entry, `row ${row} of '${name}'`));
  if (index.constant !== undefined) return constant(entries[Number(index.constant)]);
  const named = expectName(`${snakeCase(name)}_table`, 'lookup()');
  return operate({ kind: 'lookup', table: { ...notes, name: named, entries } }, spanning(entries), [index]);
}

const stepWithin = (counter: Signal, next: Signal): Signal =>
  counter.range.min === counter.range.max ? counter : next.narrow(counter.range);

/** A counter's next value, with the promise that it is not used at the end of the counter's range. */
export const increment = (counter: Signal): Signal => stepWithin(counter, counter.add(1));
/** A counter's value less one, with the promise that it is not used at the start of the counter's range. */
export const decrement = (counter: Signal): Signal => stepWithin(counter, counter.sub(1));
