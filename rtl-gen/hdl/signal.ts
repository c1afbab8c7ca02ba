import { exactInteger, expectCount, MAX_WIDTH, type Integer } from './arguments.js';
import { ElaborationError } from './errors.js';
import type { Loop, Net, Operator, Operation } from './operations.js';
import {
  atCorners,
  between,
  contains,
  expectRange,
  flag,
  formatRange,
  isSigned,
  sint,
  spanning,
  uint,
  union,
  upTo,
  widthOf,
  type Range,
} from './range.js';

/** A signal, or a number that stands for a constant. */
export type Value = Signal | Integer;

/** What a signal needs to know of its pipeline. */
export interface Timeline {
  readonly name: string;
  readonly currentStage: number;
  /** The signal, delayed to the stage now being written. */
  bring(signal: Signal): Signal;
}

export interface Stage {
  readonly timeline: Timeline;
  readonly index: number;
}

const MAX_SHIFT = BigInt(MAX_WIDTH);
/** Verilator takes no wider one. */
const MAX_SIGNED_PRODUCT_BITS = 512;

/** An integer in hardware. Arithmetic never overflows; only `low`, `bits`, `wrapSigned` and `narrow` drop bits. */
export class Signal {
  readonly width: number;
  /** Set if the value differs from pass to pass of this loop. */
  readonly loop?: Loop;

  constructor(
    readonly operation: Operation,
    readonly range: Range,
    readonly operands: readonly Signal[] = [],
    readonly stage?: Stage,
  ) {
    this.width = widthOf(range);
    if (operation.kind === 'index') this.loop = operation.loop;
    else if (operation.kind === 'net') this.loop = operation.net.loop;
    else this.loop = loopOf(operation.kind === 'element' ? operands.slice(1) : operands);
  }

  get signed(): boolean {
    return isSigned(this.range);
  }

  /** The signal's value, if it has only one. */
  get constant(): bigint | undefined {
    return this.range.min === this.range.max ? this.range.min : undefined;
  }

  /** A name for error messages. */
  get label(): string {
    const leaf = firstLeaf(this);
    const { operation } = leaf;
    const source = operation.kind === 'net' ? operation.net : operation.kind === 'read' ? operation.storage : undefined;
    const named = source ?? leaf.loop ?? (operation.kind === 'state' ? operation.symbol : undefined);
    const name = named ? `'${named.name}'` : `the constant ${leaf.constant}`;
    return leaf === this ? name : `an expression of ${name}`;
  }

  add(other: Value): Signal {
    const b = toSignal(other);
    if (b.constant === 0n) return this;
    if (this.constant === 0n) return b;
    if (b.constant !== undefined && b.signed) return this.sub(-b.constant);
    return binary(
      '+',
      this,
      b,
      atCorners(this.range, b.range, (x, y) => x + y),
    );
  }

  sub(other: Value): Signal {
    const b = toSignal(other);
    return b.constant === 0n
      ? this
      : binary(
          '-',
          this,
          b,
          atCorners(this.range, b.range, (x, y) => x - y),
        );
  }

  mul(other: Value): Signal {
    const b = toSignal(other);
    if (b.constant !== undefined && b.constant === 1n << BigInt(b.width - 1)) return this.shl(b.width - 1);
    const range = atCorners(this.range, b.range, (x, y) => x * y);
    const product = binary('*', this, b, range);
    if ((!this.signed && !b.signed) || product.width <= MAX_SIGNED_PRODUCT_BITS) return product;
    throw new ElaborationError(`${product.label} is a signed product of over ${MAX_SIGNED_PRODUCT_BITS} bits`);
  }

  neg(): Signal {
    return operate({ kind: 'negate' }, between(-this.range.max, -this.range.min), [this]);
  }

  abs(): Signal {
    if (!this.signed) return this;
    const largest = spanning([-this.range.min, this.range.max]).max;
    return this.isNegative().mux(this.neg(), this).narrow(upTo(largest));
  }

  and(other: Value): Signal {
    return bitwise('&', this, toSignal(other));
  }

  or(other: Value): Signal {
    return bitwise('|', this, toSignal(other));
  }

  xor(other: Value): Signal {
    return bitwise('^', this, toSignal(other));
  }

  /** Logical negation of a flag. */
  not(): Signal {
    return expectFlag(this, 'not()').invert(1);
  }

  /** The low `bits` bits, each inverted. */
  invert(bits: number): Signal {
    const operand = this.low(expectCount(bits, 'invert()'));
    const ones = uint(bits).max;
    if (operand.constant !== undefined) return constant(ones - operand.constant);
    return operate({ kind: 'invert' }, uint(bits), [operand]);
  }

