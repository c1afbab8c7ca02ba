// Runs a compiled syntax against a decoder that answers in the next cycle: one request is in flight, and each step issues one.
import { groupsOf } from '../../../support/arrays.js';
import { any, at, flag, reduceTree, StateMachine, uint } from '../../hdl/index.js';
import type { Bundle, Index, Module, Signal, Wire } from '../../hdl/index.js';
import { DecoderCommand, type RequestFormat } from '../decoder/streams.js';
import { Binarisations } from './binarisations.js';
import { ADVANCE } from './claims.js';
import { Interned } from './evaluate.js';
import { flowGraph } from './flow-graph.js';
import { binAhead, type Question } from './link.js';
import { namers, placer } from './namers.js';
import { Paths } from './paths.js';
import { Requests } from './requests.js';
import type { Event, Home, State, Statement, Structure } from './statements.js';
import { stepsOf, type Step } from './steps.js';
import { keyOf, transitionsOf } from './transitions.js';
import { Variables, type Stepping } from './variables.js';

/** What a step does, for the logic that joins the sequencer to the decoder. All but the flags depend on `binAhead`. */
export interface Compiled {
  readonly steps: readonly Step[];
  readonly question: Required<Question>;
  readonly command: Signal;
  readonly call: { readonly isCalled: Signal; readonly values: Bundle };
  /** The request in flight has no answer, or is the called parser's. */
  readonly isSilent: Signal;
  readonly isInCall: Signal;
  /** Nothing but the decoder and the called parser holds the step up. */
  readonly isFree: Signal;
}

export interface Submodule {
  /** All that `build` makes goes into the submodule. */
  build<T>(build: () => T): T;
  /** So do the states and the logic of these statements, but for those that name another. */
  holds(...body: Statement[]): Structure;
}

export class Sequencer {
  /** Whoever has the decoder drives these. */
  readonly advance: Wire;
  readonly answer: Record<'bin' | 'value', Wire>;
  readonly codes: Binarisations;
  readonly variables: Variables;

  private readonly lane: Index;
  private readonly top: Home = { name: 'syntax' };
  private home = this.top;
  private readonly holds: [Home, Signal][] = [];
  /** Wires that were handed out before the program was known. */
  private readonly promised: [Home, (stepping: Stepping) => void][] = [];

  constructor(
    private readonly m: Module,
    format: RequestFormat,
  ) {
    this.lane = binAhead(m);
    this.advance = m.forward(ADVANCE, flag, 'A step is taken');
    this.answer = {
      bin: m.forward('decoded_bin', flag, 'The bin that the parse goes by'),
      value: m.forward('decoded_value', uint(8), "The answer's bins, the last in bit 0; or a raw byte"),
    };
    this.codes = new Binarisations(format, this.answer, (stem, value, doc) => m.wire(m.freeName(stem), value, doc));
    this.variables = new Variables(m, () => this.home);
  }

  submodule(name: string, summary: string, explanation: string): Submodule {
    const part = this.m.part(name, summary, explanation);
    const home = { name, part };
    return {
      build: (build) => {
        const outer = this.home;
        this.home = home;
        const built = part(build);
        this.home = outer;
        return built;
      },
      holds: (...body) => ({ kind: 'structure', name, body, home }),
    };
  }

  holdWhile(condition: Signal): void {
    this.holds.push([this.home, condition]);
  }

  /** Whether the parse is in the state of this name. */
  isIn(name: string): Signal {
    return this.promise(`is_at_${name}`, `The state is ${name.toUpperCase()}`, ({ steps, isIn }) =>
      isIn((steps.find(({ from }) => from.name === name) as Step).from),
    );
  }

  /** A step sets the event off. This settles late in the cycle. */
  happens(event: Event): Signal {
    return this.watch(`${event.name}_happens`, event, (lanes) => at(lanes, this.answer.bin));
  }

  /** A step is taken that sets the event off for at least one value of the bin. */
  mayHappen(event: Event): Signal {
    return this.watch(`${event.name}_may_happen`, event, (lanes) => any(...new Set(lanes)));
  }

