import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { BAND_COUNT, OFFSET_COUNT } from '../../../model/sao/tables.js';

/** What sizes the estimator's counters and memories. */
export interface Limits {
  readonly maxSize: number;
  readonly bitDepth: number;
  /** With `anyDepth`, if it is not 8. */
  readonly leastDepth?: number;
  /** The most samples of one CTB that can be in one category of a line. */
  readonly mostInCategory: number;
  /** In the standards' scheme. */
  readonly bands: number;
  /** With `overlap`, for each queue. */
  readonly queueAddressBits: number;
}

export const limitsOf = ({ maxSize, bitDepth }: EstimatorSettings): Limits => ({
  maxSize,
  bitDepth,
  // Three samples in a line are never all in one category, which saves the count's top bit.
  mostInCategory: maxSize ** 2 - 1,
  bands: BAND_COUNT,
  // 64 words hold four CTBs' edge totals, or about as many CTBs' used bands.
  queueAddressBits: 6,
});

/** For proofs. A CTB this small has no three samples in a line. */
export const proofLimitsOf = ({ anyDepth, overlap }: EstimatorSettings): Limits => ({
  maxSize: 2,
  bitDepth: anyDepth ? 7 : 6,
  leastDepth: 6,
  mostInCategory: 4,
  // With `overlap`, each band has a flag of its own, and the engines do not get through 32 of those.
  bands: overlap ? OFFSET_COUNT : BAND_COUNT,
  queueAddressBits: 1,
});

/** What the estimator's parts are built from. */
export type Sized = Omit<EstimatorSettings, keyof Limits> & Limits;