  shl(count: Value): Signal {
    const amount = shiftCount(count);
    if (amount.constant === 0n) return this;
    return binary(
      '<<',
      this,
      amount,
      atCorners(this.range, amount.range, (x, n) => x << n),
    );
  }

  /** Arithmetic shift: rounds towards minus infinity. */
  shr(count: Value): Signal {
    const amount = shiftCount(count);
    const range = atCorners(this.range, amount.range, (x, n) => x >> n);
    if (amount.constant !== undefined) return slice(this, Number(amount.constant), range);
    // Verilog shifts at the operand's width, whatever the result needs.
    return slice(binary('>>', this, amount, union(this.range, range)), 0, range);
  }

  /** Adds half of the last place dropped, then shifts right. */
  roundShift(count: Value): Signal {
    const amount = shiftCount(count);
    if (amount.constant === undefined) return this.shl(1).shr(amount).add(1).shr(1);
    return this.add((1n << amount.constant) >> 1n).shr(amount);
  }

  eq(other: Value): Signal {
    return compare('==', this, toSignal(other));
  }

  ne(other: Value): Signal {
    return compare('!=', this, toSignal(other));
  }

  lt(other: Value): Signal {
    return compare('<', this, toSignal(other));
  }

  le(other: Value): Signal {
    return compare('<=', this, toSignal(other));
  }

  gt(other: Value): Signal {
    return compare('>', this, toSignal(other));
  }

  ge(other: Value): Signal {
    return compare('>=', this, toSignal(other));
  }

  isNegative(): Signal {
    return this.signed ? this.bit(this.width - 1) : constant(0);
  }

  /** One bit of the two's complement value, at a fixed or a computed position. */
  bit(position: Value): Signal {
    return this.shr(position).low(1);
  }

  bits(high: number, low: number): Signal {
    if (expectCount(high, 'bits()') < expectCount(low, 'bits()')) {
      throw new ElaborationError(`bits(${high}, ${low}) of ${this.label}: the high position comes first`);
    }
    return this.shr(low).low(high - low + 1);
  }

  /** The value modulo 2^bits. */
  low(bits: number): Signal {
    expectCount(bits, 'low()');
    if (contains(uint(bits), this.range)) return this;
    return this.constant === undefined ? slice(this, 0, uint(bits)) : constant(BigInt.asUintN(bits, this.constant));
  }

  /** The low bits, read as two's complement. */
  wrapSigned(bits: number): Signal {
    expectCount(bits, 'wrapSigned()', 1);
    if (this.constant !== undefined) return constant(BigInt.asIntN(bits, this.constant));
    return contains(sint(bits), this.range) ? this : slice(this, 0, sint(bits));
  }

  /** The author's promise that the value lies in `range` whenever it matters. It costs no gates. */
  narrow(promised: Range): Signal {
    const range = expectRange(promised, 'narrow()');
    const min = spanning([range.min, this.range.min]).max;
    const max = spanning([range.max, this.range.max]).min;
    if (min > max) {
      throw new ElaborationError(`${this.label} (${formatRange(this.range)}) never lies in ${formatRange(range)}`);
    }
    return slice(this, 0, { min, max });
  }

  /** Saturates to `range`. */
  clamp(limits: Range): Signal {
    const range = expectRange(limits, 'clamp()');
    const { min, max } = range;
    if (this.range.max <= min || this.range.min >= max) return constant(this.range.max <= min ? min : max);
    const below = min === 0n ? this.isNegative() : this.lt(min);
    const bits = widthOf(range);
    // Against 2^n - 1, any high bit means too large, so no comparator is needed.
    const byHighBits = min >= 0n && max === uint(bits).max && this.range.max > max;
    const above = byHighBits ? this.bits(this.width - 1 - Number(this.signed), bits).ne(0) : this.gt(max);
    return below.mux(min, above.mux(max, this.narrow(range)));
  }

  /** This flag chooses between two values. */
  mux(whenSet: Value, whenClear: Value): Signal {
    const a = toSignal(whenSet);
    const b = toSignal(whenClear);
    if (expectFlag(this, 'a condition').constant !== undefined) return this.constant ? a : b;
    if (a === b) return a;
    if (a.constant === 1n && b.constant === 0n && !isNamedConstant(a)) return this;
    return operate({ kind: 'mux' }, union(a.range, b.range), [this, a, b]);
  }
}

/** A signal that always has this value. */
export function constant(value: Integer): Signal {
  const exact = exactInteger(value, 'a constant');
  return new Signal({ kind: 'constant' }, expectRange({ min: exact, max: exact }, 'a constant'));
}

/** A signal as it is, or a number as a constant. */
export const toSignal = (value: Value): Signal => (value instanceof Signal ? value : constant(value));
export const netSignal = (net: Net, stage?: Stage): Signal => new Signal({ kind: 'net', net }, net.range, [], stage);

