import type { CoreSettings } from '../../../model/cabac/core/settings.js';
import type { Contract } from '../../block.js';

export function contract(settings: CoreSettings): Contract<CoreSettings> {
  return { flows: [], small: settings };
}
