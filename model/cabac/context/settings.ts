import { z } from 'zod';
import { standardSetting } from '../../settings.js';

export const contextSettings = z.strictObject({
  standard: standardSetting,
  store: z.enum(['ram', 'flops']).default('ram').describe('What holds the contexts'),
  wavefront: z.boolean().default(true).describe('Keep a second copy of the contexts, for save and restore'),
  optimise: z
    .enum(['speed', 'area'])
    .default('speed')
    .describe('A short clock period or few gates; either takes a bin a cycle'),
  adders: z
    .enum(['plain', 'prefix'])
    .default('plain')
    .describe("In VVC's update with optimise=speed: plain suits an FPGA's carry chains, prefix is faster on a chip"),
});

/** The settings of `cabac-context`, as `configure` gives them. */
export type ContextSettings = z.output<typeof contextSettings>;
