import {
  registers,
  StateMachine,
  type Bundle,
  type Field,
  type Index,
  type Module,
  type Signal,
  type Source,
  type StateView,
} from '../../hdl/index.js';
import type { DecoderLink, Question } from './link.js';

/** Where a parse stands: one of the grammar's states, and its variables. */
export type Parse<V> = V & { readonly state: Signal };
/** The same, with a flag for each state. */
export type Viewed<K extends string, V> = V & StateView<K>;

/** A syntax as a state machine that takes a bin a step. A job, such as a tree node or a CTU, is fixed while it runs. */
export interface Grammar<J extends Bundle, K extends string, V extends Bundle> {
  /** What the next bin is. In DONE the job needs none: that state asks for a SKIP, and leads to itself. */
  readonly states: Readonly<Record<K | 'DONE', string>>;
  readonly variables: { readonly [Key in keyof V]: Field };
  first(to: States<K>, job: J): Parse<V>;
  /** All that it returns is named, with `next` first. */
  step(to: States<K>, now: Viewed<K | 'DONE', V>, job: J, bin: Signal): Parse<V>;
  /** `name` goes before the names of the wires. */
  question(name: string, parse: Viewed<K | 'DONE', V>, job: J): Question;
  /** Whether the next job's bins follow this job's directly, so that they may be asked for ahead. */
  chained?(job: J): Signal;
}

export type States<K extends string> = Readonly<Record<K | 'DONE', Signal>>;

/** One answer, with the parse that asked for it. A job has at least one step, even if it begins in DONE. */
export interface Step<J, K extends string, V> {
  readonly valid: Signal;
  readonly job: J;
  readonly parse: Viewed<K | 'DONE', V>;
  readonly bin: Signal;
  readonly error: Signal;
  /** The job's last step. */
  readonly ends: Signal;
}

/** Runs a grammar against the decoder. A step is taken when `ready` is high. */
export type Engine = <J extends Bundle, K extends string, V extends Bundle>(
  m: Module,
  grammar: Grammar<J, K, V>,
  ends: { jobs: Source<J>; ready: Signal } & DecoderLink,
) => Step<J, K, V>;

/** The registers of a parse. */
export interface ParseStore<K extends string, V> {
  readonly to: States<K>;
  readonly stored: Parse<V>;
  load(when: Signal, next: Parse<V>): void;
  /** `prefix` goes before the names of the states' flags. */
  view(prefix: string, parse: Parse<V>): Viewed<K | 'DONE', V>;
}

export function storeParse<K extends string, V extends Bundle>(
  m: Module,
  name: string,
  { states, variables }: Pick<Grammar<never, K, V>, 'states' | 'variables'>,
  each?: Index,
): ParseStore<K, V> {
  const machine = new StateMachine(m, `${name}_state`, states, { each, prefix: `${name}_in` });
  const values = registers<V>(m, name, variables, { each });
  return {
    to: machine.to,
    stored: { ...values.value, state: machine.state },
    load(when, next) {
      machine.state.load([when, next.state]);
      values.load(when, next);
    },
    view: (prefix, parse) => ({ ...parse, ...machine.view(prefix, parse.state) }),
  };
}
