// The ALF sample padding process, and the derivation of the boundaries at which it pads.
import type { Area, Plane } from '../../../support/plane.js';
import { clip } from '../../integer.js';
import type { ComponentBlock, CurrentPicture, DecodedCtu } from '../current-picture.js';
import { availableAround } from './borders.js';

/** No filter reaches further outside a region. */
const MARGIN = 3;
/** Between the rows of an `AlfInput`. */
export const STRIDE = 128 + 2 * MARGIN;

/** A CTU's part between virtual boundaries, in luma samples, and the ways in which the filter may not leave it. */
export interface Region extends Area {
  readonly isShut: Readonly<Record<'left' | 'right' | 'top' | 'bottom' | 'topLeft' | 'bottomRight', boolean>>;
}

/** One axis of the regions. The flags say whether the CTUs before and after may be read. */
function spansOf(
  start: number,
  size: number,
  boundaries: readonly number[],
  isOpenBefore: number,
  isOpenAfter: number,
): { from: number; to: number; isShutBefore: boolean; isShutAfter: boolean }[] {
  const inner = new Set(boundaries.filter((at) => at > start && at < start + size).sort((a, b) => a - b));
  const edges = [start, ...inner, start + size];
  return edges.slice(1).map((to, index) => ({
    from: edges[index],
    to,
    isShutBefore: boundaries.includes(edges[index]) || (!isOpenBefore && index === 0),
    isShutAfter: boundaries.includes(to) || (!isOpenAfter && index === inner.size),
  }));
}

export function regionsOf(picture: CurrentPicture, ctu: DecodedCtu): Region[] {
  const { boundaries, layout } = picture.header;
  const { x, y, width, height } = picture.areaOf(ctu);
  const [above, beside, below] = availableAround(picture, ctu);
  // Only raster slices can put a corner in another slice, and leave both sides next to it open.
  const isInOtherSlice = (step: number): boolean =>
    !layout.pps.partition?.filtersAcrossSlices && picture.ctuAt(ctu.x + step, ctu.y + step)?.slice !== ctu.slice;
  return spansOf(y, height, boundaries.y, above[1], below[1]).flatMap((rows) =>
    spansOf(x, width, boundaries.x, beside[0], beside[2]).map((columns) => ({
      x: columns.from,
      y: rows.from,
      width: columns.to - columns.from,
      height: rows.to - rows.from,
      isShut: {
        left: columns.isShutBefore,
        right: columns.isShutAfter,
        top: rows.isShutBefore,
        bottom: rows.isShutAfter,
        topLeft: !columns.isShutBefore && !rows.isShutBefore && isInOtherSlice(-1),
        bottomRight: !columns.isShutAfter && !rows.isShutAfter && isInOtherSlice(1),
      },
    })),
  );
}

/** One component of a region with its surroundings, as the filters see them. */
export class AlfInput {
  readonly samples = new Int32Array(STRIDE * STRIDE);
  /** The region's row that is the first below the line-buffer boundary, which lies near the foot of every CTB. */
  boundary = 0;

  /** Of a position that is counted from the region's corner. */
  indexOf(x: number, y: number): number {
    return (y + MARGIN) * STRIDE + x + MARGIN;
  }

  /** The rows between one of the region and the line-buffer boundary. */
  reach(y: number): number {
    return y < this.boundary ? this.boundary - 1 - y : y - this.boundary;
  }

  read(picture: CurrentPicture, { samples, width: stride }: Plane, block: ComponentBlock, { isShut }: Region): void {
    const { component, x, y, width, height } = block;
    const ctbHeight = (1 << picture.format.log2CtuSize) >> picture.shifts[component].y;
    this.boundary = ctbHeight - (component === 0 ? 4 : 2) - (y % ctbHeight);
    for (let v = -MARGIN; v < height + MARGIN; v++) {
      const start = (y + clip(v, isShut.top ? 0 : -MARGIN, isShut.bottom ? height - 1 : height + MARGIN)) * stride + x;
      const first = isShut.left || (v < 0 && isShut.topLeft) ? 0 : -MARGIN;
      const last = isShut.right || (v >= height && isShut.bottomRight) ? width - 1 : width + MARGIN;
      const to = this.indexOf(0, v);
      for (let u = -MARGIN; u < width + MARGIN; u++) this.samples[to + u] = samples[start + clip(u, first, last)];
    }
  }
}
