// What the parts of sao_statistics share.
import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { EDGE_CLASS_COUNT, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { between, localparam, upTo, type Range, type Signal, type Source } from '../../hdl/index.js';
import { LINE_NAMES } from '../classify.js';
import { listingOf, pooledCtbs, type Histogram } from './statistic-fields.js';

/** Errors are totalled with 2^bitDepth added to each, so that no sum needs a sign and an accumulator's top only counts up. */
export type Tally = Readonly<Record<'count' | 'biasedSum', Signal>>;

export const biasedErrors = (count: number, bitDepth: number): Range =>
  between(count, count * (2 ** (bitDepth + 1) - 1));

export const tallyRanges = (samples: number, bitDepth: number): Record<keyof Tally, Range> => ({
  count: upTo(samples),
  biasedSum: upTo(biasedErrors(samples, bitDepth).max),
});

/** Three samples in a line are never all in one category, which saves the count's top bit. A proof's 2x2 block has no three. */
export const mostInCategory = (settings: EstimatorSettings): number =>
  pooledCtbs(settings) * (settings.maxSize ** 2 - Number(settings.maxSize > 2));

/** With several lanes, a beat adds to many edge categories at once, which no RAM can do. */
export const linesAreInRam = ({ lanes, smallMemories }: EstimatorSettings): boolean =>
  lanes === 1 && smallMemories !== 'flops';

/** Every group of totals that is kept in RAM, in the order of the listing. */
export function histogramsOf(settings: EstimatorSettings): Histogram[] {
  const lines = LINE_NAMES.map((name, edgeClass) => {
    const first = localparam(
      `FIRST_${name}`,
      edgeClass * OFFSET_COUNT,
      `The index of the ${name} line's first category`,
    );
    return { name, length: OFFSET_COUNT, first, edgeClass };
  });
  return [...(linesAreInRam(settings) ? lines : []), ...listingOf(settings).histograms];
}

export const isLine = ({ edgeClass = Infinity }: Histogram): boolean => edgeClass < EDGE_CLASS_COUNT;

type HistogramKeys = { slots: 'bands' | `${string}Categories`; counted: 'counted' | `${string}Counted` };

/** The fields of `classified` that feed a histogram. */
export const keysOf = ({ name }: Histogram): HistogramKeys =>
  name === 'band' ? { slots: 'bands', counted: 'counted' } : { slots: `${name}Categories`, counted: `${name}Counted` };

export type Classified = Readonly<
  Record<'errors' | 'pairErrors' | 'categories' | HistogramKeys[keyof HistogramKeys], readonly Signal[]>
> & {
  readonly last: Signal;
};

export interface Phases {
  readonly collecting: Signal;
  /** A beat is taken. */
  readonly take: Signal;
  /** The cycle after a CTB's last beat. */
  readonly ended: Signal;
}

/** Some of a CTB's totals, in order. Listing them empties them. */
export interface TallyList {
  /** Where they have an index, those that are left out are zero. */
  readonly tallies: Source<Tally & { readonly index?: Signal }>;
  /** No beat may be taken yet. */
  readonly busy: Signal;
}
