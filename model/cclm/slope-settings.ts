import { z } from 'zod';
import { bitDepthSetting, integer } from '../settings.js';

/** The settings that decide the numbers. The predictor has them too. */
export const schemeShape = {
  bitDepth: bitDepthSetting,
  scheme: z.enum(['vvc']).default('vvc').describe('How the slope is derived'),
};

export type SchemeSettings = z.output<z.ZodObject<typeof schemeShape>>;

export const slopeSettings = z.strictObject({
  ...schemeShape,
  stages: integer(0, 4).default(2).describe('Pipeline registers, and so the latency'),
});

export type SlopeSettings = z.output<typeof slopeSettings>;
