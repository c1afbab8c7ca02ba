import { contextCount } from '../../../model/cabac/context-tables.js';
import type { DecoderSettings } from '../../../model/cabac/decoder/settings.js';
import type { Contract } from '../../block.js';
import { any, type Signal, type Signals, type Value } from '../../hdl/index.js';
import { DecoderCommand } from './streams.js';

const asks =
  (...codes: Value[]) =>
  ({ command }: Signals): Signal =>
    any(...codes.map((code) => (command as Signal).eq(code)));

export function contract({ standard }: DecoderSettings): Contract<DecoderSettings> {
  const sweep = contextCount(standard) + 2;
  // A finish drops bytes for as long as the substream lasts.
  const lastBytes = { stream: 'bytes', as: 'last bytes', when: ({ last }: Signals) => last as Signal };
  const finishes = { stream: 'request', as: 'finish requests', when: asks(DecoderCommand.FINISH) };
  const owed = asks(DecoderCommand.DECODE, DecoderCommand.RAW);
  return {
    flows: [{ from: 'request', to: 'answer', capacity: 3, within: 4, given: ['bytes'], owed }],
    progress: [
      { stream: 'request', within: sweep, given: [lastBytes] },
      { stream: 'bytes', within: sweep + 3, given: [finishes] },
    ],
    free: ['state', 'gap', 'range_low', 'buffer', 'task_context', 'task_bypass', 'task_terminate', 'task_count'],
    small: { standard: 'hevc' },
  };
}
