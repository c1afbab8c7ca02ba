import { reduceTree, toSignal, uint, type Module, type Signal, type Value } from '../hdl/index.js';

/** Registers one of two values. With a single value there is nothing to choose. */
export type KeepChosen = (name: string, values: readonly Signal[]) => Signal;

/**
 * For a `choice` that settles late in the cycle. If `deferred`, both values are registered and the choice is made in
 * the next cycle, which spares it the fan-out.
 */
export function keepChosen(m: Module, enable: Signal, choice: Signal, deferred: boolean): KeepChosen {
  let chosen: Signal | undefined;
  return (name, values) => {
    if (values.length === 1) return m.delay(name, values[0], { enable });
    if (!deferred) return m.delay(name, choice.mux(values[1], values[0]), { enable });
    chosen ??= m.delay('chosen', choice, { enable });
    const [if0, if1] = values.map((value, lane) => m.delay(`${name}_${lane}`, value, { enable }));
    return m.wire(name, chosen.mux(if1, if0));
  };
}

/**
 * `oneHot` for sums that were worked out ahead of a late condition. It masks, since synthesis would share one adder
 * among the inputs of a multiplexer, and so put the condition first again.
 */
export function selectLate(arms: readonly (readonly [when: Value, value: Signal])[]): Signal {
  const masked = arms.map(([when, value]) => value.and(toSignal(when).mux(uint(value.width).max, 0)));
  return reduceTree(masked, (a, b) => a.or(b));
}
