import type { ParsedSlice } from '../../../model/cabac/slice/golden.js';
import { MAX_PICTURE_SIDE, type SliceSettings } from '../../../model/cabac/slice/settings.js';
import { cabacSlice } from '../../../rtl-gen/cabac/slice/generator.js';
import { vectorReader, type Bench } from '../../engine/check/bench.js';
import { sliceDataKind } from '../../records/slice-data.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { sliceCase } from './case.js';
import { reachable } from './reach.js';
import { randomSlices } from './stimulus.js';

const ROUNDS = 120;

const sliceReader = vectorReader<SliceSettings, ParsedSlice>({
  kind: sliceDataKind,
  requires: ({ info: { standard, format } }, { maxWidth }) => ({
    standard,
    ...(format.width > maxWidth && { maxWidth: MAX_PICTURE_SIDE }),
  }),
  open: () => ({ toCase: sliceCase }),
});

export const cabacSliceBench: Bench<SliceSettings> = {
  block: cabacSlice,
  ...COUNTS_BINS,
  vectors: [sliceReader],
  corners: ({ standard }) => Object.values(reachable(standard)).flat(),
  *random(settings, random) {
    for (let round = 0; round < ROUNDS; round++) yield* randomSlices(settings, random, 2 + (round % 12)).map(sliceCase);
  },
};
