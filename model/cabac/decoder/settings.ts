import type { z } from 'zod';
import { integer } from '../../settings.js';
import { contextSettings } from '../context/settings.js';

export const decoderSettings = contextSettings.extend({
  bypassBins: integer(1, 8).default(2).describe('The most bypass bins in one request, and so in one cycle'),
});

export type DecoderSettings = z.output<typeof decoderSettings>;
