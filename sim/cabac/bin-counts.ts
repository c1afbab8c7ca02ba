import type { Bench, Case } from '../engine/bench.js';

/** What a bench counts if its units are bins. Context bins cost the most, so designs are compared by them. */
export const COUNTS_BINS: Pick<Bench, 'unit' | 'counts'> = { unit: 'bins', counts: ['contextBins'] };

/** The counts of a case that codes these ops. */
export function binCounts(ops: readonly number[]): Pick<Case, 'units' | 'counts'> {
  return { units: ops.length, counts: { contextBins: ops.reduce((count, op) => count + Number(op >= 0), 0) } };
}
