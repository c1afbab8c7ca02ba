import { commandsOf, type Command, type CoreSubstream } from '../../../model/cabac/core/golden.js';
import type { CoreSettings } from '../../../model/cabac/core/settings.js';
import { SPLITS } from '../../../model/cabac/split/tables.js';
import { ParserCommand } from '../../../rtl-gen/cabac/core/streams.js';
import { itemAt } from '../../../support/arrays.js';
import type { Case } from '../../engine/check/bench.js';
import type { Columns, Writer } from '../../engine/check/columns.js';
import { columnCase } from '../../engine/check/traffic.js';
import type { CabacRecord } from '../../records/cabac.js';
import { ctuItem, resultItems } from '../../sao/parser/cases.js';
import { depthsItem } from '../../sao/parser/depths.js';
import { binCounts } from '../bin-counts.js';
import { commandItem, writeBytes } from '../decoder/items.js';
import { answeredBins, describeAnswer, openingRequests, runAnswers, runRequests } from '../decoder/record-case.js';
import { codedSubBlocks, levelWriter } from '../residual/items.js';
import { commandBehind, describeStructure, descriptions, streamOf, structureWriter, writeCommands } from './items.js';

/** The stream on which each command is answered. */
const RESULTS = { plain: 'answer', residual: 'levels', split: 'decision', sao: 'parameters' } as const;

function countResults(substream: CoreSubstream, command: Command, bypassBins: number): number {
  if (command.unit === 'residual') return codedSubBlocks(command, true).length;
  if (command.unit === 'plain') return [...answeredBins(substream, command, bypassBins)].length;
  return command.unit === 'sao' ? command.params.length : 1;
}

export function parserCase(substream: CoreSubstream & CabacRecord, settings: CoreSettings): Case {
  const { bypassBins } = settings;
  const { ops, bytes } = substream;
  const commands = commandsOf(substream);
  const request: Writer = function* (columns) {
    for (const item of openingRequests(substream)) columns.push(item);
    yield* writeCommands(columns, commands, ParserCommand.codes, runRequests(columns, substream, bypassBins));
    columns.push(commandItem('FINISH'));
  };
  const answer: Writer = function* (columns) {
    const write = runAnswers(columns, substream, bypassBins);
    for (const command of commands) if (command.unit === 'plain') yield* write(command);
  };
  const inputs = {
    ...descriptions(substream, settings),
    bytes: (columns: Columns) => writeBytes(columns, bytes),
    request,
    ctu: streamOf(substream, 'sao', (ctu) => ({ ...ctuItem(ctu), ...depthsItem(ctu.scope, settings) })),
  };
  const expected = {
    answer,
    levels: structureWriter(substream, 'residual', (columns) => levelWriter(columns, true)),
    decision: streamOf(substream, 'split', ({ split }) => ({ split: SPLITS.indexOf(split), error: false })),
    parameters: streamOf(substream, 'sao', (own) => resultItems(own, false)),
  };
  /** An answer's own first bin, or else that of the structure. */
  const originOf = (stream: string, index: number): { command: Command; bin: number } => {
    const { command, nth } = commandBehind(commands, index, (own) =>
      RESULTS[own.unit] === stream ? countResults(substream, own, bypassBins) : 0,
    );
    const bin = command.unit === 'plain' ? itemAt(answeredBins(substream, command, bypassBins), nth) : undefined;
    return { command, bin: bin ?? command.from };
  };
  return {
    ...columnCase({ inputs, expected, size: 3 * commands.length + bytes.length }),
    ...binCounts(ops),
    order: (stream, index) => originOf(stream, index).bin,
    explain: (stream, index) => `the command at bin ${originOf(stream, index).bin} of ${ops.length}`,
    locate(stream, index) {
      const { command, bin } = originOf(stream, index);
      return command.unit === 'plain'
        ? describeAnswer(substream, bin, bypassBins)
        : describeStructure(substream, command);
    },
  };
}