const isNamedConstant = ({ operation }: Signal): boolean => operation.kind === 'constant' && !!operation.symbol;

function firstLeaf(signal: Signal): Signal {
  for (let leaf = signal; ;) {
    const next = leaf.operands.find((operand) => operand.constant === undefined);
    if (!next) return leaf;
    leaf = next;
  }
}

/** Whether it is a sum or product of a loop's index and constants, and so known when the loop is unrolled. */
export function isIndexOnly({ operation, operands, loop }: Signal): boolean {
  if (operation.kind === 'index') return true;
  const isLinear = operation.kind === 'binary' && ['+', '-', '*', '<<'].includes(operation.operator);
  return !!loop && isLinear && operands.every((operand) => operand.constant !== undefined || isIndexOnly(operand));
}

/** The one loop that any of the signals is in. */
export function loopOf(signals: readonly Signal[]): Loop | undefined {
  const first = signals.find(({ loop }) => loop);
  const other = first && signals.find(({ loop }) => loop && loop !== first.loop);
  if (first && other)
    throw new ElaborationError(`crossed loops: ${first.label} and ${other.label} are in different loops`);
  return first?.loop;
}

export function expectFlag(signal: Signal, use: string): Signal {
  return expectWithin(signal, flag, use);
}

export function expectWithin(signal: Signal, range: Range, use: string): Signal {
  if (contains(range, signal.range)) return signal;
  throw new ElaborationError(
    `width mismatch: ${use} takes ${formatRange(range)}, but ${signal.label} can be ${formatRange(signal.range)}`,
  );
}

/** Delays the operands that belong to a pipeline to its current stage. */
export function align(operands: readonly Signal[]): { operands: Signal[]; stage?: Stage } {
  const first = operands.find((operand) => operand.stage);
  const timeline = first?.stage?.timeline;
  if (!first || !timeline) return { operands: [...operands] };
  const foreign = operands.find((operand) => operand.stage && operand.stage.timeline !== timeline);
  if (foreign) {
    throw new ElaborationError(
      `crossed pipeline stages: ${first.label} and ${foreign.label} are in different pipelines`,
    );
  }
  return {
    operands: operands.map((operand) => timeline.bring(operand)),
    stage: { timeline, index: timeline.currentStage },
  };
}

export function operate(operation: Operation, range: Range, inputs: readonly Signal[]): Signal {
  if (range.min === range.max) return constant(range.min);
  const { operands, stage } = align(inputs);
  const result = new Signal(operation, range, operands, stage);
  if (result.width <= MAX_WIDTH) return result;
  throw new ElaborationError(`${result.label} has ${result.width} bits, above the limit of ${MAX_WIDTH}`);
}

function binary(operator: Operator, a: Signal, b: Signal, range: Range): Signal {
  return operate({ kind: 'binary', operator }, range, [a, b]);
}

function slice(signal: Signal, low: number, range: Range): Signal {
  if (low === 0 && signal.range.min === range.min && signal.range.max === range.max) return signal;
  return operate({ kind: 'slice', low }, range, [signal]);
}

function shiftCount(count: Value): Signal {
  return expectWithin(toSignal(count), upTo(MAX_SHIFT), 'a shift count');
}

function bitwise(operator: '&' | '|' | '^', a: Signal, b: Signal): Signal {
  if (a.constant !== undefined && b.constant !== undefined) {
    return constant(
      { '&': a.constant & b.constant, '|': a.constant | b.constant, '^': a.constant ^ b.constant }[operator],
    );
  }
  if (a.constant !== undefined) return bitwise(operator, b, a);
  if (b.constant === 0n) return operator === '&' ? b : a;
  if (b.constant === 1n && contains(flag, a.range)) return operator === '^' ? a.not() : operator === '&' ? a : b;
  const unsigned = [a, b].filter((operand) => !operand.signed);
  if (operator === '&' && unsigned.length > 0) {
    return binary(operator, a, b, upTo(spanning(unsigned.map((operand) => operand.range.max)).min));
  }
  const bits = widthOf(union(a.range, b.range));
  return binary(operator, a, b, unsigned.length === 2 ? uint(bits) : sint(bits));
}

function compare(operator: '==' | '!=' | '<' | '<=' | '>' | '>=', a: Signal, b: Signal): Signal {
  const { min, max } = atCorners(a.range, b.range, (x, y) => x - y);
  const differences = min <= 0n && 0n <= max ? [min, 0n, max] : [min, max];
  const holds = (d: bigint): boolean =>
    ({ '==': d === 0n, '!=': d !== 0n, '<': d < 0n, '<=': d <= 0n, '>': d > 0n, '>=': d >= 0n })[operator];
  return binary(operator, a, b, spanning(differences.map((difference) => BigInt(holds(difference)))));
}
