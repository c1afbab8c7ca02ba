import { candidateList, MERGE_RULES, type Candidates } from './merges.js';
import { offsetsOf, sameKind, sameLength, type VariantParameters } from './parameters.js';
import type { PatentSettings } from './settings.js';

const SLOPE_SHIFT = 3;

const fromLuma = ({ lumaSlope, lumaIntercept }: PatentSettings, offset: number): number =>
  ((lumaSlope * offset + (1 << (SLOPE_SHIFT - 1))) >> SLOPE_SHIFT) + lumaIntercept;

/** What each offset of this type is sent relative to: zero, where there is nothing suitable to predict from. */
export function predictedOffsets(
  settings: PatentSettings,
  candidates: Candidates,
  type: VariantParameters,
): readonly number[] {
  const { luma } = candidates;
  const zeros = offsetsOf(type).map(() => 0);
  if (settings.chromaFromLuma && luma) {
    return sameKind(type, luma) ? offsetsOf(luma).map((offset) => fromLuma(settings, offset)) : zeros;
  }
  const suits = MERGE_RULES[settings.merge].admits ?? sameLength;
  const nearest =
    settings.predictOffsets && candidateList(settings, candidates).find(({ parameters }) => suits(type, parameters));
  return nearest ? offsetsOf(nearest.parameters) : zeros;
}
