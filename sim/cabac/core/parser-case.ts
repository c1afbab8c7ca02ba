import { commandsOf, type CoreSubstream, type PlainRun, type Structure } from '../../../model/cabac/core/golden.js';
import type { CoreSettings } from '../../../model/cabac/core/settings.js';
import { SPLITS } from '../../../model/cabac/split/tables.js';
import { ParserCommand } from '../../../rtl-gen/cabac/core/streams.js';
import type { Case, LazyTraffic } from '../../engine/bench.js';
import type { Item } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { isLong, type CabacRecord } from '../../records/cabac.js';
import { ctuItem, resultItems } from '../../sao/parser/cases.js';
import { binCounts } from '../bin-counts.js';
import { eachByteItem } from '../decoder/items.js';
import { framedRequests, stretchAnswers, stretchRequests } from '../decoder/record-case.js';
import { parsedItems } from '../residual/items.js';
import { binBehind, COMMAND_OF, descriptions, streamOf } from './items.js';

type Command = Structure | PlainRun;

/** The stream on which each command is answered. */
const RESULTS = { plain: 'answer', residual: 'levels', split: 'decision', sao: 'parameters' } as const;

function* requests(substream: CoreSubstream, bypassBins: number): Generator<Item> {
  for (const command of commandsOf(substream)) {
    if (command.unit === 'plain') yield* stretchRequests(command, bypassBins);
    else yield { command: ParserCommand.codes[COMMAND_OF[command.unit]] };
  }
}

function resultsOf(substream: CoreSubstream, command: Command, bypassBins: number): Item[] {
  if (command.unit === 'residual') return parsedItems(command);
  if (command.unit === 'split') return [{ split: SPLITS.indexOf(command.split), error: false }];
  if (command.unit === 'sao') return resultItems(command, false);
  return [...stretchAnswers(substream, command, bypassBins)];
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
      request: () => framedRequests(substream, requests(substream, bypassBins)),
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
