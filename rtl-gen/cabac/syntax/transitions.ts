// The next state, as one `case` with a line for each state.
import type { Signal, StateView } from '../../hdl/index.js';
import { Interned, type Namer } from './evaluate.js';
import type { Home, State } from './statements.js';
import type { Point, Step } from './steps.js';

/** A point with all but its tests left out. */
type Way = State | (Pick<Point, 'label' | 'home'> & { condition: Signal; then: Way; otherwise: Way });

export const keyOf = ({ name }: State): string => name.toUpperCase();

/** `bin` may be a loop's index. A way that several states share gets a wire. */
export function transitionsOf(
  steps: readonly Step[],
  to: Readonly<Record<string, Signal>>,
  bin: Signal,
  namerIn: (home: Home) => Namer,
): Parameters<StateView<string>['next']>[1] {
  const ways = new Interned<Way>();
  const uses = new Map<Way, number>();
  const use = (way: Way): void => void uses.set(way, (uses.get(way) ?? 0) + 1);
  const wayFrom = (point: Point): Way => {
    if (point.kind === 'state') return point.state;
    if (point.kind !== 'choice') return wayFrom(point.next);
    const [then, otherwise] = [point.then, point.otherwise].map(wayFrom);
    if (then === otherwise) return then;
    return ways.get([point.condition, then, otherwise], () => {
      [then, otherwise].forEach(use);
      return { ...point, then, otherwise };
    });
  };
  const starts = steps.map((step) => [...new Set(step.starts.map(wayFrom))]);
  starts.flat().forEach(use);

  const wires = new Map<Way, Signal>();
  const valueOf = (way: Way, user: Home, isInMiddle = false): Signal => {
    if (!('condition' in way)) return to[keyOf(way)];
    const { condition, then, otherwise, home, label } = way;
    const value = wires.get(way) ?? condition.mux(valueOf(then, home, true), valueOf(otherwise, home));
    // A chain of `?:` reads well only while it grows at its end.
    if (wires.has(way) || (uses.get(way) === 1 && !isInMiddle && home === user)) return value;
    wires.set(way, namerIn(home)(`from_${label}`, value, { ifNeeded: `The next state, from the test of ${label} on` }));
    return wires.get(way) as Signal;
  };
  const arms = starts.map(([if0, if1], at) => {
    const { home } = steps[at];
    return if1 ? bin.mux(valueOf(if1, home, true), valueOf(if0, home)) : valueOf(if0, home);
  });
  return Object.fromEntries(steps.map(({ from }, at) => [keyOf(from), arms[at]]));
}
