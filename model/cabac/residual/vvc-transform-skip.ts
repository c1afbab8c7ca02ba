import type { BinSource } from '../binarisations.js';
import { VVC } from '../elements.js';
import {
  BINS_OF_A_POSITION,
  geometryOf,
  remainderCode,
  type EmptySubBlocks,
  type Geometry,
  type VvcBlock,
} from './vvc-block.js';

const { sig_coeff_flag, abs_level_gtx_flag, par_level_flag, abs_remainder, coeff_sign_flag } = VVC;

export const RICE = 1;
export const GREATER_FLAGS = 4;

/** Parses transform-skip blocks one after another. */
export class VvcTransformSkipLevels {
  /** Of the latest block. */
  emptySubBlocks: EmptySubBlocks;
  /** With a spare column and row before the first. */
  private readonly coded = new Uint8Array(9 * 9);
  /** The sub-block's values as coded, before the mapping. */
  private readonly values = new Int32Array(16);
  private budget = 0;

  /** `levels` takes each block, row by row. Until a level is known, it holds its sign. */
  constructor(private readonly levels: Int32Array) {}

  /** residual_ts_coding(). */
  parse(source: BinSource, block: VvcBlock): void {
    const geometry = geometryOf(block);
    const { grid, inner, log2SubWidth, log2SubHeight } = geometry;
    const { coded } = this;
    coded.fill(0);
    this.levels.fill(0, 0, block.width * block.height);
    this.budget = geometry.budget;
    this.emptySubBlocks = undefined;
    let mayInfer = true;
    for (let i = 0; i < grid.x.length; i++) {
      const at = 9 * (grid.y[i] + 1) + grid.x[i] + 1;
      const isInferred = mayInfer && i === grid.x.length - 1;
      if (!isInferred && !source.bin(VVC.sb_coded_flag, 4 + coded[at - 1] + coded[at - 9])) continue;
      coded[at] = 1;
      mayInfer = false;
      const left = grid.x[i] << log2SubWidth;
      const top = grid.y[i] << log2SubHeight;
      const flagged = this.flagPass(source, block, geometry, left, top);
      this.remainderPass(source, block, geometry, left, top, flagged, this.greaterPass(source, flagged));
      if (
        flagged < inner.x.length &&
        inner.x.every((x, n) => !this.levels[(top + inner.y[n]) * block.width + left + x])
      )
        (this.emptySubBlocks ??= []).push(i);
    }
  }

  /** It gives the number of places that the budget reached. */
  private flagPass(
    source: BinSource,
    { width, bdpcm }: VvcBlock,
    { inner }: Geometry,
    left: number,
    top: number,
  ): number {
    const { levels, values } = this;
    const size = inner.x.length;
    let mayInfer = true;
    let n = 0;
    for (; n < size && this.budget >= BINS_OF_A_POSITION; n++) {
      const at = (top + inner.y[n]) * width + left + inner.x[n];
      const leftSign = left + inner.x[n] > 0 ? Math.sign(levels[at - 1]) : 0;
      const upperSign = at >= width ? Math.sign(levels[at - width]) : 0;
      const present = Math.abs(leftSign) + Math.abs(upperSign);
      const isInferred = mayInfer && n === size - 1;
      values[n] = isInferred ? 1 : source.bin(sig_coeff_flag, 60 + present);
      if (!isInferred) this.budget--;
      if (!values[n]) continue;
      mayInfer = false;
      const signs = leftSign + upperSign;
      levels[at] = source.bin(coeff_sign_flag, (bdpcm ? 3 : 0) + (signs === 0 ? 0 : signs > 0 ? 1 : 2)) ? -1 : 1;
      if (source.bin(abs_level_gtx_flag, bdpcm ? 67 : 64 + present)) values[n] = 2 + source.bin(par_level_flag, 32);
      this.budget -= values[n] > 1 ? 3 : 2;
    }
    return n;
  }

  /** It gives the number of places that the budget reached. */
  private greaterPass(source: BinSource, flagged: number): number {
    const { values } = this;
    let n = 0;
    for (; n < flagged && this.budget >= BINS_OF_A_POSITION; n++) {
      for (let j = 1; j <= GREATER_FLAGS && values[n] >= 2 * j; j++) {
        values[n] += 2 * source.bin(abs_level_gtx_flag, 67 + j);
        this.budget--;
      }
    }
    return n;
  }

  private remainderPass(
    source: BinSource,
    { width, bdpcm }: VvcBlock,
    { inner }: Geometry,
    left: number,
    top: number,
    flagged: number,
    extended: number,
  ): void {
    const { levels, values } = this;
    for (let n = 0; n < inner.x.length; n++) {
      const at = (top + inner.y[n]) * width + left + inner.x[n];
      if (n >= flagged) {
        const magnitude = remainderCode(source, abs_remainder, RICE);
        levels[at] = magnitude && source.bypass(coeff_sign_flag) ? -magnitude : magnitude;
        continue;
      }
      let value = values[n];
      if (value >= (n < extended ? 2 + 2 * GREATER_FLAGS : 2)) value += 2 * remainderCode(source, abs_remainder, RICE);
      if (!bdpcm && value > 0) {
        const larger = Math.max(
          left + inner.x[n] > 0 ? Math.abs(levels[at - 1]) : 0,
          at >= width ? Math.abs(levels[at - width]) : 0,
        );
        if (value <= larger) value = value === 1 ? larger : value - 1;
      }
      levels[at] *= value;
    }
  }
}
