import type { PlainRun } from '../../../model/cabac/core/golden.js';
import type { DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import { bytesOf, type Substream } from '../../../model/cabac/substream.js';
import { itemAt } from '../../../support/arrays.js';
import type { Case } from '../../engine/check/bench.js';
import { eachItem, type Columns, type Writer } from '../../engine/check/columns.js';
import { formatItem, type Item } from '../../engine/check/items.js';
import { columnCase } from '../../engine/check/traffic.js';
import { describeBin, type CabacRecord } from '../../records/cabac.js';
import { binCounts } from '../bin-counts.js';
import { groupAt, runsOf, type RunWriter } from '../bin-writers.js';
import { checkDecoding, type FirstContexts } from '../substream-reader.js';
import { answerWriter, commandItem, initItem, requestWriter, writeBytes } from './items.js';

/** What comes before a substream's first bin. */
export function openingRequests({ start = 'init', sliceQp, initType }: Substream): Item[] {
  const contexts = { init: [initItem(sliceQp, initType)], restore: [commandItem('RESTORE')], continue: [] };
  return [...contexts[start], commandItem('START')];
}

export function runRequests(columns: Columns, { ops }: Substream, bypassBins: number): RunWriter {
  const write = requestWriter(columns, ops, bypassBins);
  return function* ({ from, to, thenSave, thenPcm }) {
    for (let at = write(from, to); at < to; at = write(at, to)) yield at / ops.length;
    if (thenSave) columns.push(commandItem('SAVE'));
    for (let done = 0; done < (thenPcm?.length ?? 0); done++) {
      columns.push(commandItem('RAW'));
      if (columns.isFull) yield to / ops.length;
    }
    if (thenPcm) columns.push(commandItem('START'));
    if (columns.isFull) yield to / ops.length;
  };
}

export function runAnswers(columns: Columns, substream: Substream, bypassBins: number): RunWriter {
  const write = answerWriter(columns, substream, bypassBins);
  const { length } = substream.ops;
  return function* ({ from, to, thenPcm }) {
    for (let at = write(from, to); at < to; at = write(at, to)) yield at / length;
    for (const value of thenPcm ? bytesOf(substream, thenPcm) : []) {
      columns.push({ value, error: 0 });
      if (columns.isFull) yield to / length;
    }
  };
}

/** For each answer in a run, its first bin. A raw byte has the terminate bin before it. */
export function* answeredBins(
  { ops }: Substream,
  { from, to, thenPcm }: PlainRun,
  bypassBins: number,
): Generator<number> {
  for (let at = from; at < to; at += groupAt(ops, at, to, bypassBins)) yield at;
  for (let done = 0; done < (thenPcm?.length ?? 0); done++) yield to - 1;
}

/** An answer may hold the bypass bins of several syntax elements, and any of them may be the wrong one. */
export function describeAnswer(record: CabacRecord, bin: number, bypassBins: number): string {
  const last = bin + groupAt(record.ops, bin, record.ops.length, bypassBins) - 1;
  const isOneElement = record.elementOf?.(bin) === record.elementOf?.(last);
  return isOneElement ? describeBin(record, bin) : `${record.locate?.(bin)}, bypass bins of several syntax elements`;
}

export function recordCase(record: CabacRecord, contexts: FirstContexts, { bypassBins }: DecoderSettings): Case {
  const { bytes, ops, locate } = record;
  const runs = runsOf(record);
  const request: Writer = function* (columns) {
    const write = runRequests(columns, record, bypassBins);
    for (const item of openingRequests(record)) columns.push(item);
    for (const run of runs) yield* write(run);
    columns.push(commandItem('FINISH'));
  };
  const answer: Writer = function* (columns) {
    const write = runAnswers(columns, record, bypassBins);
    for (const run of runs) yield* write(run);
  };
  function* firstBins(): Generator<number> {
    for (const run of runs) yield* answeredBins(record, run, bypassBins);
  }
  const binOf = (index: number): number => itemAt(firstBins(), index) ?? ops.length - 1;
  const explain = (_: string, index: number): string => {
    const bin = binOf(index);
    if (index > 0 && bin === binOf(index - 1)) return `request: ${formatItem(commandItem('RAW'))}`;
    const to = Math.min(bin + bypassBins, runs.find((run) => run.to > bin)?.to ?? ops.length);
    const [first] = eachItem((columns) => [requestWriter(columns, ops, bypassBins)(bin, to)]);
    return `request: ${formatItem(first)}`;
  };
  const inputs = { bytes: (columns: Columns) => writeBytes(columns, bytes), request };
  return {
    ...columnCase({ inputs, expected: { answer }, size: 2 * ops.length + bytes.length }),
    ...binCounts(ops),
    modelMismatch: checkDecoding(record, contexts),
    explain,
    locate: locate && ((_, index) => describeAnswer(record, binOf(index), bypassBins)),
  };
}
