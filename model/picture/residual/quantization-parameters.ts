// The derivation process for quantization parameters.
import { times } from '../../../support/arrays.js';
import { inRange } from '../../bitstream/bit-reader.js';
import type { Position } from '../../bitstream/units.js';
import { NO_QP_OFFSETS } from '../../bitstream/vvc/headers/common-fields.js';
import type { SliceHeader } from '../../bitstream/vvc/headers/slice-header.js';
import type { QpPoint } from '../../bitstream/vvc/headers/sps-quantization.js';
import type { CodingUnit } from '../../bitstream/vvc/units.js';
import { clip } from '../../integer.js';
import type { CurrentPicture } from '../current-picture.js';
import { centreOf } from '../prediction/chroma-mode.js';

export const MAX_QP = 63;
/** The place of Qp'CbCr, after those of the three components. */
export const JOINT = 3;

/** QpBdOffset. */
export const qpRangeOffset = (bitDepth: number): number => 6 * (bitDepth - 8);

/** ChromaQpTable: a line through the points, with a slope of 1 beyond them. */
export function mapChromaQp(points: readonly QpPoint[], qp: number): number {
  const index = points.findLastIndex(({ luma }) => luma < qp);
  if (index < 0) return qp;
  const from = points[index];
  const to = points.at(index + 1);
  if (!to) return Math.min(MAX_QP, from.chroma + qp - from.luma);
  const span = to.luma - from.luma;
  return from.chroma + Math.floor(((to.chroma - from.chroma) * (qp - from.luma) + (span >> 1)) / span);
}

/** Follows a slice's coding units. */
export class QuantizationParameters {
  /** QpY of the latest unit. */
  luma: number;
  /** Its Qp'Y, Qp'Cb, Qp'Cr and Qp'CbCr. */
  readonly primed = [0, 0, 0, 0];
  private readonly offset: number;
  /** From the lowest QP on, with the offsets of the PPS and the slice. */
  private readonly chromaTables: readonly (readonly number[])[];
  private lumaGroup: Position | undefined = undefined;
  private chromaGroup: Position | undefined = undefined;
  /** qPY_PREV, qPY_PRED and CuQpDeltaVal. */
  private previous: number;
  private predicted: number;
  private delta = 0;
  private unitOffsets = NO_QP_OFFSETS;
  /** What the next group is the first of. */
  private starts: 'segment' | 'row' | undefined = undefined;

  constructor(
    private readonly picture: CurrentPicture,
    private readonly header: SliceHeader,
  ) {
    const { own } = picture.header.layout.pps.chromaOffsets;
    const offset = (this.offset = qpRangeOffset(picture.format.bitDepth));
    this.luma = this.previous = this.predicted = header.sliceQp;
    this.chromaTables = picture.sps.chromaQpPoints.map((points, table) =>
      times(offset + MAX_QP + 1, (at) => mapChromaQp(points, at - offset) + own[table] + header.qpOffsets[table]),
    );
  }

  /** At the first CTU of each row of a tile. */
  startRow(startsSegment: boolean): void {
    this.starts = startsSegment ? 'segment' : 'row';
  }

  /** A delta counts for all of the unit that codes it, and for the rest of its group. */
  derive(unit: CodingUnit): void {
    const { offset, primed, picture } = this;
    this.luma = unit.tree === 'chroma' ? picture.luma.qps[centreOf(picture, unit)] : this.lumaQp(unit);
    primed[0] = this.luma + offset;
    if (unit.chromaGroup !== this.chromaGroup) this.unitOffsets = NO_QP_OFFSETS;
    this.chromaGroup = unit.chromaGroup;
    if (unit.chromaQpOffset) this.unitOffsets = picture.header.layout.pps.chromaOffsets.list[unit.chromaQpOffset - 1];
    for (let table = 0; table < this.chromaTables.length; table++)
      primed[table + 1] = clip(this.chromaTables[table][primed[0]] + this.unitOffsets[table], -offset, MAX_QP) + offset;
  }

  private lumaQp({ lumaGroup, qpDelta }: CodingUnit): number {
    const { offset } = this;
    if (lumaGroup && lumaGroup !== this.lumaGroup) {
      this.lumaGroup = lumaGroup;
      this.predicted = this.predict(lumaGroup);
      this.delta = 0;
      this.starts = undefined;
    }
    if (qpDelta !== undefined) this.delta = inRange('CuQpDeltaVal', qpDelta, -32 - offset / 2, 31 + offset / 2);
    return (this.previous = ((this.predicted + this.delta + 64 + 2 * offset) % (64 + offset)) - offset);
  }

  private predict({ x, y }: Position): number {
    const { luma, format } = this.picture;
    if (this.starts === 'segment') return this.header.sliceQp;
    if (this.starts === 'row') return luma.qps[luma.cellAt(x, y - 1)];
    const mask = (1 << format.log2CtuSize) - 1;
    const left = x & mask ? luma.qps[luma.cellAt(x - 1, y)] : this.previous;
    const above = y & mask ? luma.qps[luma.cellAt(x, y - 1)] : this.previous;
    return (left + above + 1) >> 1;
  }
}
