// The luma dependent chroma residual scaling process.
import type { Position } from '../../bitstream/units.js';
import { PIPELINE_SIZE } from '../../bitstream/vvc/tree-node.js';
import type { CodingUnit } from '../../bitstream/vvc/units.js';
import { clip, log2 } from '../../integer.js';
import type { Availability } from '../availability.js';
import { SCALE_BITS, type LmcsModel } from '../lmcs.js';

/** A CTU has up to two by two squares, each with one scale. */
const squareAt = (x: number, y: number): number => (y & PIPELINE_SIZE ? 2 : 0) + (x & PIPELINE_SIZE ? 1 : 0);

export class ChromaScaling {
  /** varScale, for the squares of the CTU in hand. */
  private readonly scales = [0, 0, 0, 0];
  private readonly size: number;

  constructor(
    private readonly availability: Availability,
    private readonly model: LmcsModel,
  ) {
    this.size = Math.min(1 << availability.picture.format.log2CtuSize, PIPELINE_SIZE);
  }

  /** Takes each unit that has luma. One that starts a square gives the scale of all that it covers. */
  startUnit({ x, y, width, height }: CodingUnit): void {
    const { size } = this;
    if (x % size > 0 || y % size > 0) return;
    const scale = this.model.chromaScale(this.meanBeside(x, y));
    for (let row = y; row < y + height; row += size)
      for (let column = x; column < x + width; column += size) this.scales[squareAt(column, row)] = scale;
  }

  /** The position is in luma samples. */
  apply(residual: Int32Array, count: number, { x, y }: Position): void {
    const scale = this.scales[squareAt(x, y)];
    const limit = 1 << this.availability.picture.format.bitDepth;
    for (let at = 0; at < count; at++) {
      const value = clip(residual[at], -limit, limit - 1);
      const magnitude = (Math.abs(value) * scale + (1 << (SCALE_BITS - 1))) >> SCALE_BITS;
      residual[at] = value < 0 ? 0 - magnitude : magnitude;
    }
  }

  /** invAvgLuma. Beyond the picture, its last row or column repeats. */
  private meanBeside(x: number, y: number): number {
    const { availability, size } = this;
    const { luma, planes, format } = availability.picture;
    const [{ samples, width, height }] = planes;
    const left = availability.has(luma, x - 1, y) ? size : 0;
    const above = availability.has(luma, x, y - 1) ? size : 0;
    let sum = (left + above) >> 1;
    for (let at = 0; at < left; at++) sum += samples[Math.min(y + at, height - 1) * width + x - 1];
    for (let at = 0; at < above; at++) sum += samples[(y - 1) * width + Math.min(x + at, width - 1)];
    return left + above > 0 ? sum >> log2(left + above) : 1 << (format.bitDepth - 1);
  }
}
