import type { Mismatch } from './failure.js';
import type { Item } from './items.js';

const MISMATCHES_KEPT = 5;

export interface Failure extends Mismatch {
  /** How many records of its job must run for it to show. */
  readonly until: number;
  /** The expected item, for a waveform. */
  readonly due?: Item;
}

/** What a stretch of simulation found. */
export class Tally {
  records = 0;
  units = 0;
  readonly counts: Record<string, number> = {};
  cycles = 0;
  mismatches = 0;
  /** Cycles from the first item in to the first item out. */
  latency: number | undefined;
  batches = 0;
  readonly corners = new Set<string>();
  readonly failures: Failure[] = [];

  /** Takes in the counts and failures of a later run. */
  add(other: Tally): this {
    for (const name of ['records', 'units', 'cycles', 'mismatches', 'batches'] as const) this[name] += other[name];
    for (const name in other.counts) this.counts[name] = (this.counts[name] ?? 0) + other.counts[name];
    for (const corner of other.corners) this.corners.add(corner);
    this.failures.push(...other.failures);
    this.latency ??= other.latency;
    return this;
  }

  /** Only the first few are described, as that can take long. */
  fail(describe: () => Failure): void {
    if (this.mismatches++ < MISMATCHES_KEPT) this.failures.push(describe());
  }
}
