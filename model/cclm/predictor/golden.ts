import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import type { Rows } from '../../../support/plane.js';
import { lineThrough, predictSample } from '../slope/golden.js';
import type { SchemeSettings } from '../slope/settings.js';
import type { CclmBlock, Component } from './block.js';
import { leastSquares } from './variants/least-squares.js';
import { lowPassPlane } from './variants/low-pass.js';
import { candidatePair } from './picks.js';
import { pointsOf } from './variants/point-rules.js';
import { greyPoints, pairOf, pickedBy } from './selection.js';
import { variantOf, type MethodSettings, type Selection } from './settings.js';
import { FilteredLuma, Template } from './template.js';
import { twoModels, type Models } from './variants/two-models.js';
import {
  resolveDesign,
  SIGNALLED_FILTERS,
  type Design,
  type LumaFilter,
  type VariantSelection,
} from './variants/variant-settings.js';

export { downsampleBlock } from './downsample.js';

export type Prediction = Models & { pred: Rows };

/** How a block's lines are found: by a selection, as two models, or from the signalled pair with this index. */
export type Method = VariantSelection | 'two-models' | number;

/** Gives a component's lines. What Cb and Cr share is already done. */
export type Fit = (component: Component) => Models;

export type Option = { readonly filter: LumaFilter; readonly method: Method };

/** What an encoder can choose among for a block, within a mode. */
export function optionsOf({ lumaFilter: filter, selection, models, signalled, candidates }: Design): Option[] {
  const plain: Option = { filter, method: selection };
  const filters = signalled === 'filters' ? SIGNALLED_FILTERS : [filter];
  if (models === 2) return [plain, ...filters.map((each): Option => ({ filter: each, method: 'two-models' }))];
  if (signalled === 'selections') return [plain, { filter, method: 'chroma-extremes' }];
  if (signalled.startsWith('pairs')) return times(candidates, (method) => ({ filter, method }));
  return filters.map((each) => ({ filter: each, method: selection }));
}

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
export function applyModels(models: Models, luma: Rows, { slope: { bitDepth }, predictionFilter }: Design): Rows {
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
  const design = resolveDesign(variantOf(settings), block.bitDepth);
  const index = design.models === 2 ? Number(block.twoModels ?? false) : (block.option ?? 0);
  const options = optionsOf(design);
  if (index >= options.length)
    throw new InputError(`the block's option is ${index}, but these settings have ${options.length}`);
  const luma = new FilteredLuma(block, options[index].filter);
  const fit = fitTemplate(new Template(luma, block.mode, design), options[index].method, design);
  const predict = (component: Component): Prediction => {
    const models = fit(component);
    return { ...models, pred: applyModels(models, luma.plane, design) };
  };
  return { cb: predict('cb'), cr: predict('cr') };
}
