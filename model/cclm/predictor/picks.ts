import { times } from '../../../support/arrays.js';
import type { Component } from './block.js';
import { byLuma, chromaSpan, lumaSpan, meanOf, squaredLength, type Pair } from './variants/point-rules.js';
import type { Neighbour, Reference, Spacing, Template } from './template.js';
import type { Design } from './variants/variant-settings.js';

const evenlySpaced: Spacing = (length, bothSides) => {
  const shift = bothSides ? 1 : 2;
  const count = bothSides || length < 4 ? 2 : 4;
  return times(count, (pick) => (length >> (shift + 1)) + pick * Math.max(1, length >> shift));
};

const SHARES = { four: { above: 2, left: 2 }, six: { above: 3, left: 3 }, 'one-three': { above: 1, left: 3 } };

/** The neighbours at the preset positions. A lone side takes the other's share too. */
export function presetPicks(template: Template, { picks, placement }: Design): readonly Neighbour[] {
  if (picks === 'all') return template.all;
  if (picks === 'four' && placement === 'centre') return template.pick(evenlySpaced);
  const shares = SHARES[picks];
  return template.pick((length, bothSides, side) => {
    const count = Math.min(bothSides ? shares[side] : shares.above + shares.left, length);
    const margin = Number(placement === 'inner' && length - 2 >= count);
    return times(count, (pick) => margin + Math.floor(((2 * pick + 1) * (length - 2 * margin)) / (2 * count)));
  });
}

/** H.266's grouping of two or four picks, whose order of comparisons decides where equal luma goes. */
export function groupMeans(picks: readonly Reference[]): Pair {
  if (picks.length === 2) return byLuma(picks[1], picks[0]);
  const even = byLuma(picks[0], picks[2]);
  const odd = byLuma(picks[1], picks[3]);
  const exchanged = even[0].luma > odd[1].luma;
  const low = exchanged ? odd : even;
  const high = exchanged ? even : odd;
  const inner = byLuma(low[1], high[0]);
  return [meanOf([low[0], inner[0]]), meanOf([inner[1], high[1]])];
}

/** The means of the lowest and the highest set, when the picks are ranked by `key`. Equal ones keep their order. */
export function outerMeans(picks: readonly Neighbour[], key: (pick: Neighbour) => number, design: Design): Pair {
  const ranked = picks.toSorted((p, q) => key(p) - key(q));
  const count = ranked.length;
  const { sets, highSet } = design;
  const lowEnd = highSet === undefined ? Math.ceil(count / sets) : Math.max(count - highSet, 1);
  const highStart = sets === 2 ? lowEnd : Math.ceil((count * (sets - 1)) / sets);
  return byLuma(meanOf(ranked.slice(0, lowEnd)), meanOf(ranked.slice(Math.min(highStart, count - 1))));
}

/** The pair of picks at a place in the list that the encoder chooses from: longest first. */
export function candidatePair(picks: readonly Reference[], component: Component, design: Design, place: number): Pair {
  const size = (pair: Pair): number =>
    design.signalled === 'pairs-by-luma' ? lumaSpan(pair) : squaredLength(pair, component);
  const parallel = (p: Pair, q: Pair): boolean =>
    chromaSpan(p, component) * lumaSpan(q) === chromaSpan(q, component) * lumaSpan(p);
  const pairs = picks
    .flatMap((first, index) => picks.slice(index + 1).map((second) => byLuma(first, second)))
    .sort((p, q) => size(q) - size(p));
  const isNew = (pair: Pair, index: number): boolean => pairs.findIndex((other) => parallel(pair, other)) === index;
  const list = design.repeatedSlopes === 'drop' ? pairs.filter(isNew) : pairs;
  return list[Math.min(place, list.length - 1)];
}
