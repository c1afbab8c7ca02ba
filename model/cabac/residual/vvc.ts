import { bitLength } from '../../integer.js';
import type { BinSource } from '../binarisations.js';
import { VVC, type Element } from '../elements.js';
import { lastCoordinate, lastPrefix } from './last-position.js';
import {
  BINS_OF_A_POSITION,
  geometryOf,
  remainderCode,
  type EmptySubBlocks,
  type Geometry,
  type VvcBlock,
} from './vvc-block.js';

const { sig_coeff_flag, abs_level_gtx_flag, par_level_flag, abs_remainder, dec_abs_level } = VVC;

/** What a block tells its coding unit, as bits. Each clears the standard's flag of the opposite sense. */
export const FINDINGS = { lfnstBeyondDc: 1, lfnstOutsideRegion: 2, mtsBeyondDc: 4, mtsOutsideRegion: 8 } as const;

/** By log2 of the side. */
const LUMA_LAST_OFFSETS = [0, 0, 0, 3, 6, 10, 15];
const CHROMA_LAST_SHIFTS = [0, 0, 0, 1, 2, 2, 2];
/** By 2 * state + parity. */
export const NEXT_STATES = [0, 2, 2, 0, 1, 3, 3, 1];
/** The template reaches this far, so the work arrays have such a margin on every side. */
const MARGIN = 2;
/** In a template's entry, the count of levels that are not zero stands above their sum. */
const COUNT_SHIFT = 5;

export const riceFor = (sum: number): number => (sum < 7 ? 0 : sum < 14 ? 1 : sum < 28 ? 2 : 3);

/** What a place's distance from DC adds to the ctxInc of its level's flags. */
function levelRegion(isChroma: boolean, diagonal: number): number {
  if (diagonal === 0) return isChroma ? 5 : 15;
  if (isChroma || diagonal >= 10) return 0;
  return diagonal < 3 ? 10 : 5;
}

function sidePrefix(source: BinSource, element: Element, isChroma: boolean, side: number, log2Coded: number): number {
  const log2Side = bitLength(side) - 1;
  return isChroma
    ? lastPrefix(source, element, log2Coded, 20, CHROMA_LAST_SHIFTS[log2Side])
    : lastPrefix(source, element, log2Coded, LUMA_LAST_OFFSETS[log2Side], log2Side > 2 ? 1 : 0);
}

/** Parses blocks one after another. */
export class VvcLevels {
  /** Of the latest block. */
  emptySubBlocks: EmptySubBlocks;
  private readonly magnitudes = new Int32Array((32 + 2 * MARGIN) ** 2);
  /** For each place, what the first pass has found in its template. */
  private readonly templates = new Uint8Array(this.magnitudes.length);
  /** With a spare column and row. */
  private readonly coded = new Uint8Array(9 * 9);
  /** The quantiser's state at each place of the sub-block. */
  private readonly states = new Uint8Array(16);
  private stride = 0;
  private state = 0;
  private budget = 0;

  /** `levels` takes each block, row by row. */
  constructor(private readonly levels: Int32Array) {}

  /** residual_coding(). It gives the block's `FINDINGS`. */
  parse(source: BinSource, block: VvcBlock): number {
    const { width, height } = block;
    const geometry = geometryOf(block);
    const { log2Width, log2Height, log2SubWidth, log2SubHeight, grid, inner } = geometry;
    const isChroma = block.component > 0;
    const xPrefix = sidePrefix(source, VVC.last_sig_coeff_x_prefix, isChroma, width, log2Width);
    const yPrefix = sidePrefix(source, VVC.last_sig_coeff_y_prefix, isChroma, height, log2Height);
    const lastX = lastCoordinate(source, VVC.last_sig_coeff_x_suffix, xPrefix);
    const lastY = lastCoordinate(source, VVC.last_sig_coeff_y_suffix, yPrefix);
    const lastSubBlock = grid.index[((lastY >> log2SubHeight) << (log2Width - log2SubWidth)) + (lastX >> log2SubWidth)];
    const last =
      inner.index[((lastY & ((1 << log2SubHeight) - 1)) << log2SubWidth) + (lastX & ((1 << log2SubWidth) - 1))];

    const { coded } = this;
    this.clear(block, geometry);
    let findings = !isChroma && lastX + lastY > 0 ? FINDINGS.mtsBeyondDc : 0;
    for (let i = lastSubBlock; i >= 0; i--) {
      const at = 9 * grid.y[i] + grid.x[i];
      const isFlagged = i > 0 && i < lastSubBlock;
      if (isFlagged && !source.bin(VVC.sb_coded_flag, (isChroma ? 2 : 0) + (coded[at + 1] | coded[at + 9]))) continue;
      coded[at] = 1;
      if (!isChroma && Math.max(grid.x[i], grid.y[i]) > 3) findings |= FINDINGS.mtsOutsideRegion;
      const left = grid.x[i] << log2SubWidth;
      const top = grid.y[i] << log2SubHeight;
      const first = i === lastSubBlock ? last : inner.x.length - 1;
      const reached = this.flagPass(source, block, geometry, left, top, first, i === lastSubBlock, isFlagged);
      this.bypassPasses(source, block, geometry, left, top, first, reached);
      if (!this.signPass(source, block, geometry, left, top, first) && i > 0) (this.emptySubBlocks ??= []).push(i);
    }
    if (Math.min(width, height) < 4) return findings;
    const keepsEight = width === height && width <= 8;
    if (lastSubBlock === 0 && last > 0) findings |= FINDINGS.lfnstBeyondDc;
    return lastSubBlock > 0 || (keepsEight && last > 7) ? findings | FINDINGS.lfnstOutsideRegion : findings;
  }

