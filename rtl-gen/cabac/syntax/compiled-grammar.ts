// A syntax of single bins as a `Grammar`, for the engines that have two requests in flight.
import { any, constant, flag, mapValues, Module, priority, uint } from '../../hdl/index.js';
import type { Bundle, Signal } from '../../hdl/index.js';
import { BinKind, type RequestFormat } from '../decoder/streams.js';
import { Binarisations } from './binarisations.js';
import type { Namer } from './evaluate.js';
import { flowGraph } from './flow-graph.js';
import type { Grammar, Parse, States, Viewed } from './grammar.js';
import { Paths } from './paths.js';
import { pause, structure, type Event, type State, type Statement } from './statements.js';
import { stepsOf, type Step } from './steps.js';
import { keyOf, transitionsOf } from './transitions.js';

export interface Syntax<J extends Bundle, V extends Bundle> {
  readonly format: Pick<RequestFormat, 'standard'>;
  readonly variables: Grammar<J, string, V>['variables'];
  /** It is called for each copy of the logic. It must assign every variable before it reads it, and call no subroutine. */
  statements(codes: Binarisations, variables: V, job: J, name: Namer): Statement;
}

export interface CompiledGrammar<J extends Bundle, V extends Bundle> extends Grammar<J, string, V> {
  /** Whether the step from this parse sets the event off. */
  happens(event: Event, prefix: string, parse: Viewed<string, V>, job: J, bin: Signal): Signal;
}

/** What the engines put before the names of variables and jobs. It would only lengthen the names made from them. */
const STEMS = /(?<=^|_)(next_item|next|first|step|parse|older|item)_(?=\w)/g;

const START = pause('start', 'the job begins');
const DONE = { ...pause('done', ''), doc: 'The job is complete' };

/** `sample` is any job. */
export function compiledGrammar<J extends Bundle, V extends Bundle>(
  m: Module,
  syntax: Syntax<J, V>,
  sample: J,
): CompiledGrammar<J, V> {
  // What stands in this module reaches no output.
  const scratch = new Module('scratch', 'Stands in for signals that are not needed.');
  const unknown = mapValues(syntax.variables, (range, key) => scratch.register(key, range)) as Bundle as V;
  const answer = { bin: scratch.input('bin', flag), value: scratch.input('value', uint(1)) };

  function compile(into: Module, prefix: string, variables: V, job: J): { steps: Step[]; name: Namer } {
    const name: Namer = (stem, value, doc) =>
      into.wire(into.freeName(`${prefix}_${stem.replace(STEMS, '')}`), value, doc);
    const codes = new Binarisations({ ...syntax.format, bypassBins: 1 }, answer, name);
    const program = structure('job', START, syntax.statements(codes, variables, job, name), DONE);
    const first = flowGraph(program, (own, range) => scratch.register(own, range));
    const steps = stepsOf(first, { bin: answer.bin, late: [answer.value] }, () => name);
    return { steps: steps.filter(({ from }) => from !== DONE), name };
  }

  function valuesAfter(
    steps: Step[],
    paths: Paths,
    variables: V,
    kept: Bundle,
    bin: Signal,
    is: Bundle,
    name: Namer,
  ): V {
    const writes = paths.writes();
    return mapValues<string, unknown, Signal>(syntax.variables, (_, key) => {
      const assigned = (writes.get(variables[key]) ?? []).map(
        ({ points, value }) => [paths.passes(points), value] as const,
      );
      const read = steps
        .filter(({ from }) => from.into === variables[key])
        .map(({ from }) => [is[keyOf(from)], bin] as const);
      return name(key, priority([...assigned, ...read], kept[key]));
    }) as V;
  }

  function pathsFrom(prefix: string, now: Viewed<string, V>, job: J, bin: Signal): [Step[], Paths, Namer] {
    const { steps, name } = compile(m, prefix, now, job);
    const own = steps.slice(1);
    return [
      own,
      new Paths(
        own,
        (state) => now.is[keyOf(state)],
        bin,
        () => name,
      ),
      name,
    ];
  }

  const states: State[] = [
    DONE,
    ...compile(scratch, 'scratch', unknown, sample)
      .steps.slice(1)
      .map(({ from }) => from),
  ];
  return {
    states: Object.fromEntries(states.map((state) => [keyOf(state), state.doc])),
    variables: syntax.variables,
    first(to: States<string>, job): Parse<V> {
      const { steps, name } = compile(m, 'first', unknown, job);
      const start = steps.slice(0, 1);
      const paths = new Paths(
        start,
        () => constant(1),
        constant(0),
        () => name,
      );
      const values = valuesAfter(
        start,
        paths,
        unknown,
        mapValues(unknown, () => constant(0)),
        constant(0),
        {},
        name,
      );
      return { ...values, state: name('state', transitionsOf(start, to, constant(0), () => name).START) };
    },
    step(to, now, job, bin) {
      const [steps, paths, name] = pathsFrom('next', now, job, bin);
      const state = now.next('next_state', { ...transitionsOf(steps, to, bin, () => name), DONE: to.DONE });
      return { ...valuesAfter(steps, paths, now, now, bin, now.is, name), state };
    },
    question(name, { is }) {
      const gather = (what: 'kind' | 'context', among: readonly State[]): Signal => {
        const values = [...new Map(among.map(({ question }) => [question[what].constant, question[what]])).values()];
        const isAt = (value: Signal): Signal =>
          any(
            ...among.filter(({ question }) => question[what].constant === value.constant).map((own) => is[keyOf(own)]),
          );
        return m.wire(
          `${name}_${what}`,
          priority(
            values.slice(1).map((value) => [isAt(value), value]),
            values[0],
          ),
        );
      };
      const withContext = states.filter(({ question }) => question.kind === BinKind.CONTEXT);
      return { kind: gather('kind', states.toReversed()), context: gather('context', withContext) };
    },
    happens(event, prefix, parse, job, bin) {
      const [, paths] = pathsFrom(prefix, parse, job, bin);
      return paths.passes(paths.pointsOf('event').filter((point) => point.event === event));
    },
  };
}
