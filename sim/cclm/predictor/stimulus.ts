import {
  COMPONENTS,
  fromChroma,
  lumaScale,
  type CclmBlock,
  type Surroundings,
} from '../../../model/cclm/predictor/block.js';
import { clip } from '../../../model/integer.js';
import {
  CHROMA_FORMATS,
  hasCollocated,
  MAX_NEIGHBOURS,
  MODES,
  type PredictorVariant,
} from '../../../model/cclm/predictor/settings.js';
import { optionCount } from '../../../model/cclm/predictor/variants/options.js';
import { times } from '../../../support/arrays.js';
import type { Rows } from '../../../support/plane.js';
import type { Random } from '../../../support/random.js';
import { randomDepth } from '../../depth.js';

export const WIDTHS = [4, 8, 16, 32, 64] as const;
export const HEIGHTS = [2, ...WIDTHS] as const;

/** Everything about a block but its samples. */
export type Outline = Pick<
  CclmBlock,
  'chromaFormat' | 'verticalCollocated' | 'atCtuTop' | 'mode' | 'width' | 'height' | 'twoModels' | 'source' | 'option'
> &
  Record<'aboveCount' | 'leftCount', number>;

/** Draws one sample. */
type Texture = () => number;

function neighbourCount(random: Random, size: number, other: number): number {
  const limit = Math.min(size, other);
  const extension = random.pick([0, limit, 2, random.int(0, limit), random.int(0, MAX_NEIGHBOURS - size)]);
  return random.chance(0.15) ? 0 : size + extension;
}

/** Mostly small blocks, as those exercise the most logic for each cycle. */
export function randomOutline(variant: PredictorVariant, random: Random, fixed: Partial<Outline> = {}): Outline {
  const sizeOf = (sizes: readonly number[]): number => random.pick(random.chance(0.85) ? sizes.slice(0, 2) : sizes);
  const { width = sizeOf(WIDTHS), height = sizeOf(HEIGHTS) } = fixed;
  const chromaFormat =
    variant.chromaFormat === 'any' ? random.pick(['420', ...CHROMA_FORMATS] as const) : variant.chromaFormat;
  const mayCollocate = chromaFormat !== '420' || (hasCollocated(variant) && width <= variant.collocatedWidth);
  return {
    chromaFormat,
    verticalCollocated: mayCollocate && random.chance(0.5),
    atCtuTop: random.chance(0.3),
    mode: random.pick(MODES),
    width,
    height,
    aboveCount: neighbourCount(random, width, height),
    leftCount: neighbourCount(random, height, width),
    ...(variant.twoModels && { twoModels: random.chance(0.7) }),
    ...(variant.source === 'any' && random.chance(0.4) && { source: random.pick(COMPONENTS) }),
    ...(variant.signalled !== 'none' && { option: random.int(0, optionCount(variant) - 1) }),
    ...fixed,
  };
}

/** Noise in a band of any width, so that the spans, and with them the shifts, take every size. */
function band(random: Random, bitDepth: number): Texture {
  const top = 2 ** bitDepth - 1;
  const spread = 2 ** random.int(0, bitDepth);
  const centre = random.edgy(0, top);
  return () => clip(centre + random.int(-spread, spread), 0, top);
}

function randomTexture(random: Random, bitDepth: number): Texture {
  const top = 2 ** bitDepth - 1;
  if (random.chance(0.55)) return band(random, bitDepth);
  if (random.chance(0.5)) return () => random.int(0, top);
  // A few levels give ties, and the extremes give the widest sums.
  const levels = random.chance(0.3) ? [0, top] : times(random.int(1, 3), () => random.edgy(0, top));
  return () => random.pick(levels);
}

export function randomBlock(outline: Outline, bitDepth: number, random: Random): CclmBlock {
  const { aboveCount, leftCount, ...shape } = outline;
  const scale = lumaScale(shape.chromaFormat);
  const plane = (rows: number, columns: number, texture: Texture): Rows => times(rows, () => times(columns, texture));
  const around = randomTexture(random, bitDepth);
  // Luma like its neighbours' keeps the prediction from clipping, which would hide errors.
  const inside = random.chance(0.75) ? around : randomTexture(random, bitDepth);
  const textures = COMPONENTS.map((component) =>
    component === shape.source ? around : randomTexture(random, bitDepth),
  );
  const surroundings = (depth: number): Surroundings => {
    const [cb, cr] = textures.map((texture) => ({
      above: times(aboveCount, texture),
      left: times(leftCount, texture),
    }));
    return {
      lumaAbove: plane(aboveCount > 0 ? depth : 0, aboveCount * scale.above, around),
      lumaLeft: plane(leftCount * scale.left, depth, around),
      lumaCorner: plane(aboveCount > 0 && leftCount > 0 ? depth : 0, depth, around),
      cb,
      cr,
    };
  };
  const block = {
    ...shape,
    bitDepth,
    luma: plane(shape.height * scale.left, shape.width * scale.above, inside),
    ...surroundings(3),
    ...(shape.twoModels && { secondLine: surroundings(5) }),
  };
  return shape.source ? fromChroma(block, shape.source, plane(shape.height, shape.width, inside)) : block;
}

const RANDOM_BLOCKS = 2500;

/** The block for which latency and worst-case rate are stated. */
export const PLAIN_4X4 = { width: 4, height: 4, mode: 'LT', aboveCount: 4, leftCount: 4 } as const;

/** Outlines that chance seldom draws: a full line buffer, the longest sides, and every size. */
function rareOutlines(variant: PredictorVariant): Partial<Outline>[] {
  const fullLine = {
    chromaFormat: '420',
    verticalCollocated: true,
    width: variant.collocatedWidth,
    height: 4,
  } as const;
  const longSides = WIDTHS.slice(2).flatMap((size) =>
    MODES.map((mode) => ({ mode, width: size, height: size, aboveCount: 2 * size, leftCount: 2 * size })),
  );
  const sizes = WIDTHS.flatMap((width) => HEIGHTS.map((height) => ({ width, height })));
  const fullQueues = variant.twoModels
    ? longSides.slice(-MODES.length).map((outline) => ({ ...outline, twoModels: true }))
    : [];
  return [...times(hasCollocated(variant) ? 12 : 0, () => fullLine), ...longSides, ...sizes, ...fullQueues];
}

/** The plain 4x4 block, then random ones, with the rare outlines spread among the early ones. */
export function* randomBlocks(variant: PredictorVariant, random: Random): Generator<CclmBlock> {
  const draw = (fixed?: Partial<Outline>): CclmBlock =>
    randomBlock(randomOutline(variant, random, fixed), randomDepth(variant, random), random);
  const rare = rareOutlines(variant);
  yield draw(PLAIN_4X4);
  for (let count = 1; count < RANDOM_BLOCKS; count++) yield draw(count % 16 === 0 ? rare.shift() : undefined);
}
