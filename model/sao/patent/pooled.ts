// The estimator as `sao-estimator` has it: from a block's samples, with the variants that the RTL has.
import type { EstimatorComponent } from '../estimator/golden.js';
import { changedVariant } from '../settings.js';
import type { CtuBlock, CtuSide } from './ctu.js';
import { estimateBlock } from './estimator.js';
import { matchingSides } from './merges.js';
import type { PatentParameters } from './parameters.js';
import { settingsOf, type VariantFormat } from './settings.js';
import { blockStatistics } from './statistics.js';

export interface PatentComponent extends Omit<EstimatorComponent, 'left' | 'up'> {
  /** The same component's parameters to the left and above, where a merge with them is allowed. */
  readonly left?: PatentParameters;
  readonly up?: PatentParameters;
}

/** The CTBs that share their parameters. The first has the lambda and the candidates, with `luma` for a chroma block. */
export type PooledBlock = readonly [PatentComponent & { readonly luma?: PatentParameters }, ...PatentComponent[]];

/** The best parameters of components that share them, with their cost. */
export interface PooledEstimate extends CtuBlock {
  /** Distortion + lambda * bins of the type and offsets, less the same with SAO off. */
  readonly cost: number;
  /** Every side that it could merge with. `merge` is the first. */
  readonly matches: readonly CtuSide[];
}

/** What `sao-estimator` gives for one block, under any of its settings for the SAO patent's scheme. */
export function estimatePatentBlock(format: VariantFormat, block: PooledBlock): PooledEstimate {
  const settings = settingsOf(format);
  const [first] = block;
  // The base scheme has one CTB to a block, and it alone scales its offsets, as more than 10 bits need.
  const isBase = !changedVariant(format);
  const pool = (isBase ? [first] : block).map(({ ctb, original }) => blockStatistics(ctb, original, settings));
  const offsetShift = isBase ? first.offsetShift : 0;
  const { parameters, cost } = estimateBlock(settings, first, { pool, lambda: first.lambda, offsetShift });
  const matches = matchingSides(settings, first, parameters) as CtuSide[];
  return { parameters, cost, matches, merge: matches[0] ?? 'none' };
}
