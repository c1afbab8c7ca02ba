// The transformation process for scaled transform coefficients.
import { times } from '../../../support/arrays.js';
import type { Rows } from '../../../support/plane.js';
import type { TransformBlock } from '../../bitstream/units.js';
import type { TransformTools } from '../../bitstream/vvc/headers/sps-tools.js';
import type { CodingUnit } from '../../bitstream/vvc/units.js';
import { log2 } from '../../integer.js';
import { clipCoefficient, CODED_SIZE, type Coefficients } from './coefficients.js';
import { DCT_II, DCT_VIII, DST_VII } from './tables.js';

/** trType. */
const TYPES = { dct2: 0, dst7: 1, dct8: 2 };
/** By mts_idx. */
const EXPLICIT_TYPES = {
  width: [TYPES.dct2, TYPES.dst7, TYPES.dct8, TYPES.dst7, TYPES.dct8],
  height: [TYPES.dct2, TYPES.dst7, TYPES.dst7, TYPES.dct8, TYPES.dct8],
};

interface Kernel {
  readonly size: number;
  /** For each sample, the weights of `CODED_SIZE` coefficients. */
  readonly weights: Int32Array;
  /** Its even basis functions mirror about the middle, and its odd ones with the other sign. */
  readonly isSymmetric: boolean;
}

function kernelOf(basis: Rows, size: number, isSymmetric = false): Kernel {
  const weights = new Int32Array(size * CODED_SIZE);
  basis.slice(0, CODED_SIZE).forEach((row, j) => times(size, (at) => (weights[at * CODED_SIZE + j] = row[at])));
  return { size, weights, isSymmetric };
}

const dct2Of = (size: number): Rows => times(size, (row) => DCT_II[(row * 64) / size]);

/** By type, and then by size. */
const KERNELS = [
  [2, 4, 8, 16, 32, 64].map((size) => kernelOf(dct2Of(size), size, true)),
  ...[DST_VII, DCT_VIII].map((matrices) => matrices.map((basis) => kernelOf(basis, basis[0].length))),
];

function kernelFor(tools: TransformTools, unit: CodingUnit, block: TransformBlock, side: 'width' | 'height'): Kernel {
  const size = side === 'width' ? block.width : block.height;
  let type = TYPES.dct2;
  if (tools.mts && block.component === 0 && unit.mode === 'intra' && unit.lfnst === 0) {
    const isImplicit = unit.isp !== undefined || (!tools.explicitMtsIntra && unit.luma?.kind !== 'mip');
    type = !isImplicit ? EXPLICIT_TYPES[side][unit.mts] : size >= 4 && size <= 16 ? TYPES.dst7 : TYPES.dct2;
  }
  return KERNELS[type][log2(size) - (type === TYPES.dct2 ? 1 : 2)];
}

/** The one-dimensional process: `count` coefficients from `from` on become a line of samples from `to` on. */
function transformLine(
  out: Int32Array,
  to: number,
  { size, weights, isSymmetric }: Kernel,
  input: Int32Array,
  from: number,
  step: number,
  count: number,
  shift: number,
): void {
  for (let at = 0; at < (isSymmetric ? size >> 1 : size); at++) {
    const first = at * CODED_SIZE;
    let even = 1 << (shift - 1);
    let odd = 0;
    for (let j = 0, source = from; j < count; j += 2, source += 2 * step) {
      even = (even + Math.imul(weights[first + j], input[source])) | 0;
      odd = (odd + Math.imul(weights[first + j + 1], input[source + step])) | 0;
    }
    out[to + at] = (even + odd) >> shift;
    if (isSymmetric) out[to + size - 1 - at] = (even - odd) >> shift;
  }
}

/** The result of the first pass, column by column. */
const intermediate = new Int32Array(CODED_SIZE * 64);

/** Fills `residual` row by row. */
export function inverseTransform(
  residual: Int32Array,
  { values, columns, rows }: Coefficients,
  tools: TransformTools,
  unit: CodingUnit,
  block: TransformBlock,
  bitDepth: number,
): void {
  const { width, height } = block;
  const shift = 20 - bitDepth;
  if (height === 1)
    return transformLine(residual, 0, kernelFor(tools, unit, block, 'width'), values, 0, 1, columns, shift + 1);
  const down = kernelFor(tools, unit, block, 'height');
  if (width === 1) return transformLine(residual, 0, down, values, 0, CODED_SIZE, rows, shift + 1);
  const across = kernelFor(tools, unit, block, 'width');
  for (let x = 0; x < columns; x++) transformLine(intermediate, x * height, down, values, x, CODED_SIZE, rows, 7);
  for (let at = 0; at < columns * height; at++) intermediate[at] = clipCoefficient(intermediate[at]);
  for (let y = 0; y < height; y++) transformLine(residual, y * width, across, intermediate, y, height, columns, shift);
}
