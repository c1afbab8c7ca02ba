export const clip = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

/** The position of the highest set bit, counted from 1; 0 for zero. Exact up to 2^53. */
export function bitLength(value: number): number {
  return value < 2 ** 32 ? 32 - Math.clz32(value) : 32 + bitLength(Math.floor(value / 2 ** 32));
}

/** Rounded down, for 1 to 2^32 - 1. */
export const log2 = (value: number): number => 31 - Math.clz32(value);
