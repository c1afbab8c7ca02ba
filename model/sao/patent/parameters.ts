import { times } from '../../../support/arrays.js';
import { EDGE_NEIGHBOURS, type FilterParameters } from '../adder/golden.js';
import { edgeClassCount, type ClassifierSettings } from '../settings.js';
import { EDGE_CLASS_COUNT } from '../tables.js';

/** The SAO patent has no four bands from a position: each of its bands has an offset. */
export type PatentParameters = Exclude<FilterParameters, { type: 'band' }>;

/**
 * In some variants the band type, `uniform`, has a layout: the samples' values that were sent to place its bands.
 * Dropped bands have no entry in `offsets`.
 */
export type VariantParameters = PatentParameters & { readonly layout?: readonly number[] };

/** In the order of the type code, with zero offsets: off, the four lines, the bands, the cross and the ring. */
export function patentTypes(
  settings: ClassifierSettings & { readonly droppedBands?: readonly number[] },
): PatentParameters[] {
  const { uniformBands, droppedBands = [] } = settings;
  const zeros = (length: number): number[] => times(length, () => 0);
  const edges = times(edgeClassCount(settings), (edgeClass): PatentParameters => {
    return { type: 'edge', edgeClass, offsets: zeros(2 * EDGE_NEIGHBOURS[edgeClass].length) };
  });
  const offsets = zeros(uniformBands).filter((_, band) => !droppedBands.includes(band));
  const bands: PatentParameters[] = uniformBands > 0 ? [{ type: 'uniform', offsets }] : [];
  return [{ type: 'off' }, ...edges.slice(0, EDGE_CLASS_COUNT), ...bands, ...edges.slice(EDGE_CLASS_COUNT)];
}

export const offsetsOf = (parameters: PatentParameters): readonly number[] =>
  parameters.type === 'off' ? [] : parameters.offsets;

export const withOffsets = (type: PatentParameters, offsets: readonly number[]): PatentParameters =>
  type.type === 'off' ? type : { ...type, offsets };

/** Uniform bands send no layout, and so have none. */
export const withLayout = (type: PatentParameters, layout: readonly number[]): VariantParameters =>
  layout.length > 0 ? { ...type, layout } : type;

const sameNumbers = (a: readonly number[] = [], b: readonly number[] = []): boolean =>
  a.length === b.length && a.every((value, index) => value === b[index]);

export const sameOffsets = (a: PatentParameters, b: PatentParameters): boolean =>
  sameNumbers(offsetsOf(a), offsetsOf(b));

export const sameLength = (a: PatentParameters, b: PatentParameters): boolean =>
  offsetsOf(a).length === offsetsOf(b).length;

/** Whether both have one type code. */
export function sameType(a: PatentParameters, b: PatentParameters): boolean {
  const sameShape = a.type === 'edge' && b.type === 'edge' ? a.edgeClass === b.edgeClass : a.type === b.type;
  return sameShape && sameLength(a, b);
}

/** Whether offsets mean alike things in both: edges in any direction, or the very same bands. */
export const sameKind = (a: VariantParameters, b: VariantParameters): boolean =>
  a.type === b.type && sameLength(a, b) && sameNumbers(a.layout, b.layout);

/** Whether both put every sample in the same class. */
export const sameClasses = (a: VariantParameters, b: VariantParameters): boolean => sameType(a, b) && sameKind(a, b);
