import { z } from 'zod';
import { integer, standardSetting } from '../settings.js';

const oneTwoOrFour = z.literal([1, 2, 4], { error: 'must be 1, 2 or 4' });

export const encoderSettings = z.strictObject({
  standard: standardSetting,
  binsPerCycle: oneTwoOrFour.default(1).describe('Lanes; each takes one bin, or one group of bypass bins'),
  bypassBins: integer(1, 8).default(4).describe('The most bins in a bypass group'),
  bytesPerCycle: oneTwoOrFour.default(1).describe('Bytes in an output word'),
  store: z
    .enum(['ram', 'flops'])
    .default('ram')
    .describe('Contexts in RAM banks, which lanes may have to share, or in flip-flops with a port for each lane'),
  wavefront: z.boolean().default(true).describe('A second copy of the contexts, to save and restore'),
  runBits: integer(2, 32)
    .default(16)
    .describe('A carry can cross a run of up to 2^runBits - 1 output words that are all ones'),
  pipeline: z.enum(['short', 'deep']).default('deep').describe('Few registers, or a short clock period'),
});

export type EncoderSettings = z.output<typeof encoderSettings>;
