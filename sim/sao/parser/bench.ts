import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { saoParser } from '../../../rtl-gen/sao/parser/generator.js';
import type { Random } from '../../../support/random.js';
import type { Bench, Case } from '../../engine/bench.js';
import { COUNTS_BINS } from '../../cabac/bin-counts.js';
import { loopCase, truncated, withDecoder } from '../../cabac/parser-rig.js';
import {
  CTU_CORNERS,
  ctuItem,
  ctuJob,
  parserCase,
  pictureReader,
  resultItems,
  syntaxReader,
  type CtuJob,
} from './cases.js';
import { randomTiles } from './stimulus.js';

const STREAMS = { jobs: 'ctu', results: 'parameters' };

export function saoLoopCase(traces: readonly CtuJob[], { standard }: SaoParserSettings, random?: Random): Case {
  const results = traces.flatMap((job) => resultItems(job, false));
  return loopCase(STREAMS, { standard, traces, jobs: traces.map(ctuItem), results }, random);
}

/** The parser and the arithmetic decoder together, from bytes. */
export const saoLoopBench: Bench<SaoParserSettings> = {
  block: withDecoder(saoParser, STREAMS),
  ...COUNTS_BINS,
  vectors: [syntaxReader(saoLoopCase)],
  corners: () => [],
  *random(settings, random) {
    for (const tile of randomTiles(settings, random, 12)) {
      const whole = saoLoopCase(tile.map(ctuJob), settings, random);
      yield* whole.units > 0 && random.chance(0.3) ? [truncated(whole), whole] : [whole];
    }
  },
};

export const saoParserBench: Bench<SaoParserSettings> = {
  block: saoParser,
  ...COUNTS_BINS,
  vectors: [syntaxReader(parserCase), pictureReader],
  corners: () => Object.keys(CTU_CORNERS),
  *random(settings, random) {
    for (const tile of randomTiles(settings, random, 30)) {
      yield parserCase(tile.map(ctuJob), settings, () => random.chance(0.2));
    }
  },
  rigs: (settings) => [{ bench: saoLoopBench, settings }],
};
