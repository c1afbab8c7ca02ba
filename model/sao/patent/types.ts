import { times } from '../../../support/arrays.js';
import { EDGE_NEIGHBOURS, type FilterParameters } from '../adder/golden.js';
import { edgeClassCount, type ClassifierSettings } from '../settings.js';
import { EDGE_CLASS_COUNT } from '../tables.js';

/** The patent has no four bands from a position: each of its bands has an offset. */
export type PatentParameters = Exclude<FilterParameters, { type: 'band' }>;

/** The types that a stream may use, each with zero offsets: off, the four lines, the bands, the cross and the ring. */
export function patentTypes(classifiers: ClassifierSettings): PatentParameters[] {
  const zeros = (length: number): number[] => times(length, () => 0);
  const edges = times(edgeClassCount(classifiers), (edgeClass): PatentParameters => {
    return { type: 'edge', edgeClass, offsets: zeros(2 * EDGE_NEIGHBOURS[edgeClass].length) };
  });
  const { uniformBands } = classifiers;
  const bands: PatentParameters[] = uniformBands > 0 ? [{ type: 'uniform', offsets: zeros(uniformBands) }] : [];
  return [{ type: 'off' }, ...edges.slice(0, EDGE_CLASS_COUNT), ...bands, ...edges.slice(EDGE_CLASS_COUNT)];
}

export const offsetsOf = (parameters: PatentParameters): readonly number[] =>
  parameters.type === 'off' ? [] : parameters.offsets;

export const withOffsets = (type: PatentParameters, offsets: readonly number[]): PatentParameters =>
  type.type === 'off' ? type : { ...type, offsets };

export function sameType(a: PatentParameters, b: PatentParameters): boolean {
  const sameShape = a.type === 'edge' && b.type === 'edge' ? a.edgeClass === b.edgeClass : a.type === b.type;
  return sameShape && offsetsOf(a).length === offsetsOf(b).length;
}

export const equalParameters = (a: PatentParameters, b: PatentParameters): boolean =>
  sameType(a, b) && offsetsOf(a).every((offset, slot) => offset === offsetsOf(b)[slot]);
