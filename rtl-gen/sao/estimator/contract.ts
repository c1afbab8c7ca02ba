import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { isPatent } from '../../../model/sao/settings.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import type { Contract, Progress } from '../../block.js';
import { fewestBands } from '../patent-types.js';
import { beatsPerRow } from '../raster.js';
import { listingOf } from './statistic-fields.js';

const INPUTS = ['ctb', 'samples', 'search', 'neighbours'];
/** Cycles in the registers between the phases. */
const HANDOVER = 12;

export function contract(settings: EstimatorSettings): Contract<EstimatorSettings> {
  const { count, visits } = listingOf(settings);
  const collect = (settings.maxSize + 2) * beatsPerRow(settings);
  const search = visits * (offsetLimit(settings.bitDepth) + 1) + HANDOVER;
  const ctb = collect + search;
  // In the standards' scheme, Cb's result waits for Cr's.
  const result = (isPatent(settings) ? 1 : 2) * ctb;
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
      { from: 'ctb', to: 'statistics', capacity: 4 * count, owed: () => count },
    ],
    progress: [
      moves('ctb', ctb),
      moves('samples', search),
      moves('search', ctb),
      moves('statistics', ctb),
      moves('neighbours', result),
      moves('parameters', result),
    ],
    free: ['gain', 'movable'],
    small: { maxSize: 2, bitDepth: 6, ...fewestBands(settings) },
  };
}
