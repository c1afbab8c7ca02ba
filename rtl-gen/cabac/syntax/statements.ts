// The language in which a syntax is written. A statement is plain data, which `compile` turns into states and logic.
import { constant, toSignal, type Bundle, type Part, type Signal, type Value } from '../../hdl/index.js';
import { BinKind } from '../decoder/streams.js';
import type { Question } from './link.js';

/** A register that statements assign. An expression sees what was assigned earlier in the same step, through any wires. */
export type Variable = Signal;

export type Assignment = readonly [variable: Variable, value: Value];

/** The end of a step: a request goes to the decoder, and the parse goes on from here with the next step. */
export interface State {
  readonly kind: 'state';
  readonly name: string;
  readonly doc: string;
  readonly question: Question;
  /** A command in place of DECODE. */
  readonly command?: Signal;
  /** Set if the statements after it may go by the bin. They are then worked out for both of its values. */
  readonly branches?: boolean;
  /** Takes that bin. */
  readonly into?: Variable;
  /** The next step waits for this. */
  readonly until?: Signal;
  /** Another parser begins with these arguments. `question` is its first request, and the rest are its own. */
  readonly calls?: Bundle;
}

/** Something outside the syntax that a step sets off. It can happen once in a step. */
export interface Event {
  readonly name: string;
  readonly doc: string;
  /** The output that it puts an item on. */
  readonly stream?: string;
  /** The rest of that step may not assign these. */
  readonly protects?: readonly Variable[];
}

/** A submodule that holds some of the states with their logic, or else the module itself. */
export interface Home {
  readonly name: string;
  readonly part?: Part;
}

export interface Structure {
  readonly kind: 'structure';
  readonly name: string;
  readonly body: Statement;
  /** Where its logic goes, if not with that of the structure around it. */
  readonly home?: Home;
}

export type Statement =
  | readonly Statement[]
  | State
  | Structure
  | { readonly kind: 'assign'; readonly assignments: readonly Assignment[] }
  | { readonly kind: 'choice'; readonly condition: Signal; readonly then: Statement; readonly otherwise: Statement }
  | { readonly kind: 'loop'; readonly name: string; readonly body: Statement }
  | { readonly kind: 'leave' | 'again'; readonly name: string }
  | { readonly kind: 'event'; readonly event: Event };

/** All values are worked out before any variable changes. */
export const assign = (...assignments: Assignment[]): Statement => ({ kind: 'assign', assignments });

export const set = (variable: Variable, value: Value): Statement => assign([variable, value]);

export const clear = (...variables: Variable[]): Statement =>
  assign(...variables.map((variable) => [variable, 0] as const));

/** Each variable takes the value under its key, if there is one. */
export const setAll = <B extends Bundle>(variables: B, values: Partial<Record<keyof B, Value>>): Statement =>
  assign(...Object.entries(values).map(([key, value]) => [variables[key], value as Value] as const));

export const when = (condition: Value, then: Statement, otherwise: Statement = []): Statement => ({
  kind: 'choice',
  condition: toSignal(condition),
  then,
  otherwise,
});

/** The statement of the first arm whose condition holds. */
export const firstOf = (arms: readonly (readonly [Value, Statement])[], otherwise: Statement = []): Statement =>
  arms.reduceRight<Statement>((rest, [condition, then]) => when(condition, then, rest), otherwise);

/** It goes round until a `leave` names it, or something around it. */
export const loop = (name: string, ...body: Statement[]): Statement => ({ kind: 'loop', name, body });

/** Goes on after the loop or structure of this name. */
export const leave = (name: string): Statement => ({ kind: 'leave', name });

/** Begins the next round of a loop. */
export const again = (name: string): Statement => ({ kind: 'again', name });

/** A syntax structure. One that stands in several places is a subroutine: it has its states once, and notes its caller. */
export const structure = (name: string, ...body: Statement[]): Structure => ({ kind: 'structure', name, body });

export const signal = (event: Event): Statement => ({ kind: 'event', event });

export const NO_BIN: Question = { kind: BinKind.SKIP, context: constant(0) };

/** A cycle without a bin, or as many as it takes for `until` to hold. */
export const pause = (name: string, doc: string, until?: Signal): State => ({
  kind: 'state',
  name,
  doc: `No bin: ${doc}`,
  question: NO_BIN,
  until,
});

/** Costs no cycle if the condition holds already. */
export const waitFor = (condition: Signal, name: string, doc: string): Statement =>
  when(condition.not(), pause(name, doc, condition));

export const command = (name: string, doc: string, code: Signal, until?: Signal): State => ({
  ...pause(name, doc, until),
  doc,
  command: code,
});
