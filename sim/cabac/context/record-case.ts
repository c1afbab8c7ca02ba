import type { ContextSet } from '../../../model/cabac/context/golden.js';
import { decodeSubstream, stretchesOf } from '../../../model/cabac/substream.js';
import { PROBABILITY_MODELS } from '../../../model/cabac/probability.js';
import { ContextCommand } from '../../../rtl-gen/cabac/context/generator.js';
import { itemAt, times } from '../../../support/arrays.js';
import { checkModel, type Case } from '../../engine/bench.js';
import { formatItem, type Item, type Observed } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { isLong, type CabacRecord } from '../../records/cabac.js';
import { countContextBins } from '../bin-counts.js';
import type { FirstContexts } from '../substream-reader.js';
import { CornerWatch } from './stimulus.js';

/** What a look-up must give. */
export function estimateItem(contexts: ContextSet, context: number): Item {
  const { cellSize } = PROBABILITY_MODELS[contexts.standard];
  const lpsRange = times(256 / cellSize, (cell) => contexts.lpsRange(context, 256 + cell * cellSize));
  return { mps: contexts.mps(context), lpsRange };
}

/** Decodes a record with the hardware's estimates in place of the model's contexts. */
function decodeWith(estimates: readonly Observed[], record: CabacRecord): string | undefined {
  const { cellSize } = PROBABILITY_MODELS[record.standard];
  let next = 0;
  const { bins } = decodeSubstream(
    {
      mps: () => estimates[next].mps as number,
      lpsRange: (_, range) => (estimates[next].lpsRange as number[])[Math.floor((range - 256) / cellSize)],
      update: () => next++,
      save: () => {},
    },
    record,
  );
  const wrong = bins.findIndex((bin, index) => bin !== record.bins[index]);
  return wrong < 0
    ? undefined
    : `with the RTL's estimates, bin ${wrong} does not decode as the record's ${record.bins[wrong]}`;
}

export function recordCase(record: CabacRecord, contexts: FirstContexts): Case {
  const { start = 'init', sliceQp, initType, ops, bins, locate } = record;
  const { INIT, LOOK_UP, SAVE, RESTORE } = ContextCommand.codes;
  const watch = new CornerWatch(contexts());
  const opening: Item[] = {
    init: [{ command: INIT, sliceQp, initType }],
    restore: [{ command: RESTORE }],
    continue: [],
  }[start];
  function* eachContextBin<T>(toItem: (context: number, bin: number, index: number) => T, atSave?: T): Generator<T> {
    for (const stretch of stretchesOf(record)) {
      const end = stretch.from + stretch.ops.length;
      for (let at = stretch.from; at < end; at++) if (ops[at] >= 0) yield toItem(ops[at], bins[at], at);
      if (stretch.thenSave && atSave) yield atSave;
    }
  }
  const lookUp = (context: number): Item => ({ command: LOOK_UP, context });
  function* request(): Generator<Item> {
    yield* opening;
    yield* eachContextBin(lookUp, { command: SAVE });
  }
  function estimate(): Iterable<Item> {
    if (start === 'init') watch.init(record);
    return eachContextBin((context, bin) => {
      const item = estimateItem(watch.contexts, context);
      watch.update(context, bin);
      return item;
    });
  }
  const update = (): Iterable<Item> => eachContextBin((_, bin) => ({ bin }));
  const binOf = (index: number): number =>
    itemAt(
      eachContextBin((_, __, at) => at),
      index,
    ) ?? ops.length - 1;
  const contextBins = countContextBins(ops);
  return {
    ...caseTraffic({ inputs: { request, update }, expected: { estimate } }, isLong(record)),
    units: contextBins,
    counts: { contextBins },
    corners: watch.corners,
    modelMismatch: checkModel('bins', decodeSubstream(contexts(), record).bins, bins),
    explain: (_, index) =>
      `request: ${[...opening.map(formatItem), '...', formatItem(lookUp(ops[binOf(index)]))].join(' | ')}`,
    locate: locate && ((_, index) => locate(binOf(index))),
    verify: (outputs) => decodeWith(outputs.estimate, record),
  };
}
