// The scaling process for transform coefficients.
import type { TransformBlock } from '../../bitstream/units.js';
import type { ScalingMatrix } from '../../bitstream/vvc/headers/aps.js';
import type { ResolvedHeader } from '../../bitstream/vvc/parser.js';
import type { CodingUnit, Direction } from '../../bitstream/vvc/units.js';
import { clip, log2 } from '../../integer.js';
import { clipCoefficient, CODED_SIZE, type Coefficients } from './coefficients.js';
import { usesLfnst } from './lfnst.js';
import { MAX_QP, qpRangeOffset } from './quantization-parameters.js';
import { LEVEL_SCALES } from './tables.js';

const FLAT_FACTOR = 16;
/** The ids of the matrices of intra units, for each component by log2 of the longer side, from 2 on. */
const MATRIX_IDS = [
  [2, 8, 14, 20, 26],
  [3, 9, 15, 21, 21],
  [4, 10, 16, 22, 22],
];
const LARGEST_LUMA_ID = 26;

function matrixFor(header: ResolvedHeader, unit: CodingUnit, block: TransformBlock): ScalingMatrix | undefined {
  const use = header.picture.layout.sps.scalingLists;
  if (!header.scalingLists || !use || block.skipsTransform) return undefined;
  if ((use.skipsLfnst && usesLfnst(unit, block)) || use.skipsAct === unit.act) return undefined;
  const id = MATRIX_IDS[block.component][log2(Math.max(block.width, block.height)) - 2];
  return header.scalingLists[unit.mode === 'intra' ? id : id + (id === LARGEST_LUMA_ID ? 1 : 3)];
}

/** m[x][y]. */
function factorAt({ log2Size, factors, dc }: ScalingMatrix, block: TransformBlock, x: number, y: number): number {
  const column = (x << log2Size) >> log2(block.width);
  const row = (y << log2Size) >> log2(block.height);
  return x + y === 0 ? dc : factors[(row << log2Size) + column];
}

/** BDPCM codes each level as its difference from the one before it. */
export function accumulate({ levels, width }: TransformBlock, direction: Direction): Int32Array {
  const sums = Int32Array.from(levels);
  const step = direction === 'vertical' ? width : 1;
  for (let at = step; at < sums.length; at++)
    if (direction === 'vertical' || at % width > 0) sums[at] = clipCoefficient(sums[at - step] + sums[at]);
  return sums;
}

/** `baseQp` is the block's Qp', with any offset for ACT. */
export function scale(
  out: Coefficients,
  header: ResolvedHeader,
  unit: CodingUnit,
  block: TransformBlock,
  baseQp: number,
): void {
  const { format, intra } = header.picture.layout.sps;
  const { width, height, skipsTransform } = block;
  const prediction = block.component === 0 ? unit.luma : unit.chroma;
  const levels = prediction?.kind === 'bdpcm' ? accumulate(block, prediction.direction) : block.levels;
  const isDependent = Number(header.dependentQuantization && !skipsTransform);
  const qp = clip(baseQp, skipsTransform ? intra.minSkipQp : 0, MAX_QP + qpRangeOffset(format.bitDepth)) + isDependent;
  const log2Area = log2(width * height);
  const isOdd = skipsTransform ? 0 : log2Area & 1;
  const shift = skipsTransform ? 10 : format.bitDepth + isOdd + (log2Area >> 1) - 5 + isDependent;
  // A product can need 43 bits, so the shift is a fraction here. That is exact.
  const step = (LEVEL_SCALES[isOdd][qp % 6] << Math.floor(qp / 6)) / (1 << shift);
  const matrix = matrixFor(header, unit, block);
  const columns = Math.min(width, CODED_SIZE);
  const rows = Math.min(height, CODED_SIZE);
  out.clear();
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const level = levels[y * width + x];
      if (level === 0) continue;
      const factor = matrix ? factorAt(matrix, block, x, y) : FLAT_FACTOR;
      out.set(x, y, clipCoefficient(Math.floor(level * factor * step + 0.5)));
    }
  }
}
