// Places labels so that none covers another, or a symbol. Vega's own placement needs a canvas, which Node lacks.
import { times } from '../../support/arrays.js';

/** In pixels, from the top left. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** By its centre. */
export type Box = Point & Size;

export const SYMBOL_SIDE = 11;
export const FONT_SIZE = 10;
/** Above the width of a bold digit in the common sans-serif fonts. */
const DIGIT_WIDTH = 7;
const GAP = 1;
const RING_STEP = 4;

const overlap = (a: Box, b: Box): boolean =>
  2 * Math.abs(a.x - b.x) < a.width + b.width + 2 * GAP && 2 * Math.abs(a.y - b.y) < a.height + b.height + 2 * GAP;

/** Places on ever wider rings round a point, each ring from the upper right on. */
function* placesAround({ x, y }: Point, reach: number): Generator<Point> {
  for (let radius = SYMBOL_SIDE; radius < reach; radius += RING_STEP) {
    const angles = times(radius, (step) => 2 * Math.PI * (step / radius - 1 / 8));
    yield* angles.map((angle) => ({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) }));
  }
}

/** For each symbol, the free box nearest to it within the area. */
export function placeLabels(symbols: readonly (Point & { readonly text: string })[], area: Size): Box[] {
  const taken: Box[] = symbols.map(({ x, y }) => ({ x, y, width: SYMBOL_SIDE, height: SYMBOL_SIDE }));
  return symbols.map((symbol) => {
    const width = DIGIT_WIDTH * symbol.text.length;
    const height = FONT_SIZE + 1;
    for (const { x, y } of placesAround(symbol, area.width + area.height)) {
      const box = { x, y, width, height };
      const isInside = 2 * Math.min(x, area.width - x) >= width && 2 * Math.min(y, area.height - y) >= height;
      if (!isInside || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      return box;
    }
    throw new RangeError(`a plot has no room for ${symbols.length} labels`);
  });
}
