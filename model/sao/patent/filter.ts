import { times } from '../../../support/arrays.js';
import { clip } from '../../integer.js';
import { isBypassed, type Ctb } from '../ctb.js';
import { filterCtb } from '../filter/golden.js';
import { keptBands } from './bands.js';
import type { VariantParameters } from './parameters.js';
import type { PatentSettings } from './settings.js';

/** The CTB after SAO. Offsets are not scaled at any depth. */
export function filterBlock(settings: PatentSettings, ctb: Ctb, parameters: VariantParameters): number[][] {
  const { bitDepth } = settings;
  if (parameters.type !== 'uniform') return filterCtb(ctb, parameters, { bitDepth, offsetShift: 0 });
  const offsetAt = new Int8Array(2 ** bitDepth);
  keptBands(settings, parameters.layout).forEach((band, slot) => offsetAt.fill(parameters.offsets[slot], ...band));
  return times(ctb.height, (y) =>
    times(ctb.width, (x) => {
      const sample = ctb.input[y + 1][x + 1];
      return isBypassed(ctb, x, y) ? sample : clip(sample + offsetAt[sample], 0, offsetAt.length - 1);
    }),
  );
}
