/** The integers that a signal can take. Its width and signedness follow from them. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export type Integer = number | bigint;

export function between(min: Integer, max: Integer): Range {
  if (min > max) throw new RangeError(`empty range ${min}..${max}`);
  return { min: BigInt(min), max: BigInt(max) };
}

export const upTo = (max: Integer): Range => between(0, max);
export const uint = (bits: number): Range => between(0, (1n << BigInt(bits)) - 1n);
export const sint = (bits: number): Range => between(-(1n << BigInt(bits - 1)), (1n << BigInt(bits - 1)) - 1n);
export const flag: Range = uint(1);

export const isSigned = (range: Range): boolean => range.min < 0n;
export const contains = (outer: Range, inner: Range): boolean => outer.min <= inner.min && inner.max <= outer.max;
export const formatRange = (range: Range): string => `${range.min}..${range.max}`;

/** The smallest range that holds all the values. */
export function spanning(values: readonly bigint[]): Range {
  return { min: values.reduce((a, b) => (b < a ? b : a)), max: values.reduce((a, b) => (b > a ? b : a)) };
}

export const union = (...ranges: Range[]): Range => spanning(ranges.flatMap(({ min, max }) => [min, max]));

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
