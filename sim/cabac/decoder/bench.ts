import { ContextSet } from '../../../model/cabac/context/golden.js';
import type { DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import { ArithmeticDecoder } from '../../../model/cabac/decoder/golden.js';
import { cabacDecoder } from '../../../rtl-gen/cabac/decoder/generator.js';
import { itemAt } from '../../../support/arrays.js';
import { checkModel, vectorReader, type Bench, type Case, type LazyTraffic } from '../../engine/bench.js';
import { binCounts, COUNTS_BINS } from '../bin-counts.js';
import { formatItem } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { eachAnswer, eachByteItem, eachRequest } from './items.js';
import { decoderCases, decoderCorners } from './stimulus.js';
import { cabacKind, isLong, type CabacRecord } from '../../records/cabac.js';

/** INIT and START come before the first request that is answered. */
const OPENING_REQUESTS = 2;

function recordedCase(record: CabacRecord, { bypassBins }: DecoderSettings): Case {
  const { standard, sliceQp, initType, bytes, ops, bins } = record;
  const [contexts, model] = [new ContextSet(standard, sliceQp, initType), new ArithmeticDecoder(bytes)];
  const decoded = bins.map((_, at) => model.decode(contexts, ops[at]));
  const traffic: LazyTraffic = {
    inputs: { bytes: () => eachByteItem(bytes), request: () => eachRequest(record, bypassBins) },
    expected: { answer: () => eachAnswer(ops, bins, bypassBins) },
  };
  return {
    ...caseTraffic(traffic, isLong(record)),
    ...binCounts(ops),
    modelMismatch:
      checkModel('bins', decoded, bins) ??
      (model.failed ? 'bytes: the model finds them truncated or illegal' : undefined),
    explain: (_, index) => `request: ${formatItem(itemAt(traffic.inputs.request(), OPENING_REQUESTS + index) ?? {})}`,
  };
}

export const cabacDecoderBench: Bench<DecoderSettings> = {
  block: cabacDecoder,
  ...COUNTS_BINS,
  vectors: [
    vectorReader({
      kind: cabacKind,
      requires: ({ standard }) => ({ standard }),
      open: (settings) => ({ toCase: (record) => recordedCase(record, settings) }),
    }),
  ],
  corners: decoderCorners,
  random: decoderCases,
};
