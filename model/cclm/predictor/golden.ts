import { InputError } from '../../../support/errors.js';
import type { Rows } from '../../../support/plane.js';
import { lineThrough, predictSample } from '../slope/golden.js';
import type { Scheme, SchemeSettings } from '../slope/settings.js';
import type { CclmBlock, Component } from './block.js';
import { greyPoints, pointsOf } from './points.js';
import type { MethodSettings, Selection } from './settings.js';
import { FilteredLuma, Template } from './template.js';
import { leastSquares } from './variants/least-squares.js';
import { lowPassPlane } from './variants/low-pass.js';
import { DOWNSAMPLERS } from './variants/luma-filters.js';
import { optionsOf, type Method } from './variants/options.js';
import { parseVariant } from './variants/parse-settings.js';
import { candidatePair } from './variants/preset-picks.js';
import { pairOf, pickedBy } from './variants/selections.js';
import { fitTwoModels, type Models } from './variants/two-models.js';
import type { CclmVariant } from './variants/typed-settings.js';

export { downsampleBlock } from './downsample.js';

/** A component's line, and its predicted samples as rows. */
export type Prediction = Models & { pred: Rows };

/** Gives a component's lines. What Cb and Cr share is already done. */
export type Fit = (component: Component) => Models;

export function fitTemplate(template: Template, method: Method, slope: Scheme): Fit {
  if (template.isEmpty) return () => lineThrough(greyPoints(slope.bitDepth), slope);
  if (method.kind === 'two-models') return fitTwoModels(template, method, slope);
  if (method.kind === 'least-squares') return (component) => leastSquares(template.all, component);
  const picks = pickedBy(method, template);
  return (component) => {
    const pair =
      method.kind === 'pairs'
        ? candidatePair(picks, component, method, method.place)
        : pairOf(method, picks, component, template.luma);
    return lineThrough(pointsOf(pair, component), slope);
  };
}

/** A component's prediction from the block's down-sampled luma. */
export function applyModels(models: Models, luma: Rows, { slope: { bitDepth }, predictionFilter }: CclmVariant): Rows {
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

/** `predictBlock`, for settings that are already parsed at the block's bit depth. */
export function predictBy(block: CclmBlock, variant: CclmVariant): Record<Component, Prediction> {
  const index = variant.twoModels ? Number(block.twoModels ?? false) : (block.option ?? 0);
  const options = optionsOf(variant);
  if (index >= options.length)
    throw new InputError(`the block's option is ${index}, but these settings have ${options.length}`);
  const { filter, method } = options[index];
  const luma = new FilteredLuma(block, DOWNSAMPLERS[filter]);
  const fit = fitTemplate(new Template(luma, block.mode, variant.neighbourFilter), method, variant.slope);
  const predict = (component: Component): Prediction => {
    const models = fit(component);
    return { ...models, pred: applyModels(models, luma.plane, variant) };
  };
  return { cb: predict('cb'), cr: predict('cr') };
}

/** Each component's line and predicted samples. The bit depth is the block's. */
export function predictBlock(
  block: CclmBlock,
  settings: SchemeSettings & MethodSettings & { selection: Selection },
): Record<Component, Prediction> {
  return predictBy(block, parseVariant({ ...settings, bitDepth: block.bitDepth }));
}
