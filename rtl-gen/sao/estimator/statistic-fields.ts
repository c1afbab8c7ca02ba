import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { BAND_COUNT, EDGE_CLASS_COUNT, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { between, field, localparam, upTo, type Field, type Range, type Signal } from '../../hdl/index.js';

/** Statistics are numbered: the categories of each edge class, and then the bands. */
export const FIRST_BAND = EDGE_CLASS_COUNT * OFFSET_COUNT;
export const STATISTIC_COUNT = FIRST_BAND + BAND_COUNT;
/** Four consecutive bands may wrap around, so the search sees the first three again. */
export const LAST_VISIT = STATISTIC_COUNT + OFFSET_COUNT - 2;

/** The same, under their names in the Verilog. */
export const Visit = {
  firstBand: localparam('FIRST_BAND', FIRST_BAND, 'The index of band 0, after the edge categories'),
  firstRepeat: localparam('FIRST_REPEAT', STATISTIC_COUNT, 'From here on, the first three bands come again'),
  last: localparam('LAST_VISIT', LAST_VISIT, 'The index of the last total'),
};

export type Totals = Readonly<Record<'count' | 'errorSum', Signal>>;
export type Statistic = Totals & { readonly index: Signal };

export function totalRanges(samples: number, bitDepth: number): Record<keyof Totals, Range> {
  const largest = samples * (2 ** bitDepth - 1);
  return { count: upTo(samples), errorSum: between(-largest, largest) };
}

export function statisticFields(
  { maxSize, bitDepth }: EstimatorSettings,
  lastIndex: number,
): Record<keyof Statistic, Field> {
  const { count, errorSum } = totalRanges(maxSize ** 2, bitDepth);
  return {
    index: field(upTo(lastIndex), `4 * edge class + category, or ${FIRST_BAND} + band`),
    count: field(count, 'Samples in this category or band'),
    errorSum: field(errorSum, 'Their sum of original - reconstruction'),
  };
}
