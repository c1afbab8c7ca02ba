// Small modules that do an operator's work in a shape which synthesis would not find.
import type { Circuit } from '../graph.js';
import { Module } from '../module.js';
import { mapValues } from '../records.js';
import type { Signal } from '../signal.js';
import { field, type Field } from '../stream.js';
import type { Bundle } from '../streams/bundles.js';
import type { Wire } from '../targets.js';

export interface Tuning<I extends string, O extends string> {
  readonly summary: string;
  readonly explanation: string;
  readonly inputs: Readonly<Record<I, Field>>;
  /** Their descriptions. */
  readonly outputs: Readonly<Record<O, string>>;
  build(m: Module, inputs: Record<I, Signal>): Record<O, Signal>;
  /** Pairs of what the module gives and what plain operators give, which a proof finds equal. */
  claim(inputs: Record<I, Signal>, outputs: Record<O, Signal>): [Signal, Signal][];
}

export type Tuned<I extends string, O extends string> = Circuit<Record<I, Signal> & Record<O, Wire>>;

const circuits = new Map<string, Circuit>();
const tunings = new Map<Circuit, Tuning<string, string>>();

export const tuningOf = (circuit: Circuit): Tuning<string, string> | undefined => tunings.get(circuit);

/** The module is made once for each name, so that must hold all that it depends on. */
export function tuned<I extends string, O extends string>(name: string, tuning: Tuning<I, O>): Tuned<I, O> {
  if (!circuits.has(name)) {
    const m = new Module(name, tuning.summary);
    m.explain(tuning.explanation);
    const inputs = mapValues(tuning.inputs, (range, key) => m.input(key, range));
    const outputs: Bundle = mapValues(tuning.build(m, inputs), (value, key) => {
      const port = m.output(key, field(value.range, tuning.outputs[key]));
      port.drive(value);
      return port;
    });
    const circuit = m.finish({ ...inputs, ...outputs }, 0);
    circuits.set(name, circuit);
    tunings.set(circuit, tuning);
  }
  return circuits.get(name) as Tuned<I, O>;
}
