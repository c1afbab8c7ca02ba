export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** A job's cost compares only with those of the same target. */
interface Weighed {
  readonly target?: unknown;
  readonly cost?: number;
}

/**
 * The shards of one plan cover it exactly. Jobs without a cost are dealt out in turn. Of the others, the costliest goes to
 * the shard that has least of that target's work so far, so that every shard gets a like share of each block.
 */
export function shardOf<T extends Weighed>(jobs: readonly T[], { index, count }: Shard): T[] {
  const owners = new Map<T, number>();
  const dealt = jobs.filter(({ cost }) => cost === undefined);
  dealt.forEach((job, at) => owners.set(job, at % count));
  let turn = dealt.length;
  for (const target of new Set(jobs.map((job) => job.target))) {
    const own = jobs
      .filter((job) => job.target === target && job.cost !== undefined)
      .sort((a, b) => (b.cost ?? 0) - (a.cost ?? 0));
    // Each target starts at another shard, or the first would get every target's costliest job.
    const loads = own.slice(0, count).map(() => ({ shard: turn++ % count, load: 0 }));
    if (loads.length === count) turn++;
    for (const job of own) {
      const least = loads.reduce((best, other) => (other.load < best.load ? other : best));
      least.load += job.cost ?? 0;
      owners.set(job, least.shard);
    }
  }
  return jobs.filter((job) => owners.get(job) === index - 1);
}
