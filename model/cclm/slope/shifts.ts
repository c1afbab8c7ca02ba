// JavaScript's shifts stop at 32 bits and wrap a negative count, so these scale by a power of two instead.

const REACH = 64;
const SCALES = Float64Array.from({ length: 2 * REACH + 1 }, (_, index) => 2 ** (REACH - index));

/** value >> count, exact up to 2^53. A negative count shifts left. Adding 0 turns -0 into 0. */
export const shiftRight = (value: number, count: number): number => Math.floor(value * SCALES[REACH + count]) + 0;

/** Like `shiftRight`, to the nearest integer. Ties go up. */
export const roundShift = (value: number, count: number): number => Math.floor(value * SCALES[REACH + count] + 0.5);
