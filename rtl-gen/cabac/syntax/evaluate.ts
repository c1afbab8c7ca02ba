// The value of an expression in the middle of a step, where some variables have been assigned and others have not.
import type { Signal, WireDoc } from '../../hdl/index.js';
import { definitionOf, netOf, rebuilt } from '../../hdl/rebuild.js';

/** What a step has found so far. A variable's value is under its net. */
export type Facts = ReadonlyMap<object, Signal>;

export type Namer = (stem: string, value: Signal, doc?: WireDoc) => Signal;

/** Gives equal things the same object, so that equal logic is made once. */
export class Interned<T> {
  private readonly numbers = new Map<unknown, number>();
  private readonly known = new Map<string, T>();

  get(parts: readonly unknown[], make: () => T): T {
    const numberOf = (part: unknown): number =>
      this.numbers.get(part) ?? this.numbers.set(part, this.numbers.size).size - 1;
    const key = parts.map(numberOf).join();
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as T;
  }
}

/** A name, a constant, or the inverse of a name. */
export const isPlain = (value: Signal): boolean =>
  value.operands.length === 0 || (value.operation.kind === 'invert' && value.operands[0].operands.length === 0);

export class Evaluator {
  private readonly signals = new Interned<Signal>();
  private readonly lateness = new Map<Signal, boolean>();

  /** `late` are the signals that come with the answer, at the end of the cycle. */
  constructor(private readonly late: readonly Signal[]) {}

  /** A wire that sees a new value is made again, and `name` names it. */
  evaluate(expression: Signal, facts: Facts, name: Namer): Signal {
    const net = netOf(expression);
    const assigned = net && facts.get(net);
    if (assigned) return assigned;
    const definition = net && definitionOf(net);
    const sources = definition ? [definition] : expression.operands;
    const operands = sources.map((source) => this.evaluate(source, facts, name));
    if (operands.every((operand, at) => operand === sources[at] || operand === this.unique(sources[at])))
      return this.unique(expression);
    return this.signals.get([net ?? expression, ...operands], () => {
      if (!net) return this.unique(rebuilt(expression, operands));
      const doc = { ifNeeded: `${net.name}, with what the step has assigned` };
      return isPlain(operands[0]) ? operands[0] : name(`${net.name}_ahead`, operands[0], doc);
    });
  }

  isLate(value: Signal): boolean {
    if (!this.lateness.has(value)) {
      const net = netOf(value);
      const definition = net && definitionOf(net);
      const sources = definition ? [definition] : value.operands;
      const isSource = net !== undefined && this.late.some((own) => netOf(own) === net);
      this.lateness.set(value, isSource || sources.some((source) => this.isLate(source)));
    }
    return this.lateness.get(value) as boolean;
  }

  /** The first signal that was seen with this name or constant value. */
  unique(value: Signal): Signal {
    const { operation } = value;
    if (operation.kind === 'constant') return this.signals.get([value.constant, operation.symbol?.name], () => value);
    return operation.kind === 'net' ? this.signals.get([operation.net], () => value) : value;
  }
}
