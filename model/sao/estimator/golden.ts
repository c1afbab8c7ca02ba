import { times, total } from '../../../support/arrays.js';
import { clip } from '../../integer.js';
import { bandOf, edgeCategory } from '../adder/golden.js';
import { isBypassed, neighbourhood, seesNeighbours, type Ctb, type CtbRows } from '../ctb.js';
import { SAO_OFF, sameParameters, type SaoParameters } from '../parameters.js';
import { BAND_COUNT, EDGE_CLASS_COUNT, HEADER_BINS, OFFSET_COUNT, offsetLimit } from '../tables.js';

/** The samples of one edge category or band: how many, and the sum of original minus reconstruction. */
export type Statistic = { count: number; errorSum: number };

export interface Statistics {
  /** By edge class, then category. */
  readonly edges: readonly (readonly Statistic[])[];
  readonly bands: readonly Statistic[];
}

/** One component of a CTU, as an encoder has it. */
export interface EstimatorComponent {
  /** The reconstruction. */
  readonly ctb: Ctb;
  /** Without a border. */
  readonly original: CtbRows;
  /** The squared error that one bit is worth. */
  readonly lambda: number;
  readonly offsetShift: number;
  /** Where it is not that of the CTU. */
  readonly bitDepth?: number;
  /** The neighbouring CTUs' parameters, where a merge with them is allowed. */
  readonly left?: SaoParameters;
  readonly up?: SaoParameters;
}

/** A CTU's best parameters, their costs, and whether a neighbour has the same. */
export interface Estimate {
  /** For each component. */
  readonly parameters: readonly SaoParameters[];
  /** For each component, distortion + lambda * bits, less the same with SAO off. Cb and Cr both have their sum. */
  readonly costs: readonly number[];
  /** Whether every component equals that neighbour's. */
  readonly mergeLeft: boolean;
  readonly mergeUp: boolean;
}

interface Candidate {
  readonly parameters: readonly SaoParameters[];
  readonly cost: number;
}

/** Samples that the filter would have to leave alone are left out. */
export function gatherStatistics(ctb: Ctb, original: CtbRows, bitDepth: number): Statistics {
  const empty = (length: number): Statistic[] => times(length, () => ({ count: 0, errorSum: 0 }));
  const edges = times(EDGE_CLASS_COUNT, () => empty(OFFSET_COUNT));
  const bands = empty(BAND_COUNT);
  for (let y = 0; y < ctb.height; y++) {
    for (let x = 0; x < ctb.width; x++) {
      if (isBypassed(ctb, x, y)) continue;
      const at = neighbourhood(ctb, x, y);
      const tally = (statistic: Statistic): void => {
        statistic.count++;
        statistic.errorSum += original[y][x] - at(0, 0);
      };
      tally(bands[bandOf(at(0, 0), bitDepth)]);
      edges.forEach((categories, edgeClass) => {
        const category = edgeCategory(at, edgeClass);
        if (category !== undefined && seesNeighbours(ctb, x, y, edgeClass)) tally(categories[category]);
      });
    }
  }
  return { edges, bands };
}

/** The mean error in units of the scaled offset, with halves rounded away from zero. */
export function meanOffset({ count, errorSum }: Statistic, offsetShift = 0): number {
  const divisor = count * 2 ** offsetShift;
  const magnitude = count === 0 ? 0 : Math.floor((2 * Math.abs(errorSum) + divisor) / (2 * divisor));
  return errorSum < 0 ? 0 - magnitude : magnitude;
}

/** What adding this scaled offset does to the class's squared error, if no sample clips. */
export const distortionChange = ({ count, errorSum }: Statistic, offset: number): number =>
  count * offset * offset - 2 * offset * errorSum;

/** The bins that one component's parameters take. Cr has no type or edge class of its own. */
export function countBins(parameters: SaoParameters, bitDepth: number, isCr: boolean): number {
  if (parameters.type === 'off') return isCr ? 0 : HEADER_BINS.off;
  const magnitudes = total(parameters.offsets.map((offset) => Math.min(Math.abs(offset) + 1, offsetLimit(bitDepth))));
  if (parameters.type === 'edge') return magnitudes + (isCr ? 0 : HEADER_BINS.type + HEADER_BINS.edgeClass);
  const signs = parameters.offsets.filter((offset) => offset !== 0).length;
  return magnitudes + signs + HEADER_BINS.bandPosition + (isCr ? 0 : HEADER_BINS.type);
}

const cheapest = (candidates: readonly Candidate[]): Candidate =>
  candidates.reduce((best, candidate) => (candidate.cost < best.cost ? candidate : best));

/** Off, each edge class, and the best band position: in the order that settles ties. */
function listCandidates(component: EstimatorComponent, bitDepth: number, isCr: boolean): Candidate[] {
  const { ctb, original, lambda, offsetShift } = component;
  const { edges, bands } = gatherStatistics(ctb, original, bitDepth);
  const limit = offsetLimit(bitDepth);
  const price = (parameters: Exclude<SaoParameters, { type: 'off' }>, classes: readonly Statistic[]): Candidate => {
    const distortions = classes.map((statistic, index) =>
      distortionChange(statistic, parameters.offsets[index] << offsetShift),
    );
    const bins = countBins(parameters, bitDepth, isCr) - countBins(SAO_OFF, bitDepth, isCr);
    return { parameters: [parameters], cost: total(distortions) + lambda * bins };
  };
  const byEdge = edges.map((classes, edgeClass) => {
    // The syntax can only raise valleys and lower peaks.
    const means = classes.map((statistic) => meanOffset(statistic, offsetShift));
    const offsets = means.map((mean, category) => (category < 2 ? clip(mean, 0, limit) : clip(mean, -limit, 0)));
    return price({ type: 'edge', edgeClass, offsets }, classes);
  });
  const byBand = times(BAND_COUNT, (bandPosition) => {
    const classes = times(OFFSET_COUNT, (index) => bands[(bandPosition + index) % BAND_COUNT]);
    const offsets = classes.map((statistic) => clip(meanOffset(statistic, offsetShift), -limit, limit));
    return price({ type: 'band', bandPosition, offsets }, classes);
  });
  return [{ parameters: [SAO_OFF], cost: 0 }, ...byEdge, cheapest(byBand)];
}

/** The best parameters for Y alone, or for Y, Cb and Cr. Cb and Cr choose their type and edge class together. */
export function estimateCtu(components: readonly EstimatorComponent[], bitDepth: number): Estimate {
  const [luma, cb, cr] = components.map((component, index) =>
    listCandidates(component, component.bitDepth ?? bitDepth, index === 2),
  );
  const pair = (first: Candidate, index: number): Candidate => ({
    parameters: [...first.parameters, ...cr[index].parameters],
    cost: first.cost + cr[index].cost,
  });
  const winners = cb ? [cheapest(luma), cheapest(cb.map(pair))] : [cheapest(luma)];
  const parameters = winners.flatMap((winner) => winner.parameters);
  const equals = (side: 'left' | 'up'): boolean =>
    components.every(({ [side]: theirs }, index) => theirs !== undefined && sameParameters(parameters[index], theirs));
  return {
    parameters,
    costs: winners.flatMap((winner) => winner.parameters.map(() => winner.cost)),
    mergeLeft: equals('left'),
    mergeUp: equals('up'),
  };
}
