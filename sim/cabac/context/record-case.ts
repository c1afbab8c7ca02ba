import type { ContextSet } from '../../../model/cabac/context/golden.js';
import { PROBABILITY_MODELS } from '../../../model/cabac/probability.js';
import { ContextCommand } from '../../../rtl-gen/cabac/context/generator.js';
import { times } from '../../../support/arrays.js';
import type { Case } from '../../engine/check/bench.js';
import type { Columns, Writer } from '../../engine/check/columns.js';
import { formatItem, type Item } from '../../engine/check/items.js';
import { columnCase } from '../../engine/check/traffic.js';
import { describeBin, type CabacRecord } from '../../records/cabac.js';
import { countContextBins } from '../bin-counts.js';
import { runsOf } from '../bin-writers.js';
import { checkDecoding, type FirstContexts } from '../substream-reader.js';
import { CornerWatch } from './stimulus.js';

/** A range for each lane of `lpsRange`. */
function cellRanges({ standard }: ContextSet): number[] {
  const { cellSize } = PROBABILITY_MODELS[standard];
  return times(256 / cellSize, (cell) => 256 + cell * cellSize);
}

/** What a look-up must give. */
export function estimateItem(contexts: ContextSet, context: number): Item {
  const lpsRange = cellRanges(contexts).map((range) => contexts.lpsRange(context, range));
  return { mps: contexts.mps(context), lpsRange };
}

export function recordCase(record: CabacRecord, contexts: FirstContexts): Case {
  const { start = 'init', sliceQp, initType, ops, bins, locate } = record;
  const { INIT, LOOK_UP, SAVE, RESTORE } = ContextCommand.codes;
  const opening: Item[] = {
    init: [{ command: INIT, sliceQp, initType }],
    restore: [{ command: RESTORE }],
    continue: [],
  }[start];
  const runs = runsOf(record);
  /** An item for each context bin. */
  function* eachBin(columns: Columns, write: (row: number, at: number) => void, atSave?: Item): Generator<number> {
    for (const { from, to, thenSave } of runs) {
      for (let at = from; at < to; at++) {
        if (ops[at] >= 0) write(columns.add(), at);
        if (columns.isFull) yield at / ops.length;
      }
      if (thenSave && atSave) columns.push(atSave);
    }
  }
  const request: Writer = (columns) => {
    const command = columns.column('command');
    const context = columns.column('context');
    for (const item of opening) columns.push(item);
    const lookUp = (row: number, at: number): void => {
      command[row] = LOOK_UP;
      context[row] = ops[at];
    };
    return eachBin(columns, lookUp, { command: SAVE });
  };
  const update: Writer = (columns) => {
    const bin = columns.column('bin');
    return eachBin(columns, (row, at) => (bin[row] = bins[at]));
  };
  // The watch sees the corner cases as the estimates are written.
  let watch: CornerWatch | undefined;
  const estimate: Writer = (columns) => {
    const own = (watch = new CornerWatch(contexts()));
    const ranges = cellRanges(own.contexts);
    const mps = columns.column('mps');
    const lpsRanges = ranges.map((_, cell) => columns.column('lpsRange', cell));
    if (start === 'init') own.init(record);
    return eachBin(columns, (row, at) => {
      mps[row] = own.contexts.mps(ops[at]);
      for (let cell = 0; cell < ranges.length; cell++)
        lpsRanges[cell][row] = own.contexts.lpsRange(ops[at], ranges[cell]);
      own.update(ops[at], bins[at]);
    });
  };
  const binOf = (index: number): number => {
    let seen = 0;
    return ops.findIndex((op) => op >= 0 && seen++ === index);
  };
  const contextBins = countContextBins(ops);
  return {
    ...columnCase({ inputs: { request, update }, expected: { estimate }, size: 3 * contextBins }),
    units: contextBins,
    counts: { contextBins },
    corners: { [Symbol.iterator]: () => new Set(watch?.corners).values() },
    modelMismatch: checkDecoding(record, contexts),
    explain: (_, index) =>
      `request: ${[...opening.map(formatItem), '...', formatItem({ command: LOOK_UP, context: ops[binOf(index)] })].join(' | ')}`,
    locate: locate && ((_, index) => describeBin(record, binOf(index))),
  };
}
