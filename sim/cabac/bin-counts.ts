import type { Bench, Case } from '../engine/check/bench.js';

/** What a bench counts if its units are bins. Context bins cost the most, so designs are compared by them. */
export const COUNTS_BINS: Pick<Bench, 'unit' | 'counts'> = { unit: 'bins', counts: ['contextBins'] };

export function countContextBins(ops: ArrayLike<number>): number {
  let count = 0;
  for (let at = 0; at < ops.length; at++) if (ops[at] >= 0) count++;
  return count;
}

/** The counts of a case that codes these ops. */
export function binCounts(ops: ArrayLike<number>): Pick<Case, 'units' | 'counts'> {
  return { units: ops.length, counts: { contextBins: countContextBins(ops) } };
}
