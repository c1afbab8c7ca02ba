import { offsetLimit } from '../../../model/sao/tables.js';
import type { Bundle, Grammar, Step } from '../../cabac/parser-grammar.js';
import { flag, uint, unpack, upTo, widthOf, type Module, type Signal } from '../../hdl/index.js';
import { Component } from '../codes.js';
import type { ParameterSignals } from '../fields.js';

export const COMPONENTS = [Component.Y, Component.CB, Component.CR];

export type Ctu = Readonly<
  Record<'column' | 'leftAvailable' | 'upAvailable' | 'lumaEnabled' | 'chromaEnabled', Signal>
>;

/** One component's parsed word. `complete` is high in the cycle after its last bin, unless it is off or merged. */
export type Parsed = Readonly<Record<'complete' | 'component' | 'word', Signal>>;

export interface Outcome {
  /** Whether a component is copied from either side. `name` goes before the names of any wires. */
  merges(name: string, component: Signal): Record<'left' | 'up', Signal>;
  /** The bins broke the syntax. */
  readonly illegal: Signal;
}

/** What a scheme brings to the parser. The engine and the row of stored words are the same for each. */
export interface Syntax<S extends Bundle> {
  readonly grammar: Grammar<Ctu, S>;
  /** A word's top bit says that SAO is on. */
  readonly wordBits: number;
  collect(step: Step<Ctu, S>, taken: Signal): Parsed;
  /** Holds until `done`, when the CTU's last result leaves. */
  remember(step: Step<Ctu, S>, taken: Signal, done: Signal): Outcome;
  unpackWord(word: Signal): ParameterSignals;
}

export const magnitudeBitsOf = (bitDepth: number): number => widthOf(upTo(offsetLimit(bitDepth)));

/** The offsets at the bottom of a word, each stored as a sign and a magnitude. */
export function unpackOffsets(m: Module, word: Signal, count: number, magnitudeBits: number): Signal[] {
  return unpack(word, count, uint(1 + magnitudeBits)).map((offset, index) => {
    const magnitude = offset.low(magnitudeBits);
    return m.wire(`out_offset${index}`, offset.bit(magnitudeBits).mux(magnitude.neg(), magnitude));
  });
}

/** A flag that `when` sets for the rest of the CTU. */
export function noted(m: Module, name: string, when: Signal, done: Signal): Signal {
  const register = m.register(name, flag, { reset: 0 });
  register.load([done, 0], [when, 1]);
  return register;
}
