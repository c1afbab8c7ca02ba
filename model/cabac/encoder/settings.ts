import { z } from 'zod';
import { integer } from '../../settings.js';
import { contextSettings } from '../context/settings.js';

const oneTwoOrFour = z.literal([1, 2, 4], { error: 'must be 1, 2 or 4' });
const { standard, store, wavefront, optimise } = contextSettings.shape;

export const encoderSettings = z.strictObject({
  standard,
  binsPerCycle: oneTwoOrFour.default(1).describe('Lanes; each takes one bin, or one group of bypass bins'),
  bypassBins: integer(1, 8).default(4).describe('The most bins in a bypass group'),
  bytesPerCycle: oneTwoOrFour.default(1).describe('Bytes in an output word'),
  store: store.describe('RAM banks, which lanes may have to wait for, or flip-flops with a port for each lane'),
  wavefront,
  runBits: integer(2, 32)
    .default(16)
    .describe('A carry can cross a run of up to 2^runBits - 1 output words that are all ones'),
  optimise: optimise.describe('A short clock period, or few gates and a short latency'),
});

/** The settings of `cabac-encoder`, as `configure` gives them. */
export type EncoderSettings = z.output<typeof encoderSettings>;
