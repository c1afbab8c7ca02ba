// The derivation process for neighbouring block availability.
import type { Position } from '../bitstream/units.js';
import type { BlockMap } from './block-map.js';
import type { ComponentBlock, CurrentPicture } from './current-picture.js';

/**
 * A segment is a slice's part of one tile. A sample is available if the present segment has reconstructed it in its
 * own channel: in a dual tree, luma runs ahead of chroma.
 */
export class Availability {
  segment = 0;
  /** The first luma column that cannot be seen. */
  private right = 0;

  constructor(readonly picture: CurrentPicture) {}

  startCtu({ x }: Position, startsSegment: boolean): void {
    const { format, sps } = this.picture;
    if (startsSegment) this.segment = ++this.picture.segments;
    // Wavefronts hide the CTU above and to the right, though it is decoded.
    this.right = sps.wavefront ? Math.min(format.width, (x + 1) << format.log2CtuSize) : format.width;
  }

  /** The position is in luma samples. */
  has(map: BlockMap, x: number, y: number): boolean {
    const isInside = x >= 0 && y >= 0 && x < this.right && y < this.picture.format.height;
    return isInside && map.segments[map.cellAt(x, y)] === this.segment;
  }

  /** How many samples of the row above a block are available, up to `most`. Coding order leaves no gap among them. */
  countAbove({ component, x, y }: ComponentBlock, most: number): number {
    const { shifts, luma, chroma } = this.picture;
    const shift = shifts[component];
    const map = component === 0 ? luma : chroma;
    const row = (y << shift.y) - 1;
    let column = x << shift.x;
    while (column >> shift.x < x + most && this.has(map, column, row)) column = (column | 3) + 1;
    return Math.min((column >> shift.x) - x, most);
  }

  /** Likewise, of the column to its left. */
  countLeft({ component, x, y }: ComponentBlock, most: number): number {
    const { shifts, luma, chroma } = this.picture;
    const shift = shifts[component];
    const map = component === 0 ? luma : chroma;
    const column = (x << shift.x) - 1;
    let row = y << shift.y;
    while (row >> shift.y < y + most && this.has(map, column, row)) row = (row | 3) + 1;
    return Math.min((row >> shift.y) - y, most);
  }
}
