import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import {
  bytesOf,
  codedRuns,
  decodeSubstream,
  encodeSubstream,
  type Substream,
} from '../../../model/cabac/substream.js';
import { checkModel, type Case } from '../../engine/check/bench.js';
import type { Columns, Writer } from '../../engine/check/columns.js';
import type { Item } from '../../engine/check/items.js';
import { columnCase } from '../../engine/check/traffic.js';
import type { CabacRecord } from '../../records/cabac.js';
import { binCounts } from '../bin-counts.js';
import { runsOf, type RunWriter } from '../bin-writers.js';
import type { FirstContexts } from '../substream-reader.js';
import { binWriter, initItem, RESTORE_ITEM, SAVE_ITEM, writeSegment } from './items.js';

/** Where in the substream a lane of the encoder's output lies: PCM samples are no part of that. */
function byteOf(record: CabacRecord, index: number, lane: number, bytesPerCycle: number): number {
  let left = index;
  for (const { at, length } of codedRuns(record)) {
    if (left * bytesPerCycle < length) return at + Math.min(left * bytesPerCycle + lane, length - 1);
    left -= Math.ceil(length / bytesPerCycle);
  }
  return record.bytes.length - 1;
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
export const codedBytes = (record: CabacRecord, { bytesPerCycle }: EncoderSettings): Writer =>
  function* (columns) {
    for (const run of codedRuns(record)) yield* writeSegment(columns, bytesOf(record, run), bytesPerCycle);
  };

/** All of a case that expects those bytes, but its traffic. A byte has many bins behind it, so no syntax element is named. */
export function describeBytes(
  record: CabacRecord,
  contexts: FirstContexts,
  { bytesPerCycle }: EncoderSettings,
): Omit<Case, 'inputs' | 'expected'> & Required<Pick<Case, 'explain'>> {
  const { sliceQp, bytes, ops, locate } = record;
  const byteAt = (index: number, lane = 0): number => byteOf(record, index, lane, bytesPerCycle);
  return {
    ...binCounts(ops),
    modelMismatch: checkModel('bytes', encodeSubstream(contexts(), record), bytes),
    explain: (_, index, lane) =>
      `byte ${byteAt(index, lane)} of ${bytes.length}, from ${ops.length} bins at QP ${sliceQp}`,
    locate: locate && ((_, index, lane) => `near ${locate(binAt(record, contexts, byteAt(index, lane)))}`),
  };
}

export const startItems = ({ start = 'init', sliceQp, initType }: Substream): Item[] =>
  start === 'continue' ? [] : [start === 'init' ? initItem(sliceQp, initType) : RESTORE_ITEM];

export function runBins(columns: Columns, substream: Substream, settings: EncoderSettings): RunWriter {
  const write = binWriter(columns, substream, settings);
  const { length } = substream.ops;
  return function* ({ from, to, thenSave }) {
    for (let at = write(from, to); at < to; at = write(at, to)) yield at / length;
    if (thenSave) columns.push(SAVE_ITEM);
  };
}

export function recordCase(record: CabacRecord, contexts: FirstContexts, settings: EncoderSettings): Case {
  const bins: Writer = function* (columns) {
    const write = runBins(columns, record, settings);
    for (const item of startItems(record)) columns.push(item);
    for (const run of runsOf(record)) yield* write(run);
  };
  const size = record.ops.length / settings.binsPerCycle + record.bytes.length;
  return {
    ...columnCase({ inputs: { bins }, expected: { bytes: codedBytes(record, settings) }, size }),
    ...describeBytes(record, contexts, settings),
  };
}
