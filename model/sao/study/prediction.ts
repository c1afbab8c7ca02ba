import { offsetsOf } from '../patent/types.js';
import { MERGE_RULES } from './merges.js';
import { sameKind, sameLength, type Scope, type StudyParameters } from './parameters.js';
import type { StudySettings } from './settings.js';

const SLOPE_SHIFT = 3;

const fromLuma = ({ lumaSlope, lumaIntercept }: StudySettings, offset: number): number =>
  ((lumaSlope * offset + (1 << (SLOPE_SHIFT - 1))) >> SLOPE_SHIFT) + lumaIntercept;

/** What each offset of this type is sent relative to: zero, where there is nothing suitable to predict from. */
export function predictedOffsets(settings: StudySettings, scope: Scope, type: StudyParameters): readonly number[] {
  const { luma, candidates } = scope;
  const zeros = offsetsOf(type).map(() => 0);
  if (settings.chromaFromLuma && luma) {
    return sameKind(type, luma) ? offsetsOf(luma).map((offset) => fromLuma(settings, offset)) : zeros;
  }
  const suits = MERGE_RULES[settings.merge].admits ?? sameLength;
  const nearest = settings.predictOffsets && candidates.find((theirs) => suits(type, theirs));
  return nearest ? offsetsOf(nearest) : zeros;
}
