import { MAX_SIDE } from './slice.js';

/** Whether the CTUs to the left and above are available. */
export interface CtuEdges {
  /** The CTU's size, less one. */
  readonly mask: number;
  readonly hasLeft: boolean;
  readonly hasAbove: boolean;
}

/** With room for a CTU that reaches past the picture. */
const ENTRIES = (MAX_SIDE + 128) / 4;

/** The latest block in each column and each row of 4 luma samples. In coding order, those are a block's neighbours. */
export class Neighbours<T> {
  private readonly columns = new Array<T | null>(ENTRIES).fill(null);
  private readonly rows = new Array<T | null>(ENTRIES).fill(null);

  left({ mask, hasLeft }: CtuEdges, x: number, y: number): T | null {
    return hasLeft || x & mask ? this.rows[y >> 2] : null;
  }

  above({ mask, hasAbove }: CtuEdges, x: number, y: number): T | null {
    return hasAbove || y & mask ? this.columns[x >> 2] : null;
  }

  cover(x: number, y: number, width: number, height: number, block: T): void {
    for (let at = x >> 2; at < (x + width) >> 2; at++) this.columns[at] = block;
    for (let at = y >> 2; at < (y + height) >> 2; at++) this.rows[at] = block;
  }
}
