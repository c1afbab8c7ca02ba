import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import type { Contract } from '../../block.js';
import { all, any, type Signal } from '../../hdl/index.js';
import { EncoderCommand, LaneKind, type BinItem, type ByteItem } from './streams.js';
import { sweepLength } from './sweep.js';

function endsSegment({ command, kind, value }: BinItem): Signal {
  const flushes = kind.map((own, lane) => own.eq(LaneKind.TERMINATE).and(value[lane].bit(0)));
  return all(command.eq(EncoderCommand.CODE), any(...flushes));
}

export function contract(settings: EncoderSettings, latency: number): Contract<EncoderSettings> {
  const { binsPerCycle, runBits } = settings;
  // Each lane of each item in the pipeline may need a cycle, for a bank or for a word.
  const drain = (latency + 2) * binsPerCycle;
  return {
    flows: [
      {
        from: 'bins',
        to: 'bytes',
        capacity: latency + 1,
        within: drain,
        owed: (item) => endsSegment(item as BinItem),
        paid: (item) => (item as ByteItem).last,
      },
    ],
    // A sweep, behind the longest run of words that waited for a carry.
    progress: [{ stream: 'bins', within: sweepLength(settings) + 2 ** runBits + 2 * drain }],
    free: ['low', 'carry', 'gathered', 'range'],
    small: { standard: 'hevc', optimise: 'area', bypassBins: 1, runBits: 2 },
  };
}
