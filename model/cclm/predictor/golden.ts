import { times } from '../../../support/arrays.js';
import type { CclmBlock, Component, Plane } from './block.js';
import { downsample } from './downsample.js';
import type { Selection } from './settings.js';
import { selectPoints } from './selection.js';
import type { SchemeSettings } from '../slope/settings.js';
import { deriveModel, predictSample, type LinearModel } from '../slope/golden.js';

export type Prediction = LinearModel & { pred: Plane };

/** The block's own luma at chroma resolution. */
export function downsampleBlock(block: CclmBlock): Plane {
  return times(block.height, (y) => times(block.width, (x) => downsample(block, x, y)));
}

/** Each component's line and predicted samples. The bit depth is the block's. */
export function predictBlock(
  block: CclmBlock,
  settings: SchemeSettings & { selection: Selection },
): Record<Component, Prediction> {
  const { bitDepth } = block;
  const luma = downsampleBlock(block);
  const points = selectPoints(block, settings.selection);
  const predict = (component: Component): Prediction => {
    const line = deriveModel(points[component], { ...settings, bitDepth });
    return { ...line, pred: luma.map((row) => row.map((sample) => predictSample(line, sample, bitDepth))) };
  };
  return { cb: predict('cb'), cr: predict('cr') };
}
