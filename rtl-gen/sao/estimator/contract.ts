import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import type { Contract, Progress } from '../../block.js';
import { beatsPerRow } from '../raster.js';
import { LAST_VISIT, STATISTIC_COUNT } from './statistic-fields.js';

const INPUTS = ['ctb', 'samples', 'search', 'neighbours'];
/** Cycles in the registers between the phases. */
const HANDOVER = 12;

export function contract(settings: EstimatorSettings): Contract<EstimatorSettings> {
  const collect = (settings.maxSize + 2) * beatsPerRow(settings);
  const search = (LAST_VISIT + 1) * (offsetLimit(settings.bitDepth) + 1) + HANDOVER;
  const ctb = collect + search;
  const moves = (stream: string, within: number): Progress => ({
    stream,
    within,
    given: INPUTS.filter((input) => input !== stream),
  });
  return {
    flows: [
      // A CTB each in the input register, the window, the classifier, the totals, the search, Cb's store and the output.
      { from: 'ctb', to: 'parameters', capacity: 7 },
      { from: 'neighbours', to: 'parameters', capacity: 1, within: 1 },
      { from: 'ctb', to: 'statistics', capacity: 4 * STATISTIC_COUNT, owed: () => STATISTIC_COUNT },
    ],
    progress: [
      moves('ctb', ctb),
      moves('samples', search),
      moves('search', ctb),
      moves('statistics', ctb),
      // Cb's result waits for Cr's.
      moves('neighbours', 2 * ctb),
      moves('parameters', 2 * ctb),
    ],
    free: ['gain', 'movable'],
    small: { maxSize: 2, bitDepth: 6 },
  };
}
