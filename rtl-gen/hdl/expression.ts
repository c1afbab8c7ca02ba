import type { Operator, Operation } from './operations.js';
import { snakeCase, type Namespace } from './names.js';
import { isSigned, union, upTo, widthOf, type Range } from './range.js';
import type { Signal } from './signal.js';
import { literal, vectorType } from './syntax.js';

/** Verilog of an exact width. `signed` is how Verilog will read it; `operator` is its outermost one, if any. */
interface Text {
  readonly code: string;
  readonly signed: boolean;
  readonly operator?: string;
}

interface Named {
  readonly name: string;
  readonly range: Range;
}

const COMPARISONS: readonly string[] = ['==', '!=', '<', '<=', '>', '>='];
const ASSOCIATIVE: readonly string[] = ['+', '&', '|', '^'];
const NOUNS: Partial<Record<Operator | Operation['kind'], string>> = {
  '+': 'sum',
  '-': 'diff',
  '*': 'product',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '<<': 'shifted',
  '>>': 'shifted',
  negate: 'negated',
  invert: 'not',
  mux: 'choice',
  concat: 'joined',
  lookup: 'entry',
  read: 'word',
};

const atom = (code: string): Text => ({ code, signed: false });
const grouped = (text: Text): string => (text.operator ? `(${text.code})` : text.code);
const asSigned = (text: Text): string => (text.signed ? grouped(text) : `$signed(${text.code})`);
const asUnsigned = (text: Text): string => (text.signed ? `$unsigned(${text.code})` : grouped(text));
const underSlices = (signal: Signal): Signal =>
  signal.operation.kind === 'slice' ? underSlices(signal.operands[0]) : signal;

/**
 * Writes expressions in which every operand has exactly the width of its context, so that Verilog never extends or
 * truncates one itself. Sign then matters only in comparisons, right shifts and products, where it is spelt out.
 */
export class ExpressionWriter {
  /** For each declared name, a mask of the bits that nothing has read yet. */
  readonly unread = new Map<string, { width: number; mask: bigint }>();
  readonly tables = new Map<string, { name: string; index: Range; range: Range; entries: readonly bigint[] }>();

  private readonly uses = new Map<Signal, number>();
  private readonly helpers = new Map<Signal, Named>();
  private owner = '';

  constructor(
    private readonly names: Namespace,
    roots: readonly Signal[],
    private readonly writeLine: (line: string) => void,
  ) {
    const count = (signal: Signal): void => {
      const source = underSlices(signal);
      const earlier = this.uses.get(source) ?? 0;
      this.uses.set(source, earlier + 1);
      if (earlier === 0) source.operands.forEach(count);
    };
    roots.forEach(count);
  }

  declare({ name, range }: Named): void {
    const width = widthOf(range);
    this.unread.set(name, { width, mask: (1n << BigInt(width)) - 1n });
  }

  /** Helper wires from here on are named after this signal. */
  begin(owner: string): void {
    this.owner = owner.replace(/_(o|q\d*)$/, '');
  }

  /** The value modulo 2^width. */
  write(signal: Signal, width: number): string {
    return this.window(signal, 0, width).code;
  }

  /** The whole right-hand side of an assignment to a wire of the given range. */
  writeRoot(signal: Signal, range: Range): string {
    const direct = this.needsOwnWire(signal) && signal.width === widthOf(range) && this.uses.get(signal) === 1;
    return direct ? this.inline(signal, signal.width).code : this.write(signal, widthOf(range));
  }

  /** An address or `case` selector, kept free of arithmetic because tools size that differently there. */
  writeIndex(signal: Signal, width: number): string {
    const text = this.window(signal, 0, width);
    return text.operator || text.signed
      ? this.helperWire('index', upTo((1n << BigInt(width)) - 1n), text.code, true).name
      : text.code;
  }

  reference({ name, range }: Named, low = 0, width = widthOf(range)): Text {
    const bits = this.unread.get(name);
    if (bits) bits.mask &= ~(((1n << BigInt(width)) - 1n) << BigInt(low));
    if (width === widthOf(range)) return { code: name, signed: isSigned(range) };
    return atom(width === 1 ? `${name}[${low}]` : `${name}[${low + width - 1}:${low}]`);
  }

  /** Bits `low` to `low + width - 1` of the two's complement value. */
  private window(signal: Signal, low: number, width: number): Text {
    const { operation, constant } = signal;
    if (constant !== undefined) {
      const code = literal(constant >> BigInt(low), width);
      return code.startsWith('-') ? { code, signed: true, operator: 'unary' } : atom(code);
    }
    if (low + width > signal.width) {
      // A choice reads better with each of its values widened than wrapped as a whole.
      const isChoice = operation.kind === 'mux' || (operation.kind === 'binary' && operation.operator === '|');
      const isOwn = this.uses.get(signal) === 1 && !this.helpers.has(signal);
      return isChoice && isOwn && low === 0 && !signal.signed
        ? this.inline(signal, width)
        : this.extended(signal, low, width);
    }
    if (operation.kind === 'net') return this.reference(operation.net, low, width);
    if (operation.kind === 'slice') return this.window(signal.operands[0], low + operation.low, width);
    const shared = (this.uses.get(signal) ?? 0) > 1 && !this.isNegatedName(signal);
    if (low > 0 || shared || this.helpers.has(signal) || this.needsOwnWire(signal, width)) {
      return this.reference(this.hoist(signal), low, width);
    }
    return this.inline(signal, width);
  }

