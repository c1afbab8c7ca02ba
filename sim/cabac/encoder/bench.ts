import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { cabacEncoder } from '../../../rtl-gen/cabac/encoder/generator.js';
import type { StreamPorts } from '../../../rtl-gen/hdl/index.js';
import type { Bench } from '../../engine/bench.js';
import type { Item, Observed } from '../../engine/items.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { substreamReader } from '../substream-reader.js';
import { recordCase } from './record-case.js';
import { encoderCorners } from './script.js';
import { encoderCases } from './stimulus.js';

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
  vectors: [substreamReader(recordCase)],
  framing: { bytes: { end: 'last', canonical: bytesOf, transfers: wordsOf } },
  random: encoderCases,
  corners: encoderCorners,
};
