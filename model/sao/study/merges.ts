import { sameClasses, sameKind, sameLength, sameOffsets, type Scope, type StudyParameters } from './parameters.js';
import type { StudySettings } from './settings.js';

interface MergeRule {
  /** The type goes with its band layout. */
  readonly copiesType: boolean;
  readonly copiesOffsets: boolean;
  /** With this test, the type is sent first, and only the candidates that pass get a flag. */
  readonly admits?: (own: StudyParameters, theirs: StudyParameters) => boolean;
}

export const MERGE_RULES: Readonly<Record<StudySettings['merge'], MergeRule>> = {
  whole: { copiesType: true, copiesOffsets: true },
  type: { copiesType: true, copiesOffsets: false },
  offsets: { copiesType: false, copiesOffsets: true },
  'same-length': { copiesType: false, copiesOffsets: true, admits: sameLength },
  'same-kind': { copiesType: false, copiesOffsets: true, admits: sameKind },
};

/** The candidates that get a merge flag. `own` counts only where its type is sent first; off then needs no flags. */
export function mergeList(settings: StudySettings, scope: Scope, own?: StudyParameters): readonly StudyParameters[] {
  const { admits } = MERGE_RULES[settings.merge];
  if (!admits || !own) return scope.candidates;
  return own.type === 'off' ? [] : scope.candidates.filter((theirs) => admits(own, theirs));
}

/** The place of the first candidate that equals these parameters in all that a merge copies. */
export function firstMatch(settings: StudySettings, scope: Scope, own: StudyParameters): number | undefined {
  const { copiesType, copiesOffsets } = MERGE_RULES[settings.merge];
  const place = mergeList(settings, scope, own).findIndex(
    (theirs) => (!copiesType || sameClasses(own, theirs)) && (!copiesOffsets || sameOffsets(own, theirs)),
  );
  return place < 0 ? undefined : place;
}
