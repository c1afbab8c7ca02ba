import { ContextSet } from '../../../model/cabac/context/golden.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { encodeBins } from '../../../model/cabac/encoder/golden.js';
import { cabacEncoder } from '../../../rtl-gen/cabac/encoder/generator.js';
import type { StreamPorts } from '../../../rtl-gen/hdl/index.js';
import { checkModel, vectorReader, type Bench, type Case } from '../../engine/bench.js';
import { binCounts, COUNTS_BINS } from '../bin-counts.js';
import type { Item, Observed } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { eachBinItem, initItem } from './items.js';
import { encoderCorners, segmentItems } from './script.js';
import { encoderCases } from './stimulus.js';
import { cabacKind, isLong, type CabacRecord } from '../../records/cabac.js';

function recordCase(record: CabacRecord, settings: EncoderSettings): Case {
  const { standard, sliceQp, initType, bytes, ops, bins } = record;
  const modelBytes = encodeBins(new ContextSet(standard, sliceQp, initType), ops, bins);
  function* items(): Generator<Item> {
    yield initItem(sliceQp, initType);
    yield* eachBinItem(ops, bins, settings);
  }
  return {
    ...caseTraffic({ inputs: { bins: items }, expected: { bytes: () => segmentItems(bytes) } }, isLong(record)),
    ...binCounts(ops),
    modelMismatch: checkModel('bytes', modelBytes, bytes),
    explain: (_, index) => `byte ${index} of ${bytes.length}, from ${bins.length} bins at QP ${sliceQp}`,
  };
}

/** A byte an item, and an item that matches nothing for a word that is short too early or has stray bits. */
function bytesOf(frame: readonly Observed[]): Item[] {
  return frame.flatMap(({ data, count, last, error }) => {
    const lanes = data as number[];
    const wellFormed = last ? lanes.slice(count as number).every((byte) => byte === 0) : count === lanes.length;
    const used = lanes.slice(0, count as number);
    const items: Item[] = used.map((byte, lane) => {
      const ends = lane === used.length - 1;
      return { byte, last: ends && last === 1, error: ends && error === 1 };
    });
    return wellFormed ? items : [...items, { malformedWord: lanes, count }];
  });
}

function* wordsOf(bytes: Iterable<Item>, { fields }: StreamPorts): Generator<Item> {
  const lanes = fields.data.lanes?.count ?? 1;
  let used: (number | undefined)[] = [];
  for (const { byte, last, error } of bytes) {
    if (used.push(byte as number | undefined) < lanes && !last) continue;
    yield { data: [...used, ...Array<number>(lanes - used.length).fill(0)], count: used.length, last, error };
    used = [];
  }
}

export const cabacEncoderBench: Bench<EncoderSettings> = {
  block: cabacEncoder,
  ...COUNTS_BINS,
  vectors: [
    vectorReader({
      kind: cabacKind,
      requires: ({ standard }) => ({ standard }),
      open: (settings) => ({ toCase: (record) => recordCase(record, settings) }),
    }),
  ],
  framing: { bytes: { end: 'last', canonical: bytesOf, transfers: wordsOf } },
  random: encoderCases,
  corners: encoderCorners,
};
