import type { BlockSamples } from '../../model/cclm/predictor/block.js';
import { cutLuma, cutSurroundings, type Place } from '../../model/cclm/predictor/cut.js';
import { times } from '../../support/arrays.js';
import { InputError } from '../../support/errors.js';
import type { Picture } from '../../support/picture.js';
import { cutRows, type Rows } from '../../support/plane.js';

/** In chroma samples. The picture is tiled once with each. */
export const BLOCK_SIZES = [4, 8, 16] as const;
/** The most chroma positions of one tiling. A larger picture is sampled evenly. */
const MAX_POSITIONS = 2 ** 16;
const CTU_CHROMA_ROWS = 64;
/** Steps of this fraction spread evenly over a picture of any width, where a whole stride could keep to one column. */
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/** A block as a decoder would meet it, but for its mode, and the chroma that it should predict. */
export interface Tile {
  /** In chroma samples. */
  readonly x: number;
  readonly y: number;
  readonly block: BlockSamples;
  readonly original: Readonly<Record<'cb' | 'cr', Rows>>;
}

/** A block with its neighbours. One line of them is quicker to cut, and serves all but `templateLines=2`. */
export function cutBlock(picture: Picture, place: Place, lines: 1 | 2 = 2): BlockSamples {
  const { y, width, height } = place;
  const { lumaAbove, lumaLeft, lumaCorner, cb, cr } = cutSurroundings(picture.planes, '420', place);
  return {
    bitDepth: picture.bitDepth,
    chromaFormat: '420',
    verticalCollocated: false,
    atCtuTop: y % CTU_CHROMA_ROWS === 0,
    width,
    height,
    luma: cutLuma(picture.planes, '420', place),
    lumaAbove,
    lumaLeft,
    lumaCorner,
    cb,
    cr,
    secondLine: lines === 2 ? cutSurroundings(picture.planes, '420', place, 2) : undefined,
  };
}

/** The neighbours are those of raster order: above, above-right and left, as far as the picture goes. */
export function cutTile(picture: Picture, x: number, y: number, size: number): Tile {
  const above = y === 0 ? 0 : Math.min(2 * size, picture.width / 2 - x);
  const block = cutBlock(picture, { x, y, width: size, height: size, above, left: x === 0 ? 0 : size }, 1);
  const [cb, cr] = picture.planes.slice(1).map((plane) => cutRows(plane, x, y, size, size));
  return { x, y, block, original: { cb, cr } };
}

function tiling(picture: Picture, size: number): Tile[] {
  const [columns, rows] = [picture.width, picture.height].map((side) => Math.floor(side / 2 / size));
  // The first block has no neighbours, so no design could do better on it than another.
  const available = Math.max(columns * rows - 1, 0);
  const count = Math.min(available, MAX_POSITIONS / size ** 2);
  const stride = available / count;
  return times(count, (pick) => {
    const index = 1 + Math.floor(pick * stride) + Math.floor(((pick * GOLDEN_FRACTION) % 1) * Math.floor(stride));
    return cutTile(picture, (index % columns) * size, Math.floor(index / columns) * size, size);
  });
}

export function cutTiles(picture: Picture): Tile[] {
  const tiles = BLOCK_SIZES.flatMap((size) => tiling(picture, size));
  if (tiles.length > 0) return tiles;
  throw new InputError(`a ${picture.width}x${picture.height} picture is too small: it must hold two 8x8 luma blocks`);
}
