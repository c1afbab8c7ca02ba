import type { DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import { bytesOf, decodeSubstream, stretchesOf, type Stretch, type Substream } from '../../../model/cabac/substream.js';
import { itemAt } from '../../../support/arrays.js';
import { checkModel, type Case, type LazyTraffic } from '../../engine/bench.js';
import { formatItem, type Item } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { isLong, type CabacRecord } from '../../records/cabac.js';
import { binCounts } from '../bin-counts.js';
import type { FirstContexts } from '../substream-reader.js';
import { commandItem, decodeItem, eachAnswer, eachByteItem, groupOps, initItem } from './items.js';

/** `inner` are the requests between a substream's start and its end. */
export function* framedRequests(
  { start = 'init', sliceQp, initType }: Substream,
  inner: Iterable<Item>,
): Generator<Item> {
  if (start !== 'continue') yield start === 'init' ? initItem(sliceQp, initType) : commandItem('RESTORE');
  yield commandItem('START');
  yield* inner;
  yield commandItem('FINISH');
}

export function* stretchRequests({ ops, thenSave, thenPcm }: Stretch, bypassBins: number): Generator<Item> {
  for (const group of groupOps(ops, bypassBins)) yield decodeItem(group, group);
  if (thenSave) yield commandItem('SAVE');
  if (!thenPcm) return;
  for (let done = 0; done < thenPcm.length; done++) yield commandItem('RAW');
  yield commandItem('START');
}

export function* stretchAnswers(
  record: Substream,
  { ops, bins, thenPcm }: Stretch,
  bypassBins: number,
): Generator<Item> {
  yield* eachAnswer(ops, bins, bypassBins);
  for (const value of thenPcm ? bytesOf(record, thenPcm) : []) yield { value, error: 0 };
}

function* requests(record: CabacRecord, bypassBins: number): Generator<Item> {
  for (const stretch of stretchesOf(record)) yield* stretchRequests(stretch, bypassBins);
}

function* answers(record: CabacRecord, bypassBins: number): Generator<Item> {
  for (const stretch of stretchesOf(record)) yield* stretchAnswers(record, stretch, bypassBins);
}

/** For each answer, its request and its first bin. A raw byte has the terminate bin before it. */
function* origins(record: CabacRecord, bypassBins: number): Generator<{ request: Item; bin: number }> {
  for (const { from, ops, thenPcm } of stretchesOf(record)) {
    let bin = from;
    for (const group of groupOps(ops, bypassBins)) {
      yield { request: decodeItem(group, group), bin };
      bin += group.count ?? 1;
    }
    for (let done = 0; done < (thenPcm?.length ?? 0); done++) yield { request: commandItem('RAW'), bin: bin - 1 };
  }
}

export function recordCase(record: CabacRecord, contexts: FirstContexts, { bypassBins }: DecoderSettings): Case {
  const { bytes, ops, bins, locate } = record;
  const model = decodeSubstream(contexts(), record);
  const traffic: LazyTraffic = {
    inputs: { bytes: () => eachByteItem(bytes), request: () => framedRequests(record, requests(record, bypassBins)) },
    expected: { answer: () => answers(record, bypassBins) },
  };
  const originOf = (index: number): { request: Item; bin: number } =>
    itemAt(origins(record, bypassBins), index) ?? { request: {}, bin: ops.length - 1 };
  return {
    ...caseTraffic(traffic, isLong(record)),
    ...binCounts(ops),
    modelMismatch:
      checkModel('bins', model.bins, bins) ??
      (model.failed ? 'bytes: the model finds them truncated or illegal' : undefined),
    explain: (_, index) => `request: ${formatItem(originOf(index).request)}`,
    locate: locate && ((_, index) => locate(originOf(index).bin)),
  };
}
