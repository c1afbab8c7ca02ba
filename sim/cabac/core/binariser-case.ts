import { commandsOf, type CoreSubstream } from '../../../model/cabac/core/golden.js';
import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { MERGES } from '../../../model/sao/parser/tables.js';
import { BinariserCommand } from '../../../rtl-gen/cabac/core/streams.js';
import type { Case } from '../../engine/bench.js';
import type { Item } from '../../engine/items.js';
import { caseTraffic } from '../../engine/long-case.js';
import { isLong, type CabacRecord } from '../../records/cabac.js';
import { parameterItem } from '../../sao/items.js';
import { ctuFlags } from '../../sao/parser/cases.js';
import { codedBytes, describeBytes, startItems, stretchItems } from '../encoder/record-case.js';
import { sparseItems, verdictItem } from '../residual/items.js';
import type { FirstContexts } from '../substream-reader.js';
import { binBehind, COMMAND_OF, descriptions, streamOf } from './items.js';

function* requests(substream: CoreSubstream, settings: CoreSettings): Generator<Item> {
  const { encoder } = partsOf(settings);
  yield* startItems(substream);
  for (const command of commandsOf(substream)) {
    if (command.unit !== 'plain') yield { command: BinariserCommand.codes[COMMAND_OF[command.unit]] };
    else yield* stretchItems(command, encoder);
  }
}

export function binariserCase(
  substream: CoreSubstream & CabacRecord,
  contexts: FirstContexts,
  settings: CoreSettings,
): Case {
  const inputs = {
    ...descriptions(substream, settings),
    request: () => requests(substream, settings),
    levels: streamOf(substream, 'residual', sparseItems),
    ctu: streamOf(substream, 'sao', ({ scope, merge }) => ({ ...ctuFlags(scope), merge: MERGES.indexOf(merge) })),
    parameters: streamOf(substream, 'sao', ({ params }) => params.map(parameterItem)),
  };
  const verdict = streamOf(substream, 'residual', (own) => verdictItem(own, false));
  const ofBytes = describeBytes(substream, contexts);
  const binOf = (index: number): number => binBehind(substream, index, ({ unit }) => Number(unit === 'residual'));
  const { locate } = substream;
  return {
    ...caseTraffic({ inputs, expected: { bytes: () => codedBytes(substream), verdict } }, isLong(substream)),
    ...ofBytes,
    explain: (stream, index) =>
      stream === 'bytes' ? ofBytes.explain(stream, index) : `the block at bin ${binOf(index)}`,
    locate:
      locate &&
      ((stream, index) => (stream === 'bytes' ? ofBytes.locate?.(stream, index) : undefined) ?? locate(binOf(index))),
  };
}
