import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { bitLength } from '../../integer.js';
import { bypassPrefix, type BinSource } from '../binarisations.js';
import { HEVC } from '../elements.js';
import { lastCoordinate, lastPrefix } from './last-position.js';
import { scanOf, SCANS } from './scans.js';

/** All that the syntax of a block's levels depends on. */
export interface HevcBlock {
  readonly standard: 'hevc';
  readonly component: number;
  readonly width: number;
  readonly height: number;
  readonly scan: number;
  /** Every condition for a hidden sign but the distance. */
  readonly signHiding: boolean;
  /** The range extensions' tools, if any is in use. */
  readonly extensions?: RangeExtensions;
}

export interface RangeExtensions {
  /** One context for every sig_coeff_flag. */
  readonly singleContext: boolean;
  /** With persistent Rice adaptation, the block's StatCoeff as it starts. */
  readonly riceStatistic?: number;
  /** With extended precision, the bits of a magnitude. */
  readonly levelBits?: number;
  readonly alignsBypass: boolean;
}

const { sig_coeff_flag, coeff_abs_level_greater1_flag, coeff_abs_level_greater2_flag, coeff_abs_level_remaining } =
  HEVC;

const LEVEL_BITS = 15;
const LONGEST_CODE = 32;
export const FLAGGED_LEVELS = 8;
export const HIGHEST_RICE = 4;

const CONTEXTS_OF_4X4 = [0, 1, 4, 5, 2, 3, 4, 5, 6, 6, 8, 8, 7, 7, 8, 8];
/** The part of sig_coeff_flag's ctxInc that a place gives: by the coded sub-blocks (right + 2 * below), then two special cases. */
const PATTERNS: readonly ((x: number, y: number) => number)[] = [
  (x, y) => (x + y === 0 ? 2 : x + y < 3 ? 1 : 0),
  (_, y) => Math.max(0, 2 - y),
  (x) => Math.max(0, 2 - x),
  () => 2,
  (x, y) => CONTEXTS_OF_4X4[4 * y + x],
  () => 0,
];
const SMALL_BLOCK = 4;
const SINGLE_CONTEXT = 5;
const PATTERNS_BY_SCAN = times(3, (kind) => {
  const { x, y } = scanOf(2, 2, kind);
  return PATTERNS.map((pattern) => x.map((_, n) => pattern(x[n], y[n])));
});

/** Parses blocks one after another. What it gives holds until the next. */
export class HevcLevels {
  /** Row by row. */
  readonly levels = new Int32Array(32 * 32);
  /** StatCoeff, as the block leaves it. */
  riceStatistic = 0;

  /** With a spare column and row. */
  private readonly coded = new Uint8Array(9 * 9);
  /** The sub-block's levels that are not zero, in coding order. */
  private readonly places = new Uint8Array(16);
  private readonly magnitudes = new Int32Array(16);
  private hadGreater1 = false;

  /** residual_coding(), from the last position on. */
  parse(source: BinSource, block: HevcBlock): void {
    const { width, component, scan, extensions } = block;
    const log2Size = bitLength(width) - 1;
    const offset = component > 0 ? 15 : 3 * (log2Size - 2) + ((log2Size - 1) >> 2);
    const shift = component > 0 ? log2Size - 2 : (log2Size + 1) >> 2;
    const firstPrefix = lastPrefix(source, HEVC.last_sig_coeff_x_prefix, log2Size, offset, shift);
    const secondPrefix = lastPrefix(source, HEVC.last_sig_coeff_y_prefix, log2Size, offset, shift);
    const first = lastCoordinate(source, HEVC.last_sig_coeff_x_suffix, firstPrefix);
    const second = lastCoordinate(source, HEVC.last_sig_coeff_y_suffix, secondPrefix);
    const lastX = scan === SCANS.vertical ? second : first;
    const lastY = scan === SCANS.vertical ? first : second;

    const { coded, levels, places, magnitudes } = this;
    const grid = scanOf(log2Size - 2, log2Size - 2, scan);
    const inner = scanOf(2, 2, scan);
    const lastSubBlock = grid.index[(lastY >> 2) * (width >> 2) + (lastX >> 2)];
    levels.fill(0, 0, width * width);
    if (lastSubBlock > 0) coded.fill(0);
    this.hadGreater1 = false;
    this.riceStatistic = extensions?.riceStatistic ?? 0;
    for (let i = lastSubBlock; i >= 0; i--) {
      const at = 9 * grid.y[i] + grid.x[i];
      const beside = i === lastSubBlock ? 0 : coded[at + 1] + 2 * coded[at + 9];
      const isFlagged = i > 0 && i < lastSubBlock;
      if (isFlagged && !source.bin(HEVC.coded_sub_block_flag, (component > 0 ? 2 : 0) + (beside > 0 ? 1 : 0))) continue;
      coded[at] = 1;
      const last = i === lastSubBlock ? inner.index[4 * (lastY & 3) + (lastX & 3)] : 16;
      const count = this.significance(source, block, i, beside, last, isFlagged);
      if (count === 0) continue;
      this.values(source, block, i, count);
      const corner = 4 * (grid.y[i] * width + grid.x[i]);
      for (let m = 0; m < count; m++) levels[corner + inner.y[places[m]] * width + inner.x[places[m]]] = magnitudes[m];
    }
  }

