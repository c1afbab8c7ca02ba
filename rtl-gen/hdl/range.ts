import { exactInteger, expectCount, MAX_WIDTH, show, type Integer } from './arguments.js';
import { ElaborationError } from './errors.js';

/** The integers that a signal can take. Its width and signedness follow from them. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

/** The integers from `min` to `max`, both included. */
export function between(min: Integer, max: Integer): Range {
  const range = { min: exactInteger(min, 'a range'), max: exactInteger(max, 'a range') };
  if (min > max) throw new ElaborationError(`empty range ${show(min)}..${show(max)}: the lower end comes first`);
  return range;
}

/** Checks a range that a caller may have put together itself, or mistaken for a width. */
export function expectRange(range: Range, use: string): Range {
  if (range?.min === undefined) throw new ElaborationError(`${use} takes a range such as uint(8), not ${show(range)}`);
  const checked = between(range.min, range.max);
  if (widthOf(checked) <= MAX_WIDTH) return checked;
  throw new ElaborationError(`${use} has ${widthOf(checked)} bits, above the limit of ${MAX_WIDTH}`);
}

/** The integers from 0 to `max`, both included. */
export const upTo = (max: Integer): Range => between(0, max);
/** The range of an unsigned number of so many bits. */
export const uint = (bits: number): Range => between(0, (1n << BigInt(expectCount(bits, 'uint()'))) - 1n);
/** The range of one bit. */
export const flag: Range = uint(1);

/** The range of a two's complement number of so many bits. */
export function sint(bits: number): Range {
  const { max } = uint(expectCount(bits, 'sint()', 1) - 1);
  return between(-max - 1n, max);
}

/** Whether the range has negative values. */
export const isSigned = (range: Range): boolean => range.min < 0n;
export const contains = (outer: Range, inner: Range): boolean => outer.min <= inner.min && inner.max <= outer.max;
export const formatRange = (range: Range): string => `${show(range.min)}..${show(range.max)}`;

/** The smallest range that holds all the values. */
export function spanning(values: readonly bigint[]): Range {
  return { min: values.reduce((a, b) => (b < a ? b : a)), max: values.reduce((a, b) => (b > a ? b : a)) };
}

/** The least range that holds them all. */
export function union(...ranges: Range[]): Range {
  if (ranges.length === 0) throw new ElaborationError('union() takes at least one range');
  return spanning(ranges.flatMap(({ min, max }) => [min, max]));
}

/** The range of an operation that is monotonic in each operand. */
export function atCorners(a: Range, b: Range, operation: (a: bigint, b: bigint) => bigint): Range {
  return spanning([a.min, a.max].flatMap((x) => [operation(x, b.min), operation(x, b.max)]));
}

function magnitudeBits(value: bigint): number {
  const magnitude = value < 0n ? ~value : value;
  return magnitude === 0n ? 0 : magnitude.toString(2).length;
}

/** The fewest bits that hold the range: two's complement if it has negative values. */
export function widthOf(range: Range): number {
  const bits = Math.max(magnitudeBits(range.min), magnitudeBits(range.max));
  return isSigned(range) ? bits + 1 : Math.max(bits, 1);
}
