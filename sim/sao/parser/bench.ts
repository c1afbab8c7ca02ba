import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { isPatent } from '../../../model/sao/settings.js';
import { saoParser } from '../../../rtl-gen/sao/parser/generator.js';
import type { Random } from '../../../support/random.js';
import { depthCorners, depthFor } from '../../depth.js';
import { vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import { COUNTS_BINS } from '../../cabac/bin-counts.js';
import { loopCase, truncated, withDecoder } from '../../cabac/parser-rig.js';
import { pictureCtuKind, type PictureCtu } from '../../records/picture.js';
import { namesOf } from '../corners.js';
import { CTU_CORNERS, ctuJob, pictureJob, rowFor, syntaxReader } from './cases.js';
import { ctuItems, parserCase, type ParserJob } from './jobs.js';
import { patentConditions, patentPictureJobs, patentTile } from './patent-cases.js';
import { randomTiles } from './stimulus.js';

const STREAMS = { jobs: 'ctu', results: 'parameters' };

export function saoLoopCase(traces: readonly ParserJob[], settings: SaoParserSettings, random?: Random): Case {
  const results = traces.flatMap((job) => job.results(false));
  return loopCase(STREAMS, { standard: settings.standard, traces, jobs: ctuItems(traces, settings), results }, random);
}

function* randomJobs(settings: SaoParserSettings, random: Random, tiles: number): Generator<ParserJob[]> {
  for (const tile of randomTiles(settings, random, tiles)) {
    yield isPatent(settings) ? patentTile(tile, settings, random) : tile.map(ctuJob);
  }
}

const pictureReader = vectorReader<SaoParserSettings, PictureCtu>({
  kind: pictureCtuKind,
  requires: ({ bitDepth, columns }, settings) => ({ ...depthFor(bitDepth, settings), ...rowFor(columns, settings) }),
  open(settings) {
    const jobOf = isPatent(settings) ? patentPictureJobs(settings) : pictureJob;
    return { toCase: (ctu) => parserCase([jobOf(ctu, settings)], settings) };
  },
});

/** The parser and the arithmetic decoder together, from bytes. */
export const saoLoopBench: Bench<SaoParserSettings> = {
  block: withDecoder(saoParser, STREAMS),
  ...COUNTS_BINS,
  vectors: [syntaxReader(saoLoopCase)],
  corners: () => [],
  *random(settings, random) {
    for (const jobs of randomJobs(settings, random, 12)) {
      const whole = saoLoopCase(jobs, settings, random);
      yield* whole.units > 0 && random.chance(0.3) ? [truncated(whole), whole] : [whole];
    }
  },
};

export const saoParserBench: Bench<SaoParserSettings> = {
  block: saoParser,
  ...COUNTS_BINS,
  vectors: [syntaxReader(parserCase), pictureReader],
  corners: (settings) =>
    isPatent(settings) ? namesOf(patentConditions(settings)) : [...namesOf(CTU_CORNERS), ...depthCorners(settings)],
  *random(settings, random) {
    for (const jobs of randomJobs(settings, random, 30)) {
      yield parserCase(jobs, settings, () => random.chance(0.2));
    }
  },
  rigs: (settings) => [{ bench: saoLoopBench, settings }],
};