  /** Fills `places`, and gives their number. `last` is 16 unless the sub-block has the last position. */
  private significance(
    source: BinSource,
    block: HevcBlock,
    i: number,
    beside: number,
    last: number,
    isFlagged: boolean,
  ): number {
    const { width, component, scan, extensions } = block;
    const { places } = this;
    const isSingle = extensions?.singleContext;
    const pattern = PATTERNS_BY_SCAN[scan][isSingle ? SINGLE_CONTEXT : width === 4 ? SMALL_BLOCK : beside];
    const corner = isSingle ? (component > 0 ? 43 : 42) : component > 0 ? 27 : 0;
    const ofLuma = (i > 0 ? 3 : 0) + (width > 8 ? 21 : scan === SCANS.diagonal ? 9 : 15);
    const base = isSingle || width === 4 ? corner : component > 0 ? (width > 8 ? 39 : 36) : ofLuma;
    let count = 0;
    if (last < 16) places[count++] = last;
    for (let n = last - 1; n >= 0; n--) {
      const isInferred = n === 0 && isFlagged && count === 0;
      if (isInferred || source.bin(sig_coeff_flag, n + i === 0 ? corner : base + pattern[n])) places[count++] = n;
    }
    return count;
  }

  /** Fills `magnitudes`, and then gives them their signs. */
  private values(source: BinSource, block: HevcBlock, i: number, count: number): void {
    const { places, magnitudes } = this;
    const chroma = block.component > 0 ? 1 : 0;
    const set = (i > 0 && !chroma ? 2 : 0) + (this.hadGreater1 ? 1 : 0);
    let firstGreater1 = -1;
    // A bit for each level that has a remainder.
    let escaping = 0;
    for (let m = 0; m < count; m++) {
      const increment = 16 * chroma + 4 * set + (firstGreater1 >= 0 ? 0 : Math.min(m + 1, 3));
      const greater1 = m < FLAGGED_LEVELS ? source.bin(coeff_abs_level_greater1_flag, increment) : 0;
      magnitudes[m] = 1 + greater1;
      if (greater1 && firstGreater1 < 0) firstGreater1 = m;
      else if (greater1 || m >= FLAGGED_LEVELS) escaping |= 1 << m;
    }
    this.hadGreater1 = firstGreater1 >= 0;
    if (firstGreater1 >= 0 && source.bin(coeff_abs_level_greater2_flag, 4 * chroma + set)) {
      magnitudes[firstGreater1]++;
      escaping |= 1 << firstGreater1;
    }
    if (escaping && block.extensions?.alignsBypass) source.alignBypass();
    const hidden = block.signHiding && places[0] - places[count - 1] > 3 ? 1 : 0;
    let signs = source.bypass(HEVC.coeff_sign_flag, count - hidden) << hidden;
    if (escaping) this.remainders(source, escaping, block.extensions);
    for (let m = 0; hidden && m < count; m++) signs ^= magnitudes[m] & 1;
    for (let m = 0; m < count; m++) if ((signs >> (count - 1 - m)) & 1) magnitudes[m] = -magnitudes[m];
  }

  private remainders(source: BinSource, escaping: number, extensions?: RangeExtensions): void {
    const { magnitudes } = this;
    const adapts = extensions?.riceStatistic !== undefined;
    const levelBits = extensions?.levelBits;
    let rice = this.riceStatistic >> 2;
    let isFirst = true;
    for (let m = 0; escaping >> m; m++) {
      if (((escaping >> m) & 1) === 0) continue;
      const remainder = levelRemainder(source, rice, levelBits);
      if (magnitudes[m] + remainder > 1 << (levelBits ?? LEVEL_BITS))
        throw new InputError('a coefficient is larger than any legal one');
      magnitudes[m] += remainder;
      if (adapts && isFirst && remainder >= 3 << rice) this.riceStatistic++;
      else if (adapts && isFirst && 2 * remainder < 1 << rice && this.riceStatistic > 0) this.riceStatistic--;
      isFirst = false;
      if (magnitudes[m] > 3 << rice && (adapts || rice < HIGHEST_RICE)) rice++;
    }
  }
}

function levelRemainder(source: BinSource, rice: number, levelBits?: number): number {
  const longest = levelBits === undefined ? LONGEST_CODE - LEVEL_BITS + 1 : LONGEST_CODE - levelBits;
  const prefix = bypassPrefix(source, coeff_abs_level_remaining, longest);
  if (prefix <= 3) return (prefix << rice) + source.bypass(coeff_abs_level_remaining, rice);
  const bits = prefix === longest && levelBits !== undefined ? levelBits : prefix - 3 + rice;
  return ((1 << (prefix - 3)) + 2) * (1 << rice) + source.bypass(coeff_abs_level_remaining, bits);
}
