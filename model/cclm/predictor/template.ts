import { InputError } from '../../../support/errors.js';
import type { Rows } from '../../../support/plane.js';
import { lengthInMode, SIDES, type BlockSamples, type Component, type Side } from './block.js';
import { downsampleBlock, type Downsampler } from './downsample.js';
import { lowPassAt } from './variants/low-pass.js';
import type { Mode } from './settings.js';
import type { CommonTools } from './variants/typed-settings.js';

/** A neighbour: its side, and its place along that side in chroma samples. */
export type Position = { side: Side; index: number };

/** A neighbour's down-sampled luma and its chroma. */
export type Reference = Record<'luma' | Component, number>;

export type Neighbour = Position & Reference;

/** The places to take on a side of some length. The rule learns whether the other side is in use too. */
export type Spacing = (length: number, bothSides: boolean, side: Side) => number[];

const UNKNOWN = -1;

/** A block's luma through one filter. Each sample is filtered when first asked for, and once for all modes. */
export class FilteredLuma {
  private own?: Rows;
  private outer?: FilteredLuma;
  private readonly sides: number[];

  constructor(
    readonly block: BlockSamples,
    private readonly filter: Downsampler,
    private readonly line = 1,
  ) {
    this.sides = new Array<number>(block.cb.above.length + block.cb.left.length).fill(UNKNOWN);
  }

  get plane(): Rows {
    return (this.own ??= downsampleBlock(this.block, this.filter));
  }

  get secondLine(): FilteredLuma {
    const { block, filter } = this;
    if (!block.secondLine) throw new InputError("templateLines=2 needs the block's secondLine");
    return (this.outer ??= new FilteredLuma({ ...block, ...block.secondLine }, filter, 2));
  }

  at(side: Side, index: number): number {
    const { block, filter, line, sides } = this;
    const slot = side === 'above' ? index : block.cb.above.length + index;
    if (sides[slot] === UNKNOWN) {
      sides[slot] = side === 'above' ? filter(block, index, -line) : filter(block, -line, index);
    }
    return sides[slot];
  }
}

/** The neighbours that one mode uses. Lists of them run from left to right above, then down the left side. */
export class Template {
  readonly lengths: Record<Side, number>;
  private everyOne?: Neighbour[];

  constructor(
    readonly luma: FilteredLuma,
    private readonly mode: Mode,
    private readonly neighbourFilter: CommonTools['neighbourFilter'],
  ) {
    this.lengths = { above: lengthInMode(luma.block, mode, 'above'), left: lengthInMode(luma.block, mode, 'left') };
  }

  get isEmpty(): boolean {
    return this.lengths.above + this.lengths.left === 0;
  }

  at(side: Side, index: number): Neighbour {
    const { block } = this.luma;
    const luma = this.luma.at(side, index);
    const cb = side === 'above' ? block.cb.above : block.cb.left;
    const cr = side === 'above' ? block.cr.above : block.cr.left;
    if (this.neighbourFilter === 'none') return { side, index, luma, cb: cb[index], cr: cr[index] };
    const length = this.lengths[side];
    return { side, index, luma, cb: lowPassAt(cb, index, length), cr: lowPassAt(cr, index, length) };
  }

  pick(spacing: Spacing): Neighbour[] {
    const { above, left } = this.lengths;
    const picked: Neighbour[] = [];
    for (const side of SIDES) {
      const length = side === 'above' ? above : left;
      if (length > 0)
        for (const index of spacing(length, above > 0 && left > 0, side)) picked.push(this.at(side, index));
    }
    return picked;
  }

  get all(): readonly Neighbour[] {
    if (this.everyOne) return this.everyOne;
    const all: Neighbour[] = [];
    for (let index = 0; index < this.lengths.above; index++) all.push(this.at('above', index));
    for (let index = 0; index < this.lengths.left; index++) all.push(this.at('left', index));
    return (this.everyOne = all);
  }

  /** Row and column -2. Above a CTU there is no such row. */
  secondLine(): readonly Neighbour[] {
    const { all } = new Template(this.luma.secondLine, this.mode, this.neighbourFilter);
    return this.luma.block.atCtuTop ? all.slice(this.lengths.above) : all;
  }
}
