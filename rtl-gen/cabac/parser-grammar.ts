import { mapSignals } from '../hdl/index.js';
import type { Module, Range, Signal, Sink, Source, Value } from '../hdl/index.js';
import {
  alternativeFields,
  answerFieldsFor,
  type Alternatives,
  type Answer,
  type RequestFormat,
} from './decoder/streams.js';

export type Bundle = Readonly<Record<string, Signal>>;

/** One alternative of a request. */
export type Question = { readonly kind: Signal; readonly context: Signal };

/** What a state of a parse needs, and where it leads. */
export interface StateView<S> extends Question {
  /** Whether another bin is needed. If not, `kind` is SKIP and `after` stays closed. */
  readonly open: Signal;
  after(name: string, bin: Value): S;
}

/** A syntax as a state machine that takes a bin a step. A job, such as a tree node or a CTU, is fixed while it runs. */
export interface Grammar<J extends Bundle, S extends Bundle> {
  readonly ranges: { readonly [K in keyof S]: Range };
  first(job: J): S;
  /** `name` goes before the names of the wires. */
  view(name: string, state: S, job: J): StateView<S>;
  /** Whether the next job's bins follow this job's directly, so that they may be asked for ahead. */
  chained?(job: J): Signal;
}

/** One answer, with the state that asked for it. A job has at least one step; a closed state's is a SKIP. */
export interface Step<J, S> {
  readonly valid: Signal;
  readonly job: J;
  readonly state: S;
  readonly bin: Signal;
  readonly error: Signal;
  /** The job's last step. */
  readonly ends: Signal;
}

export type DecoderLink = { request: Sink<Alternatives>; answer: Source<Answer> };

/** Runs a grammar against the decoder. A step is taken when `ready` is high. */
export type Engine = <J extends Bundle, S extends Bundle>(
  m: Module,
  grammar: Grammar<J, S>,
  ends: { jobs: Source<J>; ready: Signal } & DecoderLink,
) => Step<J, S>;

export function decoderLink(m: Module, format: RequestFormat): DecoderLink {
  return {
    request: m.outputStream('request', 'To the decoder: what to decode next', alternativeFields(format)),
    answer: m.inputStream('answer', 'From the decoder: one answer for each request', answerFieldsFor(format)),
  };
}

export function ask(request: Sink<Alternatives>, valid: Signal, questions: readonly Question[]): void {
  const kind = questions.map(({ kind }) => kind);
  const context = questions.map(({ context }) => context);
  request.send(valid, { kind, context, count: [1, 1] });
}

export const bundleOf = <K extends string, T>(keys: readonly K[], make: (key: K) => T): Record<K, T> =>
  Object.fromEntries(keys.map((key) => [key, make(key)])) as Record<K, T>;

export function choose<B extends Bundle>(m: Module, name: string, when: Signal, whenSet: B, whenClear: B): B {
  return mapSignals(whenSet, (signal, key) => m.wire(`${name}_${key}`, when.mux(signal, whenClear[key])));
}

/** Registers that can be read before `load` says what they take. */
export function registers<B extends Bundle>(
  m: Module,
  name: string,
  ranges: { readonly [K in keyof B]: Range },
): { value: B; load(when: Signal, next: B): void } {
  const keys = Object.keys(ranges);
  const stored = bundleOf(keys, (key) => m.register(`${name}_${key}`, ranges[key]));
  return {
    value: stored as Bundle as B,
    load: (when, next) => keys.forEach((key) => stored[key].load([when, next[key]])),
  };
}

export const rangesOf = <B extends Bundle>(bundle: B): Record<keyof B, Range> =>
  Object.fromEntries(Object.entries(bundle).map(([key, { range }]) => [key, range])) as Record<keyof B, Range>;
