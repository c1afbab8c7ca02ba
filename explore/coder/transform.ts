// A DCT-II with integer coefficients, and a uniform quantiser.
import { times } from '../../support/arrays.js';
import { BIT_DEPTH, PEAK } from './format.js';
import { ROOT_SIZE } from './tree.js';

const BASIS_SCALE = 2 ** 12;
/** The reference encoders round intra levels up from two thirds of a step. */
const ROUNDING = 1 / 3;
/** The standards' steps at QPs 0 to 5, in 64ths. They double every six. */
const STEPS = [40, 45, 51, 57, 64, 72];

/** By size. Row k is the k-th cosine. */
const BASES = times(ROOT_SIZE + 1, (size) =>
  Float64Array.from({ length: size * size }, (_, at) => {
    const k = Math.floor(at / size);
    const n = at % size;
    return Math.round(BASIS_SCALE * Math.sqrt((k ? 2 : 1) / size) * Math.cos((Math.PI * k * (2 * n + 1)) / (2 * size)));
  }),
);

const stepOf = (qp: number): number => (STEPS[qp % 6] / 64) * 2 ** (Math.floor(qp / 6) + BIT_DEPTH - 8);

const [first, second] = times(2, () => new Float64Array(ROOT_SIZE ** 2));

/** Transforms each row into a column. The cosines are symmetric in turn, which halves the products. */
function transformRows(from: Float64Array, to: Float64Array, size: number): void {
  const basis = BASES[size];
  const half = size >> 1;
  for (let row = 0; row < size; row++) {
    const start = row * size;
    for (let n = 0; n < half; n++) {
      const near = from[start + n];
      const far = from[start + size - 1 - n];
      from[start + n] = near + far;
      from[start + size - 1 - n] = near - far;
    }
    for (let k = 0; k < size; k += 2) {
      let even = 0;
      let odd = 0;
      for (let n = 0; n < half; n++) {
        even += basis[k * size + n] * from[start + n];
        odd += basis[(k + 1) * size + n] * from[start + size - 1 - n];
      }
      to[k * size + row] = even;
      to[(k + 1) * size + row] = odd;
    }
  }
}

/** The levels of a block's residual, row by row, or nothing if all are zero. */
export function quantise(
  original: readonly number[],
  prediction: readonly number[],
  size: number,
  qp: number,
): number[] | undefined {
  const count = size * size;
  for (let at = 0; at < count; at++) first[at] = original[at] - prediction[at];
  transformRows(first, second, size);
  transformRows(second, first, size);
  const scale = 1 / (stepOf(qp) * BASIS_SCALE ** 2);
  let levels: number[] | undefined;
  for (let at = 0; at < count; at++) {
    const magnitude = (Math.abs(first[at]) * scale + ROUNDING) | 0;
    if (magnitude > 0) (levels ??= new Array<number>(count).fill(0))[at] = first[at] < 0 ? -magnitude : magnitude;
  }
  return levels;
}

/** The prediction with the residual that the levels stand for. */
export function reconstruct(
  prediction: readonly number[],
  levels: ArrayLike<number>,
  size: number,
  qp: number,
): number[] {
  const basis = BASES[size];
  const count = size * size;
  first.fill(0, 0, count);
  second.fill(0, 0, count);
  for (let v = 0; v < size; v++) {
    let isEmpty = true;
    for (let u = 0; u < size; u++) {
      const level = levels[v * size + u];
      if (level === 0) continue;
      isEmpty = false;
      for (let x = 0; x < size; x++) first[v * size + x] += level * basis[u * size + x];
    }
    for (let y = 0; y < size && !isEmpty; y++)
      for (let x = 0; x < size; x++) second[y * size + x] += basis[v * size + y] * first[v * size + x];
  }
  const scale = stepOf(qp) / BASIS_SCALE ** 2;
  const samples = new Array<number>(count);
  for (let at = 0; at < count; at++)
    samples[at] = Math.max(0, Math.min(PEAK, prediction[at] + Math.floor(second[at] * scale + 0.5))) | 0;
  return samples;
}
