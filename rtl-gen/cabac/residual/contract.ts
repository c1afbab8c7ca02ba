import type { ResidualSettings } from '../../../model/cabac/residual/settings.js';
import type { Contract } from '../../block.js';

export function contract(settings: ResidualSettings): Contract<ResidualSettings> {
  return { flows: [], small: settings };
}
