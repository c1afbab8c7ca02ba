import type { ReferenceList } from './reference-lists.js';
import { isIdr, SLICE_UNITS, type SliceHeader } from './slice-header.js';

/** A slice's place in the order of pictures. */
export interface ReferenceOrder {
  /** PicOrderCntVal. */
  readonly poc: number;
  /** NoBackwardPredFlag. */
  readonly allEarlier: boolean;
  /** RefIdxSymL0 and RefIdxSymL1, if there are both. */
  readonly symmetric: readonly number[] | undefined;
}

/** The index of the nearest short-term entry in a direction, or -1. */
function nearest(list: ReferenceList, distances: readonly number[], direction: number): number {
  const ahead = distances.map((distance, index) =>
    list[index].kind === 'short' && direction * distance > 0 ? direction * distance : Infinity,
  );
  const least = Math.min(...ahead);
  return least === Infinity ? -1 : ahead.indexOf(least);
}

/** Follows the picture order count through a stream. */
export class PictureOrder {
  /** Set at the start, and by the end of a sequence. */
  isAfterEnd = true;
  private count = 0;
  private previous = 0;
  /** The counts of the pictures that are kept for reference: while this one is read, and after it. */
  private held: readonly number[] = [];
  private heldNext: readonly number[] = [];

  /** Takes a picture's first slice. */
  startPicture(slice: SliceHeader, unitType: number, temporalId: number): void {
    const { layout, pocLsb, pocCycle, isReference } = slice.picture;
    const period = 2 ** layout.sps.listFormat.pocBits;
    const startsSequence =
      !layout.pps.mixedUnitTypes && (isIdr(unitType) || (this.isAfterEnd && unitType >= SLICE_UNITS.cra));
    const earlierLsb = this.previous & (period - 1);
    const wrap = earlierLsb - pocLsb >= period / 2 ? period : pocLsb - earlierLsb > period / 2 ? -period : 0;
    this.count =
      pocLsb + (pocCycle !== undefined ? pocCycle * period : startsSequence ? 0 : this.previous - earlierLsb + wrap);
    const isLeading = unitType === SLICE_UNITS.radl || unitType === SLICE_UNITS.rasl;
    if (temporalId === 0 && isReference && !isLeading) this.previous = this.count;
    this.held = startsSequence ? [] : this.heldNext;
    this.heldNext = [this.count, ...slice.lists.flatMap((list) => this.countsOf(list, period))];
    this.isAfterEnd = false;
  }

  of({ picture, lists, references }: SliceHeader): ReferenceOrder {
    const period = 2 ** picture.layout.sps.listFormat.pocBits;
    const distances = references.map((active, list) =>
      this.countsOf(lists[list].slice(0, active), period).map((count) => count - this.count),
    );
    const pairs =
      distances.length < 2
        ? []
        : [-1, 1].map((way) => [nearest(lists[0], distances[0], way), nearest(lists[1], distances[1], -way)]);
    return {
      poc: this.count,
      allEarlier: distances.flat().every((distance) => distance <= 0),
      symmetric: pairs.find((pair) => !pair.includes(-1)),
    };
  }

  private countsOf(list: ReferenceList, period: number): number[] {
    let base = this.count;
    let cycles = 0;
    return list.map((entry) => {
      if (entry.kind !== 'long') return (base += entry.kind === 'short' ? entry.delta : 0);
      const { lsb = 0, msbCycle } = entry;
      if (msbCycle === undefined) return this.held.find((count) => (count & (period - 1)) === lsb) ?? lsb;
      cycles += msbCycle;
      return this.count - (this.count & (period - 1)) - cycles * period + lsb;
    });
  }
}