  private clear({ width, height }: VvcBlock, { log2Width, log2Height, budget }: Geometry): void {
    this.stride = (1 << log2Width) + 2 * MARGIN;
    const size = this.stride * ((1 << log2Height) + 2 * MARGIN);
    this.magnitudes.fill(0, 0, size);
    this.templates.fill(0, 0, size);
    this.levels.fill(0, 0, width * height);
    this.coded.fill(0);
    this.emptySubBlocks = undefined;
    this.state = 0;
    this.budget = budget;
  }

  private placeOf(x: number, y: number): number {
    return (y + MARGIN) * this.stride + x + MARGIN;
  }

  /** The context bins, from place `first` down. It gives the lowest place that the budget reached. */
  private flagPass(
    source: BinSource,
    block: VvcBlock,
    { inner }: Geometry,
    left: number,
    top: number,
    first: number,
    hasLast: boolean,
    isFlagged: boolean,
  ): number {
    const { magnitudes, templates, states, stride } = this;
    const isChroma = block.component > 0;
    let mayInfer = isFlagged;
    let n = first;
    for (; n >= 0 && this.budget >= BINS_OF_A_POSITION; n--) {
      const at = this.placeOf(left + inner.x[n], top + inner.y[n]);
      const diagonal = left + top + inner.x[n] + inner.y[n];
      const sum = templates[at] & ((1 << COUNT_SHIFT) - 1);
      const isLast = hasLast && n === first;
      let level = 1;
      if (!isLast && !(n === 0 && mayInfer)) {
        const set = Math.max(this.state - 1, 0);
        const region = isChroma
          ? 36 + 8 * set + (diagonal < 2 ? 4 : 0)
          : 12 * set + (diagonal < 2 ? 8 : diagonal < 5 ? 4 : 0);
        level = source.bin(sig_coeff_flag, region + Math.min((sum + 1) >> 1, 3));
        this.budget--;
      }
      if (level) {
        const region = levelRegion(isChroma, diagonal);
        const increment =
          (isChroma ? 21 : 0) + (isLast ? 0 : 1 + region + Math.min(sum - (templates[at] >> COUNT_SHIFT), 4));
        if (source.bin(abs_level_gtx_flag, increment)) {
          level = 2 + source.bin(par_level_flag, increment) + 2 * source.bin(abs_level_gtx_flag, 32 + increment);
        }
        this.budget -= level > 1 ? 3 : 1;
        magnitudes[at] = level;
        mayInfer = false;
        const entry = level + (1 << COUNT_SHIFT);
        templates[at - 1] += entry;
        templates[at - 2] += entry;
        templates[at - stride] += entry;
        templates[at - stride - 1] += entry;
        templates[at - 2 * stride] += entry;
      }
      states[n] = this.state;
      if (block.dependentQuantization) this.state = NEXT_STATES[2 * this.state + (level & 1)];
    }
    return n + 1;
  }

  private templateSum(at: number): number {
    const { magnitudes, stride } = this;
    return (
      magnitudes[at + 1] +
      magnitudes[at + 2] +
      magnitudes[at + stride] +
      magnitudes[at + stride + 1] +
      magnitudes[at + 2 * stride]
    );
  }

  /** The remainders of the places down to `reached`, and the whole levels of those below. */
  private bypassPasses(
    source: BinSource,
    block: VvcBlock,
    { inner }: Geometry,
    left: number,
    top: number,
    first: number,
    reached: number,
  ): void {
    const { magnitudes } = this;
    for (let n = first; n >= 0; n--) {
      const at = this.placeOf(left + inner.x[n], top + inner.y[n]);
      if (n >= reached) {
        if (magnitudes[at] >= 4)
          magnitudes[at] += 2 * remainderCode(source, abs_remainder, riceFor(this.templateSum(at) - 20));
        continue;
      }
      const rice = riceFor(this.templateSum(at));
      const value = remainderCode(source, dec_abs_level, rice);
      const zero = (this.state < 2 ? 1 : 2) << rice;
      magnitudes[at] = value === zero ? 0 : value < zero ? value + 1 : value;
      this.states[n] = this.state;
      if (block.dependentQuantization) this.state = NEXT_STATES[2 * this.state + (magnitudes[at] & 1)];
    }
  }

  /** It gives the sum of the magnitudes. */
  private signPass(
    source: BinSource,
    block: VvcBlock,
    { inner }: Geometry,
    left: number,
    top: number,
    first: number,
  ): number {
    const { magnitudes, levels, states } = this;
    // A bit for each level that is not zero.
    let present = 0;
    let sum = 0;
    for (let n = first; n >= 0; n--) {
      const magnitude = magnitudes[this.placeOf(left + inner.x[n], top + inner.y[n])];
      if (magnitude) present |= 1 << n;
      sum += magnitude;
    }
    const hides = block.signHiding && bitLength(present) - bitLength(present & -present) > 3;
    while (present) {
      const n = bitLength(present) - 1;
      present ^= 1 << n;
      const x = left + inner.x[n];
      const y = top + inner.y[n];
      const magnitude = magnitudes[this.placeOf(x, y)];
      const level = block.dependentQuantization ? 2 * magnitude - (states[n] >> 1) : magnitude;
      const isNegative = hides && present === 0 ? sum & 1 : source.bypass(VVC.coeff_sign_flag);
      levels[y * block.width + x] = isNegative ? -level : level;
    }
    return sum;
  }
}
