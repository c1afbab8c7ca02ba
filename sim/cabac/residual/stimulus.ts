import { layoutOf, skipsTransform, subBlocksOf, type ResidualBlock } from '../../../model/cabac/residual/sub-blocks.js';
import { isVvcShape, type VvcBlock } from '../../../model/cabac/residual/vvc-block.js';
import type { Standard } from '../../../model/settings.js';
import { LANES, LARGEST_MAGNITUDE } from '../../../rtl-gen/cabac/residual/streams.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { written, type WrittenBlock } from './items.js';

export const isLegalLevel = (level: number): boolean => level >= -LARGEST_MAGNITUDE && level < LARGEST_MAGNITUDE;

/** Those with sub-blocks of their own kind, and the largest that may skip the transform. */
const RARE_SHAPES = [1, 2, 8].flatMap((side) => [
  [side, 32],
  [32, side],
]);

function randomVvc(random: Random, component: number): VvcBlock {
  const side = (): number => 2 ** random.pick([0, 1, 1, 2, 2, 2, 3, 3, 4, 5, 6]);
  const transformSkip = random.chance(0.3);
  const tool = random.int(0, 2);
  for (;;) {
    const [width, height] = random.chance(0.15) ? random.pick(RARE_SHAPES) : [side(), side()];
    const block: VvcBlock = {
      ...{ standard: 'vvc', component, width, height, transformSkip, bdpcm: random.chance(0.3) },
      ...{
        dependentQuantization: tool === 1,
        signHiding: tool === 2,
        sbtZeroOut: !transformSkip && random.chance(0.3),
      },
    };
    if (isVvcShape(block)) return block;
  }
}

export function randomDescription(standard: Standard, random: Random): ResidualBlock {
  const component = random.pick([0, 0, 1, 2]);
  if (standard === 'vvc') return randomVvc(random, component);
  const width = random.pick([4, 4, 8, 8, 16, 32]);
  return {
    standard,
    component,
    width,
    height: width,
    scan: width <= 8 || random.chance(0.1) ? random.int(0, 2) : 0,
    signHiding: random.chance(0.6),
  };
}

/** From a few ones, as at a high QP, to large levels everywhere, which spend the budget. */
function drawLevels(block: ResidualBlock, random: Random): Int32Array {
  const levels = new Int32Array(block.width * block.height);
  const subBlocks = subBlocksOf(block, levels);
  const isFull = random.chance(subBlocks.length > 16 ? 0.08 : 0.3);
  const [coded, density] = isFull
    ? [0.9, random.pick([0.6, 1])]
    : [Math.min(0.7, 4 / subBlocks.length), random.pick([0.05, 0.2, 0.5, 0.9])];
  const usual = random.pick([1, 2, 3, 6, 12, 40, 300]);
  // Among small levels, a single bit of a larger one decides its neighbours' Rice parameters.
  const outliers = usual <= 3 && random.chance(0.5) ? 0.12 : 0;
  const magnitude = (): number => {
    if (random.chance(outliers)) return 2 ** random.int(3, 6) + random.int(0, 3);
    return random.chance(0.01) ? random.edgy(1, LARGEST_MAGNITUDE) : random.int(1, random.int(1, usual));
  };
  for (const { places } of subBlocks.filter(() => random.chance(coded))) {
    const used = random.chance(0.15)
      ? [random.pick([places[0], places[places.length - 1]])]
      : places.filter(() => random.chance(density));
    for (const { x, y } of used) levels[y * block.width + x] = magnitude() * random.pick([1, -1]);
  }
  return levels;
}

/**
 * Patches of a few magnitudes, as screen content has, so that transform skip maps most levels by their neighbours.
 * They are sparse enough for the budget to reach the block's far end.
 */
function drawPatches({ width, height }: ResidualBlock, random: Random): Int32Array {
  const levels = new Int32Array(width * height);
  const palette = [1, random.int(2, 20), random.edgy(1, LARGEST_MAGNITUDE), LARGEST_MAGNITUDE];
  for (let patches = Math.ceil(levels.length / 32); patches > 0; patches--) {
    const left = random.int(0, width - 1);
    const top = random.int(0, height - 1);
    const usual = random.pick(palette);
    const right = Math.min(width, left + random.int(1, 3));
    const bottom = Math.min(height, top + random.int(1, 3));
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const magnitude = random.chance(0.6) ? usual : random.pick(palette);
        levels[y * width + x] = magnitude < LARGEST_MAGNITUDE && random.chance(0.5) ? magnitude : -magnitude;
      }
    }
  }
  return levels;
}

/** A legal block. */
export function randomBlock(standard: Standard, random: Random): WrittenBlock {
  const block = randomDescription(standard, random);
  for (;;) {
    const levels = (skipsTransform(block) && random.chance(0.4) ? drawPatches : drawLevels)(block, random);
    if (!levels.some(Boolean)) continue;
    const own = written(block, levels);
    if (Array.from(own.levels).every(isLegalLevel)) return own;
  }
}

/** Luma, with no tool in use. */
function plainBlock(standard: Standard, width: number, height: number): ResidualBlock {
  const plain = { component: 0, width, height, signHiding: false };
  const tools = { transformSkip: false, bdpcm: false, dependentQuantization: false, sbtZeroOut: false };
  return standard === 'hevc' ? { standard, ...plain, scan: 0 } : { standard, ...plain, ...tools };
}

