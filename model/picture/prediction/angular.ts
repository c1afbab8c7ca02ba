// The INTRA_ANGULAR prediction modes. The horizontal ones are the vertical ones with the axes exchanged, so `u` runs
// along the main references and `v` away from them.
import type { Rows } from '../../../support/plane.js';
import { clip } from '../../integer.js';
import { CORNER, type ReferenceLine } from './reference-samples.js';
import { ANGLES, DIAGONAL, INVERSE_ANGLES, LOWEST_MODE } from './tables.js';

/** The standard's ref[], whose indices start below 0, and at wide angles run far past the line. */
const references = new Int32Array(512);
const ORIGIN = 128;

function projectReferences(line: ReferenceLine, mode: number, along: number, away: number): void {
  const { samples, distance } = line;
  const direction = mode >= DIAGONAL ? 1 : -1;
  const last = (mode >= DIAGONAL ? line.width : line.height) + distance;
  const travel = ((away + distance) * ANGLES[mode - LOWEST_MODE]) >> 5;
  const highest = Math.max(travel, 0) + distance + along + 2;
  for (let k = 0; k <= highest; k++) references[ORIGIN + k] = samples[CORNER + direction * Math.min(k, last)];
  const inverse = INVERSE_ANGLES[mode - LOWEST_MODE];
  for (let k = travel + distance; k < 0; k++)
    references[ORIGIN + k] = samples[CORNER - direction * Math.min((k * inverse + 256) >> 9, away)];
}

/** `filter` has four taps for each fraction of a sample. */
export function predictAngular(
  out: Uint16Array,
  line: ReferenceLine,
  width: number,
  height: number,
  mode: number,
  filter: Rows,
  max: number,
): void {
  const isVertical = mode >= DIAGONAL;
  const along = isVertical ? width : height;
  const away = isVertical ? height : width;
  const step = isVertical ? 1 : width;
  const angle = ANGLES[mode - LOWEST_MODE];
  projectReferences(line, mode, along, away);
  for (let v = 0; v < away; v++) {
    const travel = (v + 1 + line.distance) * angle;
    const first = ORIGIN + (travel >> 5) + line.distance;
    const { 0: tapA, 1: tapB, 2: tapC, 3: tapD } = filter[travel & 31];
    let a = references[first];
    let b = references[first + 1];
    let c = references[first + 2];
    for (let u = 0, at = isVertical ? v * width : v; u < along; u++, at += step) {
      const d = references[first + u + 3];
      out[at] = clip((tapA * a + tapB * b + tapC * c + tapD * d + 32) >> 6, 0, max);
      a = b;
      b = c;
      c = d;
    }
  }
}
