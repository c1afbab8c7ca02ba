import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { isPatent, predicts, variantsOf } from '../../../model/sao/settings.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import type { Contract, Progress } from '../../block.js';
import type { Signal, Signals, Value } from '../../hdl/index.js';
import { beatsPerRow } from '../raster.js';
import type { Sized } from './limits.js';
import { PREDICTION_CYCLES } from './predicted-rate.js';
import { mostQueuedCtbs } from './statistics.js';
import { listingOf, pooledCtbs } from './statistic-fields.js';

const INPUTS = ['ctb', 'samples', 'search', 'neighbours'];
/** Cycles in the registers between the phases. */
const HANDOVER = 16;

export function contract(settings: Sized, { hasStandIn = false } = {}): Contract<EstimatorSettings> {
  const { count, visits } = listingOf(settings);
  const collect = (settings.maxSize + 2) * beatsPerRow(settings);
  const steps = hasStandIn ? 0 : offsetLimit(settings.bitDepth);
  const search = visits * (steps + 1) + HANDOVER + (predicts(settings) ? PREDICTION_CYCLES : 0);
  const pooled = pooledCtbs(settings);
  const { sharing } = variantsOf(settings);
  const queued = mostQueuedCtbs(settings);
  // After reset, the RAMs are emptied first.
  const ctb = visits + pooled * collect + search;
  // With shared chroma, the statistics do not say how many CTBs they are of.
  const listed = {
    from: 'ctb',
    to: 'statistics',
    capacity: (4 + queued) * pooled * count,
    owed: () => count,
    paid: () => pooled,
  };
  const paid = ({ chroma }: Signals): Value => (sharing === 'chroma' ? (chroma as Signal).add(1) : pooled);
  // In the standards' scheme, Cb's result waits for Cr's.
  const result = (isPatent(settings) || hasStandIn ? 1 : 2) * ctb;
  const moves = (stream: string, within: number): Progress => ({
    stream,
    within,
    given: INPUTS.filter((input) => input !== stream),
  });
  return {
    flows: [
      // A CTB each in the input register, the window, the classifier, the totals, the search, Cb's store and the output.
      { from: 'ctb', to: 'parameters', capacity: (7 + queued) * pooled, paid },
      { from: 'neighbours', to: 'parameters', capacity: 1, within: 1 },
      ...(sharing === 'chroma' ? [] : [listed]),
    ],
    progress: [
      moves('ctb', ctb),
      moves('samples', search),
      moves('search', ctb),
      moves('statistics', ctb),
      moves('neighbours', result),
      moves('parameters', result),
    ],
    free: ['gain', 'movable', ...(settings.overlap ? ['hits'] : [])],
  };
}
