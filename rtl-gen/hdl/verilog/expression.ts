import type { Net, Operator, Storage, Table } from '../operations.js';
import { uint, union, upTo, widthOf, type Range } from '../range.js';
import { isIndexOnly, type Signal } from '../signal.js';
import { isLargeTable } from './constants.js';
import { fixedPlace } from './places.js';
import type { Scope } from './scope.js';
import { instanceLines, vectorType, type Named } from './syntax.js';
import { asSigned, asUnsigned, choose, combine, compare, invert, isComparison, join } from './text.js';
import { negate, number, reduce, replicate, select, type Place, type Text } from './text.js';
import { underSlices, type Usage } from './usage.js';

const operatorOf = ({ operation }: Signal): string =>
  operation.kind === 'binary' ? operation.operator : operation.kind;

/** Each bit of these depends only on the same bit of their operands, so any part of them can be written alone. */
const BY_BIT: readonly string[] = ['&', '|', '^', 'mux', 'invert', 'concat'];

const isFixedShift = (signal: Signal): boolean =>
  operatorOf(signal) === '<<' && signal.operands[1].constant !== undefined;

/** A shift of a whole name by every position that it has, so that its lowest bit is a plain select. */
function isBitOfName(signal: Signal): boolean {
  const [word, position] = signal.operands;
  if (operatorOf(signal) !== '>>' || word.operation.kind !== 'net') return false;
  if (isIndexOnly(position)) return position.range.max < word.width;
  return position.operation.kind === 'net' && word.width === 2 ** position.width;
}

const GENVAR_BITS = 32;
const NAMES: readonly string[] = ['net', 'element', 'lane', 'state'];

/** Gives the name of the module that holds a table, for an index of this range. */
export type TableModules = (table: Table, index: Range) => string;

const sumOf = (numbers: readonly number[]): number => numbers.reduce((sum, next) => sum + next, 0);

/**
 * Writes expressions in which every operand has exactly the width of its context, so that Verilog never extends or
 * truncates one itself. Sign then matters only in comparisons, right shifts and products, where it is spelt out.
 */
