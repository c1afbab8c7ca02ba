// The matrix-based intra sample prediction process.
import { clip, log2 } from '../../integer.js';
import { MIP_WEIGHTS } from './mip-tables.js';
import { CORNER, type ReferenceLine } from './reference-samples.js';

const WEIGHT_OFFSET = 32;

/** The boundary downsampling process: the means of `count` equal runs, in one direction from the corner. */
function reduceBoundary({ samples }: ReferenceLine, direction: number, length: number, count: number): number[] {
  const run = length / count;
  const means: number[] = [];
  for (let start = 1; start <= length; start += run) {
    let sum = run >> 1;
    for (let k = start; k < start + run; k++) sum += samples[CORNER + direction * k];
    means.push(sum >> log2(run));
  }
  return means;
}

/** The upsampling process, along one line whose every `gap`th sample is known. `before` lies just ahead of it. */
function interpolate(out: Uint16Array, start: number, step: number, length: number, gap: number, before: number): void {
  const shift = log2(gap);
  for (let done = 0; done < length; done += gap) {
    const after = out[start + (done + gap - 1) * step];
    for (let d = 1; d < gap; d++)
      out[start + (done + d - 1) * step] = ((gap - d) * before + d * after + (gap >> 1)) >> shift;
    before = after;
  }
}

export function predictMip(
  out: Uint16Array,
  line: ReferenceLine,
  width: number,
  height: number,
  { mode, isTransposed }: { readonly mode: number; readonly isTransposed: boolean },
  bitDepth: number,
): void {
  const sizeId = width * height === 16 ? 0 : width === 4 || height === 4 || width * height === 64 ? 1 : 2;
  const top = reduceBoundary(line, 1, width, sizeId === 0 ? 2 : 4);
  const left = reduceBoundary(line, -1, height, sizeId === 0 ? 2 : 4);
  const [base, ...others] = isTransposed ? left.concat(top) : top.concat(left);
  const inputs = (sizeId === 2 ? others : [1 << (bitDepth - 1), ...others]).map((value) => value - base);
  const size = sizeId === 2 ? 8 : 4;
  const across = width / size;
  const down = height / size;
  const matrix = MIP_WEIGHTS[sizeId][mode];
  for (let y = 0; y < size; y++) {
    const row = (y + 1) * down - 1;
    for (let x = 0; x < size; x++) {
      const weights = matrix[isTransposed ? x * size + y : y * size + x];
      let sum = 32;
      for (let i = 0; i < inputs.length; i++) sum += (weights[i] - WEIGHT_OFFSET) * inputs[i];
      out[row * width + (x + 1) * across - 1] = clip((sum >> 6) + base, 0, (1 << bitDepth) - 1);
    }
    if (across > 1) interpolate(out, row * width, 1, width, across, line.left(row));
  }
  for (let x = 0; down > 1 && x < width; x++) interpolate(out, x, width, height, down, line.top(x));
}
