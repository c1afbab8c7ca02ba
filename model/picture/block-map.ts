import type { Area } from '../../support/plane.js';
import { log2 } from '../integer.js';

/** CuPredMode, as a map holds it. */
export const MODE_CODES = { intra: 0, inter: 1, ibc: 2, palette: 3 } as const;

/** The sides of a cell on which a transform block starts. */
export const EDGES = { vertical: 1, horizontal: 2 } as const;

/** What later blocks and the deblocking filter need to know of a transform block. */
export interface BlockFacts {
  /** See `Availability`. */
  readonly segment: number;
  readonly mode: number;
  readonly usesBdpcm: boolean;
  /** Whether it has a residual: a bit for luma or Cb, and the next for Cr. */
  readonly coded: number;
  /** QpY; or Qp'Cb and Qp'Cr, or Qp'CbCr in place of both. */
  readonly qp: number;
  readonly crQp: number;
}

/** Those facts for luma or for chroma, in cells of 4x4 luma samples. */
export class BlockMap {
  readonly columns: number;
  /** 0 until the cell is reconstructed. */
  readonly segments: Uint32Array;
  readonly modes: Uint8Array;
  readonly usesBdpcm: Uint8Array;
  readonly coded: Uint8Array;
  readonly qps: Int8Array;
  readonly crQps: Int8Array;
  readonly edges: Uint8Array;
  /** Of the transform block, in luma samples. */
  readonly log2Widths: Uint8Array;
  readonly log2Heights: Uint8Array;

  constructor(width: number, height: number) {
    const cells = (width * height) >> 4;
    this.columns = width >> 2;
    this.segments = new Uint32Array(cells);
    this.modes = new Uint8Array(cells);
    this.usesBdpcm = new Uint8Array(cells);
    this.coded = new Uint8Array(cells);
    this.qps = new Int8Array(cells);
    this.crQps = new Int8Array(cells);
    this.edges = new Uint8Array(cells);
    this.log2Widths = new Uint8Array(cells);
    this.log2Heights = new Uint8Array(cells);
  }

  cellAt(x: number, y: number): number {
    return (y >> 2) * this.columns + (x >> 2);
  }

  /** Sets the cells of an area in an array that is laid out as these are. */
  fill(values: Uint8Array | Int16Array, { x, y, width, height }: Area, value: number): void {
    for (let row = y; row < y + height; row += 4) {
      const first = this.cellAt(x, row);
      for (let cell = first; cell < first + (width >> 2); cell++) values[cell] = value;
    }
  }

  /** Takes a block once it is reconstructed. One that is narrower than a cell stands for all in that cell. */
  add({ x, y, width, height }: Area, facts: BlockFacts): void {
    const { segments, modes, usesBdpcm, coded, qps, crQps, edges, log2Widths, log2Heights } = this;
    const across = (width + 3) >> 2;
    for (let row = 0; row < height; row += 4) {
      const first = this.cellAt(x, y + row);
      for (let cell = first; cell < first + across; cell++) {
        segments[cell] = facts.segment;
        modes[cell] = facts.mode;
        usesBdpcm[cell] = facts.usesBdpcm ? 1 : 0;
        coded[cell] = facts.coded;
        qps[cell] = facts.qp;
        crQps[cell] = facts.crQp;
        edges[cell] = (cell === first ? EDGES.vertical : 0) | (row === 0 ? EDGES.horizontal : 0);
        log2Widths[cell] = log2(width);
        log2Heights[cell] = log2(height);
      }
    }
  }
}
