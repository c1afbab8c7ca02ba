import { BAND_BITS, EDGE_DIRECTIONS } from '../../model/sao/tables.js';
import type { Module, Signal } from '../hdl/index.js';

/** Three rows of samples: one for each lane, and one more at either end. */
export type Window = Readonly<Record<'above' | 'row' | 'below', readonly Signal[]>>;

export const centres = ({ row }: Window): Signal[] => row.slice(1, -1);

/** A lane's two neighbours along one of the four directions. */
export function neighbours({ above, row, below }: Window, lane: number, direction: number): Signal[] {
  const [dx, dy] = EDGE_DIRECTIONS[direction];
  return [-1, 1].map((side) => [above, row, below][1 + side * dy][lane + 1 + side * dx]);
}

export const band = (sample: Signal, bitDepth: number): Signal => sample.shr(bitDepth - BAND_BITS);

export interface Comparison {
  readonly lower: Signal;
  readonly higher: Signal;
}

/** How a sample stands to each of two neighbours. */
export function compare(m: Module, name: string, sample: Signal, pair: readonly Signal[]): Comparison[] {
  return pair.map((neighbour, side) => ({
    lower: m.wire(`${name}_under_${'ab'[side]}`, sample.lt(neighbour)),
    higher: m.wire(`${name}_over_${'ab'[side]}`, sample.gt(neighbour)),
  }));
}

/** One flag for each category: valley, concave corner, convex corner, peak. */
export function edgeCategories([a, b]: readonly Comparison[]): Signal[] {
  const [noneLower, noneHigher] = [a.lower.or(b.lower).not(), a.higher.or(b.higher).not()];
  return [
    a.lower.and(b.lower),
    a.lower.xor(b.lower).and(noneHigher),
    a.higher.xor(b.higher).and(noneLower),
    a.higher.and(b.higher),
  ];
}
