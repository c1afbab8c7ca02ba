import { z } from 'zod';
import { integer } from '../../settings.js';
import { decoderSettings } from '../decoder/settings.js';

/** In luma samples. */
export const MAX_PICTURE_SIDE = 16_384;

const decoder = decoderSettings.shape;

export const sliceSettings = z.strictObject({
  standard: decoder.standard,
  maxWidth: integer(256, MAX_PICTURE_SIDE).default(4096).describe('The widest picture, in luma samples'),
  store: decoder.store,
  optimise: decoder.optimise,
  adders: decoder.adders,
  bypassBins: decoder.bypassBins.describe('The most bypass bins in a cycle'),
  unaryBins: decoder.unaryBins.describe('The most bins of a unary code in a cycle'),
});

/** The settings of `cabac-slice`, as `configure` gives them. */
export type SliceSettings = z.output<typeof sliceSettings>;
