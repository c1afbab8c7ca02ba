import { times } from '../../../support/arrays.js';
import type { Points } from '../slope/golden.js';
import { lumaAt, lumaScale, type CclmBlock, type Component } from './block.js';
import { unfilteredLuma } from './downsample.js';
import { groupMeans, outerMeans, presetPicks } from './picks.js';
import { byLuma, extremes, lumaExtremes, pointsOf, RULES, type Pair } from './variants/point-rules.js';
import type { MethodSettings, Selection } from './settings.js';
import { FilteredLuma, Template, type Neighbour, type Spacing } from './template.js';
import { resolveDesign, type Design, type VariantSelection } from './variants/variant-settings.js';

export type PointPairs = Record<Component, Points>;

type TwoPointSelection = Exclude<VariantSelection, 'least-squares'>;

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

/** The neighbours that a selection filters. */
export function pickedBy(selection: VariantSelection, template: Template, design: Design): readonly Neighbour[] {
  if (template.isEmpty) return [];
  switch (selection) {
    case 'vvc':
    case 'unfiltered-picks':
    case 'unfiltered-sets':
      return presetPicks(template, design);
    case 'corners':
      return template.pick(farEnds);
    case 'unfiltered-extremes':
      return unfilteredExtremes(template);
    default:
      return template.all;
  }
}

/** The two points that a selection makes of the neighbours that it picked. */
export function pairOf(
  selection: TwoPointSelection,
  picks: readonly Neighbour[],
  component: Component,
  design: Design,
  luma: FilteredLuma,
): Pair {
  const unfiltered = ({ side, index }: Neighbour): number => unfilteredLuma(luma.block, side, index);
  switch (selection) {
    case 'vvc': {
      const inHalves = design.sets === 2 && design.highSet === undefined;
      const ofFour = design.picks === 'four' || design.picks === 'one-three';
      if (inHalves && ofFour && picks.length !== 3) return groupMeans(picks);
      return outerMeans(picks, (pick) => pick.luma, design);
    }
    case 'unfiltered-picks':
      return byLuma(...extremes(picks, unfiltered));
    case 'unfiltered-sets':
      return outerMeans(picks, unfiltered, design);
    case 'corners':
    case 'unfiltered-extremes':
      return lumaExtremes(picks);
    default:
      return RULES[selection](picks, component, design, luma);
  }
}

/** The points of a block with no neighbours: equal luma and mid-grey chroma. */
export function greyPoints(bitDepth: number): Points {
  const grey = 1 << (bitDepth - 1);
  return { minY: 0, maxY: 0, minC: grey, maxC: grey };
}

function prepare(block: CclmBlock, selection: Selection, tools: MethodSettings): [Template, Design] {
  const { bitDepth } = block;
  const design = resolveDesign({ ...tools, bitDepth, scheme: 'vvc', selection }, bitDepth);
  return [new Template(new FilteredLuma(block, design.lumaFilter), block.mode, design), design];
}

/** The neighbours that a selection filters, in its order, with their values. */
export function pickReferences(block: CclmBlock, selection: Selection, tools: MethodSettings = {}): Neighbour[] {
  return [...pickedBy(selection, ...prepare(block, selection, tools))];
}

/** The two points of each component's line. With no neighbours they have equal luma and mid-grey chroma. */
export function selectPoints(block: CclmBlock, selection: Selection, tools: MethodSettings = {}): PointPairs {
  const [template, design] = prepare(block, selection, tools);
  const picks = pickedBy(selection, template, design);
  const points = (component: Component): Points =>
    template.isEmpty
      ? greyPoints(block.bitDepth)
      : pointsOf(pairOf(selection, picks, component, design, template.luma), component);
  return { cb: points('cb'), cr: points('cr') };
}
