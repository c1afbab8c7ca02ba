import { times } from '../../../../support/arrays.js';
import type { Component } from '../block.js';
import { evenlySpaced } from '../picks.js';
import { byLuma, meanOf, type Pair } from '../points.js';
import type { Neighbour, Reference, Template } from '../template.js';
import { chromaSpan, lumaSpan, squaredLength } from './point-rules.js';
import type { PairFit, Picks, Sets } from './typed-settings.js';

const SHARES = { four: { above: 2, left: 2 }, six: { above: 3, left: 3 }, 'one-three': { above: 1, left: 3 } };

/** The neighbours at the preset positions. A lone side takes the other's share too. */
export function presetPicks(template: Template, picks: Picks): readonly Neighbour[] {
  if (picks.kind === 'all') return template.all;
  const { kind, placement } = picks;
  if (kind === 'four' && placement === 'centre') return template.pick(evenlySpaced);
  const shares = SHARES[kind];
  return template.pick((length, bothSides, side) => {
    const count = Math.min(bothSides ? shares[side] : shares.above + shares.left, length);
    const margin = Number(placement === 'inner' && length - 2 >= count);
    return times(count, (pick) => margin + Math.floor(((2 * pick + 1) * (length - 2 * margin)) / (2 * count)));
  });
}

/** The means of the lowest and the highest set, when the picks are ranked by `key`. Equal ones keep their order. */
export function outerMeans(
  picks: readonly Neighbour[],
  key: (pick: Neighbour) => number,
  { sets, highSet }: Sets,
): Pair {
  const ranked = picks.toSorted((p, q) => key(p) - key(q));
  const count = ranked.length;
  const lowEnd = highSet === undefined ? Math.ceil(count / sets) : Math.max(count - highSet, 1);
  const highStart = sets === 2 ? lowEnd : Math.ceil((count * (sets - 1)) / sets);
  return byLuma(meanOf(ranked.slice(0, lowEnd)), meanOf(ranked.slice(Math.min(highStart, count - 1))));
}

/** The pair of picks at a place in the list that the encoder chooses from: longest first. */
export function candidatePair(picks: readonly Reference[], component: Component, fit: PairFit, place: number): Pair {
  const size = (pair: Pair): number => (fit.listedBy === 'luma' ? lumaSpan(pair) : squaredLength(pair, component));
  const parallel = (p: Pair, q: Pair): boolean =>
    chromaSpan(p, component) * lumaSpan(q) === chromaSpan(q, component) * lumaSpan(p);
  const pairs = picks
    .flatMap((first, index) => picks.slice(index + 1).map((second) => byLuma(first, second)))
    .sort((p, q) => size(q) - size(p));
  const isNew = (pair: Pair, index: number): boolean => pairs.findIndex((other) => parallel(pair, other)) === index;
  const list = fit.repeatedSlopes === 'drop' ? pairs.filter(isNew) : pairs;
  return list[Math.min(place, list.length - 1)];
}
