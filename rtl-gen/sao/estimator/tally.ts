// What the parts of sao_statistics share.
import { EDGE_CLASS_COUNT, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { between, lanes, localparam, upTo, type Field, type Range, type Signal, type Source } from '../../hdl/index.js';
import { LINE_NAMES } from '../classify.js';
import { fieldsIf } from '../fields.js';
import type { Sized } from './limits.js';
import { listingOf, pooledCtbs, type Histogram } from './statistic-fields.js';

/** Errors are totalled with 2^bitDepth added to each, so that no sum needs a sign and an accumulator's top only counts up. */
export type Tally = Readonly<Record<'count' | 'biasedSum', Signal>>;

export const TALLY_DOCS: Record<keyof Tally, string> = {
  count: 'number of samples',
  biasedSum: 'sum of errors, each with its bias',
};

export const biasedErrors = (count: number, bitDepth: number): Range =>
  between(count, count * (2 ** (bitDepth + 1) - 1));

export const tallyRanges = (samples: number, bitDepth: number): Record<keyof Tally, Range> => ({
  count: upTo(samples),
  biasedSum: upTo(biasedErrors(samples, bitDepth).max),
});

/** Of one category of a line. */
export const categoryRanges = (settings: Sized): Record<keyof Tally, Range> =>
  tallyRanges(pooledCtbs(settings) * settings.mostInCategory, settings.bitDepth);

export const ERROR_DOCS = {
  errors: (bitDepth: number): string => `Original - reconstruction + ${2 ** bitDepth}`,
  pairErrors: 'The sum of the errors of two neighbouring lanes',
};

export function errorFields({ lanes: width, bitDepth }: Sized): Record<'errors' | 'pairErrors', Field> {
  const pairErrors = lanes(Math.max(width >> 1, 1), biasedErrors(2, bitDepth), ERROR_DOCS.pairErrors);
  return {
    errors: lanes(width, biasedErrors(1, bitDepth), ERROR_DOCS.errors(bitDepth)),
    ...fieldsIf(width > 1, { pairErrors }),
  };
}

/** With several lanes, a beat adds to many edge categories at once, which no RAM can do. */
export const linesAreInRam = ({ lanes, smallMemories }: Sized): boolean => lanes === 1 && smallMemories !== 'flops';

export const LINES: readonly Histogram[] = LINE_NAMES.map((name, edgeClass) => {
  const first = localparam(`FIRST_${name}`, edgeClass * OFFSET_COUNT, `The index of the ${name} line's first category`);
  return { name, length: OFFSET_COUNT, first, edgeClass };
});

/** Every group of totals, in the order of the listing. */
export const classifiersIn = (settings: Sized): Histogram[] => [...LINES, ...listingOf(settings).histograms];

/** Those that are kept in RAM. */
export const histogramsOf = (settings: Sized): Histogram[] =>
  classifiersIn(settings).slice(linesAreInRam(settings) ? 0 : LINES.length);

export const nounOf = ({ name }: Histogram): string => (name === 'band' ? name : `${name} category`);

export const isLine = ({ edgeClass = Infinity }: Histogram): boolean => edgeClass < EDGE_CLASS_COUNT;

type HistogramKeys = { classes: 'bands' | `${string}Categories`; counted: `${string}Counted` };

/** The fields of `classified` that feed a histogram. */
export const keysOf = ({ name }: Histogram): HistogramKeys => ({
  classes: name === 'band' ? 'bands' : `${name}Categories`,
  counted: `${name}Counted`,
});

export type Classified = Readonly<
  Record<'errors' | 'pairErrors' | HistogramKeys[keyof HistogramKeys], readonly Signal[]>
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
