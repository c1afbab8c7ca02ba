// Runs a compiled syntax against a decoder that answers in the next cycle: one request is in flight, and each step issues one.
import { all, any, at, field, flag, mapValues, StateMachine, uint } from '../../hdl/index.js';
import type { Bundle, Field, Index, Module, Part, Register, Signal, Wire } from '../../hdl/index.js';
import { DecoderCommand, type RequestFormat } from '../decoder/streams.js';
import { Binarisations } from './binarisations.js';
import { Interned } from './evaluate.js';
import { flowGraph, type Home } from './flow-graph.js';
import { binAhead, type Question } from './link.js';
import { namers, placer } from './namers.js';
import { Paths, type Write } from './paths.js';
import { Requests } from './requests.js';
import type { Event, State, Structure, Variable } from './statements.js';
import { stepsOf, type Point, type Step } from './steps.js';
import { keyOf, transitionsOf } from './transitions.js';

export interface VariableOptions {
  /** It becomes 0 then, and in the step from the first state, unless a step assigns it. */
  readonly clearedBy?: Signal;
  /** Its value matters only after the step that assigns it, so it may as well be loaded for the other bin. */
  readonly isCopy?: boolean;
}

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

/** The submodules for what belongs to no one structure. */
export type SequencerParts = Partial<Record<'transitions', Part>>;

export class Sequencer {
  /** Whoever has the decoder drives these. */
  readonly advance: Wire;
  readonly answer: Record<'bin' | 'value', Wire>;
  readonly codes: Binarisations;

  private readonly bin: Index;
  private readonly variables = new Map<Register, VariableOptions>();
  private readonly holds: Signal[] = [];
  /** Wires that were handed out before the program was known. */
  private readonly promised: ((paths: Paths, isIn: (name: string) => Signal) => void)[] = [];
  private readonly selects = new Interned<Signal>();

  constructor(
    private readonly m: Module,
    format: RequestFormat,
  ) {
    this.bin = binAhead(m);
    this.advance = m.forward('advance', flag, 'A step is taken');
    this.answer = {
      bin: m.forward('decoded_bin', flag, 'The bin that the parse goes by'),
      value: m.forward('decoded_value', uint(8), "The answer's bins, the last in bit 0; or a raw byte"),
    };
    this.codes = new Binarisations(format, this.answer);
  }

  variable(name: string, range: Field, options: VariableOptions = {}): Variable {
    const register = this.m.register(name, range, { doc: range.doc });
    this.variables.set(register, options);
    return register;
  }

  /** Each is named after its key. */
  variablesOf<K extends string>(fields: Readonly<Record<K, Field>>, prefix = ''): Record<K, Variable> {
    return mapValues(fields, (own, key) => this.variable(prefix + key, own));
  }

  /** Flags, by their descriptions. */
  flags<K extends string>(docs: Readonly<Record<K, string>>): Record<K, Variable> {
    return this.variablesOf(mapValues(docs, (doc) => field(flag, doc)));
  }

  holdWhile(condition: Signal): void {
    this.holds.push(condition);
  }

  /** Whether the parse is in the state of this name. */
  isIn(name: string): Signal {
    const wire = this.m.forward(`is_at_${name}`, flag, `The state is ${name.toUpperCase()}`);
    this.promised.push((_, isIn) => wire.drive(isIn(name)));
    return wire;
  }

  /** A step sets the event off. This settles late in the cycle. */
  happens(event: Event): Signal {
    return this.watch(`${event.name}_happens`, event, (lanes) => at(lanes, this.answer.bin));
  }

  /** A step is taken that sets the event off for at least one value of the bin. */
  mayHappen(event: Event): Signal {
    return this.watch(`${event.name}_may_happen`, event, (lanes) => any(...new Set(lanes)));
  }

