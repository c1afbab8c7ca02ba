import { anchorLine, lineThrough, type LinearModel } from '../../slope/golden.js';
import type { Scheme } from '../../slope/settings.js';
import type { Component, Side } from '../block.js';
import { leastSquares } from './least-squares.js';
import { applyRule, isAbnormal, lumaExtremes } from './point-rules.js';
import { byLuma, pointsOf, type Pair } from '../points.js';
import type { Neighbour, Template } from '../template.js';
import type { Fallback, TwoModels } from './typed-settings.js';

/** The line for luma above the threshold. */
export type BrightModel = LinearModel & { threshold: number };

/** A component's line, and with two models a second one for its brighter samples. */
export type Models = LinearModel & { bright?: BrightModel };

const MINUS_AN_EIGHTH = { a: -1, k: 3 };

/** A side that the mode does not use gives way to the other. */
const sideInUse = ({ lengths }: Template, side: Side): Side =>
  lengths[side] > 0 ? side : side === 'above' ? 'left' : 'above';

function thresholdOf(template: Template, neighbours: readonly Neighbour[], { threshold }: TwoModels): number {
  const first = (side: Side): number => template.luma.at(sideInUse(template, side), 0);
  switch (threshold) {
    case 'mean':
      return Math.floor(neighbours.reduce((sum, { luma }) => sum + luma, 0) / neighbours.length);
    case 'first-above':
      return first('above');
    case 'first-left':
      return first('left');
    case 'first-both':
      return (first('above') + first('left') + 1) >> 1;
  }
}

/** The near end of a side's first line, and the far end of its last. */
function sideEnds(template: Template, neighbours: readonly Neighbour[], wanted: Side): Pair {
  const along = neighbours.filter(({ side }) => side === sideInUse(template, wanted));
  return byLuma(along[0], along[along.length - 1]);
}

function withFallback(
  pairs: Pair[],
  whole: () => Pair,
  component: Component,
  slope: Scheme,
  fallback?: Fallback,
): LinearModel[] {
  const line = (pair: Pair): LinearModel => lineThrough(pointsOf(pair, component), slope);
  if (!fallback) return pairs.map(line);
  const abnormal = pairs.map((pair) => isAbnormal(pair, component, fallback.abnormalSlope));
  if (!abnormal.includes(true)) return pairs.map(line);
  if (fallback.kind === 'one-model') return [line(whole())];
  if (fallback.kind === 'other-model') return [line(pairs[abnormal.indexOf(false)] ?? pairs[0])];
  return pairs.map((pair, group) =>
    abnormal[group] ? anchorLine(MINUS_AN_EIGHTH, pointsOf(pair, component), slope) : line(pair),
  );
}

/** Splits a template that is not empty at a luma threshold, and returns what fits each component's two lines. */
export function fitTwoModels(template: Template, models: TwoModels, slope: Scheme): (component: Component) => Models {
  const { groups: fit, fallback } = models;
  const neighbours = models.templateLines === 2 ? [...template.all, ...template.secondLine()] : template.all;
  const threshold = thresholdOf(template, neighbours, models);
  const brighter = neighbours.filter(({ luma }) => luma > threshold);
  // No threshold lies below the darkest neighbour, so only the brighter group can be empty.
  const groups = brighter.length > 0 ? [neighbours.filter(({ luma }) => luma <= threshold), brighter] : [neighbours];

  const linesOf = (component: Component): LinearModel[] => {
    if (fit.kind === 'least-squares') return groups.map((group) => leastSquares(group, component));
    const atEnds = fit.kind === 'fixed-places';
    const rule = (group: readonly Neighbour[]): Pair =>
      atEnds ? lumaExtremes(group) : applyRule(fit, group, component, template.luma);
    const pairs = atEnds
      ? [sideEnds(template, neighbours, 'left'), sideEnds(template, neighbours, 'above')]
      : groups.map(rule);
    return withFallback(pairs, () => rule(neighbours), component, slope, fallback);
  };
  return (component) => {
    const [dark, { a, k, b } = dark] = linesOf(component);
    return { a: dark.a, k: dark.k, b: dark.b, bright: { a, k, b, threshold } };
  };
}
