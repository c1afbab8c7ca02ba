import { total } from '../../../support/arrays.js';
import { distortionChange, type Statistic } from '../estimator/golden.js';
import { BAND_LAYOUTS, keptBands } from './bands.js';
import { candidateList, MERGE_RULES, mergedBlock, type Block, type Candidates } from './merges.js';
import { offsetsOf, patentTypes, sameLength, withLayout, withOffsets, type VariantParameters } from './parameters.js';
import type { PatentSettings } from './settings.js';
import { bandStatistic, edgeStatistics, limitedOffset, type Pool } from './statistics.js';
import { writeBlock, writeOffsets, writeType } from './writer.js';

/** One block, as an encoder has it. */
export interface EstimatorBlock {
  readonly pool: Pool;
  /** The squared error that one bin is worth. */
  readonly lambda: number;
  /** The filter shifts the offsets left by this much. */
  readonly offsetShift: number;
}

export interface BlockEstimate extends Block {
  /** Distortion + lambda * bins, less the same with SAO off. Merge flags count only with `mergeChoice=cost`. */
  readonly cost: number;
}

function classesOf(settings: PatentSettings, pool: Pool, type: VariantParameters): readonly Statistic[] {
  if (type.type === 'off') return [];
  if (type.type === 'edge') return edgeStatistics(pool, type.edgeClass);
  return keptBands(settings, type.layout).map(([start, end]) => bandStatistic(pool, start, end));
}

/** What filtering does to the squared error, if no sample clips. */
export function errorChange(
  settings: PatentSettings,
  pool: Pool,
  parameters: VariantParameters,
  offsetShift = 0,
): number {
  const classes = classesOf(settings, pool, parameters);
  const offsets = offsetsOf(parameters);
  return total(classes.map((statistic, slot) => distortionChange(statistic, offsets[slot] << offsetShift)));
}

function withMeans(settings: PatentSettings, block: EstimatorBlock, type: VariantParameters): VariantParameters {
  const mean = (statistic: Statistic): number => limitedOffset(statistic, settings.bitDepth, block.offsetShift);
  return withOffsets(type, classesOf(settings, block.pool, type).map(mean));
}

/** Each type at its best, with no regard to other blocks. */
function ownChoices(settings: PatentSettings, block: EstimatorBlock): VariantParameters[] {
  const { choose } = BAND_LAYOUTS[settings.bandLayout];
  return patentTypes(settings).map((type) =>
    withMeans(settings, block, type.type === 'uniform' ? withLayout(type, choose(settings, block.pool)) : type),
  );
}

/** All that a merge with `theirs` could give. */
function mergedChoices(
  settings: PatentSettings,
  block: EstimatorBlock,
  own: readonly VariantParameters[],
  theirs: VariantParameters,
): VariantParameters[] {
  const { copiesType, copiesOffsets } = MERGE_RULES[settings.merge];
  if (copiesType) return [copiesOffsets ? theirs : withMeans(settings, block, theirs)];
  return own.filter((type) => sameLength(type, theirs)).map((type) => withOffsets(type, offsetsOf(theirs)));
}

/** The parameters with the least cost, the earlier of two that tie. */
export function estimateBlock(settings: PatentSettings, candidates: Candidates, block: EstimatorBlock): BlockEstimate {
  const { pool, lambda, offsetShift } = block;
  const byCost = settings.mergeChoice === 'cost';
  // The SAO patent's encoder settles the parameters before it looks for a merge.
  const bins = (parameters: VariantParameters): number =>
    byCost
      ? writeBlock(settings, candidates, mergedBlock(settings, candidates, parameters)).length
      : writeType(settings, parameters).length + writeOffsets(settings, candidates, parameters).length;
  const own = ownChoices(settings, block);
  const sources = byCost ? candidateList(settings, candidates) : [];
  const choices = [...own, ...sources.flatMap(({ parameters }) => mergedChoices(settings, block, own, parameters))];
  const offBins = bins({ type: 'off' });
  const best = choices
    .map((parameters) => ({
      parameters,
      cost: errorChange(settings, pool, parameters, offsetShift) + lambda * (bins(parameters) - offBins),
    }))
    .reduce((sofar, choice) => (choice.cost < sofar.cost ? choice : sofar));
  return { ...best, ...mergedBlock(settings, candidates, best.parameters) };
}
