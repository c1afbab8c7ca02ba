// A picture, cut up for the SAO blocks.
import { cutInput, type Ctb } from '../../model/sao/ctb.js';
import type { EstimatorComponent } from '../../model/sao/estimator/golden.js';
import type { SaoScope } from '../../model/sao/parser/golden.js';
import { times } from '../../support/arrays.js';
import type { Picture } from '../../support/picture.js';
import { cutRows } from '../../support/plane.js';

/** In luma samples. */
type Square = Readonly<Record<'x' | 'y' | 'width', number>>;

/** One component of a CTU, and its place in its plane. */
export interface PlacedCtb extends Ctb {
  readonly x: number;
  readonly y: number;
}

const subsampling = (plane: number): number => (plane === 0 ? 1 : 2);

/** A CTU's three CTBs. SAO must leave the `exempt` units alone. */
export function ctbsOf({ planes }: Picture, ctu: Square, exempt: readonly Square[]): PlacedCtb[] {
  return planes.map((plane, index) => {
    const step = subsampling(index);
    const x = ctu.x / step;
    const y = ctu.y / step;
    const size = ctu.width / step;
    const width = Math.min(size, plane.width - x);
    const height = Math.min(size, plane.height - y);
    const across = [x > 0, true, x + width < plane.width];
    const down = [y > 0, true, y + height < plane.height];
    const bypass = times(height, () => new Uint8Array(width));
    for (const unit of exempt) {
      const left = unit.x / step - x;
      const top = unit.y / step - y;
      const side = unit.width / step;
      for (const row of bypass.slice(top, top + side)) row.fill(1, left, left + side);
    }
    const available = down.map((row) => across.map((column) => row && column));
    return { x, y, width, height, available, bypass, input: cutInput(plane, { x, y, width, height }, available) };
  });
}

/** A CTU as the estimator takes it: each CTB with its part of the original picture. */
export function withOriginals(
  ctbs: readonly PlacedCtb[],
  { planes }: Picture,
  lambda: number,
  { left, up }: Pick<SaoScope, 'left' | 'up'> = {},
): EstimatorComponent[] {
  return ctbs.map((ctb, plane) => {
    const original = cutRows(planes[plane], ctb.x, ctb.y, ctb.width, ctb.height);
    return { ctb, original, lambda, offsetShift: 0, left: left?.[plane], up: up?.[plane] };
  });
}
