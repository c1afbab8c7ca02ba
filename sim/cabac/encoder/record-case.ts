import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { bytesOf, codedRuns, decodeSubstream, encodeSubstream, stretchesOf } from '../../../model/cabac/substream.js';
import type { Stretch, Substream } from '../../../model/cabac/substream.js';
import { checkModel, type Case } from '../../engine/bench.js';
import type { Item } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { isLong, type CabacRecord } from '../../records/cabac.js';
import { binCounts } from '../bin-counts.js';
import type { FirstContexts } from '../substream-reader.js';
import { eachBinItem, initItem, RESTORE_ITEM, SAVE_ITEM } from './items.js';
import { segmentItems } from './script.js';

/** Where in the substream an item of the encoder's output lies: PCM samples are no part of that. */
function byteOf({ pcm = [] }: CabacRecord, index: number): number {
  return pcm.reduce((place, { at, length }) => (at <= place ? place + length : place), index);
}

/** The bin with which a decoder has taken in a whole byte. A carry from a later one may have changed it too. */
function binAt(record: CabacRecord, contexts: FirstContexts, byte: number): number {
  let found = record.ops.length - 1;
  decodeSubstream(contexts(), record, ({ position }, index) => {
    if (position > 8 * (byte + 1)) found = Math.min(found, index);
  });
  return found;
}

/** The encoder's output for a substream. */
export function* codedBytes(record: CabacRecord): Generator<Item> {
  for (const run of codedRuns(record)) yield* segmentItems(bytesOf(record, run));
}

/** All of a case that expects those bytes, but its traffic. */
export function describeBytes(
  record: CabacRecord,
  contexts: FirstContexts,
): Omit<Case, 'inputs' | 'expected'> & Required<Pick<Case, 'explain'>> {
  const { sliceQp, bytes, ops, locate } = record;
  return {
    ...binCounts(ops),
    modelMismatch: checkModel('bytes', encodeSubstream(contexts(), record), bytes),
    explain: (_, index) => `byte ${byteOf(record, index)} of ${bytes.length}, from ${ops.length} bins at QP ${sliceQp}`,
    locate: locate && ((_, index) => `near ${locate(binAt(record, contexts, byteOf(record, index)))}`),
  };
}

export const startItems = ({ start = 'init', sliceQp, initType }: Substream): Item[] =>
  start === 'continue' ? [] : [start === 'init' ? initItem(sliceQp, initType) : RESTORE_ITEM];

export function* stretchItems({ ops, bins, thenSave }: Stretch, settings: EncoderSettings): Generator<Item> {
  yield* eachBinItem(ops, bins, settings);
  if (thenSave) yield SAVE_ITEM;
}

export function recordCase(record: CabacRecord, contexts: FirstContexts, settings: EncoderSettings): Case {
  function* bins(): Generator<Item> {
    yield* startItems(record);
    for (const stretch of stretchesOf(record)) yield* stretchItems(stretch, settings);
  }
  return {
    ...caseTraffic({ inputs: { bins }, expected: { bytes: () => codedBytes(record) } }, isLong(record)),
    ...describeBytes(record, contexts),
  };
}
