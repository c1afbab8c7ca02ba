import type { z } from 'zod';
import { integer } from '../../settings.js';
import { contextSettings } from '../context/settings.js';

export const decoderSettings = contextSettings.extend({
  bypassBins: integer(1, 8).default(2).describe('The most bypass bins in one request, and so in one cycle'),
  unaryBins: integer(1, 8).default(1).describe('The most bins in a unary request; with 1 there are no such requests'),
  latency: integer(1, 2).default(2).describe('Cycles from a request to its answer; with 1 the answer has no register'),
});

/** The settings of `cabac-decoder`, as `configure` gives them. */
export type DecoderSettings = z.output<typeof decoderSettings>;
