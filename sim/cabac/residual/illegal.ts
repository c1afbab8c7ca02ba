// Input that the syntax forbids, with what each role must make of it.
import type { ResidualSettings } from '../../../model/cabac/residual/settings.js';
import { skipsTransform, subBlocksOf } from '../../../model/cabac/residual/sub-blocks.js';
import { ESCAPE_BITS, LONGEST_PREFIX } from '../../../model/cabac/residual/vvc-block.js';
import type { Standard } from '../../../model/settings.js';
import { LANES, LARGEST_MAGNITUDE } from '../../../rtl-gen/cabac/residual/streams.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { Case } from '../../engine/check/bench.js';
import type { Item } from '../../engine/check/items.js';
import { binariserCase } from './binariser-case.js';
import { sparseItems, subBlockItem, written, type WrittenBlock } from './items.js';
import { parserCase } from './parser-case.js';
import { filledBlock, isLegalLevel, levelInLane, loneLevel, randomBlock, randomDescription } from './stimulus.js';

type Maker = (settings: ResidualSettings, random: Random) => Case;

/** Every item from the first that has a level on is flagged, and its levels mean nothing. */
export const flaggedItems = (items: readonly Item[]): Item[] =>
  items.map(({ x, y, last }) => ({ x, y, last, error: true }));

export function flagged(own: WrittenBlock, settings: ResidualSettings): Case {
  const { expected, ...rest } = parserCase(own, settings);
  return {
    ...rest,
    expected: { ...expected, levels: flaggedItems(expected.levels) },
  };
}

/** Each lane has its own test for a level that is too high. */
export const tooHighInEachLane = (settings: ResidualSettings, random: Random): Case[] =>
  times(LANES, (lane) => flagged(levelInLane(settings.standard, random, LARGEST_MAGNITUDE, lane), settings));

/** The lowest level, with more in its code's suffix. */
function enlarged({ coded, ...own }: WrittenBlock, random: Random): WrittenBlock {
  const subBlocks = coded.subBlocks.map((subBlock) => ({
    ...subBlock,
    codes: subBlock.codes.map((code) => ({
      ...code,
      suffix: { ...code.suffix, value: code.suffix.value + (code.isWhole ? 0 : random.int(1, 2)) },
    })),
  }));
  return { ...own, coded: { ...coded, subBlocks } };
}

/** HEVC's prefix, with ones for as long as the parser asks. It then takes one more bin. */
function endless({ coded, ...own }: WrittenBlock): WrittenBlock {
  const subBlocks = coded.subBlocks.map((subBlock) => ({
    ...subBlock,
    codes: subBlock.codes.map((code) => ({ ...code, ones: 18, isEnded: false, suffix: { value: 0, count: 1 } })),
  }));
  return { ...own, coded: { ...coded, subBlocks } };
}

/** VVC's longest code as the last of a block, with a suffix so high that a carry may run through the whole value. */
function withHighestCode(random: Random): WrittenBlock {
  const usual = random.pick([1, 8, 60]);
  const { coded, ...own } = filledBlock('vvc', () => random.int(4, 4 + usual));
  const [subBlock] = coded.subBlocks;
  const suffix = { value: 2 ** ESCAPE_BITS - 1 - random.edgy(0, 63), count: ESCAPE_BITS };
  const last = subBlock.codes.length - 1;
  const codes = subBlock.codes.with(last, { ...subBlock.codes[last], ones: LONGEST_PREFIX, isEnded: false, suffix });
  return { ...own, coded: { ...coded, subBlocks: [{ ...subBlock, codes }] } };
}

const HIGHEST_CODES = 24;

/** Illegal blocks whose codes have every Rice parameter. HEVC's longest code is flagged for its length alone. */
export const highestCodes = (standard: Standard, random: Random): WrittenBlock[] =>
  standard === 'vvc' ? times(HIGHEST_CODES, () => withHighestCode(random)) : [];

const FOR_PARSER: Readonly<Record<string, Maker>> = {
  'level of +32768': (settings, random) => flagged(loneLevel(settings.standard, random, LARGEST_MAGNITUDE), settings),
  'magnitude above 32768': (settings, random) => {
    const lowest = loneLevel(settings.standard, random, -LARGEST_MAGNITUDE);
    return flagged(
      settings.standard === 'hevc' && random.chance(0.5) ? endless(lowest) : enlarged(lowest, random),
      settings,
    );
  },
};

/** The block's items, and one that the walk cannot meet. */
function withStrayItem(settings: ResidualSettings, random: Random): Case {
  const own = randomBlock(settings.standard, random);
  const items = sparseItems(own).map((item): Item => ({ ...item, last: false }));
  const stray = { x: items[0].x, y: items[0].y, last: true };
  const final = own.coded.subBlocks[own.coded.subBlocks.length - 1];
  // An item for the final sub-block that is not the last is dropped too.
  if (items.some(({ x, y }) => x === final.x && y === final.y)) return withStrayItem(settings, random);
  return binariserCase(own, settings, [...items, stray], true);
}

/** One level changed, so that a hidden sign or a parity is wrong. */
function withWrongLevel(settings: ResidualSettings, random: Random): Case {
  for (;;) {
    const { block, levels: legal } = randomBlock(settings.standard, random);
    const levels = Array.from(legal);
    const at = random.pick(levels.flatMap((level, place) => (level ? place : [])));
    levels[at] += Math.sign(levels[at]);
    if (!isLegalLevel(levels[at])) continue;
    const own = written(block, levels);
    if (levels.some((level, place) => level !== own.levels[place]))
      return binariserCase(own, settings, sparseItems({ block, levels }), true);
  }
}

function withoutLevels(settings: ResidualSettings, random: Random): Case {
  const block = randomDescription(settings.standard, random);
  const zeros = new Int32Array(block.width * block.height);
  const subBlocks = subBlocksOf(block, zeros);
  const { places } = subBlocks[subBlocks.length - 1];
  const { x, y } = places[skipsTransform(block) ? 0 : places.length - 1];
  const own = written(block, zeros.with(y * block.width + x, 1));
  return binariserCase(own, settings, [subBlockItem({ block, levels: zeros }, random.pick(subBlocks), true)], true);
}

export const ILLEGAL_CASES: Readonly<Record<ResidualSettings['role'], Readonly<Record<string, Maker>>>> = {
  parser: FOR_PARSER,
  binariser: {
    'item out of order': withStrayItem,
    'wrong hidden sign or parity': withWrongLevel,
    'block without a level': withoutLevels,
  },
};
