// The deblocking filter process: which edges are filtered, and how strongly.
import type { DeblockingOffsets } from '../../bitstream/vvc/headers/common-fields.js';
import { EDGES, MODE_CODES, type BlockMap } from '../block-map.js';
import type { CurrentPicture, DecodedCtu } from '../current-picture.js';
import { qpRangeOffset } from '../residual/quantization-parameters.js';
import { mayLookInto } from './borders.js';
import { filterChromaSegment } from './chroma-edges.js';
import { Segment } from './edge-segment.js';
import { filterLumaSegment, ladfOffset } from './luma-edges.js';

/** Edges lie on a grid of so many of the component's samples. */
const GRIDS = { luma: 4, chroma: 8 };

/** Filters one component's edges of one direction. `p` and `q` are the cells on an edge's two sides. */
class EdgeFilter {
  private readonly map: BlockMap;
  private readonly segment: Segment;
  /** log2 of the luma samples to one of the component, across the edges. */
  private readonly shift: number;

  constructor(
    private readonly picture: CurrentPicture,
    private readonly component: number,
    private readonly isVertical: boolean,
  ) {
    const { samples, width } = picture.planes[component];
    const { x, y } = picture.shifts[component];
    const { bitDepth } = picture.format;
    this.map = component === 0 ? picture.luma : picture.chroma;
    this.shift = isVertical ? x : y;
    this.segment = isVertical
      ? new Segment(samples, 1, width, 4 >> y, bitDepth)
      : new Segment(samples, width, 1, 4 >> x, bitDepth);
  }

  /** An edge belongs to the CTU of its Q side, and goes by that slice's parameters. */
  filterCtu(ctu: DecodedCtu): void {
    const offsets = ctu.slice.deblocking?.[this.component];
    if (!offsets) return;
    const { picture, map, isVertical } = this;
    const { x, y, width, height } = picture.areaOf(ctu);
    const before = isVertical ? picture.ctuAt(ctu.x - 1, ctu.y) : picture.ctuAt(ctu.x, ctu.y - 1);
    const isOpen = before !== undefined && mayLookInto(ctu, before) && mayLookInto(before, ctu);
    const boundaries = picture.header.boundaries[isVertical ? 'x' : 'y'];
    const grid = (this.component === 0 ? GRIDS.luma : GRIDS.chroma) << this.shift;
    const kind = isVertical ? EDGES.vertical : EDGES.horizontal;
    for (let across = isOpen ? 0 : grid; across < (isVertical ? width : height); across += grid) {
      if (boundaries.includes((isVertical ? x : y) + across)) continue;
      this.segment.isAtCtuTop = !isVertical && across === 0;
      for (let along = 0; along < (isVertical ? height : width); along += 4) {
        const column = x + (isVertical ? across : along);
        const row = y + (isVertical ? along : across);
        if (map.edges[map.cellAt(column, row)] & kind) this.filterSegment(column, row, offsets);
      }
    }
  }

  /** The position is that of q0, in luma samples. */
  private filterSegment(x: number, y: number, offsets: DeblockingOffsets): void {
    const { picture, map, segment, component } = this;
    const q = map.cellAt(x, y);
    const p = q - (this.isVertical ? 1 : map.columns);
    segment.strength = this.strength(p, q);
    if (segment.strength === 0) return;
    const shift = picture.shifts[component];
    const log2Sizes = this.isVertical ? map.log2Widths : map.log2Heights;
    segment.start = (y >> shift.y) * picture.planes[component].width + (x >> shift.x);
    segment.p.size = (1 << log2Sizes[p]) >> this.shift;
    segment.q.size = (1 << log2Sizes[q]) >> this.shift;
    segment.p.isFrozen = map.modes[p] === MODE_CODES.palette;
    segment.q.isFrozen = map.modes[q] === MODE_CODES.palette;
    const qps = component === 2 ? map.crQps : map.qps;
    const offset = component === 0 ? ladfOffset(segment, picture.sps.ladf) : 0 - qpRangeOffset(picture.format.bitDepth);
    segment.setThresholds(((qps[p] + qps[q] + 1) >> 1) + offset, offsets);
    // With a tC of 0, no filter may move a sample.
    if (segment.tc === 0) return;
    if (component === 0) filterLumaSegment(segment);
    else filterChromaSegment(segment);
  }

  /** bS. */
  private strength(p: number, q: number): number {
    const { usesBdpcm, modes, coded } = this.map;
    if (usesBdpcm[p] && usesBdpcm[q]) return 0;
    if (modes[p] === MODE_CODES.intra || modes[q] === MODE_CODES.intra) return 2;
    if ((coded[p] | coded[q]) & (this.component === 2 ? 2 : 1)) return 1;
    if (this.component > 0) return 0;
    // Only block copy sets a vector.
    const { x, y } = this.picture.vectors;
    return modes[p] !== modes[q] || x[p] !== x[q] || y[p] !== y[q] ? 1 : 0;
  }
}

/** It works in place: first on all vertical edges, and then on all horizontal ones. */
export function deblock(picture: CurrentPicture): void {
  for (const component of picture.planes.keys()) {
    for (const isVertical of [true, false]) {
      const filter = new EdgeFilter(picture, component, isVertical);
      for (const ctu of picture.ctus) filter.filterCtu(ctu);
    }
  }
}
