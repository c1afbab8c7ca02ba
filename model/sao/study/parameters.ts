import { offsetsOf, patentTypes, sameType, withOffsets, type PatentParameters } from '../patent/types.js';
import type { StudySettings } from './settings.js';

/**
 * The band type, `uniform`, may have a layout: the samples' values that were sent to place its bands. Dropped bands
 * have no entry in `offsets`.
 */
export type StudyParameters = PatentParameters & { readonly layout?: readonly number[] };

/** One component of a CTU, or the components that share their parameters. */
export interface StudyBlock {
  /** The place of the merge flag that is 1, if one is. */
  readonly merge?: number;
  /** After merging and prediction. */
  readonly parameters: StudyParameters;
}

/** The coded blocks that a block may refer to. */
export interface Scope {
  /** Nearest first. */
  readonly candidates: readonly StudyParameters[];
  /** For a chroma block. */
  readonly luma?: StudyParameters;
}

/** In the order of the type code, with zero offsets and no layout. */
export function studyTypes(settings: StudySettings): StudyParameters[] {
  const isKept = (_: number, band: number): boolean => !settings.droppedBands.includes(band);
  return patentTypes(settings).map((type) =>
    type.type === 'uniform' ? withOffsets(type, type.offsets.filter(isKept)) : type,
  );
}

const sameNumbers = (a: readonly number[] = [], b: readonly number[] = []): boolean =>
  a.length === b.length && a.every((value, index) => value === b[index]);

export const sameOffsets = (a: StudyParameters, b: StudyParameters): boolean => sameNumbers(offsetsOf(a), offsetsOf(b));

export const sameLength = (a: StudyParameters, b: StudyParameters): boolean =>
  offsetsOf(a).length === offsetsOf(b).length;

/** Whether offsets mean alike things in both: edges in any direction, or the very same bands. */
export const sameKind = (a: StudyParameters, b: StudyParameters): boolean =>
  a.type === b.type && sameLength(a, b) && sameNumbers(a.layout, b.layout);

/** Whether both put every sample in the same class. */
export const sameClasses = (a: StudyParameters, b: StudyParameters): boolean => sameType(a, b) && sameKind(a, b);
