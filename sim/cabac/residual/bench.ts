import type { ResidualSettings } from '../../../model/cabac/residual/settings.js';
import { subBlocksOf } from '../../../model/cabac/residual/sub-blocks.js';
import { cabacResidual } from '../../../rtl-gen/cabac/residual/generator.js';
import { LANES, LARGEST_MAGNITUDE } from '../../../rtl-gen/cabac/residual/streams.js';
import type { Random } from '../../../support/random.js';
import { vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import type { Item } from '../../engine/check/items.js';
import { residualKind } from '../../records/residual.js';
import { COUNTS_BINS } from '../bin-counts.js';
import { binariserCase } from './binariser-case.js';
import { flagged, highestCodes, ILLEGAL_CASES, tooHighInEachLane } from './illegal.js';
import { sparseItems, subBlockItem, type WrittenBlock } from './items.js';
import { parserCase } from './parser-case.js';
import { fromRecord } from './records.js';
import { BLOCK_CORNERS, cornersOf, levelInLane, loneLevel, randomBlock } from './stimulus.js';

const ROUNDS = 12;
const BLOCKS_OF_A_ROUND = 50;
/** They put the last position all over every shape, which LFNST's and MTS's flags go by. */
const LONE_LEVELS = 600;

/** Every sub-block of the coded region, as a quantiser that does not look ahead would give them. */
const denseItems = (own: WrittenBlock): Item[] =>
  subBlocksOf(own.block, own.levels).map((subBlock, index, { length }) =>
    subBlockItem(own, subBlock, index === length - 1),
  );

function randomCase(own: WrittenBlock, settings: ResidualSettings, random: Random): Case {
  const errorRate = random.chance(0.1) ? 0.02 : 0;
  const made =
    settings.role === 'parser'
      ? parserCase(own, settings, () => random.chance(errorRate))
      : binariserCase(own, settings, (random.chance(0.3) ? denseItems : sparseItems)(own));
  return { ...made, corners: cornersOf(own) };
}

export const cabacResidualBench: Bench<ResidualSettings> = {
  block: cabacResidual,
  ...COUNTS_BINS,
  vectors: [
    vectorReader({
      kind: residualKind,
      requires: ({ standard }) => ({ standard }),
      open: (settings) => ({
        toCase(record) {
          const { own, modelMismatch } = fromRecord(record);
          return { ...(settings.role === 'parser' ? parserCase : binariserCase)(own, settings), modelMismatch };
        },
      }),
    }),
  ],
  corners: ({ standard, role }) => [...Object.keys(BLOCK_CORNERS[standard]), ...Object.keys(ILLEGAL_CASES[role])],
  *random(settings, random) {
    const { standard, role } = settings;
    for (let round = 0; round < ROUNDS; round++) {
      for (let count = 0; count < BLOCKS_OF_A_ROUND; count++)
        yield randomCase(randomBlock(standard, random), settings, random);
      yield randomCase(loneLevel(standard, random, -LARGEST_MAGNITUDE), settings, random);
      for (const [name, make] of Object.entries(ILLEGAL_CASES[role]))
        yield { ...make(settings, random), corners: [name] };
    }
    if (role === 'parser') yield* tooHighInEachLane(settings, random);
    for (let lane = 0; lane < LANES; lane++)
      yield randomCase(levelInLane(standard, random, -LARGEST_MAGNITUDE, lane), settings, random);
    for (let count = 0; count < LONE_LEVELS; count++)
      yield randomCase(loneLevel(standard, random, random.pick([2, -2])), settings, random);
    if (role === 'parser') for (const own of highestCodes(standard, random)) yield flagged(own, settings);
  },
};
