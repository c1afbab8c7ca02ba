// What the deblocking filters of luma and chroma share.
import type { DeblockingOffsets } from '../../bitstream/vvc/headers/common-fields.js';
import { clip } from '../../integer.js';
import { BETAS, TCS } from './tables.js';

/** One side of an edge, on the line in hand. */
export class Side {
  /** The samples before filtering, counted away from the edge: the standard's p or q. */
  readonly line = new Int32Array(8);
  /** Of its transform block, across the edge. */
  size = 0;
  /** A palette unit is read like any other, but never changed. */
  isFrozen = false;
  /** Where its sample nearest the edge is, and the step to the next. */
  private first = 0;
  private step = 0;

  constructor(private readonly samples: Uint16Array) {}

  read(first: number, step: number, count: number): void {
    this.first = first;
    this.step = step;
    for (let i = 0; i < count; i++) this.line[i] = this.samples[first + i * step];
  }

  write(index: number, value: number): void {
    if (!this.isFrozen) this.samples[this.first + index * this.step] = value;
  }

  /** Keeps the sample within `limit` of what it was. */
  writeWithin(index: number, value: number, limit: number): void {
    this.write(index, clip(value, this.line[index] - limit, this.line[index] + limit));
  }

  /** dp or dq, from a sample on. */
  curvature(from = 0): number {
    const { line } = this;
    return Math.abs(line[from + 2] - 2 * line[from + 1] + line[from]);
  }

  /** sp or sq. */
  slope(): number {
    return Math.abs(this.line[3] - this.line[0]);
  }
}

/** A piece of an edge that is 4 luma samples long, for which the filter decides once. One serves a whole plane. */
export class Segment {
  /** Left of or above the edge, and beyond it. */
  readonly p: Side;
  readonly q: Side;
  /** Where q0 of its first line is. */
  start = 0;
  /** bS. */
  strength = 0;
  /** A decoder keeps fewer rows of the CTU above. */
  isAtCtuTop = false;
  beta = 0;
  tc = 0;
  readonly max: number;

  /** `across` and `along` are the steps between samples. */
  constructor(
    readonly samples: Uint16Array,
    readonly across: number,
    readonly along: number,
    readonly lines: number,
    private readonly bitDepth: number,
  ) {
    this.p = new Side(samples);
    this.q = new Side(samples);
    this.max = (1 << bitDepth) - 1;
  }

  setThresholds(qp: number, offsets: DeblockingOffsets): void {
    const { bitDepth } = this;
    const tc = TCS[clip(qp + 2 * (this.strength - 1) + offsets.tc, 0, TCS.length - 1)];
    this.tc = bitDepth < 10 ? (tc + (1 << (9 - bitDepth))) >> (10 - bitDepth) : tc << (bitDepth - 10);
    this.beta = BETAS[clip(qp + offsets.beta, 0, BETAS.length - 1)] << (bitDepth - 8);
  }

  /** Takes a line in hand, with so many samples of each side. */
  read(line: number, countP: number, countQ: number): void {
    const q0 = this.start + line * this.along;
    this.p.read(q0 - this.across, -this.across, countP);
    this.q.read(q0, this.across, countQ);
  }

  hasSmallStep(): boolean {
    return Math.abs(this.p.line[0] - this.q.line[0]) < (5 * this.tc + 1) >> 1;
  }

  /** The test for a strong filter, on the line in hand. */
  isFlat(): boolean {
    const { p, q, beta } = this;
    return 2 * (p.curvature() + q.curvature()) < beta >> 2 && p.slope() + q.slope() < beta >> 3 && this.hasSmallStep();
  }

  /** The weak filters' move of p0 and q0 towards each other. */
  closeStep(delta: number): void {
    const { p, q, max } = this;
    p.write(0, clip(p.line[0] + delta, 0, max));
    q.write(0, clip(q.line[0] - delta, 0, max));
  }
}
