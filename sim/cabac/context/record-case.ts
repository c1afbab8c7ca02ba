import { BYPASS, TERMINATE } from '../../../model/cabac/context-tables.js';
import { ContextSet } from '../../../model/cabac/context/golden.js';
import { ArithmeticDecoder, decodeBins } from '../../../model/cabac/decoder/golden.js';
import { PROBABILITY_MODELS } from '../../../model/cabac/probability.js';
import { ContextCommand } from '../../../rtl-gen/cabac/context/generator.js';
import { itemAt, times } from '../../../support/arrays.js';
import { checkModel, type Case } from '../../engine/bench.js';
import { formatItem, type Item, type Observed } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { isLong, type CabacRecord } from '../../records/cabac.js';
import { countContextBins } from '../bin-counts.js';
import { CornerWatch } from './stimulus.js';

/** What a look-up must give. */
export function estimateItem(contexts: ContextSet, context: number): Item {
  const { cellSize } = PROBABILITY_MODELS[contexts.standard];
  const lpsRange = times(256 / cellSize, (cell) => contexts.lpsRange(context, 256 + cell * cellSize));
  return { mps: contexts.mps(context), lpsRange };
}

/** Decodes a record with the hardware's estimates in place of the model's contexts. */
function decodeWith(estimates: readonly Observed[], { standard, bytes, ops, bins }: CabacRecord): string | undefined {
  const decoder = new ArithmeticDecoder(bytes);
  let next = 0;
  const decode = (op: number): number => {
    if (op === BYPASS) return decoder.bypass();
    if (op === TERMINATE) return decoder.terminate();
    const { mps, lpsRange } = estimates[next++] as { mps: number; lpsRange: number[] };
    return decoder.decision(mps, lpsRange[Math.floor((decoder.range - 256) / PROBABILITY_MODELS[standard].cellSize)]);
  };
  const wrong = ops.findIndex((op, index) => decode(op) !== bins[index]);
  return wrong < 0
    ? undefined
    : `with the RTL's estimates, bin ${wrong} does not decode as the record's ${bins[wrong]}`;
}

export function recordCase(record: CabacRecord): Case {
  const { standard, sliceQp, initType, bytes, ops, bins } = record;
  const freshContexts = (): ContextSet => new ContextSet(standard, sliceQp, initType);
  const watch = new CornerWatch(freshContexts());
  const init = { command: ContextCommand.codes.INIT, sliceQp, initType };
  function* eachContextBin(toItem: (context: number, bin: number) => Item): Generator<Item> {
    for (let at = 0; at < ops.length; at++) if (ops[at] >= 0) yield toItem(ops[at], bins[at]);
  }
  function* request(): Generator<Item> {
    yield init;
    yield* eachContextBin((context) => ({ command: ContextCommand.codes.LOOK_UP, context }));
  }
  function estimate(): Iterable<Item> {
    watch.init(record);
    return eachContextBin((context, bin) => {
      const item = estimateItem(watch.contexts, context);
      watch.update(context, bin);
      return item;
    });
  }
  const update = (): Iterable<Item> => eachContextBin((_, bin) => ({ bin }));
  const contextBins = countContextBins(ops);
  return {
    ...caseTraffic({ inputs: { request, update }, expected: { estimate } }, isLong(record)),
    units: contextBins,
    counts: { contextBins },
    corners: watch.corners,
    modelMismatch: checkModel('bins', Uint8Array.from(decodeBins(freshContexts(), bytes, ops)), bins),
    explain: (_, index) => `request: ${formatItem(init)} | ... | ${formatItem(itemAt(request(), 1 + index) ?? {})}`,
    verify: (outputs) => decodeWith(outputs.estimate, record),
  };
}
