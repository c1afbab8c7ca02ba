// The next state, as one `case` with a line for each state.
import type { Signal, StateView } from '../../hdl/index.js';
import { Interned, type Namer } from './evaluate.js';
import type { Home } from './flow-graph.js';
import type { State } from './statements.js';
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
  const valueOf = (way: Way, isInMiddle = false): Signal => {
    if (!('condition' in way)) return to[keyOf(way)];
    const value = wires.get(way) ?? way.condition.mux(valueOf(way.then, true), valueOf(way.otherwise));
    // A chain of `?:` reads well only while it grows at its end.
    if (wires.has(way) || (uses.get(way) === 1 && !isInMiddle)) return value;
    const named = namerIn(way.home)(`from_${way.label}`, value, `The next state, from the test for ${way.label} on`);
    wires.set(way, named);
    return named;
  };
  const arms = starts.map(([if0, if1]) => (if1 ? bin.mux(valueOf(if1, true), valueOf(if0)) : valueOf(if0)));
  return Object.fromEntries(steps.map(({ from }, at) => [keyOf(from), arms[at]]));
}
