// Pieces of Verilog, and the usual way to spell each combination of them.
import { isSigned, widthOf } from '../range.js';
import { literal, type Named } from './syntax.js';

/** An expression of an exact width. */
export interface Text {
  readonly code: string;
  readonly width: number;
  /** How Verilog will read it. */
  readonly signed: boolean;
  /** Its outermost operator, if that needs brackets inside another. */
  readonly operator?: string;
  /** For a number without a name: its bits. */
  readonly value?: bigint;
  /** For a name, or a select of one. */
  readonly source?: { readonly named: Named; readonly low: number };
  /** For a concatenation, most significant first. */
  readonly parts?: readonly Text[];
  /** For a replication. */
  readonly repeated?: Text;
  /** Its complement, where that needs no `~`. */
  readonly opposite?: Text;
  /** Set for a whole word of an array of registers. */
  readonly isStoredWord?: boolean;
}

export type Comparison = keyof typeof OPPOSITES;

const OPPOSITES = { '==': '!=', '!=': '==', '<': '>=', '>=': '<', '>': '<=', '<=': '>' } as const;
const BITWISE: readonly string[] = ['&', '|', '^'];
const ADDITIVE: readonly string[] = ['+', '-'];

export const isComparison = (operator: string): operator is Comparison => operator in OPPOSITES;

const grouped = (text: Text): string => (text.operator ? `(${text.code})` : text.code);
const groupedUnless = (text: Text, plain: readonly string[]): string =>
  plain.includes(text.operator ?? '') ? text.code : grouped(text);
const isOnes = ({ value, width }: Text): boolean => value === (1n << BigInt(width)) - 1n;

export function number(value: bigint, width: number): Text {
  const code = literal(value, width);
  const signed = code.startsWith('-');
  return { code, width, signed, operator: signed ? 'unary' : undefined, value: BigInt.asUintN(width, value) };
}

export function select(named: Named, low: number, width: number): Text {
  const whole = width === widthOf(named.range);
  const bits = whole ? '' : width === 1 ? `[${low}]` : `[${low + width - 1}:${low}]`;
  return { code: named.name + bits, width, signed: whole && isSigned(named.range), source: { named, low } };
}

export function replicate(bit: Text, count: number): Text {
  if (count === 1) return bit;
  if (bit.value !== undefined) return number(bit.value * ((1n << BigInt(count)) - 1n), count);
  return { code: `{${count}{${bit.code}}}`, width: count, signed: false, repeated: bit };
}

/** Where a lane lies. */
export interface Place {
  readonly index: Text;
  /** All that the index can be. */
  readonly values: readonly number[];
}

/** Bits of one word of an array. */
export function selectElement(named: Named, { index }: Place, low: number, width: number): Text {
  return { ...select({ ...named, name: `${named.name}[${index.code}]` }, low, width), source: undefined };
}

/** Bits of one lane of a word. */
export function selectLane(name: string, stride: number, { index }: Place, low: number, width: number): Text {
  const start = stride === 1 ? index.code : `${stride}*${grouped(index)}${low > 0 ? `+${low}` : ''}`;
  return { code: `${name}[${start}${width > 1 ? ` +: ${width}` : ''}]`, width, signed: false };
}

/** Two neighbours in a concatenation as one piece, if they can be. */
function merge(high: Text, low: Text): Text | undefined {
  const width = high.width + low.width;
  if (high.value === 0n && low.value === 0n) return number(0n, width);
  if (high.source && high.source.named === low.source?.named && high.source.low === low.source.low + low.width) {
    return select(low.source.named, low.source.low, width);
  }
  const a = high.repeated ?? high;
  const b = low.repeated ?? low;
  return a.width === 1 && a.code === b.code ? replicate(a, width) : undefined;
}

/** The concatenation, most significant first. */
export function join(texts: readonly Text[]): Text {
  const parts: Text[] = [];
  for (const part of texts.flatMap((text) => text.parts ?? [text])) {
    const merged = parts.length > 0 && merge(parts[parts.length - 1], part);
    if (merged) parts[parts.length - 1] = merged;
    else parts.push(part);
  }
  if (parts.length === 1) return parts[0];
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  return { code: `{${parts.map(({ code }) => code).join(', ')}}`, width, signed: false, parts };
}

export function invert(text: Text): Text {
  if (text.value !== undefined) return number(BigInt.asUintN(text.width, ~text.value), text.width);
  return text.opposite ?? { code: `~${grouped(text)}`, width: text.width, signed: text.signed, opposite: text };
}

