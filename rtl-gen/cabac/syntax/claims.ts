// What a compiled syntax promises, as `pelgate prove` checks it on the Verilog.
import type { Contract, Offer } from '../../block.js';
import type { State } from './statements.js';
import { followersOf, type Point, type Step } from './steps.js';

/** The wire that says that a step is taken. */
export const ADVANCE = 'advance';

/** For each stream of items, those whose item can be the one before, on some way through the program. */
function orderOf(steps: readonly Step[]): Record<string, string[]> {
  const starts = new Map<State, readonly Point[]>(steps.map(({ from, starts }) => [from, starts]));
  const order: Record<string, string[]> = {};
  const seen = new Map<Point, Set<string | undefined>>();
  const open: [Point, latest?: string][] = steps[0].starts.map((point) => [point]);
  for (const [point, latest] of open) {
    const befores = seen.get(point) ?? new Set();
    if (befores.has(latest)) continue;
    seen.set(point, befores.add(latest));
    const stream = point.kind === 'event' ? point.event.stream : undefined;
    if (stream) order[stream] ??= [];
    if (stream && latest && !order[stream].includes(latest)) order[stream].push(latest);
    const followers = point.kind === 'state' ? (starts.get(point.state) ?? []) : followersOf(point);
    for (const follower of followers) open.push([follower, stream ?? latest]);
  }
  return order;
}

/** How long what is outside the program can hold up a step, while every output is ready and `given` is on offer. */
export interface Waits {
  readonly given: readonly Offer[];
  /** The decoder, with an answer and with a command. */
  readonly answer: number;
  readonly command: number;
  /** The called parser. */
  readonly call: number;
  /** Whatever a state waits for. */
  readonly condition: number;
}

export function claimsOf(steps: readonly Step[], waits: Waits): Pick<Contract<unknown>, 'steps' | 'order'> {
  const waitIn = ({ command, calls, until }: State): number =>
    (calls ? waits.call : command ? waits.command : waits.answer) + (until ? waits.condition : 0);
  const within = Math.max(...steps.map(({ from }) => waitIn(from)));
  return { steps: { wire: ADVANCE, within, given: waits.given }, order: orderOf(steps) };
}
