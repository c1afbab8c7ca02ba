import { parseVariant } from '../../model/cclm/predictor/variants/parse-settings.js';
import type { CclmVariant } from '../../model/cclm/predictor/variants/typed-settings.js';
import { variantSettings, type VariantSettings } from '../../model/cclm/predictor/variants/variant-settings.js';
import { planeErrors, type Meter } from '../bd-rate/study.js';
import { pictureEncoder } from '../coder/encoder.js';
import { asCoded, BIT_DEPTH } from '../coder/format.js';

/** The settings that differ from H.266's, or no CCLM at all. */
export type CclmSettings = Partial<VariantSettings> | { readonly cclm: 'off' };

export const checked = (settings: Partial<VariantSettings>): VariantSettings =>
  variantSettings.parse({ ...settings, bitDepth: BIT_DEPTH });

export const variantOf = (settings: CclmSettings): CclmVariant | undefined =>
  'cclm' in settings ? undefined : parseVariant(checked(settings));

export const meter: Meter<CclmSettings> = ([picture], qp) => {
  const encode = pictureEncoder(picture, qp);
  const original = asCoded(picture);
  return (settings) => {
    const { bytes, reconstruction } = encode(variantOf(settings));
    return { bits: 8 * bytes.length, squaredErrors: planeErrors(original, reconstruction) };
  };
};
