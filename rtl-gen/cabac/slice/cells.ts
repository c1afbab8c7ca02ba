// Places inside the parser count cells, within a square as large as the largest CTU. It holds one CTU or several.
import { LOG2_CTU_SIZES } from '../../../model/cabac/slice/tables.js';
import { times } from '../../../support/arrays.js';
import { concat, uint, type Range, type Signal } from '../../hdl/index.js';
import type { CtuWalk } from './ctu-walk.js';
import type { Parser } from './parser.js';

export const AXES = ['x', 'y'] as const;
export type Axis = (typeof AXES)[number];
export type Place = Readonly<Record<Axis, Signal>>;

export class Cells {
  readonly range: Range;
  readonly count: number;
  private readonly log2Square: number;
  private readonly bits: number;

  constructor(
    private readonly p: Parser,
    private readonly walk: CtuWalk,
    private readonly log2Cell: number,
  ) {
    this.log2Square = LOG2_CTU_SIZES[p.settings.standard].max;
    this.bits = this.log2Square - log2Cell;
    this.range = uint(this.bits);
    this.count = 2 ** this.bits;
  }

  /** The squares across the widest picture. */
  get squares(): number {
    return Math.ceil(this.p.settings.maxWidth / 2 ** this.log2Square);
  }

  /** Which square the CTU lies in. */
  square(axis: Axis): Signal {
    return this.walk.origin[axis].shr(this.log2Square);
  }

  /** The CTU's first cell. */
  origin(axis: Axis): Signal {
    return this.walk.origin[axis].shr(this.log2Cell).low(this.bits);
  }

  /** The bits of a place that vary within a block of this size, which is also its cells less one. */
  mask(name: string, log2Size: Signal): Signal {
    const bits = times(this.bits, (bit) => log2Size.gt(this.log2Cell + bit));
    return this.p.m.wire(name, concat(...bits.reverse()), 'The cells along its side, less one');
  }

  /** In luma samples. */
  inPicture(axis: Axis, cell: Signal): Signal {
    const square = this.square(axis);
    return concat([square, square.width], [cell, this.bits], [0, this.log2Cell]);
  }

  /** The square's last cell that lies in the picture, from the second cycle of a CTU on. */
  last(axis: Axis): Signal {
    const { m, header } = this.p;
    const side = axis === 'x' ? header.pic_width : header.pic_height;
    const last = m.wire(`picture_last_${axis}`, side.shr(this.log2Cell).sub(1));
    const own = last
      .shr(this.bits)
      .eq(this.square(axis))
      .mux(last.low(this.bits), this.count - 1);
    return m.delay(`last_cell_${axis}`, own, {
      enable: this.walk.hasMoved,
      doc: `The last cell in the picture along ${axis}`,
    });
  }
}