export function negate(text: Text): Text {
  const code = text.code.startsWith('~') ? `(${text.code})` : grouped(text);
  return { code: `-${code}`, width: text.width, signed: text.signed, operator: 'unary' };
}

export const reduce = (operator: '|' | '^', text: Text): Text => ({
  code: operator + (text.code.startsWith('~') ? `(${text.code})` : grouped(text)),
  width: 1,
  signed: false,
  operator: 'reduction',
});

export function asSigned(text: Text): Text {
  if (text.signed) return text;
  const { width } = text;
  return {
    code: /^\d+'d\d+$/.test(text.code) ? text.code.replace("'", "'s") : `$signed(${text.code})`,
    width,
    signed: true,
  };
}

export const asUnsigned = (text: Text): Text =>
  text.signed ? { code: `$unsigned(${text.code})`, width: text.width, signed: false } : text;

/** Hexadecimal shows which bits a mask has. */
function asMask(text: Text): Text {
  const [, width, digits] = /^(\d+)'d(\d\d+)$/.exec(text.code) ?? [];
  return digits ? { ...text, code: `${width}'h${Number(digits).toString(16)}` } : text;
}

/** An arithmetic, bitwise or shift operation at the width of its left side. */
export function combine(left: Text, operator: string, right: Text): Text {
  if (right.width === left.width && (operator === '&' ? isOnes(right) : right.value === 0n && operator !== '*'))
    return left;
  if (left.code === right.code && (operator === '&' || operator === '|')) return left;
  if (left.value === 0n && (operator === '|' || operator === '^')) return right;
  if (left.value === 0n && operator === '-') return right.width === 1 ? right : negate(right);
  const chained = BITWISE.includes(operator) ? [operator] : [];
  const [plainLeft, plainRight] = ADDITIVE.includes(operator) ? [[...ADDITIVE, '*'], ['*']] : [chained, chained];
  const code = `${groupedUnless(left, plainLeft)} ${operator} ${groupedUnless(BITWISE.includes(operator) ? asMask(right) : right, plainRight)}`;
  const isShift = operator.startsWith('<<') || operator.startsWith('>>');
  return { code, width: left.width, signed: left.signed && (isShift || right.signed), operator };
}

export function compare(left: Text, operator: Comparison, right: Text): Text {
  const isEquality = operator === '==' || operator === '!=';
  if (isEquality && left.width === 1 && right.value !== undefined) {
    return (operator === '==') === (right.value === 1n) ? left : invert(left);
  }
  const [a, b] = [left, right].map((side) => groupedUnless(side, ['unary']));
  const spell = (own: Comparison): Text => ({ code: `${a} ${own} ${b}`, width: 1, signed: false, operator: own });
  return { ...spell(operator), opposite: spell(OPPOSITES[operator]) };
}

/** One bit that is chosen beside a constant is a gate, and a choice of all ones or none is a replication. */
function chooseWithoutMux(when: Text, a: Text, b: Text): Text | undefined {
  if (isOnes(a) && b.value === 0n && a.width > 1) return replicate(when, a.width);
  if (a.value === 0n && isOnes(b)) return replicate(invert(when), a.width);
  if (a.width > 1) return undefined;
  if (a.value === 1n && b.value === 0n) return when;
  if (b.value !== undefined) return b.value === 0n ? combine(when, '&', a) : combine(invert(when), '|', a);
  if (a.value !== undefined) return a.value === 0n ? combine(invert(when), '&', b) : combine(when, '|', b);
  return undefined;
}

/** The terms of an AND-OR all keep one form, whatever their values. */
export function choose(when: Text, a: Text, b: Text, isTerm = false): Text {
  const simpler = isTerm && a.width > 1 ? undefined : chooseWithoutMux(when, a, b);
  if (simpler) return simpler;
  const isNegated = when.code.startsWith('~') && !when.operator;
  // The arms of a chain, and the terms of an AND-OR, keep their order.
  if (isNegated && b.operator !== '?' && b.value !== 0n) return choose(invert(when), b, a);
  const plain = ['unary', '*', ...ADDITIVE];
  const code = `${grouped(when)} ? ${groupedUnless(a, plain)} : ${groupedUnless(b, [...plain, '?'])}`;
  return { code, width: a.width, signed: a.signed && b.signed, operator: '?' };
}

/** The condition of an `if`. */
export const condition = (text: Text): string => (text.operator ? text.code : text.code.replace(/^~/, '!'));
