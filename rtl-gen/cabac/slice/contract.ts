import { contextCount } from '../../../model/cabac/context-tables.js';
import type { SliceSettings } from '../../../model/cabac/slice/settings.js';
import type { Contract } from '../../block.js';
import { isLast, residualTimes } from '../residual/contract.js';
import { fullLimits } from '../residual/limits.js';
import { claimsOf, type Waits } from '../syntax/claims.js';
import type { Step } from '../syntax/steps.js';
import { residualSettingsOf } from './children.js';

export const STAND_IN_WAITS: Waits = {
  given: ['slice', 'tile', 'bytes'],
  answer: 1,
  command: 1,
  call: 3,
  condition: 8,
};

export function realWaits(settings: SliceSettings): Waits {
  const { block } = residualTimes(residualSettingsOf(settings), fullLimits(settings.standard));
  // A command can wait for the sweep of the contexts that the one before has begun.
  const sweep = contextCount(settings.standard) + 5;
  // The decoder drops what is left of a slice's bytes, for as long as they last.
  const given = ['slice', 'tile', { stream: 'bytes', as: 'last bytes', when: isLast }];
  return { given, answer: 2 * sweep, command: 2 * sweep, call: block, condition: 8 };
}

export const contract = (steps: readonly Step[], waits: Waits): Contract<SliceSettings> => ({
  ...claimsOf(steps, waits),
  flows: [
    { from: 'slice', to: 'end', capacity: 1, paid: isLast },
    { from: 'ctu', to: 'end', capacity: 2 },
  ],
  free: ['gap', 'range_low', 'buffer'],
  small: { maxWidth: 256, unaryBins: 1 },
});
