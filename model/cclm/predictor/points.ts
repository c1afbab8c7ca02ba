import type { Points } from '../slope/golden.js';
import type { Component } from './block.js';
import type { Reference } from './template.js';

export type Pair<T = Reference> = readonly [low: T, high: T];

export const pointsOf = (pair: Pair, component: Component): Points => ({
  minY: pair[0].luma,
  maxY: pair[1].luma,
  minC: pair[0][component],
  maxC: pair[1][component],
});

export const byLuma = (first: Reference, second: Reference): Pair =>
  first.luma > second.luma ? [second, first] : [first, second];

/** Each coordinate's mean, with halves rounded up. */
export function meanOf(references: readonly Reference[]): Reference {
  const count = references.length;
  let luma = count >> 1;
  let cb = luma;
  let cr = luma;
  for (const reference of references) {
    luma += reference.luma;
    cb += reference.cb;
    cr += reference.cr;
  }
  return { luma: Math.floor(luma / count), cb: Math.floor(cb / count), cr: Math.floor(cr / count) };
}

/** The points of a block with no neighbours: equal luma and mid-grey chroma. */
export function greyPoints(bitDepth: number): Points {
  const grey = 1 << (bitDepth - 1);
  return { minY: 0, maxY: 0, minC: grey, maxC: grey };
}
