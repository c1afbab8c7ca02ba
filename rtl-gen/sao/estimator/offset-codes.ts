import { classifiersOf, isPatent, longestRun, offsetCount, predicts } from '../../../model/sao/settings.js';
import { HEADER_BINS, OFFSET_COUNT, offsetLimit } from '../../../model/sao/tables.js';
import { constant, localparam, priority, type Signal } from '../../hdl/index.js';
import { patentTypes } from '../patent-types.js';
import type { Sized } from './limits.js';
import { firstBand } from './statistic-fields.js';

/** What a syntax allows an offset, and what it charges for it. */
export interface OffsetCode {
  /** Of one component's type and offsets. */
  readonly mostBins: number;
  mayHaveSign(index: Signal, negative: Signal): Signal;
  /** The bins that raising this magnitude adds: 0, 1 or 2. */
  stepBins(magnitude: Signal, index: Signal, limit: Signal): Signal;
}

/** The limit is odd, so the step to it begins at the same bits without the lowest. */
const lastStepTo = (limit: Signal): Signal =>
  limit.constant === undefined
    ? limit.shr(1).shl(1)
    : localparam('LAST_STEP', limit.constant - 1n, 'The step from here needs no further bin');

const standardCode = (largest: number): OffsetCode => ({
  mostBins: HEADER_BINS.type + HEADER_BINS.bandPosition + OFFSET_COUNT * (largest + 1),
  // The syntax can only raise valleys and lower peaks.
  mayHaveSign: (index, negative) => index.ge(firstBand).or(index.bit(1).eq(negative)),
  // A step costs a bin of the unary code. A band's first also costs a sign, and the code's last is free.
  stepBins: (magnitude, index, limit) =>
    priority(
      [
        [magnitude.eq(0).and(index.ge(firstBand)), 2],
        [magnitude.eq(lastStepTo(limit)), 0],
      ],
      1,
    ),
});

/** Zero takes one bin, and any other offset two more than its magnitude. A predicted offset is charged later. */
function patentCode(settings: Sized): OffsetCode {
  const classifiers = classifiersOf(settings);
  return {
    mostBins: patentTypes(classifiers).length + offsetCount(classifiers) * (longestRun(settings) + 2),
    mayHaveSign: () => constant(1),
    stepBins: (magnitude) => (predicts(settings) ? constant(0) : magnitude.eq(0).mux(2, 1)),
  };
}

export const offsetCodeOf = (settings: Sized): OffsetCode =>
  isPatent(settings) ? patentCode(settings) : standardCode(offsetLimit(settings.bitDepth));
