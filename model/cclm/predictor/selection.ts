// The steps before the line, each on its own: a block's picks, and their two points.
import type { Points } from '../slope/golden.js';
import type { CclmBlock, Component } from './block.js';
import { downsample } from './downsample.js';
import { greyPoints, pointsOf } from './points.js';
import type { MethodSettings, Selection } from './settings.js';
import { FilteredLuma, Template, type Neighbour } from './template.js';
import { parsePicking } from './variants/parse-settings.js';
import { pairOf, pickedBy } from './variants/selections.js';
import type { Picking } from './variants/typed-settings.js';

/** The two points of Cb's line, and those of Cr's. */
export type PointPairs = Record<Component, Points>;

const templateOf = (block: CclmBlock, { neighbourFilter }: Picking): Template =>
  new Template(new FilteredLuma(block, downsample), block.mode, neighbourFilter);

/** `pickReferences`, for settings that are already parsed. */
export const referencesBy = (block: CclmBlock, picking: Picking): Neighbour[] => [
  ...pickedBy(picking.fit, templateOf(block, picking)),
];

/** `selectPoints`, for settings that are already parsed. */
export function pointsBy(block: CclmBlock, picking: Picking): PointPairs {
  const template = templateOf(block, picking);
  const picks = pickedBy(picking.fit, template);
  const points = (component: Component): Points =>
    template.isEmpty
      ? greyPoints(block.bitDepth)
      : pointsOf(pairOf(picking.fit, picks, component, template.luma), component);
  return { cb: points('cb'), cr: points('cr') };
}

/** The neighbours that a selection filters, in its order, with their values. */
export function pickReferences(block: CclmBlock, selection: Selection, tools: MethodSettings = {}): Neighbour[] {
  return referencesBy(block, parsePicking(selection, tools));
}

/** The two points of each component's line. With no neighbours they have equal luma and mid-grey chroma. */
export function selectPoints(block: CclmBlock, selection: Selection, tools: MethodSettings = {}): PointPairs {
  return pointsBy(block, parsePicking(selection, tools));
}
