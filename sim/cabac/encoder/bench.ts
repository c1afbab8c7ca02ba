import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { cabacEncoder } from '../../../rtl-gen/cabac/encoder/generator.js';
import { exactFrames, type Bench } from '../../engine/check/bench.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { substreamReader } from '../substream-reader.js';
import { recordCase } from './record-case.js';
import { encoderCorners } from './script.js';
import { encoderCases } from './stimulus.js';

export const cabacEncoderBench: Bench<EncoderSettings> = {
  block: cabacEncoder,
  ...COUNTS_BINS,
  vectors: [substreamReader(recordCase)],
  framing: { bytes: exactFrames('last') },
  random: encoderCases,
  corners: encoderCorners,
};
