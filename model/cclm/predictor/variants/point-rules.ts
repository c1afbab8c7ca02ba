import type { Component } from '../block.js';
import { byLuma, meanOf, type Pair } from '../points.js';
import type { FilteredLuma, Reference } from '../template.js';
import type { PointRule, TestingRule } from './tool-settings.js';
import type { AbnormalSlope, Rule } from './typed-settings.js';

/** Finds two points, in order of luma, among one or more references. */
type Finder = (references: readonly Reference[], component: Component) => Pair;

/** The same, for a rule that passes over abnormal slopes. */
type TestingFinder = (
  references: readonly Reference[],
  component: Component,
  abnormalSlope: AbnormalSlope,
  luma: FilteredLuma,
) => Pair;

/** The first smallest and the first largest. */
export function extremes<T>(items: readonly T[], key: (item: T) => number): Pair<T> {
  const keys = items.map(key);
  return [items[keys.indexOf(Math.min(...keys))], items[keys.indexOf(Math.max(...keys))]];
}

/** `extremes` by luma, which is in nearly every rule and so has a loop of its own. */
export function lumaExtremes(references: readonly Reference[]): Pair {
  let low = references[0];
  let high = low;
  for (const reference of references) {
    if (reference.luma < low.luma) low = reference;
    if (reference.luma > high.luma) high = reference;
  }
  return [low, high];
}

export const lumaSpan = (pair: Pair): number => pair[1].luma - pair[0].luma;
export const chromaSpan = (pair: Pair, component: Component): number => pair[1][component] - pair[0][component];
export const squaredLength = (pair: Pair, component: Component): number =>
  lumaSpan(pair) ** 2 + chromaSpan(pair, component) ** 2;

/** Whether the pair's line is vertical, or as flat as the `test` says. */
export function isAbnormal(pair: Pair, component: Component, test: AbnormalSlope): boolean {
  const rise = Math.abs(chromaSpan(pair, component));
  return lumaSpan(pair) === 0 || (test === 'zero' ? rise === 0 : 10 * rise < lumaSpan(pair));
}

const leastAndMost = (references: readonly Reference[], component: Component): Pair =>
  extremes(references, (reference) => reference[component]);

const chromaExtremes = (references: readonly Reference[], component: Component): Pair =>
  byLuma(...leastAndMost(references, component));

/** Every pair of the four extremes: luma's, chroma's, and then the mixed ones. */
function extremePairs(references: readonly Reference[], component: Component): Pair[] {
  const [darkest, brightest] = lumaExtremes(references);
  const [least, most] = leastAndMost(references, component);
  return [
    [darkest, brightest],
    byLuma(least, most),
    [darkest, least],
    [darkest, most],
    [least, brightest],
    [most, brightest],
  ];
}

/** The luma extremes if they are `preferred` to the chroma extremes, and otherwise those. */
function eitherExtremes(preferred: (luma: Pair, chroma: Pair, component: Component) => boolean): Finder {
  return (references, component) => {
    const luma = lumaExtremes(references);
    const chroma = chromaExtremes(references, component);
    return preferred(luma, chroma, component) ? luma : chroma;
  };
}

/** The neighbours' luma values that are commonest in the block, each with the mean of its chroma. */
const histogram: TestingFinder = (references, component, abnormalSlope, { plane }) => {
  const bins = new Map<number, { members: Reference[]; count: number }>();
  for (const reference of references) {
    const bin = bins.get(reference.luma);
    if (bin) bin.members.push(reference);
    else bins.set(reference.luma, { members: [reference], count: 0 });
  }
  for (const row of plane) {
    for (const sample of row) {
      const bin = bins.get(sample);
      if (bin) bin.count++;
    }
  }
  const [first, ...others] = [...bins.values()].sort((p, q) => q.count - p.count).map(({ members }) => meanOf(members));
  const normal = others.find((other) => !isAbnormal(byLuma(first, other), component, abnormalSlope));
  return byLuma(first, normal ?? others[0] ?? first);
};

const FINDERS: Readonly<Record<Exclude<PointRule, TestingRule>, Finder>> = {
  extremes: lumaExtremes,
  'extremes-fallback': eitherExtremes((luma, _, component) => !isAbnormal(luma, component, 'zero')),
  'chroma-extremes': chromaExtremes,
  'chroma-extremes-fallback': eitherExtremes((_, chroma, component) => isAbnormal(chroma, component, 'zero')),
  'longer-extremes': eitherExtremes(
    (luma, chroma, component) => squaredLength(luma, component) > squaredLength(chroma, component),
  ),
  'longest-pair': (references, component) =>
    extremes(extremePairs(references, component), (pair) => squaredLength(pair, component))[1],
  'wider-range': eitherExtremes((luma, chroma, component) => lumaSpan(luma) > Math.abs(chromaSpan(chroma, component))),
};

const TESTING_FINDERS: Readonly<Record<TestingRule, TestingFinder>> = {
  'steep-extremes': (references, component, abnormalSlope) => {
    const luma = lumaExtremes(references);
    return isAbnormal(luma, component, abnormalSlope) ? chromaExtremes(references, component) : luma;
  },
  'first-normal-pair': (references, component, abnormalSlope) => {
    const pairs = extremePairs(references, component);
    return pairs.find((pair) => !isAbnormal(pair, component, abnormalSlope)) ?? pairs[0];
  },
  histogram,
  midpoints: (references, component, abnormalSlope) => {
    const luma = lumaExtremes(references);
    const chroma = leastAndMost(references, component);
    const midpoints: Pair = [meanOf([luma[0], chroma[0]]), meanOf([luma[1], chroma[1]])];
    return isAbnormal(midpoints, component, abnormalSlope) ? luma : midpoints;
  },
};

export function applyRule(
  rule: Rule,
  references: readonly Reference[],
  component: Component,
  luma: FilteredLuma,
): Pair {
  return 'abnormalSlope' in rule
    ? TESTING_FINDERS[rule.kind](references, component, rule.abnormalSlope, luma)
    : FINDERS[rule.kind](references, component);
}
