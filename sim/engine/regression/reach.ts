import type { Settings } from '../../../rtl-gen/block.js';
import type { Bench } from '../check/bench.js';

/** For each heading of a bench's inventory, what a run did and did not reach. */
export type Reach = Readonly<Record<string, Readonly<Record<'reached' | 'missed', readonly string[]>>>>;

export function reachOf(bench: Bench, settings: Settings, corners: ReadonlySet<string>): Reach {
  const lists = Object.entries(bench.inventory?.(settings) ?? {}).map(([heading, names]) => [
    heading,
    { reached: names.filter((name) => corners.has(name)), missed: names.filter((name) => !corners.has(name)) },
  ]);
  return Object.fromEntries(lists);
}

/** What any of the runs reached, as a report's field. There is none without an inventory. */
export function addReach(parts: readonly (Reach | undefined)[]): { reach?: Reach } {
  const reach: Record<string, Reach[string]> = {};
  for (const [heading, own] of parts.flatMap((part) => Object.entries(part ?? {}))) {
    const reached = [...new Set([...(reach[heading]?.reached ?? []), ...own.reached])].sort();
    reach[heading] = { reached, missed: own.missed.filter((name) => !reached.includes(name)) };
  }
  return Object.keys(reach).length > 0 ? { reach } : {};
}
