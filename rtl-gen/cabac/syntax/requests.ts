// The next request: that of the state which the step leads to.
import { groupsOf } from '../../../support/arrays.js';
import {
  any,
  between,
  constant,
  mapValues,
  oneHot,
  priority,
  union,
  type Bundle,
  type Signal,
} from '../../hdl/index.js';
import { BinKind, DecoderCommand } from '../decoder/streams.js';
import type { Namer } from './evaluate.js';
import type { Question } from './link.js';
import type { Paths, PointOf } from './paths.js';
import type { Home, State } from './statements.js';

type Entry = PointOf<'state'>;
type ValueOf = (point: Entry) => Signal;

export class Requests {
  private readonly entries: Entry[];
  private readonly name: Namer;

  /** `enters` comes from the next state, and is known sooner than the points of the paths. */
  constructor(
    private readonly paths: Paths,
    private readonly enters: (state: State) => Signal,
    private readonly namerIn: (home: Home) => Namer,
    top: Home,
  ) {
    this.entries = paths.pointsOf('state');
    this.name = namerIn(top);
  }

  question(): Required<Question> {
    const { entries } = this;
    const withContext = entries.filter(({ question: { kind } }) => (kind.constant ?? 0n) === BinKind.CONTEXT.constant);
    const inGroups = entries.filter(({ question: { count } }) => count && count.constant !== 1n);
    const count = this.gather('group_count', inGroups, ({ question }) => question.count as Signal);
    const counted = count.eq(0).mux(1, count);
    return {
      kind: this.gather('kind', entries, ({ question }) => question.kind),
      context: this.gather('context', withContext, ({ question }) => question.context),
      count: this.name('next_count', counted.narrow(between(1, counted.range.max)), 'Of the next request'),
    };
  }

  /** No command depends on the bin. */
  command(): Signal {
    return this.gather('command', this.entries, ({ state }) => state.command ?? DecoderCommand.DECODE);
  }

  /** Whether the step calls the other parser, and with which arguments. */
  call(): { isCalled: Signal; values: Bundle } {
    const calls = this.entries.filter(({ calls: values }) => values);
    if (calls.length === 0) return { isCalled: constant(0), values: {} };
    const name = this.namerIn(calls[0].home);
    const values = mapValues<string, Signal, Signal>(calls[0].calls as Bundle, (_, key) => {
      const arms = this.arms(calls, (point) => point.calls?.[key] as Signal);
      return name(`called_${key}`, priority(arms.slice(1), arms[0][1]), { ifNeeded: `The call's ${key}` });
    });
    const isCalled = any(...groupsOf(calls, ({ state }) => state).map(([state]) => this.enters(state)));
    return { isCalled: name('is_called', isCalled, 'The step calls the other parser'), values };
  }

  /** For each value among these points, when the step ends at one that has it. */
  private arms(points: readonly Entry[], valueOf: ValueOf): [Signal, Signal][] {
    return groupsOf(points, (point) => valueOf(point).constant ?? valueOf(point)).map(([, alike]) => {
      const whens = groupsOf(alike, ({ state }) => state).map(([state, own]) =>
        this.entries.some((other) => other.state === state && !own.includes(other))
          ? this.paths.passes(own)
          : this.enters(state),
      );
      return [any(...whens), valueOf(alike[0])];
    });
  }

  /** The value of the point that the step ends at, or 0. Each structure gathers those of its own states. */
  private gather(what: string, points: readonly Entry[], valueOf: ValueOf): Signal {
    const wanted = points.filter((point) => valueOf(point).constant !== 0n);
    const shares = groupsOf(wanted, ({ home }) => home).map(([home, own]) =>
      this.namerIn(home)(`${home.name}_${what}`, oneHot(this.arms(own, valueOf)), {
        ifNeeded: `Of the next request, if that is for ${home.name}; otherwise 0`,
      }),
    );
    const joined = oneHot(shares.map((share) => [1, share]));
    const range = union(between(0, 0), ...shares.map((share) => share.range));
    return this.name(`next_${what}`, joined.narrow(range), { ifNeeded: 'Of the next request' });
  }
}
