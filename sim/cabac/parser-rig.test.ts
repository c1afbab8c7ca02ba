import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contextCount } from '../../model/cabac/context-tables.js';
import { configure } from '../../rtl-gen/configure.js';
import { BUNDLED_PICTURES, readPicture } from '../../support/picture.js';
import { Random } from '../../support/random.js';
import { ctuJob } from '../sao/parser/cases.js';
import { saoLoopBench, saoLoopCase } from '../sao/parser/bench.js';
import { randomTile } from '../sao/parser/stimulus.js';
import { cosimulate } from '../testing.js';
import { SAMPLE_VECTORS } from '../records/files.js';
import { measureClosedLoop } from '../../explore/split/rate.js';
import { randomPicture } from './split/stimulus.js';
import { splitLoopBench, splitLoopCase } from './split/bench.js';

/** The most cycles that a substream takes to initialise, start and finish. */
const startUp = (standard) => contextCount(standard) + 30;

test.each([
  ['split', splitLoopBench, 'fast', {}],
  ['split', splitLoopBench, 'small', { standard: 'hevc', neighbours: 'stored' }],
  ['SAO', saoLoopBench, 'fast', { standard: 'hevc', bitDepth: 8 }],
])(
  'the %s parser decodes bytes through the decoder, and recovers from truncation (%#)',
  async (_, bench, preset, changes) => {
    expect((await cosimulate(bench, changes, { preset })).units).toBeGreaterThan(300);
  },
);

test('the SAO parser decodes the sample records from bytes', async () => {
  const vectors = [join(SAMPLE_VECTORS, 'sao-syntax', 'hevc-astronaut-8bit.jsonl.gz')];
  const tally = await cosimulate(saoLoopBench, {}, { preset: 'fast', vectors });
  expect(tally.records).toBeGreaterThan(50);
});

test('the SAO parser takes a cycle for each bin, and at most six more for each CTU', async () => {
  const settings = configure(saoLoopBench.block, { standard: 'hevc', bitDepth: 8 }, 'fast');
  const ctus = randomTile(settings, new Random(1), { first: 0, width: 20, height: 20 }).map(ctuJob);
  const bench = { ...saoLoopBench, random: () => [saoLoopCase(ctus, settings)] };
  const { units, cycles } = await cosimulate(bench, settings, { stalls: false });
  expect(cycles).toBeLessThanOrEqual(startUp('hevc') + units + 6 * ctus.length);
});

test("the split parser decodes a photograph's trees at one context bin a cycle", async () => {
  const [best, everyNode, unchained] = await measureClosedLoop(readPicture(BUNDLED_PICTURES.coffee));
  expect(best.bins).toBeGreaterThan(5000);
  expect(best.cycles).toBeLessThanOrEqual(startUp('vvc') + best.bins);
  expect(everyNode.cycles - best.cycles).toBe(everyNode.nodes - best.nodes);
  expect(unchained.cycles - everyNode.cycles).toBeLessThan(best.nodes);
});

test('without lookahead a bin takes three cycles', async () => {
  const settings = configure(splitLoopBench.block, {}, 'small');
  const nodes = randomPicture(settings, new Random(1), true).filter(({ allowed }) => allowed.length > 1);
  const bench = { ...splitLoopBench, random: () => [splitLoopCase(nodes, settings)] };
  const { units, cycles } = await cosimulate(bench, settings, { stalls: false });
  expect(cycles - 3 * units).toBeGreaterThan(0);
  expect(cycles - 3 * units).toBeLessThanOrEqual(startUp('vvc'));
});
