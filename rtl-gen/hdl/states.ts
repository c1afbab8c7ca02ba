import { show } from './arguments.js';
import type { Index } from './arrays.js';
import { checkedSymbol } from './enumeration.js';
import { ElaborationError } from './errors.js';
import { instancesIn, type Circuit } from './graph.js';
import type { Module } from './module.js';
import { flag, uint } from './range.js';
import { recordOf } from './records.js';
import { constant, expectWithin, operate, Signal } from './signal.js';
import type { Register } from './targets.js';

/** A state of a machine, as the logic that goes by it sees it. */
export interface StateView<K extends string> {
  readonly is: Readonly<Record<K, Signal>>;
  /** The state after this one, as one `case`. Each entry is a member of `to`, or a choice among them. */
  next(name: string, transitions: Readonly<Record<K, Signal>>, doc?: string): Signal;
}

/** A state machine's comment, the prefix of its flags, and the loop that it stands in. */
export interface MachineOptions {
  readonly doc?: string;
  /** Goes before the names of the states' flags, in place of `in`. */
  readonly prefix?: string;
  /** Gives each pass of this loop a register of its own. */
  readonly each?: Index;
}

/** Named states, with a flip-flop for each. A reset leads to the first. */
export class StateMachine<K extends string> implements StateView<K> {
  /** Each state as a value. It reaches the Verilog as `localparam ST_NAME`. */
  readonly to: Readonly<Record<K, Signal>>;
  /** Load it with what `next` gives. */
  readonly state: Register;
  readonly is: StateView<K>['is'];
  readonly next: StateView<K>['next'];
  private readonly keys: K[];

  constructor(
    private readonly m: Module,
    name: string,
    meanings: Readonly<Record<K, string>>,
    { prefix = 'in', ...options }: MachineOptions = {},
  ) {
    this.keys = Object.keys(meanings) as K[];
    if (this.keys.length < 2) throw new ElaborationError(`the machine ${show(name)} needs two states or more`);
    const range = uint(this.keys.length);
    this.to = recordOf(this.keys, (key, bit) => {
      const symbol = { ...checkedSymbol(`ST_${key}`, 1n << BigInt(bit), meanings[key]), family: name, isOneHot: true };
      return new Signal({ kind: 'state', symbol }, range);
    });
    this.state = m.register(name, range, {
      doc: 'One of ST_*',
      ...options,
      reset: this.to[this.keys[0]],
      isOneHot: true,
    });
    ({ is: this.is, next: this.next } = this.view(prefix, this.state));
  }

  /** Whether a value is one of these states. */
  among(value: Signal, ...keys: K[]): Signal {
    return operate({ kind: 'among' }, keys.length > 0 ? flag : uint(0), [value, ...keys.map((key) => this.to[key])]);
  }

  /** For a state that is not the register's, such as a copy of it. `prefix` goes before the names of its flags. */
  view(prefix: string, state: Signal): StateView<K> {
    return this.viewOf(prefix, state, this.keys, this.to[this.keys[0]]);
  }

  /** Some of the states, for a submodule with a `case` of its own. In any other state that gives 0, so the cases can be ORed. */
  share<Own extends K>(prefix: string, keys: readonly Own[]): StateView<Own> {
    return this.viewOf(prefix, this.state, keys, constant(0));
  }

  private viewOf<Own extends K>(
    prefix: string,
    state: Signal,
    keys: readonly Own[],
    otherwise: Signal,
  ): StateView<Own> {
    const { m } = this;
    const is = recordOf(keys, (key) => m.wire(`${prefix}_${key.toLowerCase()}`, this.among(state, key)));
    const next: StateView<Own>['next'] = (name, transitions, doc) => {
      const arms = keys.flatMap((key) => {
        if (!transitions[key]) throw new ElaborationError(`'${name}' has no transition from ${key}`);
        return [is[key], expectWithin(transitions[key], this.state.range, `the transition from ${key}`)];
      });
      return m.wire(name, operate({ kind: 'cases' }, this.state.range, [...arms, otherwise]), doc);
    };
    return { is, next };
  }
}

/** The paths of all state machines' registers, from the top module. */
export function stateRegisters(top: Circuit): string[] {
  const own = ({ statements }: Circuit): string[] =>
    statements.flatMap((statement) =>
      statement.kind === 'load' && statement.target.isOneHot ? statement.target.name : [],
    );
  return [
    ...own(top),
    ...instancesIn(top).flatMap(({ path, circuit }) => own(circuit).map((name) => `${path}.${name}`)),
  ];
}
