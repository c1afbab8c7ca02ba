import type { FilterSettings } from '../../../model/sao/filter/settings.js';
import type { Contract } from '../../block.js';
import type { Signal } from '../../hdl/index.js';
import { beatsPerRow } from '../raster.js';

export function contract(settings: FilterSettings, maxSize: number = settings.maxSize): Contract<FilterSettings> {
  const { stages } = settings;
  // One for each register from the input to the output.
  const ctbs = stages + 2;
  const row = beatsPerRow({ ...settings, maxSize });
  const ctb = (maxSize + 2) * row + 2;
  return {
    flows: [
      { from: 'parameters', to: 'filtered', capacity: ctbs, paid: ({ last }) => last as Signal },
      {
        from: 'ctb',
        to: 'filtered',
        capacity: maxSize + ctbs,
        owed: ({ height }) => height as Signal,
        paid: ({ rowEnd }) => rowEnd as Signal,
      },
    ],
    progress: [
      { stream: 'ctb', within: ctb, given: ['parameters', 'samples'] },
      { stream: 'parameters', within: ctb, given: ['ctb', 'samples'] },
      { stream: 'samples', within: 1, given: ['ctb', 'parameters'] },
      { stream: 'filtered', within: 2 * row + ctbs, given: ['ctb', 'parameters', 'samples'] },
    ],
  };
}
