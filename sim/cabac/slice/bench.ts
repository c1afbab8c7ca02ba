import { SliceReader, type ParsedSlice } from '../../../model/cabac/slice/golden.js';
import { MAX_PICTURE_SIDE, type SliceSettings } from '../../../model/cabac/slice/settings.js';
import { cabacSlice } from '../../../rtl-gen/cabac/slice/generator.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import { sliceDataKind } from '../../records/slice-data.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { BLOCK_CORNERS, sliceCase } from './case.js';
import { reachable } from './reach.js';
import { damaged, DAMAGES, isForeseeable, randomSlices, type Damage } from './stimulus.js';
import { LAST_THEMES, THEMES } from './themes.js';

const PASSES = 30;
const LAST_PASSES = 16;

const sliceReader = vectorReader<SliceSettings, ParsedSlice>({
  kind: sliceDataKind,
  requires: ({ info: { standard, format } }, { maxWidth }) => ({
    standard,
    ...(format.width > maxWidth && { maxWidth: MAX_PICTURE_SIDE }),
  }),
  open: () => ({ toCase: sliceCase }),
});

/** A damaged slice that stands alone, if the model can tell what the block will make of it. */
function* damagedCases(settings: SliceSettings, kind: Damage, random: Random): Generator<Case> {
  const [sound] = randomSlices(settings, random, 2);
  const slice = new SliceReader().read(damaged(sound, kind, random));
  if (!slice.damage || !isForeseeable(slice)) return;
  yield { ...sliceCase(slice), corners: [kind] };
}

const withZeroWords = (slice: ParsedSlice, words: number): ParsedSlice => ({
  ...slice,
  bytes: Buffer.concat([slice.bytes, Buffer.alloc(2 * words)]),
});

export const cabacSliceBench: Bench<SliceSettings> = {
  block: cabacSlice,
  ...COUNTS_BINS,
  vectors: [sliceReader],
  // At this size ABC proves hardly any fault equivalent, so those that cannot show count as survivors.
  caughtPercent: 95,
  inventory: ({ standard }) => reachable(standard),
  corners: ({ standard }) => [
    ...Object.values(reachable(standard)).flat(),
    ...Object.keys(DAMAGES),
    ...(standard === 'vvc' ? Object.keys(BLOCK_CORNERS) : []),
  ],
  *random(settings, random) {
    const damages = Object.keys(DAMAGES) as Damage[];
    const last = settings.standard === 'vvc' ? LAST_THEMES : [];
    const rounds = [...times(PASSES, () => THEMES), ...times(LAST_PASSES, () => last)].flat();
    for (const [round, chooseTheme] of rounds.entries()) {
      const theme = chooseTheme(settings, random);
      for (const slice of randomSlices(settings, random, 1 + (round % 12), theme))
        yield sliceCase(random.chance(0.1) ? withZeroWords(slice, random.int(1, 3)) : slice);
      if (round % 2 === 1) yield* damagedCases(settings, damages[(round >> 1) % damages.length], random);
    }
  },
};
