import { total } from '../../../support/arrays.js';
import { distortionChange, type Statistic } from '../estimator/golden.js';
import { limitedOffset } from '../patent/estimator.js';
import { offsetsOf, withOffsets } from '../patent/types.js';
import { BAND_LAYOUTS, keptBands } from './bands.js';
import { firstMatch, MERGE_RULES } from './merges.js';
import { sameLength, studyTypes, type Scope, type StudyBlock, type StudyParameters } from './parameters.js';
import type { StudySettings } from './settings.js';
import { bandStatistic, edgeStatistics, type Pool } from './statistics.js';
import { writeBlock, writeOffsets, writeType } from './writer.js';

function classesOf(settings: StudySettings, pool: Pool, type: StudyParameters): readonly Statistic[] {
  if (type.type === 'off') return [];
  if (type.type === 'edge') return edgeStatistics(pool, type.edgeClass);
  return keptBands(settings, type.layout).map(([start, end]) => bandStatistic(pool, start, end));
}

/** What filtering does to the squared error, if no sample clips. */
export function errorChange(settings: StudySettings, pool: Pool, parameters: StudyParameters): number {
  const classes = classesOf(settings, pool, parameters);
  const offsets = offsetsOf(parameters);
  return total(classes.map((statistic, slot) => distortionChange(statistic, offsets[slot])));
}

function withMeans(settings: StudySettings, pool: Pool, type: StudyParameters): StudyParameters {
  const means = classesOf(settings, pool, type).map((statistic) => limitedOffset(statistic, settings.bitDepth));
  return withOffsets(type, means);
}

/** Each type at its best, with no regard to other blocks. */
function ownChoices(settings: StudySettings, pool: Pool): StudyParameters[] {
  const { choose } = BAND_LAYOUTS[settings.bandLayout];
  return studyTypes(settings).map((type) =>
    withMeans(settings, pool, type.type === 'uniform' ? { ...type, layout: choose(settings, pool) } : type),
  );
}

/** All that a merge with `theirs` could give. */
function mergedChoices(
  settings: StudySettings,
  pool: Pool,
  own: readonly StudyParameters[],
  theirs: StudyParameters,
): StudyParameters[] {
  const { copiesType, copiesOffsets } = MERGE_RULES[settings.merge];
  if (copiesType) return [copiesOffsets ? theirs : withMeans(settings, pool, theirs)];
  return own.filter((type) => sameLength(type, theirs)).map((type) => withOffsets(type, offsetsOf(theirs)));
}

/** The parameters with the least squared error + lambda * bins, the earlier of two that tie. */
export function estimateBlock(settings: StudySettings, scope: Scope, pool: Pool, lambda: number): StudyBlock {
  const byCost = settings.mergeChoice === 'cost';
  const asBlock = (parameters: StudyParameters): StudyBlock => ({
    merge: firstMatch(settings, scope, parameters),
    parameters,
  });
  // The patent's encoder settles the parameters before it looks for a merge.
  const bins = (parameters: StudyParameters): number =>
    byCost
      ? writeBlock(settings, scope, asBlock(parameters)).length
      : writeType(settings, parameters).length + writeOffsets(settings, scope, parameters).length;
  const own = ownChoices(settings, pool);
  const merged = byCost ? scope.candidates.flatMap((theirs) => mergedChoices(settings, pool, own, theirs)) : [];
  const choices = [...own, ...merged];
  const costs = choices.map((parameters) => errorChange(settings, pool, parameters) + lambda * bins(parameters));
  return asBlock(choices[costs.indexOf(Math.min(...costs))]);
}
