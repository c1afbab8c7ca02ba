import { times } from '../../../support/arrays.js';
import { lumaAt, lumaScale, usedLength, type CclmBlock, type Component, type Side } from './block.js';
import { downsample } from './downsample.js';
import type { Selection } from './settings.js';
import type { Points } from '../slope/golden.js';

/** A neighbour: its side, and its place along that side in chroma samples. */
export type Position = { side: Side; index: number };

/** A neighbour's down-sampled luma and its chroma. */
export type Reference = Record<'luma' | Component, number>;

export type PointPairs = Record<Component, Points>;

type Pair<T> = readonly [low: T, high: T];

const SIDES: readonly Side[] = ['above', 'left'];

/** Applies a rule to each side in use, above first. The rule learns whether the other side is in use too. */
function positions(block: CclmBlock, rule: (length: number, bothSides: boolean) => number[]): Position[] {
  const used = SIDES.filter((side) => usedLength(block, side) > 0);
  return used.flatMap((side) => rule(usedLength(block, side), used.length === 2).map((index) => ({ side, index })));
}

const everyIndex = (length: number): number[] => times(length, (index) => index);

const farEnds = (length: number, bothSides: boolean): number[] => (bothSides ? [length - 1] : [0, length - 1]);

function evenlySpaced(length: number, bothSides: boolean): number[] {
  const shift = bothSides ? 1 : 2;
  const count = bothSides || length < 4 ? 2 : 4;
  return times(count, (pick) => (length >> (shift + 1)) + pick * Math.max(1, length >> shift));
}

function reference(block: CclmBlock, { side, index }: Position): Reference {
  const luma = side === 'above' ? downsample(block, index, -1) : downsample(block, -1, index);
  return { luma, cb: block.cb[side][index], cr: block.cr[side][index] };
}

/** The first smallest and the first largest. */
function extremes<T>(items: readonly T[], key: (item: T) => number): Pair<T> {
  return [
    items.reduce((best, item) => (key(item) < key(best) ? item : best)),
    items.reduce((best, item) => (key(item) > key(best) ? item : best)),
  ];
}

/** The neighbours at the smallest and the largest unfiltered luma of the row and column that touch the block. */
function unfilteredExtremes(block: CclmBlock): Position[] {
  const samples = positions(block, everyIndex).flatMap((position) => {
    const scale = lumaScale(block.chromaFormat)[position.side];
    return times(scale, (phase) => {
      const along = scale * position.index + phase;
      return { position, luma: position.side === 'above' ? lumaAt(block, along, -1) : lumaAt(block, -1, along) };
    });
  });
  return samples.length === 0 ? [] : extremes(samples, ({ luma }) => luma).map(({ position }) => position);
}

const byLuma = (first: Reference, second: Reference): Pair<Reference> =>
  first.luma > second.luma ? [second, first] : [first, second];

function mean([p, q]: Pair<Reference>): Reference {
  return { luma: (p.luma + q.luma + 1) >> 1, cb: (p.cb + q.cb + 1) >> 1, cr: (p.cr + q.cr + 1) >> 1 };
}

/** H.266's grouping, whose order of comparisons decides where equal luma goes. */
function groupMeans(picks: readonly Reference[]): Pair<Reference> {
  const [p0, p1, p2, p3] = picks.length === 2 ? [picks[1], picks[0], picks[1], picks[0]] : picks;
  const [even, odd] = [byLuma(p0, p2), byLuma(p1, p3)];
  const [low, high] = even[0].luma > odd[1].luma ? [odd, even] : [even, odd];
  const [lower, higher] = byLuma(low[1], high[0]);
  return [mean([low[0], lower]), mean([higher, high[1]])];
}

const lumaExtremes = (references: readonly Reference[]): Pair<Reference> => extremes(references, ({ luma }) => luma);

function lumaOrChromaExtremes(references: readonly Reference[], component: Component): Pair<Reference> {
  const [low, high] = lumaExtremes(references);
  if (low.luma !== high.luma && low[component] !== high[component]) return [low, high];
  return byLuma(...extremes(references, (item) => item[component]));
}

interface Strategy {
  /** The neighbours to filter. */
  pick(block: CclmBlock): Position[];
  reduce(references: readonly Reference[], component: Component): Pair<Reference>;
}

const STRATEGIES: Readonly<Record<Selection, Strategy>> = {
  vvc: { pick: (block) => positions(block, evenlySpaced), reduce: groupMeans },
  extremes: { pick: (block) => positions(block, everyIndex), reduce: lumaExtremes },
  'extremes-fallback': { pick: (block) => positions(block, everyIndex), reduce: lumaOrChromaExtremes },
  corners: { pick: (block) => positions(block, farEnds), reduce: lumaExtremes },
  'unfiltered-extremes': { pick: unfilteredExtremes, reduce: lumaExtremes },
};

/** The neighbours that a selection filters, in its order, with their values. */
export function pickReferences(block: CclmBlock, selection: Selection): (Position & Reference)[] {
  return STRATEGIES[selection].pick(block).map((position) => ({ ...position, ...reference(block, position) }));
}

/** The two points of each component's line. With no neighbours they have equal luma and mid-grey chroma. */
export function selectPoints(block: CclmBlock, selection: Selection): PointPairs {
  const references = pickReferences(block, selection);
  const grey = 1 << (block.bitDepth - 1);
  const pointsOf = (component: Component): Points => {
    if (references.length === 0) return { minY: 0, maxY: 0, minC: grey, maxC: grey };
    const [low, high] = STRATEGIES[selection].reduce(references, component);
    return { minY: low.luma, maxY: high.luma, minC: low[component], maxC: high[component] };
  };
  return { cb: pointsOf('cb'), cr: pointsOf('cr') };
}
