import { changedVariant } from '../settings.js';
import { errorChange, estimateBlock } from '../study/estimator.js';
import { firstMatch } from '../study/merges.js';
import { blockStatistics } from '../study/statistics.js';
import { writeOffsets, writeType } from '../study/writer.js';
import {
  asStudy,
  flaggedSides,
  studyScope,
  withoutLayout,
  type Candidates,
  type CtuBlock,
  type Side,
  type VariantFormat,
} from './ctu.js';
import { estimatePatentSao, type PatentComponent } from './estimator.js';
import type { PatentParameters } from './types.js';

/** The CTBs that share their parameters. The first has the lambda and the candidates. */
export type PooledBlock = readonly [PatentComponent & Candidates, ...PatentComponent[]];

export interface PooledEstimate extends CtuBlock {
  readonly cost: number;
  /** Every side that it could merge with. `merge` is the first. */
  readonly matches: readonly Side[];
}

function choose(format: VariantFormat, block: PooledBlock): { parameters: PatentParameters; cost: number } {
  // Only the base scheme's model scales its offsets, as more than 10 bits need.
  if (!changedVariant(format)) return estimatePatentSao(format, block[0]);
  const settings = asStudy(format);
  const { lambda } = block[0];
  const scope = studyScope(settings, block[0]);
  const pool = block.map(({ ctb, original }) => blockStatistics(ctb, original, settings));
  const parameters = withoutLayout(estimateBlock(settings, scope, pool, lambda).parameters);
  const bins = (own: PatentParameters): number =>
    writeType(settings, own).length + writeOffsets(settings, scope, own).length;
  return {
    parameters,
    cost: errorChange(settings, pool, parameters) + lambda * (bins(parameters) - bins({ type: 'off' })),
  };
}

/** What `sao-estimator` gives for one block, under any of its settings for the patent's scheme. */
export function estimatePatentBlock(format: VariantFormat, block: PooledBlock): PooledEstimate {
  const settings = asStudy(format);
  const { parameters, cost } = choose(format, block);
  const matches = flaggedSides(settings, block[0], parameters).filter(
    (side) => firstMatch(settings, studyScope(settings, { [side]: block[0][side] }), parameters) === 0,
  );
  return { parameters, cost, matches, merge: matches[0] ?? 'none' };
}
