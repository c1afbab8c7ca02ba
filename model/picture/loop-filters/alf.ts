// The adaptive loop filter process.
import { times } from '../../../support/arrays.js';
import { copyPlane, type Area, type Plane } from '../../../support/plane.js';
import type { AlfChoices, AlfFilter } from '../../bitstream/vvc/headers/alf.js';
import { FIXED_ALF_SETS, type AlfSyntax } from '../../bitstream/vvc/units.js';
import { clip } from '../../integer.js';
import type { ComponentBlock, CurrentPicture } from '../current-picture.js';
import { classify, measureGradients, TRANSPOSITIONS } from './alf-classes.js';
import { AlfInput, regionsOf, STRIDE, type Region } from './alf-input.js';
import { filterAcross } from './cc-alf.js';
import { alfClip, FIXED_ALF_CLASSES, FIXED_ALF_FILTERS } from './tables.js';

/** Each tap weighs the samples at plus and minus this step. */
// prettier-ignore
const SHAPES = {
  luma: [[0, 3], [1, 2], [0, 2], [-1, 2], [2, 1], [1, 1], [0, 1], [-1, 1], [-2, 1], [3, 0], [2, 0], [1, 0]],
  chroma: [[0, 2], [1, 1], [0, 1], [-1, 1], [2, 0], [1, 0]],
};
/** By transposeIdx, the coefficient that each luma tap takes. */
const ORDERS = [
  [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11],
  [9, 4, 10, 8, 1, 5, 11, 7, 3, 0, 2, 6],
  [0, 3, 2, 1, 8, 7, 6, 5, 4, 9, 10, 11],
  [9, 8, 10, 4, 3, 7, 11, 5, 1, 0, 2, 6],
];

const FIXED_SETS = FIXED_ALF_CLASSES.map((indices) =>
  indices.map((index): AlfFilter => ({ coefficients: FIXED_ALF_FILTERS[index], clipIndices: ORDERS[0].map(() => 0) })),
);

interface Tap {
  readonly dx: number;
  readonly dy: number;
  readonly weight: number;
  readonly bound: number;
}

/** Those that have a weight. */
function tapsOf({ coefficients, clipIndices }: AlfFilter, transposition: number, bitDepth: number): Tap[] {
  const shape = coefficients.length === SHAPES.luma.length ? SHAPES.luma : SHAPES.chroma;
  return shape.flatMap(([dx, dy], tap) => {
    const index = ORDERS[transposition][tap];
    const weight = coefficients[index];
    return weight === 0 ? [] : { dx, dy, weight, bound: alfClip(bitDepth, clipIndices[index]) };
  });
}

class AdaptiveLoopFilter {
  private readonly luma = new AlfInput();
  private readonly chroma = new AlfInput();
  /** Of one row. */
  private readonly sums = new Int32Array(STRIDE);
  /** The planes before ALF. */
  private readonly sources: readonly Plane[];
  /** For each set of luma filters in use, the taps of all that `classify` can give. */
  private readonly lumaTaps = new Map<readonly AlfFilter[], Tap[][]>();

  constructor(private readonly picture: CurrentPicture) {
    this.sources = picture.planes.map(copyPlane);
  }

  filterRegion(region: Region, syntax: AlfSyntax, choices: AlfChoices): void {
    const { picture, sources } = this;
    const luma = picture.blockOf(0, region);
    if (syntax.luma !== undefined || syntax.cross.some((index) => index !== undefined))
      this.luma.read(picture, sources[0], luma, region);
    if (syntax.luma !== undefined)
      this.filterLuma(luma, FIXED_SETS.at(syntax.luma) ?? choices.luma[syntax.luma - FIXED_ALF_SETS]);
    for (const index of [0, 1]) {
      const block = picture.blockOf(index + 1, region);
      const own = syntax.chroma[index];
      const cross = syntax.cross[index];
      if (own !== undefined) this.filterChroma(block, region, choices.chroma[index][own]);
      if (cross !== undefined) filterAcross(picture, block, this.luma, choices.cross[index][cross]);
    }
  }

  private filterLuma(block: ComponentBlock, filters: readonly AlfFilter[]): void {
    const { bitDepth } = this.picture.format;
    const taps =
      this.lumaTaps.get(filters) ??
      filters.flatMap((filter) => times(TRANSPOSITIONS, (transposition) => tapsOf(filter, transposition, bitDepth)));
    this.lumaTaps.set(filters, taps);
    measureGradients(this.luma, block.width, block.height);
    for (let y = 0; y < block.height; y += 4) {
      for (let x = 0; x < block.width; x += 4)
        this.filterPart(this.luma, block, { x, y, width: 4, height: 4 }, taps[classify(this.luma, x, y, bitDepth)]);
    }
  }

  private filterChroma(block: ComponentBlock, region: Region, filter: AlfFilter): void {
    const { picture, chroma } = this;
    const whole = { x: 0, y: 0, width: block.width, height: block.height };
    chroma.read(picture, this.sources[block.component], block, region);
    this.filterPart(chroma, block, whole, tapsOf(filter, 0, picture.format.bitDepth));
  }

  /** `part` is counted from the block's corner. Near the line-buffer boundary the filter shrinks on both sides. */
  private filterPart(input: AlfInput, block: ComponentBlock, part: Area, taps: readonly Tap[]): void {
    const { samples, width: stride } = this.picture.planes[block.component];
    const max = (1 << this.picture.format.bitDepth) - 1;
    const source = input.samples;
    const { sums } = this;
    const { width } = part;
    for (let y = part.y; y < part.y + part.height; y++) {
      const reach = input.reach(y);
      const shift = reach === 0 ? 10 : 7;
      const from = input.indexOf(part.x, y);
      const to = (block.y + y) * stride + block.x + part.x;
      for (let x = 0; x < width; x++) sums[x] = 1 << (shift - 1);
      for (const { dx, dy, weight, bound } of taps) {
        const step = Math.min(dy, reach) * STRIDE + dx;
        for (let x = 0; x < width; x++) {
          const own = source[from + x];
          const ahead = clip(source[from + x + step] - own, 0 - bound, bound);
          const behind = clip(source[from + x - step] - own, 0 - bound, bound);
          sums[x] += Math.imul(weight, ahead + behind);
        }
      }
      for (let x = 0; x < width; x++) samples[to + x] = clip(source[from + x] + (sums[x] >> shift), 0, max);
    }
  }
}

export function applyAlf(picture: CurrentPicture): void {
  let filter: AdaptiveLoopFilter | undefined;
  for (const ctu of picture.ctus) {
    const { alfChoices } = ctu.slice;
    if (!ctu.alf || !alfChoices) continue;
    filter ??= new AdaptiveLoopFilter(picture);
    for (const region of regionsOf(picture, ctu)) filter.filterRegion(region, ctu.alf, alfChoices);
  }
}
