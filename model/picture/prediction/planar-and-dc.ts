// The INTRA_PLANAR and INTRA_DC prediction modes. Like all modes, they fill `out` row by row.
import { log2 } from '../../integer.js';
import type { ReferenceLine } from './reference-samples.js';

export function predictPlanar(out: Uint16Array, line: ReferenceLine, width: number, height: number): void {
  const shift = log2(width) + log2(height) + 1;
  const { samples } = line;
  const top = line.topStart;
  const belowLeft = line.left(height);
  const aboveRight = line.top(width);
  for (let y = 0, at = 0; y < height; y++) {
    const left = line.left(y);
    const topWeight = width * (height - 1 - y);
    const step = height * (aboveRight - left);
    // All terms but that of the sample above. They change by one step from each column to the next.
    let rest = width * ((y + 1) * belowLeft + height * left + height);
    for (let x = 0; x < width; x++) out[at++] = (topWeight * samples[top + x] + (rest += step)) >> shift;
  }
}

/** Of a block that is not square, only the longer side counts. */
export function predictDc(out: Uint16Array, line: ReferenceLine, width: number, height: number): void {
  const above = width >= height ? width : 0;
  const left = height >= width ? height : 0;
  let sum = (above + left) >> 1;
  for (let x = 0; x < above; x++) sum += line.top(x);
  for (let y = 0; y < left; y++) sum += line.left(y);
  out.fill(sum >> log2(above + left), 0, width * height);
}
