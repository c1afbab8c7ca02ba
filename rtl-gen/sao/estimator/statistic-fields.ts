import { classifiersOf, groupsOf, isPatent } from '../../../model/sao/settings.js';
import { EDGE_CLASS_COUNT, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { total } from '../../../support/arrays.js';
import { between, field, localparam, upTo, type Field, type Signal } from '../../hdl/index.js';
import { patentTypes } from '../patent-types.js';
import type { Sized } from './limits.js';

/** Statistics are numbered: the categories of each line, the bands, and the categories of the cross and the ring. */
export const FIRST_BAND = EDGE_CLASS_COUNT * OFFSET_COUNT;

/** Classes whose totals are kept in RAM: the bands, or the categories of a line, the cross or the ring. */
export interface Histogram {
  readonly name: string;
  readonly length: number;
  /** The index of its first total. */
  readonly first: Signal;
  /** For an edge shape. */
  readonly edgeClass?: number;
}

export interface Listing {
  readonly histograms: readonly Histogram[];
  /** The totals of a CTB. */
  readonly count: number;
  /** The index of the last total that the search sees. */
  readonly last: Signal;
  readonly visits: number;
}

export const firstBand = localparam('FIRST_BAND', FIRST_BAND, 'The index of band 0, after the edge categories');

export function listingOf(settings: Sized): Listing {
  const groups = isPatent(settings)
    ? patentTypes(classifiersOf(settings)).slice(EDGE_CLASS_COUNT)
    : [{ name: 'band', length: settings.bands }];
  const start = (group: number): number => FIRST_BAND + total(groups.slice(0, group).map(({ length }) => length));
  const histograms = groups.map((group, at) => {
    const doc = `The index of the ${group.name}'s first category`;
    return { ...group, first: group.name === 'band' ? firstBand : localparam(`FIRST_${group.name}`, start(at), doc) };
  });
  const count = start(groups.length);
  // The standards' four consecutive bands may wrap around, so their search sees the first three again.
  const visits = count + (isPatent(settings) ? 0 : OFFSET_COUNT - 1);
  return { histograms, count, visits, last: localparam('LAST_VISIT', visits - 1, 'The index of the last total') };
}

/** The most CTBs whose samples are totalled together. */
export const pooledCtbs = (settings: Sized): number => Math.max(...groupsOf(settings).map(({ length }) => length));

export type Statistic = Readonly<Record<'index' | 'count' | 'errorSum', Signal>>;

export function statisticFields(settings: Sized, items: number): Record<keyof Statistic, Field> {
  const samples = pooledCtbs(settings) * settings.maxSize ** 2;
  const largest = samples * (2 ** settings.bitDepth - 1);
  const later = listingOf(settings).histograms.map(
    ({ name, first }) => `, or ${first.constant} + ${name === 'band' ? name : `category of the ${name}`}`,
  );
  return {
    index: field(upTo(items - 1), `4 * edge class + category${later.join('')}`),
    count: field(upTo(samples), 'Samples in this category or band'),
    errorSum: field(between(-largest, largest), 'Their sum of original - reconstruction'),
  };
}
