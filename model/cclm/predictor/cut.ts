// From the planes of a picture to the block that the model takes.
import { times } from '../../../support/arrays.js';
import { cutRows, type Area, type Plane } from '../../../support/plane.js';
import { lumaScale, type CclmBlock, type Side, type Surroundings } from './block.js';
import type { ChromaFormat } from './settings.js';

/** In chroma samples. `above` and `left` count the available neighbours: 0 for a missing side. */
export type Place = Area & Readonly<Record<Side, number>>;

function cutSides(plane: Plane, { x, y, above, left }: Place, line: number): CclmBlock['cb'] {
  const column = Math.max(x - line, 0);
  return {
    above: cutRows(plane, x, y - line, above, 1)[0],
    left: times(left, (row) => plane.samples[(y + row) * plane.width + column]),
  };
}

/** The chroma `line` rows and columns away from the block, with the luma that its filters reach. */
export function cutSurroundings(
  [luma, cb, cr]: readonly Plane[],
  format: ChromaFormat,
  place: Place,
  line = 1,
): Surroundings {
  const { above, left } = place;
  const scale = lumaScale(format);
  const x = scale.above * place.x;
  const y = scale.left * place.y;
  const depth = 2 * line + 1;
  return {
    lumaAbove: cutRows(luma, x, y - depth, scale.above * above, above > 0 ? depth : 0),
    lumaLeft: cutRows(luma, x - depth, y, depth, scale.left * left),
    lumaCorner: cutRows(luma, x - depth, y - depth, depth, above > 0 && left > 0 ? depth : 0),
    cb: cutSides(cb, place, line),
    cr: cutSides(cr, place, line),
  };
}

/** The block's own luma. */
export function cutLuma([luma]: readonly Plane[], format: ChromaFormat, { x, y, width, height }: Area): number[][] {
  const scale = lumaScale(format);
  return cutRows(luma, scale.above * x, scale.left * y, scale.above * width, scale.left * height);
}
