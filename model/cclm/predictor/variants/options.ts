import { times } from '../../../../support/arrays.js';
import { SIGNALLED_FILTERS, type LumaFilter } from './tool-settings.js';
import type { CclmVariant, LineFit, PairFit, TwoModels } from './typed-settings.js';

/** How a block's lines are found. A signalled pair comes with its place in the list. */
export type Method = LineFit | TwoModels | (PairFit & { readonly place: number });

export type Option = { readonly filter: LumaFilter; readonly method: Method };

/** What an encoder can choose among for a block, within a mode. With two models, option 0 has one line. */
export function optionsOf(variant: CclmVariant): Option[] {
  if (variant.signalled === 'filters') {
    const { fit, twoModels } = variant;
    const withEach = (method: Method): Option[] => SIGNALLED_FILTERS.map((filter) => ({ filter, method }));
    return twoModels ? [{ filter: 'vvc', method: fit }, ...withEach(twoModels)] : withEach(fit);
  }
  const { signalled, lumaFilter: filter, fit, twoModels } = variant;
  if (signalled === 'pairs') return times(fit.candidates, (place) => ({ filter, method: { ...fit, place } }));
  const plain = { filter, method: fit };
  if (signalled === 'selections') return [plain, { filter, method: { kind: 'chroma-extremes' } }];
  return twoModels ? [plain, { filter, method: twoModels }] : [plain];
}

export const optionCount = (variant: CclmVariant): number => optionsOf(variant).length;
