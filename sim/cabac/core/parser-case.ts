import { commandsOf, type CoreSubstream, type PlainRun, type Structure } from '../../../model/cabac/core/golden.js';
import type { CoreSettings } from '../../../model/cabac/core/settings.js';
import { bytesOf } from '../../../model/cabac/substream.js';
import { SPLITS } from '../../../model/cabac/split/tables.js';
import { ParserCommand } from '../../../rtl-gen/cabac/core/streams.js';
import { times } from '../../../support/arrays.js';
import type { Case, LazyTraffic } from '../../engine/bench.js';
import type { Item } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { isLong, type CabacRecord } from '../../records/cabac.js';
import { ctuItem, resultItems } from '../../sao/parser/cases.js';
import { binCounts } from '../bin-counts.js';
import { commandItem, decodeItem, eachAnswer, eachByteItem, groupOps, initItem } from '../decoder/items.js';
import { parsedItems } from '../residual/items.js';
import { binBehind, COMMAND_OF, descriptions, streamOf } from './items.js';

type Command = Structure | PlainRun;

/** The stream on which each command is answered. */
const RESULTS = { plain: 'answer', residual: 'levels', split: 'decision', sao: 'parameters' } as const;

function* requests(substream: CoreSubstream, bypassBins: number): Generator<Item> {
  const { start = 'init', sliceQp, initType } = substream;
  if (start !== 'continue') yield start === 'init' ? initItem(sliceQp, initType) : commandItem('RESTORE');
  yield commandItem('START');
  for (const command of commandsOf(substream)) {
    if (command.unit !== 'plain') {
      yield { command: ParserCommand.codes[COMMAND_OF[command.unit]] };
      continue;
    }
    for (const group of groupOps(command.ops, bypassBins)) yield decodeItem(group, group);
    if (command.thenSave) yield commandItem('SAVE');
    if (command.thenPcm) yield* [...times(command.thenPcm.length, () => commandItem('RAW')), commandItem('START')];
  }
  yield commandItem('FINISH');
}

function resultsOf(substream: CoreSubstream, command: Command, bypassBins: number): Item[] {
  if (command.unit === 'residual') return parsedItems(command);
  if (command.unit === 'split') return [{ split: SPLITS.indexOf(command.split), error: false }];
  if (command.unit === 'sao') return resultItems(command, false);
  const raw = command.thenPcm ? Array.from(bytesOf(substream, command.thenPcm), (value) => ({ value, error: 0 })) : [];
  return [...eachAnswer(command.ops, command.bins, bypassBins), ...raw];
}

export function parserCase(substream: CoreSubstream & CabacRecord, settings: CoreSettings): Case {
  const [{ bypassBins }, { locate }] = [settings, substream];
  const results = (unit: Command['unit']): (() => Iterable<Item>) =>
    function* (): Generator<Item> {
      for (const command of commandsOf(substream))
        if (command.unit === unit) yield* resultsOf(substream, command, bypassBins);
    };
  const traffic: LazyTraffic = {
    inputs: {
      ...descriptions(substream, settings),
      bytes: () => eachByteItem(substream.bytes),
      request: () => requests(substream, bypassBins),
      ctu: streamOf(substream, 'sao', ctuItem),
    },
    expected: Object.fromEntries(
      Object.entries(RESULTS).map(([unit, stream]) => [stream, results(unit as Command['unit'])]),
    ),
  };
  const binOf = (stream: string, index: number): number =>
    binBehind(substream, index, (command) =>
      RESULTS[command.unit] === stream ? resultsOf(substream, command, bypassBins).length : 0,
    );
  return {
    ...caseTraffic(traffic, isLong(substream)),
    ...binCounts(substream.ops),
    order: binOf,
    explain: (stream, index) => `the command at bin ${binOf(stream, index)} of ${substream.ops.length}`,
    locate: locate && ((stream, index) => locate(binOf(stream, index))),
  };
}
