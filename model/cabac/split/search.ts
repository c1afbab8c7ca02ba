import type { Picture } from '../../../support/picture.js';
import { allowedSplits, partsOf, type CodingTree, type Partitioning, type Region } from './trees.js';

export interface SearchOptions {
  /** A higher QP gives larger units. */
  readonly qp: number;
  readonly maxUnitSize?: number;
}

/** Roughly what a unit's prediction mode and coded-block flags take. */
const UNIT_BITS = 12;

/** The luma variance of any block of one CTU, on the scale of 8-bit samples, from summed-area tables. */
function varianceMeter({ planes: [luma], bitDepth }: Picture, ctu: Region): (region: Region) => number {
  const stride = ctu.width + 1;
  const sums = new Float64Array(stride ** 2);
  const squares = new Float64Array(stride ** 2);
  for (let y = 0; y < ctu.height; y++) {
    const row = Math.min(ctu.y + y, luma.height - 1) * luma.width;
    for (let x = 0, sum = 0, square = 0; x < ctu.width; x++) {
      const sample = luma.samples[row + Math.min(ctu.x + x, luma.width - 1)] / (1 << (bitDepth - 8));
      const at = (y + 1) * stride + x + 1;
      sums[at] = sums[at - stride] + (sum += sample);
      squares[at] = squares[at - stride] + (square += sample * sample);
    }
  }
  return ({ x, y, width, height }) => {
    const top = (y - ctu.y) * stride + x - ctu.x;
    const bottom = top + height * stride;
    const mean = (table: Float64Array): number =>
      (table[bottom + width] - table[bottom] - table[top + width] + table[top]) / (width * height);
    return mean(squares) - mean(sums) ** 2;
  };
}

/**
 * The CTU's cheapest tree among all that are allowed. A unit costs a fixed header, and the bits that a Gaussian
 * residual of its variance takes at the quantiser's step. That stands in for an encoder's prediction and transform.
 */
export function searchTree(picture: Picture, ctu: Region, limits: Partitioning, options: SearchOptions): CodingTree {
  const { qp, maxUnitSize = Infinity } = options;
  const varianceOf = varianceMeter(picture, ctu);
  const stepSquared = 2 ** ((qp - 4) / 3);
  const unitBits = (region: Region): number =>
    region.width > maxUnitSize
      ? Infinity
      : UNIT_BITS + 0.5 * region.width * region.height * Math.log2(1 + varianceOf(region) / stepSquared);
  const cheapest = (region: Region): CodingTree & { bits: number } => {
    const allowed = allowedSplits(region, limits);
    const candidates = (allowed.length > 0 ? allowed : (['qt'] as const)).map((split) => {
      const children = partsOf(region, split, limits).map(cheapest);
      const bits = split === 'none' ? unitBits(region) : children.reduce((sum, child) => sum + child.bits, 0);
      return { region, split, children, bits };
    });
    return candidates.reduce((best, candidate) => (candidate.bits < best.bits ? candidate : best));
  };
  return cheapest(ctu);
}
