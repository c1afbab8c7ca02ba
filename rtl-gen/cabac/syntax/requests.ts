// The next request: that of the state which the step leads to.
import { any, between, mapValues, oneHot, priority, type Bundle, type Signal } from '../../hdl/index.js';
import { BinKind, DecoderCommand } from '../decoder/streams.js';
import type { Namer } from './evaluate.js';
import type { Home } from './flow-graph.js';
import type { Question } from './link.js';
import type { Paths, PointOf } from './paths.js';
import type { State } from './statements.js';

type Entry = PointOf<'state'>;

function groupsOf<T, K>(items: readonly T[], keyOf: (item: T) => K): [K, T[]][] {
  return [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

export class Requests {
  private readonly entries: Entry[];

  /** `enters` comes from the next state, and is sooner than the points of the paths. */
  constructor(
    private readonly paths: Paths,
    private readonly enters: (state: State) => Signal,
    private readonly namerIn: (home: Home) => Namer,
    private readonly top: Home,
  ) {
    this.entries = paths.pointsOf('state');
  }

  question(): Required<Question> {
    const mayBe = (code: Signal) => (point: Entry) =>
      point.question.kind.constant === undefined || point.question.kind.constant === code.constant;
    const counted = this.entries.filter(({ question }) => question.count);
    const count = this.gather('count', counted, ({ question }) => question.count as Signal, 1);
    return {
      kind: this.gather('kind', this.entries, ({ question }) => question.kind).narrow(BinKind),
      context: this.gather('context', this.entries.filter(mayBe(BinKind.CONTEXT)), ({ question }) => question.context),
      count: count.narrow(between(1, count.range.max)),
    };
  }

  /** No command depends on the bin. */
  command(): Signal {
    return this.gather('command', this.entries, ({ state }) => state.command ?? DecoderCommand.DECODE);
  }

  /** Whether the step calls the other parser, and with which arguments. */
  call(): { isCalled: Signal; values: Bundle } {
    const name = this.namerIn(this.top);
    const calls = this.entries.filter(({ calls: values }) => values);
    const values = mapValues<string, Signal, Signal>(calls[0].calls as Bundle, (_, key) => {
      const arms = this.arms(calls, (point) => point.calls?.[key] as Signal);
      return name(`called_${key}`, priority(arms.slice(1), arms[0][1]), `An argument of the call: ${key}`);
    });
    const isCalled = any(...this.arms(calls, () => BinKind.SKIP).map(([when]) => when));
    return { isCalled: name('is_called', isCalled, 'The step calls the other parser'), values };
  }

  /** For each value among these points, when the step ends at one that has it. */
  private arms(points: readonly Entry[], valueOf: (point: Entry) => Signal): [Signal, Signal][] {
    return groupsOf(points, (point) => valueOf(point).constant ?? valueOf(point)).map(([, alike]) => {
      const whens = groupsOf(alike, ({ state }) => state).map(([state, own]) =>
        this.entries.some((other) => other.state === state && !own.includes(other))
          ? this.paths.passes(own)
          : this.enters(state),
      );
      return [any(...whens), valueOf(alike[0])];
    });
  }

  /** Each structure gathers its own states' values. */
  private gather(what: string, points: readonly Entry[], valueOf: (point: Entry) => Signal, otherwise = 0): Signal {
    const wanted = points.filter((point) => valueOf(point).constant !== BigInt(otherwise));
    const shares = groupsOf(wanted, ({ home }) => home).map(([home, own]) =>
      this.namerIn(home)(
        `${home.name}_${what}`,
        oneHot(this.arms(own, valueOf)),
        `Of the next request, if that is for ${home.name}; otherwise 0`,
      ),
    );
    const joined = oneHot(shares.map((share) => [1, share]));
    const name = this.namerIn(this.top);
    if (otherwise === 0 || shares.length === 0)
      return name(`next_${what}`, joined.add(otherwise), 'Of the next request');
    const stated = name(`stated_${what}`, joined, 'Of the next request, or 0 where it is the usual one');
    return name(`next_${what}`, stated.eq(0).mux(otherwise, stated), 'Of the next request');
  }
}
