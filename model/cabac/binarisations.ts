import { InputError } from '../../support/errors.js';
import { bitLength } from '../integer.js';
import { BYPASS } from './context-tables.js';
import type { Element } from './elements.js';

/** Where a parser gets its bins. */
export interface BinSource {
  /** A context bin, by its ctxInc. */
  bin(element: Element, increment?: number): number;
  /** Bypass bins as a number, the first highest. */
  bypass(element: Element, count?: number): number;
  /** HEVC's alignment of the range before bypass bins. */
  alignBypass(): void;
}

/** For `truncatedUnary`. */
export const ONE_CONTEXT = [0] as const;
export const CONTEXT_THEN_BYPASS = [0, BYPASS] as const;
export const TWO_CONTEXTS = [0, 1] as const;
export const TWO_CONTEXTS_THEN_BYPASS = [0, 1, BYPASS] as const;

/** Ones up to a zero, or up to `max`. `increments` has each bin's ctxInc or BYPASS, and its last entry repeats. */
export function truncatedUnary(
  source: BinSource,
  element: Element,
  max: number,
  increments: readonly number[],
): number {
  let value = 0;
  for (; value < max; value++) {
    const increment = increments[Math.min(value, increments.length - 1)];
    if (!(increment === BYPASS ? source.bypass(element) : source.bin(element, increment))) break;
  }
  return value;
}

/** Bypass ones up to a zero, or up to `max`. */
export function bypassPrefix(source: BinSource, element: Element, max: number): number {
  let ones = 0;
  while (ones < max && source.bypass(element)) ones++;
  return ones;
}

/** One of `count` values. */
export function truncatedBinary(source: BinSource, element: Element, count: number): number {
  const bits = bitLength(count) - 1;
  const short = (2 << bits) - count;
  const value = source.bypass(element, bits);
  return value < short ? value : 2 * value + source.bypass(element) - short;
}

const LONGEST_PREFIX = 15;

export function expGolomb(source: BinSource, element: Element, order: number): number {
  const ones = bypassPrefix(source, element, LONGEST_PREFIX + 1);
  if (ones > LONGEST_PREFIX) throw new InputError(`${element.name} is longer than any legal value`);
  return (((1 << ones) - 1) << order) + source.bypass(element, ones + order);
}