  private extended(signal: Signal, low: number, width: number): Text {
    const kept = Math.max(signal.width - low, 0);
    const count = width - kept;
    const sign = signal.signed ? this.window(signal, signal.width - 1, 1).code : undefined;
    const fill = sign === undefined ? literal(0n, count) : count === 1 && kept > 0 ? sign : `{${count}{${sign}}}`;
    return atom(kept === 0 ? fill : `{${fill}, ${this.window(signal, low, kept).code}}`);
  }

  private isNegatedName({ operation, operands }: Signal): boolean {
    return operation.kind === 'invert' && underSlices(operands[0]).operation.kind === 'net';
  }

  /** These cannot be cut short, or would lose their sign inside a larger expression. */
  private needsOwnWire(signal: Signal, width = signal.width): boolean {
    const { operation } = signal;
    if (operation.kind === 'lookup' || operation.kind === 'read') return width < signal.width;
    if (operation.kind !== 'binary') return false;
    return operation.operator === '>>' || (operation.operator === '*' && signal.operands.some(({ signed }) => signed));
  }

  private hoist(signal: Signal): Named {
    let helper = this.helpers.get(signal);
    if (!helper) {
      const { operation } = signal;
      const noun = NOUNS[operation.kind === 'binary' ? operation.operator : operation.kind] ?? 'test';
      this.helpers.set(signal, (helper = this.helperWire(noun, signal.range, this.inline(signal, signal.width).code)));
    }
    return helper;
  }

  private helperWire(noun: string, range: Range, code: string, wholeIsRead = false): Named {
    const helper = { name: this.names.derive(`${this.owner}_${noun}`), range };
    if (!wholeIsRead) this.declare(helper);
    this.writeLine(`wire ${vectorType(range)}${helper.name} = ${code};`);
    return helper;
  }

  private inline(signal: Signal, width: number): Text {
    const { operation, operands } = signal;
    const operand = (position: number): Text => this.window(operands[position], 0, width);
    switch (operation.kind) {
      case 'binary':
        return this.binary(operation.operator, operands[0], operands[1], width);
      case 'negate':
      case 'invert': {
        const inner = operand(0);
        const code = /^[-~]/.test(inner.code) ? `(${inner.code})` : grouped(inner);
        return operation.kind === 'invert'
          ? { code: `~${code}`, signed: inner.signed }
          : { code: `-${code}`, signed: inner.signed, operator: 'unary' };
      }
      case 'mux': {
        const [condition, a, b] = [this.window(operands[0], 0, 1), operand(1), operand(2)];
        const code = `${grouped(condition)} ? ${grouped(a)} : ${b.operator === '?' ? b.code : grouped(b)}`;
        return { code, signed: a.signed && b.signed, operator: '?' };
      }
      case 'concat':
        return this.concatenation(operands, operation.widths, width);
      case 'lookup':
        return {
          code: `${this.table(operation, signal)}(${this.write(operands[0], operands[0].width)})`,
          signed: signal.signed,
        };
      case 'read': {
        const { name, depth } = operation.storage;
        return { code: `${name}[${this.writeIndex(operands[0], widthOf(upTo(depth - 1)))}]`, signed: signal.signed };
      }
      default:
        return this.window(signal, 0, width);
    }
  }

  private binary(operator: Operator, a: Signal, b: Signal, width: number): Text {
    const anySigned = a.signed || b.signed;
    if (COMPARISONS.includes(operator)) {
      const common = widthOf(union(a.range, b.range));
      const cast = operator === '==' || operator === '!=' ? grouped : anySigned ? asSigned : asUnsigned;
      const code = [a, b].map((side) => cast(this.window(side, 0, common))).join(` ${operator} `);
      return { code, signed: false, operator };
    }
    if (operator === '<<' && b.constant !== undefined) {
      const zeros = Math.min(Number(b.constant), width);
      return atom(zeros === width ? literal(0n, width) : `{${this.write(a, width - zeros)}, ${literal(0n, zeros)}}`);
    }
    const left = this.window(a, 0, width);
    if (operator === '<<' || operator === '>>') {
      const count = asUnsigned(this.window(b, 0, b.width));
      if (operator === '>>' && a.signed) return { code: `${asSigned(left)} >>> ${count}`, signed: true, operator };
      return { code: `${grouped(left)} ${operator} ${count}`, signed: left.signed, operator };
    }
    const right = this.window(b, 0, width);
    if (operator === '*' && anySigned)
      return { code: `${asSigned(left)} * ${asSigned(right)}`, signed: true, operator };
    const first = left.operator === operator && ASSOCIATIVE.includes(operator) ? left.code : grouped(left);
    return { code: `${first} ${operator} ${grouped(right)}`, signed: left.signed && right.signed, operator };
  }

  private concatenation(parts: readonly Signal[], widths: readonly number[], width: number): Text {
    const fields: string[] = [];
    for (let part = parts.length - 1, room = width; room > 0; room -= widths[part--]) {
      fields.unshift(this.write(parts[part], Math.min(widths[part], room)));
    }
    return atom(`{${fields.join(', ')}}`);
  }

  private table({ name, entries }: Extract<Operation, { kind: 'lookup' }>, signal: Signal): string {
    const key = entries.join();
    const table = this.tables.get(key) ?? {
      name: this.names.derive(`${snakeCase(name)}_table`),
      index: signal.operands[0].range,
      range: signal.range,
      entries,
    };
    this.tables.set(key, table);
    return table.name;
  }
}
