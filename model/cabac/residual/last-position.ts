import type { BinSource } from '../binarisations.js';
import type { Element } from '../elements.js';

/** Bin b has the ctxInc `offset + (b >> shift)`. `log2Size` is that of the side which may hold coefficients. */
export function lastPrefix(
  source: BinSource,
  element: Element,
  log2Size: number,
  offset: number,
  shift: number,
): number {
  let prefix = 0;
  while (prefix < 2 * log2Size - 1 && source.bin(element, offset + (prefix >> shift))) prefix++;
  return prefix;
}

export function lastCoordinate(source: BinSource, suffix: Element, prefix: number): number {
  if (prefix <= 3) return prefix;
  const bits = (prefix >> 1) - 1;
  return ((2 + (prefix & 1)) << bits) + source.bypass(suffix, bits);
}
