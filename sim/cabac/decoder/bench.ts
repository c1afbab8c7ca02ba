import type { DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import { cabacDecoder } from '../../../rtl-gen/cabac/decoder/generator.js';
import type { Bench } from '../../engine/check/bench.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { substreamReader } from '../substream-reader.js';
import { recordCase } from './record-case.js';
import { decoderCases, decoderCorners } from './stimulus.js';

export const cabacDecoderBench: Bench<DecoderSettings> = {
  block: cabacDecoder,
  ...COUNTS_BINS,
  vectors: [substreamReader(recordCase)],
  corners: decoderCorners,
  random: decoderCases,
};
