// Which neighbours each fit picks, and the two points that it makes of them.
import { times } from '../../../../support/arrays.js';
import { lumaAt, lumaScale, type Component } from '../block.js';
import { groupMeans } from '../picks.js';
import { byLuma, type Pair } from '../points.js';
import type { FilteredLuma, Neighbour, Spacing, Template } from '../template.js';
import { unfilteredLuma } from './luma-filters.js';
import { applyRule, extremes, lumaExtremes } from './point-rules.js';
import { outerMeans, presetPicks } from './preset-picks.js';
import type { PairFit, PointFit } from './typed-settings.js';

const farEnds: Spacing = (length, bothSides) => (bothSides ? [length - 1] : [0, length - 1]);

/** The neighbours at the smallest and the largest unfiltered luma of the row and column that touch the block. */
function unfilteredExtremes({ all, luma: { block } }: Template): Neighbour[] {
  const scale = lumaScale(block.chromaFormat);
  const samples = all.flatMap((neighbour) =>
    times(scale[neighbour.side], (phase) => {
      const along = scale[neighbour.side] * neighbour.index + phase;
      return { neighbour, luma: neighbour.side === 'above' ? lumaAt(block, along, -1) : lumaAt(block, -1, along) };
    }),
  );
  return extremes(samples, ({ luma }) => luma).map(({ neighbour }) => neighbour);
}

/** The neighbours that a fit filters. */
export function pickedBy(fit: PointFit | PairFit, template: Template): readonly Neighbour[] {
  if (template.isEmpty) return [];
  if ('picks' in fit) return presetPicks(template, fit.picks);
  if (fit.kind === 'corners') return template.pick(farEnds);
  return fit.kind === 'unfiltered-extremes' ? unfilteredExtremes(template) : template.all;
}

const filtered = ({ luma }: Neighbour): number => luma;

/** The two points that a fit makes of the neighbours that it picked. */
export function pairOf(fit: PointFit, picks: readonly Neighbour[], component: Component, luma: FilteredLuma): Pair {
  const unfiltered = ({ side, index }: Neighbour): number => unfilteredLuma(luma.block, side, index);
  switch (fit.kind) {
    case 'vvc':
      // A short side can leave three picks, which H.266's comparisons cannot group.
      return picks.length === 3 ? outerMeans(picks, filtered, { sets: 2 }) : groupMeans(picks);
    case 'ranked-sets':
      return outerMeans(picks, filtered, fit);
    case 'unfiltered-sets':
      return outerMeans(picks, unfiltered, fit);
    case 'unfiltered-picks':
      return byLuma(...extremes(picks, unfiltered));
    case 'corners':
    case 'unfiltered-extremes':
      return lumaExtremes(picks);
    default:
      return applyRule(fit, picks, component, luma);
  }
}
