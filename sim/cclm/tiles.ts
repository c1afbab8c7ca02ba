import type { CclmBlock, Plane } from '../../model/cclm/predictor/block.js';
import { times } from '../../support/arrays.js';
import { InputError } from '../../support/errors.js';
import type { Picture } from '../../support/picture.js';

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
  readonly block: Omit<CclmBlock, 'mode'>;
  readonly original: Readonly<Record<'cb' | 'cr', Plane>>;
}

/** The neighbours are those of raster order: above, above-right and left, as far as the picture goes. */
export function cutTile(picture: Picture, x: number, y: number, size: number): Tile {
  const area = (plane: number, left: number, top: number, columns: number, rows: number): number[][] => {
    const { samples, width } = picture.planes[plane];
    return times(rows, (row) => times(columns, (column) => samples[(top + row) * width + left + column]));
  };
  const above = y === 0 ? 0 : Math.min(2 * size, picture.width / 2 - x);
  const left = x === 0 ? 0 : size;
  const neighbours = (plane: number): CclmBlock['cb'] => ({
    above: area(plane, x, y - 1, above, 1).flat(),
    left: area(plane, x - 1, y, 1, left).flat(),
  });
  const block = {
    bitDepth: picture.bitDepth,
    chromaFormat: '420' as const,
    verticalCollocated: false,
    atCtuTop: y % CTU_CHROMA_ROWS === 0,
    width: size,
    height: size,
    luma: area(0, 2 * x, 2 * y, 2 * size, 2 * size),
    lumaAbove: area(0, 2 * x, 2 * y - 3, 2 * above, above > 0 ? 3 : 0),
    lumaLeft: area(0, 2 * x - 3, 2 * y, 3, 2 * left),
    lumaCorner: area(0, 2 * x - 3, 2 * y - 3, 3, above > 0 && left > 0 ? 3 : 0),
    cb: neighbours(1),
    cr: neighbours(2),
  };
  return { x, y, block, original: { cb: area(1, x, y, size, size), cr: area(2, x, y, size, size) } };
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
