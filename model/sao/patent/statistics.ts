import { clip } from '../../integer.js';
import { classify } from '../adder/golden.js';
import { isBypassed, neighbourhood, type Ctb, type CtbRows } from '../ctb.js';
import { meanOffset, type Statistic } from '../estimator/golden.js';
import { isExempt } from '../filter/golden.js';
import { offsetLimit } from '../tables.js';
import { offsetsOf, patentTypes, type PatentParameters } from './parameters.js';
import type { PatentSettings } from './settings.js';

/** One for each offset of the type. Samples that the filter would have to leave alone are left out. */
export function classStatistics(ctb: Ctb, original: CtbRows, type: PatentParameters, bitDepth: number): Statistic[] {
  const classes = offsetsOf(type).map(() => ({ count: 0, errorSum: 0 }));
  for (let y = 0; y < ctb.height; y++) {
    for (let x = 0; x < ctb.width; x++) {
      const at = neighbourhood(ctb, x, y);
      const slot = classify(at, type, bitDepth);
      if (slot === undefined || isExempt(ctb, x, y, type)) continue;
      classes[slot].count++;
      classes[slot].errorSum += original[y][x] - at(0, 0);
    }
  }
  return classes;
}

/** The mean error, within the limit. Unlike in the standards, any class may have either sign. */
export function limitedOffset(statistic: Statistic, bitDepth: number, offsetShift = 0): number {
  return clip(meanOffset(statistic, offsetShift), -offsetLimit(bitDepth), offsetLimit(bitDepth));
}

/** All that any variant's encoder needs of one CTB. */
export interface BlockStatistics {
  /** By edge class, then offset. */
  readonly edges: readonly (readonly Statistic[])[];
  /** The least and the greatest sample. */
  readonly min: number;
  readonly max: number;
  /** Entry i covers the samples below min + i, so that a band of any layout takes one subtraction. */
  readonly counts: Int32Array;
  readonly errorSums: Int32Array;
}

/** They serve every variant with these edge shapes or fewer. */
export function blockStatistics(
  ctb: Ctb,
  original: CtbRows,
  { bitDepth, edgeShapes }: Pick<PatentSettings, 'bitDepth' | 'edgeShapes'>,
): BlockStatistics {
  const edges = patentTypes({ edgeShapes, uniformBands: 0 })
    .filter(({ type }) => type === 'edge')
    .map((type) => classStatistics(ctb, original, type, bitDepth));
  const counts = new Int32Array(2 ** bitDepth + 1);
  const errorSums = new Int32Array(2 ** bitDepth + 1);
  let min = Infinity;
  let max = 0;
  for (let y = 0; y < ctb.height; y++) {
    for (let x = 0; x < ctb.width; x++) {
      const sample = ctb.input[y + 1][x + 1];
      min = Math.min(min, sample);
      max = Math.max(max, sample);
      if (isBypassed(ctb, x, y)) continue;
      counts[sample + 1]++;
      errorSums[sample + 1] += original[y][x] - sample;
    }
  }
  for (let value = min + 1; value <= max + 1; value++) {
    counts[value] += counts[value - 1];
    errorSums[value] += errorSums[value - 1];
  }
  return { edges, min, max, counts: counts.slice(min, max + 2), errorSums: errorSums.slice(min, max + 2) };
}

/** The CTBs that get one set of parameters. Their samples count alike. */
export type Pool = readonly BlockStatistics[];

export const sampleRange = (pool: Pool): [min: number, max: number] => [
  Math.min(...pool.map(({ min }) => min)),
  Math.max(...pool.map(({ max }) => max)),
];

/** Of the samples from `start` up to, but without, `end`. */
export function bandStatistic(pool: Pool, start: number, end: number): Statistic {
  const sum = { count: 0, errorSum: 0 };
  for (const { min, max, counts, errorSums } of pool) {
    const from = clip(start, min, max + 1) - min;
    const to = clip(end, min, max + 1) - min;
    sum.count += counts[to] - counts[from];
    sum.errorSum += errorSums[to] - errorSums[from];
  }
  return sum;
}

export const edgeStatistics = (pool: Pool, edgeClass: number): readonly Statistic[] =>
  pool
    .map(({ edges }) => edges[edgeClass])
    .reduce((sums, classes) =>
      sums.map(({ count, errorSum }, slot) => ({
        count: count + classes[slot].count,
        errorSum: errorSum + classes[slot].errorSum,
      })),
    );
