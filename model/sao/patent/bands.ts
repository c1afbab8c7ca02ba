import { times } from '../../../support/arrays.js';
import { distortionChange } from '../estimator/golden.js';
import type { PatentSettings } from './settings.js';
import { bandStatistic, limitedOffset, sampleRange, type Pool } from './statistics.js';

/** How the band type cuts the samples' values. A layout is a list of such values that never falls. */
interface BandLayout {
  /** How many values are sent. */
  length(settings: PatentSettings): number;
  /** The encoder's layout. */
  choose(settings: PatentSettings, pool: Pool): number[];
  /** Where each band but the first starts. */
  thresholds(settings: PatentSettings, layout: readonly number[]): readonly number[];
}

const evenThresholds = (bands: number, min: number, max: number): number[] =>
  times(bands - 1, (band) => min + Math.floor(((band + 1) * (max - min + 1)) / bands));

/** Adds one threshold at a time: the lowest of those that lower the squared error most. */
function splitGreedily({ uniformBands, bitDepth }: PatentSettings, pool: Pool): number[] {
  const change = (start: number, end: number): number => {
    const statistic = bandStatistic(pool, start, end);
    return distortionChange(statistic, limitedOffset(statistic, bitDepth));
  };
  const [min, max] = sampleRange(pool);
  const bounds = [min, max + 1];
  while (bounds.length <= uniformBands) {
    // Where no cut helps, this one makes an empty band.
    let best = { band: 0, threshold: min, gain: 0 };
    for (let band = 0; band + 1 < bounds.length; band++) {
      const start = bounds[band];
      const end = bounds[band + 1];
      const uncut = change(start, end);
      for (let threshold = start + 1; threshold < end; threshold++) {
        const gain = uncut - change(start, threshold) - change(threshold, end);
        if (gain > best.gain) best = { band, threshold, gain };
      }
    }
    bounds.splice(best.band + 1, 0, best.threshold);
  }
  return bounds.slice(1, -1);
}

export const BAND_LAYOUTS: Readonly<Record<PatentSettings['bandLayout'], BandLayout>> = {
  uniform: {
    length: () => 0,
    choose: () => [],
    thresholds: ({ uniformBands, bitDepth }) => evenThresholds(uniformBands, 0, 2 ** bitDepth - 1),
  },
  fitted: {
    length: () => 2,
    choose: (_, pool) => sampleRange(pool),
    thresholds: ({ uniformBands }, [min, max]) => evenThresholds(uniformBands, min, max),
  },
  unequal: {
    length: ({ uniformBands }) => uniformBands - 1,
    choose: splitGreedily,
    thresholds: (_, layout) => layout,
  },
};

/** From `start` up to, but without, `end`. */
export type Band = readonly [start: number, end: number];

/** The band of each offset. The outer bands reach to the ends of the range, as a merged layout may not fit. */
export function keptBands(settings: PatentSettings, layout: readonly number[] = []): Band[] {
  const bounds = [0, ...BAND_LAYOUTS[settings.bandLayout].thresholds(settings, layout), 2 ** settings.bitDepth];
  const bands = times(settings.uniformBands, (band): Band => [bounds[band], bounds[band + 1]]);
  return bands.filter((_, band) => !settings.droppedBands.includes(band));
}
