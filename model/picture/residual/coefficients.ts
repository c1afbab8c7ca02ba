import { clip } from '../../integer.js';

/** No block has coefficients beyond so many rows or columns. */
export const CODED_SIZE = 32;

/** To CoeffMin and CoeffMax. */
export const clipCoefficient = (value: number): number => clip(value, -32768, 32767);

/** A block's scaled coefficients. Most are zero, so the transforms keep to the first `columns` and `rows`. */
export class Coefficients {
  /** Rows of `CODED_SIZE`. */
  readonly values = new Int32Array(CODED_SIZE * CODED_SIZE);
  /** Both are even. */
  columns = 0;
  rows = 0;

  clear(): void {
    this.values.fill(0, 0, this.rows * CODED_SIZE);
    this.columns = this.rows = 0;
  }

  set(x: number, y: number, value: number): void {
    this.values[y * CODED_SIZE + x] = value;
    this.columns = Math.max(this.columns, (x | 1) + 1);
    this.rows = Math.max(this.rows, (y | 1) + 1);
  }
}
