import { lineThrough, predictSample } from '../slope/golden.js';
import type { SchemeSettings } from '../slope/settings.js';
import type { CclmBlock, Component, Plane } from './block.js';
import { leastSquares } from './least-squares.js';
import { lowPassPlane } from './low-pass.js';
import { candidatePair } from './picks.js';
import { pointsOf } from './point-rules.js';
import { greyPoints, pairOf, pickedBy } from './selection.js';
import type { MethodSettings, Selection } from './settings.js';
import { FilteredLuma, Template } from './template.js';
import { twoModels, type Models } from './two-models.js';
import { resolveDesign, type Design, type VariantSelection } from './variant-settings.js';

export { downsampleBlock } from './downsample.js';

const REGRESSION = { selection: 'least-squares', groupSelection: 'least-squares' } as const;

export type Prediction = Models & { pred: Plane };

/** How a block's lines are found: by a selection, as two models, or from the signalled pair with this index. */
export type Method = VariantSelection | 'two-models' | number;

/** Gives a component's lines. What Cb and Cr share is already done. */
export type Fit = (component: Component) => Models;

export function fitTemplate(template: Template, method: Method, design: Design): Fit {
  const { slope } = design;
  if (template.isEmpty) return () => lineThrough(greyPoints(slope.bitDepth), slope);
  if (method === 'two-models') return twoModels(template, design);
  if (method === 'least-squares') return (component) => leastSquares(template.all, component);
  const picks = pickedBy(typeof method === 'number' ? 'vvc' : method, template, design);
  return (component) => {
    const pair =
      typeof method === 'number'
        ? candidatePair(picks, component, design, method)
        : pairOf(method, picks, component, design, template.luma);
    return lineThrough(pointsOf(pair, component), slope);
  };
}

/** A component's prediction from the block's down-sampled luma. */
export function applyModels(models: Models, luma: Plane, { slope: { bitDepth }, predictionFilter }: Design): Plane {
  const { bright } = models;
  const plane = new Array<number[]>(luma.length);
  for (let y = 0; y < luma.length; y++) {
    const samples = luma[y];
    const row = new Array<number>(samples.length);
    for (let x = 0; x < samples.length; x++) {
      const sample = samples[x];
      row[x] = predictSample(bright && sample > bright.threshold ? bright : models, sample, bitDepth);
    }
    plane[y] = row;
  }
  return predictionFilter === 'low-pass' ? lowPassPlane(plane) : plane;
}

/** Each component's line and predicted samples. The bit depth is the block's. */
export function predictBlock(
  block: CclmBlock,
  settings: SchemeSettings & MethodSettings & { selection: Selection },
): Record<Component, Prediction> {
  const design = resolveDesign(
    settings.fit === 'least-squares' ? { ...settings, ...REGRESSION } : settings,
    block.bitDepth,
  );
  const luma = new FilteredLuma(block, design.lumaFilter);
  const template = new Template(luma, block.mode, design);
  const fit = fitTemplate(template, design.models === 2 && block.twoModels ? 'two-models' : design.selection, design);
  const predict = (component: Component): Prediction => {
    const models = fit(component);
    return { ...models, pred: applyModels(models, luma.plane, design) };
  };
  return { cb: predict('cb'), cr: predict('cr') };
}
