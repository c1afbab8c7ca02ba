import { commandsOf, type CoreSubstream, type Structure } from '../../../model/cabac/core/golden.js';
import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { MERGES } from '../../../model/sao/parser/tables.js';
import { BinariserCommand } from '../../../rtl-gen/cabac/core/streams.js';
import type { Case } from '../../engine/check/bench.js';
import type { Writer } from '../../engine/check/columns.js';
import { columnCase } from '../../engine/check/traffic.js';
import type { CabacRecord } from '../../records/cabac.js';
import { parameterItem } from '../../sao/items.js';
import { ctuFlags } from '../../sao/parser/cases.js';
import { depthsItem } from '../../sao/parser/depths.js';
import { codedBytes, describeBytes, runBins, startItems } from '../encoder/record-case.js';
import { levelWriter, verdictItem } from '../residual/items.js';
import type { FirstContexts } from '../substream-reader.js';
import { describeStructure, descriptions, streamOf, structureWriter, writeCommands } from './items.js';

export function binariserCase(
  substream: CoreSubstream & CabacRecord,
  contexts: FirstContexts,
  settings: CoreSettings,
): Case {
  const { encoder } = partsOf(settings);
  const commands = commandsOf(substream);
  const request: Writer = function* (columns) {
    for (const item of startItems(substream)) columns.push(item);
    yield* writeCommands(columns, commands, BinariserCommand.codes, runBins(columns, substream, encoder));
  };
  const inputs = {
    ...descriptions(substream, settings),
    request,
    levels: structureWriter(substream, 'residual', (columns) => levelWriter(columns, false)),
    ctu: streamOf(substream, 'sao', ({ scope, merge }) => ({
      ...ctuFlags(scope),
      ...depthsItem(scope, settings),
      merge: MERGES.indexOf(merge),
    })),
    parameters: streamOf(substream, 'sao', ({ params }) => params.map(parameterItem)),
  };
  const expected = {
    bytes: codedBytes(substream, encoder),
    verdict: streamOf(substream, 'residual', (own) => verdictItem(own, false)),
  };
  const ofBytes = describeBytes(substream, contexts, encoder);
  const blockOf = (index: number): Structure => substream.structures.filter(({ unit }) => unit === 'residual')[index];
  return {
    ...columnCase({ inputs, expected, size: 3 * commands.length + substream.bytes.length }),
    ...ofBytes,
    explain: (stream, index, lane) =>
      stream === 'bytes' ? ofBytes.explain(stream, index, lane) : `the block at bin ${blockOf(index).from}`,
    locate: (stream, index, lane) =>
      stream === 'bytes' ? (ofBytes.locate?.(stream, index, lane) ?? '') : describeStructure(substream, blockOf(index)),
  };
}
