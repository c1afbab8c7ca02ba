// Which points the step of this cycle passes, and so what it assigns and sets off.
import { groupsOf } from '../../../support/arrays.js';
import { any, type Signal } from '../../hdl/index.js';
import { Interned, type Namer } from './evaluate.js';
import type { Home, State, Variable } from './statements.js';
import { followersOf, type Point, type Step } from './steps.js';

export type PointOf<K> = Point & { kind: K };

/** The points that give a variable one value. */
export interface Write {
  readonly points: Point[];
  readonly value: Signal;
}

/** A way into a point: from a state, or by one arm of a test. */
interface Edge {
  readonly number: number;
  readonly home: Home;
  taken(): Signal;
  /** The other arm, and the edges that lead to the test. A point that both arms reach does not depend on it. */
  readonly fork?: { other(): Edge; before(): Edge[] };
}

const WORDS = {
  state: ['enters', 'leads to'],
  assign: ['sets', 'assigns'],
  choice: ['tests', 'comes to the test of'],
  event: ['makes', 'makes'],
};

const inverse = (condition: Signal): Signal =>
  condition.operation.kind === 'invert' ? condition.operands[0] : condition.not();

function simplified(edges: readonly Edge[]): Edge[] {
  const { fork } = edges.find((edge) => edge.fork && edges.includes(edge.fork.other())) ?? {};
  if (!fork) return [...new Set(edges)].sort((a, b) => a.number - b.number);
  const arms = [fork.other(), fork.other().fork?.other()];
  return simplified([...edges.filter((edge) => !arms.includes(edge)), ...fork.before()]);
}

export class Paths {
  /** Each comes before the points that lead to it. */
  readonly points: Point[] = [];
  private readonly entries = new Map<Point, (() => Edge[])[]>();
  private readonly edges = new Map<Point, Edge[]>();
  private readonly later = new Map<Point, Set<Point>>();
  private readonly passed = new Interned<Signal>();
  private edgeCount = 0;

  /** `bin` may be a loop's index. */
  constructor(
    steps: readonly Step[],
    isIn: (state: State) => Signal,
    bin: Signal,
    private readonly namerIn: (home: Home) => Namer,
  ) {
    for (const { from, home, starts } of steps) {
      const either = { number: this.edgeCount++, home, taken: () => isIn(from) };
      this.branch(home, [starts[1], starts[0]], bin, either.taken, () => [either]);
    }
  }

  pointsOf<K extends Point['kind']>(kind: K): PointOf<K>[] {
    return this.points.filter((point): point is PointOf<K> => point.kind === kind);
  }

  /** Whether the step passes any of these points. The first gives the wire its name. */
  passes(points: readonly Point[]): Signal {
    const [{ kind, label, home }] = points;
    const [verb, phrase] = WORDS[kind];
    const named = (own: Home, edges: readonly Edge[], terms: () => Signal[], suffix = ''): Signal =>
      this.passed.get(edges, () => {
        const value = any(...terms());
        if (value.operands.length === 0) return value;
        return this.namerIn(own)(`${verb}_${label}${suffix}`, value, { ifNeeded: `The step ${phrase} ${label}` });
      });
    const edges = simplified(points.flatMap((point) => this.edgesTo(point)));
    const shares = groupsOf(edges, (edge) => edge.home);
    const taken = (some: readonly Edge[]) => (): Signal[] => some.map((edge) => edge.taken());
    if (shares.length === 1) return named(shares[0][0], edges, taken(edges));
    // The tests of another submodule stay in it.
    return named(home, edges, () =>
      shares.flatMap(([own, some]) =>
        own === home ? taken(some)() : named(own, some, taken(some), `_from_${own.name}`),
      ),
    );
  }

  /** For each variable, its writes. Of those that a step passes, the first in the list was made last. */
  writes(): Map<Variable, Write[]> {
    const writes = new Map<Variable, Write[]>();
    for (const point of this.pointsOf('assign')) {
      for (const [variable, value] of point.assignments) {
        const own = writes.get(variable) ?? [];
        const lastToOverrule = own.findLastIndex(({ points }) => points.some((one) => this.later.get(point)?.has(one)));
        const alike = own.find((write, at) => write.value === value && at >= lastToOverrule);
        if (alike) alike.points.push(point);
        else writes.set(variable, [...own, { points: [point], value }]);
      }
    }
    return writes;
  }

  private edgesTo(point: Point): Edge[] {
    if (!this.edges.has(point))
      this.edges.set(point, simplified((this.entries.get(point) ?? []).flatMap((entry) => entry())));
    return this.edges.get(point) as Edge[];
  }

  /** `targets` are those for a condition that holds, and for one that does not. */
  private branch(
    home: Home,
    targets: readonly Point[],
    condition: Signal,
    here: () => Signal,
    before: () => Edge[],
  ): void {
    const arms: Edge[] = targets.map((_, at) => ({
      number: this.edgeCount++,
      home,
      taken: () => here().and(at === 0 ? condition : inverse(condition)),
      fork: { other: () => arms[1 - at], before },
    }));
    targets.forEach((target, at) => this.lead(target, () => [arms[at]]));
  }

  private lead(point: Point, entry: () => Edge[]): void {
    const entries = this.entries.get(point);
    if (entries) return void entries.push(entry);
    this.entries.set(point, [entry]);
    const followers = followersOf(point);
    const before = (): Edge[] => this.edgesTo(point);
    if (point.kind === 'choice')
      this.branch(point.home, followers, point.condition, () => this.passes([point]), before);
    else for (const next of followers) this.lead(next, before);
    this.later.set(point, new Set(followers.flatMap((next) => [next, ...(this.later.get(next) ?? [])])));
    this.points.push(point);
  }
}