/** Two sub-blocks of each shape. */
const SMALL_SHAPES = [
  [1, 32],
  [32, 1],
  [2, 16],
  [16, 2],
  [2, 4],
  [4, 8],
];

/**
 * Remainders of many lengths among small levels. In VVC each depends on its neighbours, which lie in other lanes for each
 * shape of sub-block.
 */
export function smallMixedBlock(standard: Standard, random: Random): WrittenBlock {
  const [width, height] = standard === 'vvc' ? random.pick(SMALL_SHAPES) : [4, 4];
  const block = plainBlock(standard, width, height);
  const density = random.pick([0.25, 0.5]);
  const magnitude = (): number => random.int(1, random.pick([3, 8, 8, 20, 20, 60, LARGEST_MAGNITUDE - 1]));
  const levels = Int32Array.from({ length: width * height }, () =>
    random.chance(density) ? magnitude() * random.pick([1, -1]) : 0,
  );
  return levels.some(Boolean) ? written(block, levels) : smallMixedBlock(standard, random);
}

/** A block whose only level is this one, at a random place. */
export function loneLevel(standard: Standard, random: Random, level: number): WrittenBlock {
  const block = randomDescription(standard, random);
  const levels = new Int32Array(block.width * block.height);
  const { x, y } = random.pick(random.pick(subBlocksOf(block, levels)).places);
  levels[y * block.width + x] = level;
  return written(block, levels);
}

/** A 4x4 block, from the level in each lane. */
export const filledBlock = (standard: Standard, levelIn: (lane: number) => number): WrittenBlock =>
  written(plainBlock(standard, 4, 4), Int32Array.from(times(LANES, levelIn)));

/** A 4x4 block with this level in that lane, and with small ones in some of the others. */
export const levelInLane = (standard: Standard, random: Random, level: number, lane: number): WrittenBlock =>
  filledBlock(standard, (own) => (own === lane ? level : random.int(-1, 1)));

const shapeName = (block: ResidualBlock): string => {
  const { log2SubWidth, log2SubHeight } = layoutOf(block);
  return block.standard === 'hevc' ? `scan ${block.scan}` : `sub-blocks of ${1 << log2SubWidth}x${1 << log2SubHeight}`;
};

type Corners = Readonly<Record<string, (own: WrittenBlock) => boolean>>;
const named = (names: readonly string[], nameOf: (block: ResidualBlock) => string): Corners =>
  Object.fromEntries(names.map((name) => [name, ({ block }: WrittenBlock) => nameOf(block) === name]));
const inVvc =
  (test: (block: VvcBlock, own: WrittenBlock) => boolean): Corners[string] =>
  (own) =>
    own.block.standard === 'vvc' && test(own.block, own);
const hasWholeLevel = ({ coded }: WrittenBlock): boolean =>
  coded.subBlocks.some(({ codes }) => codes.some(({ isWhole }) => isWhole));

const COMMON: Corners = {
  'empty sub-block': ({ coded }) => coded.subBlocks.some(({ flag }) => flag?.bin === 0),
  'final sub-block without a level': ({ coded }) =>
    coded.last !== undefined && coded.subBlocks.at(-1)?.signs.count === 0,
  'hidden sign': ({ coded, levels }) =>
    coded.last !== undefined &&
    coded.subBlocks.reduce((count, { signs }) => count + signs.count, 0) < Array.from(levels).filter(Boolean).length,
  'code of 32 bins': ({ coded }) => coded.subBlocks.some(({ codes }) => codes.some(({ ones }) => ones === 17)),
  'lowest level': ({ levels }) => Array.from(levels).includes(-LARGEST_MAGNITUDE),
};

export const BLOCK_CORNERS: Readonly<Record<Standard, Corners>> = {
  hevc: {
    ...COMMON,
    ...named(['scan 0', 'scan 1', 'scan 2'], shapeName),
    ...named(['4x4', '8x8', '16x16', '32x32'], ({ width }) => `${width}x${width}`),
  },
  vvc: {
    ...COMMON,
    ...named(
      ['4x4', '2x2', '2x8', '8x2', '1x16', '16x1'].map((shape) => `sub-blocks of ${shape}`),
      shapeName,
    ),
    'budget spent': inVvc((block, own) => !block.transformSkip && hasWholeLevel(own)),
    'budget spent under dependent quantization': inVvc(
      (block, own) => !block.transformSkip && block.dependentQuantization && hasWholeLevel(own),
    ),
    'budget spent in transform skip': inVvc((block, own) => block.transformSkip && hasWholeLevel(own)),
    'transform skip with an empty final sub-block': inVvc(
      (block, { coded }) => block.transformSkip && !coded.subBlocks.at(-1)?.isCoded,
    ),
    'transform skip with an inferred final sub-block': inVvc(
      (block, { coded }) => block.transformSkip && coded.subBlocks.length > 1 && !coded.subBlocks.at(-1)?.flag,
    ),
    BDPCM: inVvc((block) => block.transformSkip && block.bdpcm),
    'side of 64': inVvc(({ width, height }) => Math.max(width, height) === 64),
    'side of 32 cut to 16': inVvc(
      ({ sbtZeroOut, component, width, height }) => sbtZeroOut && component === 0 && Math.max(width, height) === 32,
    ),
  },
};

export const cornersOf = (own: WrittenBlock): string[] =>
  Object.entries(BLOCK_CORNERS[own.block.standard]).flatMap(([name, holds]) => (holds(own) ? name : []));
