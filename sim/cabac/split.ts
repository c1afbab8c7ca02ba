import type { SplitSettings } from '../../model/cabac/split-settings.js';
import { cabacSplit } from '../../rtl-gen/cabac/split.js';
import type { Bench } from '../bench.js';
import { splitCase, splitCorners, splitReader } from './split-cases.js';
import { randomRuns } from './split-stimulus.js';

export const cabacSplitBench: Bench<SplitSettings> = {
  block: cabacSplit,
  unit: 'bins',
  vectors: [splitReader(splitCase)],
  corners: splitCorners,
  *random(settings, random) {
    for (const nodes of randomRuns(settings, random, 9)) yield splitCase(nodes, settings, () => random.chance(0.2));
  },
};
