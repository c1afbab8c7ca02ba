import type { SaoParserSettings } from '../../model/sao/parser-settings.js';
import { saoParser } from '../../rtl-gen/sao/parser.js';
import type { Bench } from '../bench.js';
import { CTU_CORNERS, ctuJob, parserCase, syntaxReader } from './parser-cases.js';
import { randomTiles } from './syntax-stimulus.js';

export const saoParserBench: Bench<SaoParserSettings> = {
  block: saoParser,
  unit: 'bins',
  vectors: [syntaxReader(parserCase)],
  corners: () => Object.keys(CTU_CORNERS),
  *random(settings, random) {
    for (const tile of randomTiles(settings, random, 30))
      yield parserCase(tile.map(ctuJob), settings, () => random.chance(0.2));
  },
};
