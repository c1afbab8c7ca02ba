import { sameClasses, sameKind, sameLength, sameOffsets, type VariantParameters } from './parameters.js';
import type { PatentSettings } from './settings.js';

/** Where a candidate lies: in the same CTU, in one around it, or at the same place in another frame. */
export type Side = 'luma' | 'left' | 'up' | 'upLeft' | 'upRight' | 'previous' | 'next';

/** The coded blocks that a block may refer to, where they are available. `luma` is there for a chroma block. */
export type Candidates = Readonly<Partial<Record<Side, VariantParameters>>>;

/** One component of a CTU, or the components that share their parameters. Each block has merge flags of its own. */
export interface Block<S extends Side = Side> {
  readonly merge: S | 'none';
  /** After merging and prediction. */
  readonly parameters: VariantParameters;
}

export interface Candidate {
  readonly side: Side;
  readonly parameters: VariantParameters;
}

interface MergeRule {
  /** The type goes with its band layout. */
  readonly copiesType: boolean;
  readonly copiesOffsets: boolean;
  /** With this test, the type is sent first, and only the candidates that pass get a flag. */
  readonly admits?: (own: VariantParameters, theirs: VariantParameters) => boolean;
}

export const MERGE_RULES: Readonly<Record<PatentSettings['merge'], MergeRule>> = {
  whole: { copiesType: true, copiesOffsets: true },
  type: { copiesType: true, copiesOffsets: false },
  offsets: { copiesType: false, copiesOffsets: true },
  'same-length': { copiesType: false, copiesOffsets: true, admits: sameLength },
  'same-kind': { copiesType: false, copiesOffsets: true, admits: sameKind },
};

/** The candidates that these settings use, nearest first. */
export function candidateList(settings: PatentSettings, candidates: Candidates): Candidate[] {
  const { lumaCandidate, cornerCandidates, temporalCandidates } = settings;
  const sides: [side: Side, isUsed: boolean][] = [
    ['luma', lumaCandidate],
    ['left', true],
    ['up', true],
    ['upLeft', cornerCandidates],
    ['upRight', cornerCandidates],
    ['previous', temporalCandidates !== 'none'],
    ['next', temporalCandidates === 'both'],
  ];
  return sides.flatMap(([side, isUsed]) => {
    const parameters = candidates[side];
    return isUsed && parameters ? [{ side, parameters }] : [];
  });
}

/** The candidates that get a merge flag. `own` counts only where its type is sent first; off then needs no flags. */
export function mergeList(settings: PatentSettings, candidates: Candidates, own?: VariantParameters): Candidate[] {
  const { admits } = MERGE_RULES[settings.merge];
  const list = candidateList(settings, candidates);
  if (!admits || !own) return list;
  return own.type === 'off' ? [] : list.filter(({ parameters }) => admits(own, parameters));
}

/** The sides that have a merge flag, and equal these parameters in all that a merge copies. */
export function matchingSides(settings: PatentSettings, candidates: Candidates, own: VariantParameters): Side[] {
  const { copiesType, copiesOffsets } = MERGE_RULES[settings.merge];
  const matches = ({ parameters }: Candidate): boolean =>
    (!copiesType || sameClasses(own, parameters)) && (!copiesOffsets || sameOffsets(own, parameters));
  return mergeList(settings, candidates, own)
    .filter(matches)
    .map(({ side }) => side);
}

/** These parameters, merged with the first side that matches them. */
export function mergedBlock(settings: PatentSettings, candidates: Candidates, parameters: VariantParameters): Block {
  return { parameters, merge: matchingSides(settings, candidates, parameters).at(0) ?? 'none' };
}
