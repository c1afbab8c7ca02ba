import { InputError, within } from '../../support/errors.js';
import { child, type Statement } from './syntax.js';

const MAX_INPUTS = 12;

/** A Boolean function, whatever its spelling. */
export interface Logic {
  /** The names that it mentions, sorted. */
  readonly inputs: readonly string[];
  /** Bit `row` is the value when input `i` is bit `i` of `row`. */
  readonly table: bigint;
}

const MAX_TOKENS = 2000;
const TOKEN = /\\"[^"]*\\"|[\w.[\]]+|\S/g;
const isName = (token = ''): boolean => /^(\w|\\")/.test(token) && !/^[01]$/.test(token);

const allRows = (inputs: number): bigint => (1n << (1n << BigInt(inputs))) - 1n;

/** The rows in which one input is high. */
const column = (index: number, inputs: number): bigint => (allRows(inputs) / (allRows(index) + 2n)) ^ allRows(inputs);

/** Liberty's order: inversion binds tightest, then XOR, then AND (also written as a space), then OR. */
export function parseLogic(formula: string): Logic | undefined {
  const tokens = formula.match(TOKEN) ?? [];
  const inputs = [...new Set(tokens.filter(isName))].sort();
  if (inputs.length > MAX_INPUTS || tokens.length > MAX_TOKENS) return undefined;
  const ones = allRows(inputs.length);
  let at = 0;
  const take = (...marks: string[]): boolean => marks.includes(tokens[at]) && ++at > 0;
  const fail = (): never => {
    throw new InputError(`${JSON.stringify(formula.slice(0, 80))} is no Boolean function`);
  };
  const operand = (): bigint => {
    if (take('0')) return 0n;
    if (take('1')) return ones;
    if (isName(tokens[at])) return column(inputs.indexOf(tokens[at++]), inputs.length);
    const value = take('(') ? or() : fail();
    return take(')') ? value : fail();
  };
  const inversion = (): bigint => {
    let value = take('!', '~') ? inversion() ^ ones : operand();
    while (take("'")) value ^= ones;
    return value;
  };
  const xor = (): bigint => {
    let value = inversion();
    while (take('^')) value ^= inversion();
    return value;
  };
  const and = (): bigint => {
    let value = xor();
    while (take('&', '*') || /^[\w(!~\\]/.test(tokens[at] ?? '')) value &= xor();
    return value;
  };
  const or = (): bigint => {
    let value = and();
    while (take('|', '+')) value |= and();
    return value;
  };
  const table = or();
  return at === tokens.length ? { inputs, table } : fail();
}

/** One spelling for each function, which Yosys, ABC and OpenSTA all read alike: a sum of prime products. */
export function formatLogic({ inputs, table }: Logic): string {
  const ones = allRows(inputs.length);
  if (table === 0n || table === ones) return table ? '1' : '0';
  const products: string[][] = [];
  for (let row = 0, left = table; left; row++) {
    if (!((left >> BigInt(row)) & 1n)) continue;
    let literals = inputs.map((name, index) => {
      const rows = column(index, inputs.length);
      return (row >> index) & 1 ? { text: name, rows } : { text: `!${name}`, rows: rows ^ ones };
    });
    const covered = (some: typeof literals): bigint => some.reduce((all, { rows }) => all & rows, ones);
    for (const literal of literals) {
      const others = literals.filter((other) => other !== literal);
      if (!(covered(others) & ~table)) literals = others;
    }
    left &= ~covered(literals);
    products.push(literals.map(({ text }) => text));
  }
  return products.map((product) => (product.length > 1 ? `(${product.join('&')})` : product[0])).join('|');
}

/** An attribute's function. One that is absent, or too large for a standard cell, is undefined. */
export function readLogic(group: Statement, name: string): Logic | undefined {
  const statement = child(group, name);
  return statement && within(`line ${statement.line}`, () => parseLogic(statement.values[0] ?? ''));
}