  compile(program: Structure, parts: SequencerParts = {}): Compiled {
    const { m, bin, answer } = this;
    const first = flowGraph(program, (name, range) => this.variable(name, range));
    const steps = stepsOf(first, { bin: answer.bin, late: [answer.value] }, namers(m, 'Conditions and new values'));
    const own: Home = { name: program.name, part: parts.transitions };
    const meanings = Object.fromEntries(steps.map(({ from }) => [keyOf(from), from.doc]));
    const machine = placer(m, 'The state')(own, () => new StateMachine(m, 'state', meanings));
    const isIn = (name: string): Signal => machine.is[name.toUpperCase()];
    const isAmong = (test: (state: State) => unknown): Signal =>
      any(...steps.filter(({ from }) => test(from)).map(({ from }) => isIn(from.name)));

    const transitions = transitionsOf(steps, machine.to, bin, namers(m, 'The next state, where several share the way'));
    const next = placer(m, 'The next state, for either bin')(own, () => {
      const lanes = machine.next('next_state', transitions, 'The state after this step');
      machine.state.load([this.advance, at(bin.each(lanes), answer.bin)]);
      return lanes;
    });

    const paths = new Paths(
      steps,
      ({ name }) => isIn(name),
      bin,
      namers(m, 'The way that the step takes, for either bin'),
    );
    const writes = paths.writes();
    // All ways are named before the next section begins.
    for (const { points } of [...writes.values()].flat()) paths.passes(points);
    for (const point of paths.points) paths.passes([point]);
    this.loadVariables(steps, paths, writes, isIn);

    const forRequest = namers(m, 'The next request, for either bin');
    const entered = new Interned<Signal>();
    const enters = (state: State): Signal =>
      entered.get([state], () => {
        const { home } = steps.find(({ from }) => from === state) as Step;
        return forRequest(home)(
          `next_is_${state.name}`,
          machine.among(next, keyOf(state)),
          `The next state is ${keyOf(state)}`,
        );
      });
    const requests = new Requests(paths, enters, forRequest, own);
    const request = { question: requests.question(), command: requests.command(), call: requests.call() };

    const name = namers(m, 'What the state waits for')(own);
    const waits = steps.flatMap(({ from }) => (from.until ? isIn(from.name).and(from.until.not()) : []));
    const isUnanswered = ({ command }: State): unknown => command && command !== DecoderCommand.RAW;
    const compiled = {
      ...request,
      steps,
      isSilent: name('is_silent', isAmong(isUnanswered), 'The request in flight has no answer'),
      isInCall: name(
        'is_in_call',
        isAmong(({ calls }) => calls),
        'The called parser has the decoder',
      ),
    };
    const isWaiting = name('is_waiting', any(...waits), 'The state waits for something other than the decoder');
    m.comment('What the rest of the module needs of the parse');
    for (const keep of this.promised) keep(paths, isIn);
    return { ...compiled, isFree: m.wire('free_to_step', any(isWaiting, ...this.holds).not()) };
  }

  private watch(name: string, event: Event, combine: (lanes: Signal[]) => Signal): Signal {
    const wire = this.m.forward(name, flag, event.doc);
    this.promised.push((paths) => {
      const points = paths.pointsOf('event').filter((point) => point.event === event);
      wire.drive(this.advance.and(combine(this.bin.each(paths.passes(points)))));
    });
    return wire;
  }

  private loadVariables(
    steps: readonly Step[],
    paths: Paths,
    writes: ReadonlyMap<Variable, Write[]>,
    isIn: (name: string) => Signal,
  ): void {
    const { m, advance, answer, bin } = this;
    const place = placer(m, 'The variables');
    /** The step is taken, and passes one of the points. */
    const select = (points: readonly Point[], isEarly: boolean): Signal => {
      const passes = paths.passes(points);
      if (!passes.loop) return advance.and(passes);
      return this.selects.get([passes, isEarly], () => {
        const lanes = bin.each(passes);
        const [{ label, home }] = points;
        const [verb, value] = isEarly ? ['may_load', any(...lanes)] : ['loads', at(lanes, answer.bin)];
        return place(home, () =>
          m.wire(m.freeName(`${verb}_${label}`), all(advance, value), `A step assigns ${label}`),
        );
      });
    };
    for (const [register, { clearedBy, isCopy }] of this.variables) {
      const own = writes.get(register) ?? [];
      const reads = steps.filter(({ from }) => from.into === register);
      const home = reads[0]?.home ?? own.at(-1)?.points[0].home ?? steps[0].home;
      const arms = [
        ...own.map(({ points, value }) => [select(points, isCopy === true && own.length === 1), value] as const),
        ...reads.map(({ from }) => [advance.and(isIn(from.name)), answer.bin] as const),
      ];
      const opens = (): Signal => advance.and(isIn(steps[0].from.name));
      const cleared =
        clearedBy &&
        this.selects.get([clearedBy], () =>
          place(home, () =>
            m.wire(m.freeName('clears_results'), clearedBy.or(opens()), 'Their item leaves, or the parse begins'),
          ),
        );
      place(home, () => register.load(...arms, ...(cleared ? [[cleared, 0] as const] : [])));
    }
  }
}
