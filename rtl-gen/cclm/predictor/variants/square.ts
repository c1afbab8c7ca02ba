import type { Module, Signal } from '../../../hdl/index.js';
import type { Triple } from '../parts.js';
import { Filter } from '../streams.js';

/** The taps of a filter's two sums, each weighted 1, 2, 1. */
export type Sums = Record<'base' | 'extra', Triple>;

/**
 * A mean of two or four of a position's luma samples, given in raster order, as taps for H.266's adders: the taps
 * p, q, p weigh p and q alike.
 */
export function squareTaps(m: Module, name: string, filter: Signal, square: readonly Signal[]): Sums {
  const [upperLeft, upperRight, lowerLeft, lowerRight] = square;
  const taps = (sum: string, isLower: Signal): Triple => {
    const isRight = filter.eq(Filter.RIGHT_PAIR);
    const first = m.wire(`${name}_${sum}_first`, isRight.mux(upperRight, isLower.mux(lowerLeft, upperLeft)));
    return [first, m.wire(`${name}_${sum}_second`, isRight.or(isLower).mux(lowerRight, upperRight)), first];
  };
  return { base: taps('base', filter.eq(Filter.LOWER_PAIR)), extra: taps('extra', filter.ne(Filter.UPPER_PAIR)) };
}
