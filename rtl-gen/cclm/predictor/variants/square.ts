import { choose, type Module, type Signal } from '../../../hdl/index.js';
import type { Sums, Triple } from '../parts.js';
import { Filter } from '../streams.js';
import type { Step } from '../walk.js';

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

/** The taps of the filter that the block names. Above a CTU there is only H.266's. */
export function orSignalled(
  m: Module,
  { filter, isAbove, twoSums }: Step,
  near: Triple,
  middle: Triple,
  h266: Sums,
): Sums {
  if (!filter || !isAbove) return h266;
  const upperRight = m.wire('upper_right', isAbove.mux(middle[2], near[1]));
  const lowerLeft = m.wire('lower_left', isAbove.mux(near[1], middle[2]));
  const square = squareTaps(m, 'square', filter, [middle[1], upperRight, lowerLeft, near[2]]);
  return choose(m, 'chosen', [[m.wire('uses_square', twoSums.and(filter.ne(Filter.H266))), square]], h266);
}