  compile(program: Structure): Compiled {
    const { m, lane, answer, advance, top, variables } = this;
    const first = flowGraph({ home: top, ...program }, (name, range, home) => variables.one(name, range, { home }));
    const steps = stepsOf(first, { bin: answer.bin, late: [answer.value] }, namers(m, 'Conditions and new values'));
    const { isIn, enters } = this.stepThrough(steps);

    const forWays = namers(m, 'The places that the step passes, for either bin');
    const paths = new Paths(steps, isIn, lane, forWays);
    const writes = paths.writes();
    // All are named before the next section begins.
    for (const { points } of [...writes.values()].flat()) paths.passes(points);
    for (const point of paths.points) paths.passes([point]);
    const stepping = { steps, paths, advance, lane, bin: answer.bin, isIn };
    variables.load(writes, stepping);

    const forRequest = namers(m, 'The next request, for either bin');
    const requests = new Requests(paths, (state) => enters(state, forRequest), forRequest, top);
    const request = { question: requests.question(), command: requests.command(), call: requests.call() };

    const place = placer(m, 'What the rest of the design needs of the parse');
    for (const [home, keep] of this.promised) place(home, () => keep(stepping));
    const anyOf = (name: string, doc: string, conditions: readonly (readonly [Home, Signal])[]): Signal => {
      const shares = groupsOf(conditions, ([home]) => home).map(([home, own]) =>
        place(home, () =>
          m.wire(`${home.name}_${name}`, any(...own.map(([, condition]) => condition)), { ifNeeded: doc }),
        ),
      );
      return place(top, () => m.wire(name, any(...shares), doc));
    };
    const where = (test: (state: State) => unknown): [Home, Signal][] =>
      steps.filter(({ from }) => test(from)).map(({ from, home }) => [home, isIn(from)]);
    const waits = steps.flatMap(({ from, home }) =>
      from.until ? [[home, isIn(from).and(from.until.not())] as const] : [],
    );
    const isUnanswered = ({ command }: State): unknown => command && command !== DecoderCommand.RAW;
    return {
      ...request,
      steps,
      isSilent: anyOf('is_silent', 'The request in flight has no answer', where(isUnanswered)),
      isInCall: anyOf(
        'is_in_call',
        'The called parser has the decoder',
        where(({ calls }) => calls),
      ),
      isFree: anyOf('is_waiting', 'An item waits at an output, or the state for something else', [
        ...waits,
        ...this.holds,
      ]).not(),
    };
  }

  /** The state machine. Each submodule has the `case` for its own states. */
  private stepThrough(
    steps: readonly Step[],
  ): Pick<Stepping, 'isIn'> & { enters(state: State, namerIn: ReturnType<typeof namers>): Signal } {
    const { m, lane, top } = this;
    const place = placer(m, 'The state');
    const meanings = Object.fromEntries(steps.map(({ from }) => [keyOf(from), from.doc]));
    const machine = place(top, () => new StateMachine(m, 'state', meanings, { prefix: 'state_is' }));
    const shares = groupsOf(steps, ({ home }) => home).map(([home, own]) => ({
      home,
      view: place(home, () =>
        machine.share(
          'in',
          own.map(({ from }) => keyOf(from)),
        ),
      ),
    }));
    const is: Bundle = Object.assign({}, ...shares.map(({ view }) => view.is));

    const transitions = transitionsOf(
      steps,
      machine.to,
      lane,
      namers(m, 'The next state, where several share the way'),
    );
    const placeNext = placer(m, 'The next state, for either bin');
    const cases = shares.map(({ home, view }) =>
      placeNext(home, () =>
        view.next(`${home.name}_next_state`, transitions, `The next state, from one of ${home.name}; otherwise 0`),
      ),
    );
    const next = placeNext(top, () =>
      m.wire(
        'next_state',
        reduceTree(cases, (a, b) => a.or(b)),
        'The state after this step',
      ),
    );
    placeNext(top, () => machine.state.load([this.advance, at(lane.each(next), this.answer.bin)]));

    const entered = new Interned<Signal>();
    return {
      isIn: (state) => is[keyOf(state)],
      enters: (state, namerIn) =>
        entered.get([state], () => {
          const { home } = steps.find(({ from }) => from === state) as Step;
          const doc = { ifNeeded: `The next state is ${keyOf(state)}` };
          return namerIn(home)(`next_is_${state.name}`, machine.among(next, keyOf(state)), doc);
        }),
    };
  }

  private watch(name: string, event: Event, combine: (lanes: Signal[]) => Signal): Signal {
    return this.promise(name, event.doc, ({ paths }) => {
      const points = paths.pointsOf('event').filter((point) => point.event === event);
      return this.advance.and(combine(this.lane.each(paths.passes(points))));
    });
  }

  private promise(name: string, doc: string, valueOf: (stepping: Stepping) => Signal): Signal {
    const wire = this.m.forward(name, flag, doc);
    this.promised.push([this.home, (stepping) => wire.drive(valueOf(stepping))]);
    return wire;
  }
}
