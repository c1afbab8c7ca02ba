// The position-dependent intra prediction sample filtering process.
import { clip, log2 } from '../../integer.js';
import { CORNER, type ReferenceLine } from './reference-samples.js';
import { ANGLES, DC, DIAGONAL, INVERSE_ANGLES, LOWEST_MODE, PLANAR } from './tables.js';

/** It is 0 from this many samples on, shifted by nScale. */
const REACH = 3;

const weightAt = (distance: number, scale: number): number =>
  distance >> scale < REACH ? 32 >> ((2 * distance) >> scale) : 0;

const scaleOf = (width: number, height: number): number => (log2(width) + log2(height) - 2) >> 2;

/** The result is a mean of samples, and needs no clip. */
function fromBothSides(out: Uint16Array, line: ReferenceLine, width: number, height: number): void {
  const scale = scaleOf(width, height);
  for (let y = 0; y < height; y++) {
    const topWeight = weightAt(y, scale);
    const left = line.left(y);
    const columns = topWeight > 0 ? width : Math.min(width, REACH << scale);
    for (let x = 0, at = y * width; x < columns; x++, at++) {
      const own = out[at];
      out[at] = own + ((weightAt(x, scale) * (left - own) + topWeight * (line.top(x) - own) + 32) >> 6);
    }
  }
}

/** From the side that an angular mode does not predict from. As there, `u` runs along the main references. */
function fromOtherSide(
  out: Uint16Array,
  { samples }: ReferenceLine,
  width: number,
  height: number,
  mode: number,
  max: number,
): void {
  const isVertical = mode >= DIAGONAL;
  const away = isVertical ? height : width;
  const direction = isVertical ? -1 : 1;
  const inverse = INVERSE_ANGLES[mode - LOWEST_MODE];
  const scale = inverse === 0 ? scaleOf(width, height) : Math.min(2, log2(away) - log2(3 * inverse - 2) + 8);
  const along = scale < 0 ? 0 : Math.min(isVertical ? width : height, REACH << scale);
  for (let u = 0; u < along; u++) {
    const weight = weightAt(u, scale);
    const first = 1 + (((u + 1) * inverse + 256) >> 9);
    for (let v = 0; v < away; v++) {
      const at = isVertical ? v * width + u : u * width + v;
      const difference = samples[CORNER + direction * (first + v)] - (inverse === 0 ? samples[CORNER] : out[at]);
      out[at] = clip(out[at] + ((weight * difference + 32) >> 6), 0, max);
    }
  }
}

export function filterByPosition(
  out: Uint16Array,
  line: ReferenceLine,
  width: number,
  height: number,
  mode: number,
  max: number,
): void {
  if (mode === PLANAR || mode === DC) fromBothSides(out, line, width, height);
  else if (ANGLES[mode - LOWEST_MODE] >= 0) fromOtherSide(out, line, width, height, mode, max);
}
