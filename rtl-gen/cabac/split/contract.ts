import { flagOrder, type SplitSettings } from '../../../model/cabac/split/settings.js';
import type { Contract } from '../../block.js';
import type { Signal } from '../../hdl/index.js';
import { parserProgress } from '../syntax/progress.js';
import { storeSize } from './node.js';

/** `planned` is the number of nodes whose contexts are being selected. */
export function contract(settings: SplitSettings, planned: number): Contract<SplitSettings> {
  const flags = flagOrder(settings).length;
  // No node is taken while the largest coding unit writes its entries into the stores.
  const filling = settings.neighbours === 'stored' ? storeSize(settings).rows : 0;
  if (settings.role === 'binariser') {
    return {
      flows: [{ from: 'node', to: 'bins', capacity: planned, within: planned + 4, paid: ({ last }) => last as Signal }],
      progress: [
        { stream: 'node', within: planned + flags + filling },
        { stream: 'bins', within: planned + filling, given: ['node'] },
      ],
    };
  }
  return {
    // With lookahead, a node each is queued, in the older request, in the newer and in the output buffer.
    flows: [{ from: 'node', to: 'decision', capacity: planned + (settings.lookahead ? 4 : 0) }],
    progress: parserProgress(settings, {
      jobs: 'node',
      results: 'decision',
      bins: flags,
      pause: planned + 4 + filling,
    }),
  };
}
