import { times } from '../../../support/arrays.js';
import { byLuma, meanOf, type Pair } from './points.js';
import type { Reference, Spacing } from './template.js';

/** H.266's positions on a side. */
export const evenlySpaced: Spacing = (length, bothSides) => {
  const shift = bothSides ? 1 : 2;
  const count = bothSides || length < 4 ? 2 : 4;
  return times(count, (pick) => (length >> (shift + 1)) + pick * Math.max(1, length >> shift));
};

/** H.266's grouping of two or four picks, whose order of comparisons decides where equal luma goes. */
export function groupMeans(picks: readonly Reference[]): Pair {
  if (picks.length === 2) return byLuma(picks[1], picks[0]);
  const even = byLuma(picks[0], picks[2]);
  const odd = byLuma(picks[1], picks[3]);
  const exchanged = even[0].luma > odd[1].luma;
  const low = exchanged ? odd : even;
  const high = exchanged ? even : odd;
  const inner = byLuma(low[1], high[0]);
  return [meanOf([low[0], inner[0]]), meanOf([inner[1], high[1]])];
}