export class ExpressionWriter {
  private wires = new Map<Signal, Named>();
  private owner = '';
  private root: Signal | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly usage: Usage,
    /** Without it, every table is a function. */
    private readonly tableModules?: TableModules,
  ) {}

  /** For the inside of a loop, whose wires cannot be seen from outside. */
  apart<T>(write: () => T): T {
    const outer = this.wires;
    this.wires = new Map(outer);
    const result = write();
    this.wires = outer;
    return result;
  }

  /** If the signal is an entry of a table that is in another module: the lines that put it on a wire. */
  tableInstance(owner: string, signal: Signal): ((wire: string) => string[]) | undefined {
    const { operation, operands } = signal;
    if (operation.kind !== 'lookup' || !this.tableModules || !isLargeTable(operation.table)) return undefined;
    const module = this.tableModules(operation.table, operands[0].range);
    const row = this.window(operands[0], 0, operands[0].width).code;
    const name = this.scope.derive(`u_${owner}`);
    return (wire) =>
      instanceLines(
        module,
        name,
        [
          ['row_i', row],
          ['entry_o', wire],
        ],
        true,
      );
  }

  /** The value modulo 2^width. A wire that it needs is named after `owner`. */
  write(owner: string, signal: Signal, width: number): Text {
    this.begin(owner, signal);
    return this.window(signal, 0, width);
  }

  /** The whole right-hand side of an assignment. Later uses of the same expression read `target`. */
  define(target: Named, signal: Signal): Text {
    const width = widthOf(target.range);
    const source = this.begin(target.name, signal);
    const isWhole = source.width === width && source.constant === undefined && this.isUnshifted(signal, width);
    if (!isWhole || this.wires.has(source) || this.usage.isWiring(source)) return this.window(signal, 0, width);
    const text = this.alone(source);
    this.wires.set(source, target);
    return text;
  }

  /** A word of a memory. */
  word(owner: string, storage: Storage, address: Signal): string {
    this.begin(owner, address);
    return this.addressed(storage, address);
  }

  private begin(owner: string, signal: Signal): Signal {
    [this.owner, this.root] = [owner.replace(/_(o|q\d*)$/, ''), underSlices(signal)];
    for (const cut of this.usage.cutsOf(signal)) this.wireOf(cut);
    return this.root;
  }

  private isUnshifted(signal: Signal, width: number): boolean {
    const { operation, operands } = signal;
    if (operation.kind !== 'slice') return true;
    return operation.low === 0 && signal.width === width && this.isUnshifted(operands[0], width);
  }

  /** Bits `low` to `low + width - 1` of the two's complement value. */
  private window(signal: Signal, low: number, width: number): Text {
    const { operation, operands } = signal;
    if (operation.kind === 'concat' && signal.constant !== undefined && low + width <= sumOf(operation.widths)) {
      return this.inline(signal, low, width);
    }
    if (signal.constant !== undefined) return this.constant(signal, signal.constant, low, width);
    if (operation.kind === 'index' && low + width <= GENVAR_BITS) {
      return { ...select({ name: operation.loop.name, range: uint(GENVAR_BITS) }, low, width), source: undefined };
    }
    if (low + width > signal.width) return this.extended(signal, low, width);
    const wire = this.wires.get(signal);
    if (wire) return this.scope.read(wire, low, width);
    if (operation.kind === 'slice') return this.window(operands[0], low + operation.low, width);
    if (low === 0 && width === 1 && isBitOfName(signal)) return this.bitOfName(signal);
    const inPlace = this.canWriteInPlace(signal, low, width);
    return inPlace ? this.inline(signal, low, width) : this.scope.read(this.wireOf(signal), low, width);
  }

  private constant({ operation, width: least }: Signal, value: bigint, low: number, width: number): Text {
    const symbol = operation.kind === 'constant' && low === 0 && width >= least && operation.symbol;
    if (!symbol) return number(value >> BigInt(low), width);
    const named = this.scope.constant(symbol, width);
    const own = Math.min(width, widthOf(named.range));
    const name = this.scope.read(named, 0, own);
    return own === width ? name : join([number(value >> BigInt(own), width - own), name]);
  }

  private canWriteInPlace(signal: Signal, low: number, width: number): boolean {
    const operator = operatorOf(signal);
    if (this.usage.isShared(signal)) return false;
    if (NAMES.includes(operator) || BY_BIT.includes(operator) || isFixedShift(signal)) return true;
    // These cannot be cut short, or would lose their sign inside a larger expression.
    if (operator === '>>' || (operator === '*' && signal.operands.some(({ signed }) => signed))) return false;
    return low === 0 && (width >= signal.width || (operator !== 'lookup' && operator !== 'read'));
  }

  private extended(signal: Signal, low: number, width: number): Text {
    // These read better with each operand widened than wrapped as a whole. Their value is exact at any width.
    const widens = (signal.signed ? ['mux', '&', '|', '^'] : ['mux', '|', '+', '*']).includes(operatorOf(signal));
    const isMask = signal.signed && signal.width === 1;
    if (widens && !isMask && !this.wires.has(signal) && this.canWriteInPlace(signal, low, width)) {
      return this.inline(signal, low, width);
    }
    const kept = Math.max(signal.width - low, 0);
    const source = underSlices(signal);
    // The sign is read beside the rest, which must not write the logic twice.
    if (signal.signed && kept > 1 && !this.usage.isWiring(source)) this.wireOf(source);
    const sign = signal.signed ? this.window(signal, signal.width - 1, 1) : number(0n, 1);
    if (kept === 0 || (signal.signed && kept === 1)) return replicate(sign, width);
    return join([replicate(sign, width - kept), this.window(signal, low, kept)]);
  }

  private wireOf(signal: Signal): Named {
    const wire =
      this.wires.get(signal) ??
      this.tableWire(signal) ??
      this.addWire(signal === this.root, signal.range, this.alone(signal));
    this.wires.set(signal, wire);
    return wire;
  }

  private tableWire(signal: Signal): Named | undefined {
    const stem = signal.operation.kind === 'lookup' ? signal.operation.table.name.replace(/_table$/, '_entry') : '';
    const instance = this.tableInstance(stem, signal);
    return (
      instance &&
      this.scope.addDriven(stem, signal.range, (wire) => [
        `wire ${vectorType(signal.range)}${wire};`,
        ...instance(wire),
      ])
    );
  }

  /** `x_full` is x before bits are dropped. Only a generator knows what any other part means, so it should name those. */
  private addWire(isFull: boolean, range: Range, value: Text): Named {
    return this.scope.addWire(`${this.owner}_${isFull ? 'full' : 'term'}`, range, value);
  }

  /** The value as all that a wire of its width is assigned. There a product's factors keep their own widths. */
  private alone(signal: Signal): Text {
    const { operands, width } = signal;
    if (operatorOf(signal) !== '*') return this.inline(signal, 0, width);
    const signed = operands.some((factor) => factor.signed);
    const [a, b] = operands.map((factor) => {
      const own = this.window(factor, 0, Math.min(factor.width + Number(signed && !factor.signed), width));
      // Verilog would widen the operands of an operator, and not its result.
      const text = own.operator || own.code.startsWith('~') ? this.window(factor, 0, width) : own;
      return signed ? asSigned(text) : asUnsigned(text);
    });
    return { ...combine(a, '*', b), width };
  }

  private inline(signal: Signal, low: number, width: number): Text {
    const { operation, operands } = signal;
    const operand = (position: number): Text => this.window(operands[position], low, width);
    switch (operation.kind) {
      case 'net':
        return this.scope.read(this.scope.resolve(operation.net), low, width);
      case 'slice':
        return this.window(operands[0], low + operation.low, width);
      case 'binary':
        return this.binary(operation.operator, operands[0], operands[1], low, width);
      case 'negate':
        return negate(operand(0));
      case 'invert':
        return invert(operand(0));
      case 'mux':
        return choose(this.window(operands[0], 0, 1), operand(1), operand(2), operation.isTerm);
      case 'concat':
        return this.concatenation(operands, operation.widths, low, width);
      case 'element':
        return this.scope.readElement(this.netOf(operands[0]), this.placeOf(operands[1]), low, width);
      case 'lane':
        return this.lane(operands[0], operation.stride, operands[1], low, width);
      case 'state':
        return this.scope.read(this.scope.constant(operation.symbol, signal.width), low, width);
      case 'among': {
        const [value, ...states] = operands.map((own) => this.window(own, 0, own.width));
        const wanted = states.reduce((some, state) => combine(some, '|', state));
        return reduce('|', combine(value, '&', wanted));
      }
      case 'parity':
        return reduce('^', this.window(operands[0], 0, operands[0].width));
      case 'cases':
        throw new Error('a case stands only as the whole value of a wire');
      case 'lookup': {
        const entry = this.tableWire(signal);
        if (entry) return this.scope.read(entry);
        const row = this.window(operands[0], 0, operands[0].width);
        return { code: `${this.scope.table(operation.table, signal).name}(${row.code})`, width, signed: signal.signed };
      }
      case 'read':
        return { code: this.addressed(operation.storage, operands[0]), width, signed: signal.signed };
      case 'constant':
      case 'index':
        return this.window(signal, low, width);
    }
  }

  private bitOfName({ operands: [word, position] }: Signal): Text {
    return this.lane(word, 1, position, 0, 1);
  }

  private netOf({ operation }: Signal): Net {
    return this.scope.resolve((operation as { net: Net }).net);
  }

  private lane(word: Signal, stride: number, index: Signal, low: number, width: number): Text {
    const isPlain = word.operation.kind === 'net' && !this.scope.layouts.has(this.netOf(word));
    if (!isPlain && index.constant !== undefined)
      return this.window(word, stride * Number(index.constant) + low, width);
    return this.scope.readLane(isPlain ? this.netOf(word) : this.wireOf(word), stride, this.placeOf(index), low, width);
  }

  private placeOf(index: Signal): Place {
    if (index.constant !== undefined || isIndexOnly(index)) return fixedPlace(index);
    const values = Array.from({ length: 2 ** index.width }, (_, value) => value);
    return { index: this.plainIndex(index, index.width), values };
  }

  private addressed({ name, depth }: Storage, address: Signal): string {
    return `${name}[${this.plainIndex(address, widthOf(upTo(depth - 1))).code}]`;
  }

  /** An address is kept free of arithmetic, because tools size that differently there. */
  private plainIndex(address: Signal, width: number): Text {
    const text = this.window(address, 0, width);
    if (!text.operator && !text.signed && !text.code.startsWith('~')) return text;
    return this.scope.read(this.scope.addWire(`${this.owner}_address`, uint(width), text));
  }

  private binary(operator: Operator, a: Signal, b: Signal, low: number, width: number): Text {
    if (isComparison(operator)) {
      const [left, right] = [a, b].map((side) => this.window(side, 0, widthOf(union(a.range, b.range))));
      if (operator === '==' || operator === '!=') return compare(left, operator, right);
      const cast = a.signed || b.signed ? asSigned : asUnsigned;
      return compare(cast(left), operator, cast(right));
    }
    if (operator === '<<' && b.constant !== undefined) {
      const places = Number(b.constant);
      const zeros = Math.max(Math.min(places - low, width), 0);
      const moved = zeros < width ? [this.window(a, Math.max(low - places, 0), width - zeros)] : [];
      return join([...moved, ...(zeros > 0 ? [number(0n, zeros)] : [])]);
    }
    const left = this.window(a, low, width);
    if (operator !== '<<' && operator !== '>>') return combine(left, operator, this.window(b, low, width));
    const own = this.window(b, 0, b.width);
    // Icarus 11 cannot run a shift by a word of a register array, unless that is in braces.
    const isWord = own.width > 1 && (b.operation.kind === 'read' || own.isStoredWord);
    const count = isWord ? { code: `{${own.code}}`, width: own.width, signed: false } : asUnsigned(own);
    return operator === '>>' && a.signed ? combine(asSigned(left), '>>>', count) : combine(left, operator, count);
  }

  private concatenation(parts: readonly Signal[], widths: readonly number[], low: number, width: number): Text {
    const fields: Text[] = [];
    for (let part = parts.length - 1, start = 0; start < low + width; start += widths[part--]) {
      const from = Math.max(start, low);
      const to = Math.min(start + widths[part], low + width);
      if (from < to) fields.push(this.window(parts[part], from - start, to - from));
    }
    return join(fields.reverse());
  }
}
