// The processes that mark, substitute and filter the reference samples.
import type { Availability } from '../availability.js';
import type { ComponentBlock } from '../current-picture.js';

/** Where a line has its corner. The row above runs on from there, and the column to the left backwards. */
export const CORNER = 132;

/** One line of samples that bends round a block's top left corner. */
export class ReferenceLine {
  readonly samples = new Int32Array(2 * CORNER + 1);
  /** refIdx: how many lines lie between it and the block. */
  distance = 0;
  /** refW and refH. */
  width = 0;
  height = 0;

  /** Where `top(0)` is. */
  get topStart(): number {
    return CORNER + 1 + this.distance;
  }

  top(x: number): number {
    return this.samples[this.topStart + x];
  }

  left(y: number): number {
    return this.samples[CORNER - 1 - this.distance - y];
  }

  read(availability: Availability, block: ComponentBlock, distance: number, width: number, height: number): void {
    const { planes, format } = availability.picture;
    const { samples: picture, width: stride } = planes[block.component];
    const { samples } = this;
    this.distance = distance;
    this.width = width;
    this.height = height;
    const above = availability.countAbove(block, width);
    const left = availability.countLeft(block, height);
    if (above + left === 0) return void samples.fill(1 << (format.bitDepth - 1));
    // The corner is available if both sides are, so what is available is one run.
    const lowest = left > 0 ? -distance - left : distance + 1;
    const highest = above > 0 ? distance + above : -distance - 1;
    const corner = (block.y - 1 - distance) * stride + block.x - 1 - distance;
    for (let k = lowest; k < 0 && k <= highest; k++) samples[CORNER + k] = picture[corner - k * stride];
    for (let k = Math.max(lowest, 0); k <= highest; k++) samples[CORNER + k] = picture[corner + k];
    for (let k = -distance - height; k < lowest; k++) samples[CORNER + k] = samples[CORNER + lowest];
    for (let k = highest + 1; k <= distance + width; k++) samples[CORNER + k] = samples[CORNER + highest];
  }

  /** The [1 2 1] filter, on all but the two ends. */
  smooth(): void {
    const { samples } = this;
    let before = samples[CORNER - this.height];
    for (let at = CORNER - this.height + 1; at < CORNER + this.width; at++) {
      const own = samples[at];
      samples[at] = (before + 2 * own + samples[at + 1] + 2) >> 2;
      before = own;
    }
  }
}
