import { exactInteger, expectText, show, type Integer } from './arguments.js';
import { ElaborationError } from './errors.js';
import { expectName, snakeCase } from './names.js';
import type { Encoding, Symbolic } from './operations.js';
import { between, upTo, type Range } from './range.js';
import { Signal } from './signal.js';

/** The range of a port whose values have names. */
export interface Encoded extends Range {
  readonly encoding: Encoding;
}

/** Each member is a named constant, and the whole is the range of them all. */
export type Enumeration<K extends string> = Encoded &
  Readonly<Record<K, Signal>> & {
    /** The members as numbers, for benches. */
    readonly codes: Readonly<Record<K, number>>;
    /** The range up to this member, for hardware that lacks the later ones. */
    through(last: K): Encoded;
  };

const upperCase = (name: string): string => snakeCase(name).toUpperCase();

/** A constant that keeps its name in the Verilog. */
export const localparam = (name: string, value: Integer, doc = ''): Signal => signalOf(checkedSymbol(name, value, doc));

const signalOf = (symbol: Symbolic): Signal =>
  new Signal({ kind: 'constant', symbol }, between(symbol.value, symbol.value));

export function checkedSymbol(name: string, value: Integer, doc: string): Symbolic {
  return {
    name: expectName(upperCase(name), 'localparam()'),
    value: exactInteger(value, `the value of ${name}`),
    doc: expectText(doc, `the description of ${name}`),
  };
}

/**
 * Gives codes to `meanings`, in their order and from `first` on. A member reaches the Verilog as `localparam NAME_MEMBER`.
 */
export function enumeration<K extends string>(
  name: string,
  meanings: Readonly<Record<K, string>>,
  first = 0,
): Enumeration<K> {
  const keys = Object.keys(meanings) as K[];
  if (keys.length === 0) throw new ElaborationError(`the enumeration ${show(name)} has no members`);
  const { max: start } = upTo(first);
  const members = keys.map((key, index) => ({
    label: upperCase(key),
    family: name,
    ...checkedSymbol(`${upperCase(name)}_${upperCase(key)}`, start + BigInt(index), meanings[key]),
  }));
  const through = (last: K): Encoded => {
    const count = keys.indexOf(last) + 1;
    if (count === 0) throw new ElaborationError(`the enumeration ${show(name)} has no member ${show(last)}`);
    return { ...between(start, members[count - 1].value), encoding: members.slice(0, count) };
  };
  const codes = Object.fromEntries(keys.map((key, index) => [key, Number(members[index].value)]));
  const whole = { ...through(keys[keys.length - 1]), codes, through };
  // JavaScript lists keys that are numbers first, whatever their order in the source.
  const misfit = keys.find((key, index) => key in whole || /^\d+$/.test(key) || repeats(members, index));
  if (misfit !== undefined) throw new ElaborationError(`${show(misfit)} cannot be a member of ${show(name)}`);
  const constants = members.map((member, index) => [keys[index], signalOf(member)]);
  return { ...whole, ...Object.fromEntries(constants) } as Enumeration<K>;
}

const repeats = (members: Encoding, index: number): boolean =>
  members.findIndex(({ name }) => name === members[index].name) < index;
