// The low frequency non-separable transformation process.
import type { TransformBlock } from '../../bitstream/units.js';
import type { CodingUnit } from '../../bitstream/vvc/units.js';
import { scanOf } from '../../cabac/residual/scans.js';
import { DIAGONAL } from '../prediction/tables.js';
import { clipCoefficient, CODED_SIZE, type Coefficients } from './coefficients.js';
import { LFNST_16, LFNST_48, lfnstSetOf } from './lfnst-tables.js';

const SCAN = scanOf(2, 2);
const inputs = new Int32Array(16);

/** It never applies to the chroma of a single tree. */
export const usesLfnst = ({ lfnst, tree }: CodingUnit, { component }: TransformBlock): boolean =>
  lfnst > 0 && (component === 0 || tree === 'chroma');

/** `mode` has been through the wide-angle mapping. */
export function inverseLfnst(
  coefficients: Coefficients,
  { width, height }: TransformBlock,
  index: number,
  mode: number,
): void {
  const isLarge = width >= 8 && height >= 8;
  const kernel = (isLarge ? LFNST_48 : LFNST_16)[lfnstSetOf(mode)][index - 1];
  const count = width === height && width <= 8 ? 8 : 16;
  for (let j = 0; j < count; j++) inputs[j] = coefficients.values[SCAN.y[j] * CODED_SIZE + SCAN.x[j]];
  // The outputs fill the first four lines, and of a large block the first halves of four more.
  const length = isLarge ? 8 : 4;
  for (let line = 0, output = 0; line < length; line++) {
    for (let along = 0; along < (line < 4 ? length : 4); along++, output++) {
      let sum = 64;
      for (let j = 0; j < count; j++) sum += kernel[j][output] * inputs[j];
      if (mode > DIAGONAL) coefficients.set(line, along, clipCoefficient(sum >> 7));
      else coefficients.set(along, line, clipCoefficient(sum >> 7));
    }
  }
}
