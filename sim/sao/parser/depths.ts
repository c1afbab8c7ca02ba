// A CTU's luma and chroma depths, which decide how large its offsets may be.
import { componentDepth, type SaoScope } from '../../../model/sao/parser/golden.js';
import type { FormatSettings } from '../../../model/sao/settings.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import type { Random } from '../../../support/random.js';
import { depthFor, randomDepth } from '../../depth.js';
import type { Item } from '../../engine/check/items.js';

export type CtuDepths = Pick<SaoScope, 'bitDepth' | 'chromaBitDepth'>;

export const hasUnequalLimits = (depths: CtuDepths): boolean =>
  offsetLimit(componentDepth(depths, 0)) !== offsetLimit(componentDepth(depths, 1));

/** What a CTU with these depths requires of the settings. */
export function depthsFor(depths: CtuDepths, settings: FormatSettings): Partial<FormatSettings> {
  if (!hasUnequalLimits(depths)) return depthFor(depths.bitDepth, settings);
  return { anyDepth: true, ...depthFor(Math.max(componentDepth(depths, 0), componentDepth(depths, 1)), settings) };
}

/** A depth above the hardware's either has the same limit, or is that of chroma in 4:0:0. */
export function depthsItem(depths: CtuDepths, { anyDepth, standard, bitDepth: most }: FormatSettings): Item {
  const [bitDepth, chromaBitDepth] = [0, 1].map((component) => Math.min(componentDepth(depths, component), most));
  return anyDepth ? { bitDepth, ...(standard === 'hevc' && { chromaBitDepth }) } : {};
}

export const randomDepths = (settings: FormatSettings, random: Random): CtuDepths => ({
  bitDepth: randomDepth(settings, random),
  ...(settings.standard === 'hevc' && { chromaBitDepth: randomDepth(settings, random) }),
});
