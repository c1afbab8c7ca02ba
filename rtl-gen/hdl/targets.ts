import { ElaborationError } from './errors.js';
import type { Statement } from './graph.js';
import type { Loop, Net, Storage } from './operations.js';
import { flag, upTo, widthOf, type Range } from './range.js';
import { expectWithin, Signal, toSignal, type Value } from './signal.js';

export type Emit = (statement: Statement) => void;

/** A delay's enable, its value after a reset, and its comment. */
export interface DelayOptions {
  readonly enable?: Value;
  readonly reset?: Value;
  readonly doc?: string;
  /** The value means the same in the register, which so inherits its comment. */
  readonly isCopy?: boolean;
}
export type Delay = (name: string, value: Value, options?: DelayOptions) => Signal;

/** Checks a value on its way into something that belongs to no pipeline stage. */
function admit(value: Value, range: Range, target: string, loop?: Loop): Signal {
  const signal = expectWithin(toSignal(value), range, `'${target}'`);
  if (signal.loop && signal.loop !== loop) {
    throw new ElaborationError(
      `crossed loops: ${signal.label} differs for each ${signal.loop.name}, but '${target}' does not`,
    );
  }
  if (signal.stage && signal.stage.index !== signal.stage.timeline.currentStage) {
    throw new ElaborationError(
      `crossed pipeline stages: '${target}' is driven from ${signal.label} of an earlier stage; use tap() in the stage meant`,
    );
  }
  return signal;
}

/** A signal that can be read before it is driven. */
export class Wire extends Signal {
  constructor(
    readonly net: Net,
    private readonly emit: Emit,
  ) {
    super({ kind: 'net', net }, net.range);
  }

  drive(value: Value): void {
    this.emit({ kind: 'assign', target: this.net, value: admit(value, this.range, this.net.name, this.loop) });
  }

  /** Each pass of the value's loop drives one lane. */
  driveLanes(value: Signal, element: Range): void {
    const { net } = this;
    if (net.loop || (value.loop?.count ?? 0) * widthOf(element) !== this.width) {
      throw new ElaborationError(`width mismatch: '${net.name}' does not have a lane for each pass of ${value.label}`);
    }
    this.emit({ kind: 'assign', target: net, value: admit(value, element, net.name, value.loop) });
  }
}

/** Flip-flops, which can be read before `load` or `drive` says what they take. */
export class Register extends Signal {
  constructor(
    readonly net: Net,
    private readonly reset: Value | undefined,
    private readonly emit: Emit,
  ) {
    super({ kind: 'net', net }, net.range);
  }

  /** Takes the value on every clock edge. */
  drive(value: Value): void {
    this.load([1, value]);
  }

  /** Takes the value of the first arm whose condition holds, and otherwise keeps its own. */
  load(...choices: (readonly [when: Value, value: Value])[]): void {
    const { name, range, loop } = this.net;
    const arms = choices
      .map(
        ([when, value]) => [admit(when, flag, `the enable of ${name}`, loop), admit(value, range, name, loop)] as const,
      )
      .filter(([when]) => when.constant !== 0n);
    const unconditional = arms.findIndex(([when]) => when.constant === 1n);
    const reset = this.reset === undefined ? undefined : admit(this.reset, range, name);
    if (reset && reset.constant === undefined && reset.operation.kind !== 'state')
      throw new ElaborationError(`'${name}' needs a constant to reset to`);
    if (arms.length === 0 && !reset) throw new ElaborationError(`'${name}' is never loaded`);
    this.emit({
      kind: 'load',
      target: this.net,
      arms: unconditional < 0 ? arms : arms.slice(0, unconditional + 1),
      reset,
    });
  }
}

/** Words without a reset. A read in the cycle of a write gives the old word; of two writes, the later call wins. */
export class Memory {
  constructor(
    private readonly delay: Delay,
    private readonly storage: Storage,
    private readonly emit: Emit,
  ) {}

  write(when: Value, at: Value, word: Value): void {
    const { storage } = this;
    const enable = admit(when, flag, `the enable of ${storage.name}`);
    const value = admit(word, storage.range, storage.name);
    this.emit({ kind: 'write', storage, enable, address: this.address(at), value });
  }

  /** The word in the next cycle, held while `enable` is low. Block RAM needs this form. */
  readRegistered(name: string, enable: Value, at: Value): Signal {
    return this.delay(name, this.word(at), { enable });
  }

  /** The word in the same cycle, which only flip-flops can give. */
  read(at: Value): Signal {
    if (this.storage.style === 'ram') throw new ElaborationError(`'${this.storage.name}' is RAM: use readRegistered()`);
    return this.word(at);
  }

  private word(at: Value): Signal {
    const address = this.address(at);
    return new Signal({ kind: 'read', storage: this.storage }, this.storage.range, [address], address.stage);
  }

  private address(at: Value): Signal {
    return admit(at, upTo(this.storage.depth - 1), `the address of ${this.storage.name}`);
  }
}
