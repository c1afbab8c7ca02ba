import { ElaborationError } from './errors.js';

/** A whole number. From 2^53 on it must be a `bigint`. */
export type Integer = number | bigint;

/** The widest vector that the standard obliges a tool to take. */
export const MAX_WIDTH = 65_536;

const MAX_SHOWN = 140;

/** An argument as an error message shows it. */
export function show(value: unknown): string {
  const text = typeof value === 'string' ? `'${JSON.stringify(value).slice(1, -1)}'` : String(value);
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text;
}

/** Refuses fractions, and numbers so large that JavaScript may have rounded them. */
export function exactInteger(value: Integer, use: string): bigint {
  if (typeof value === 'bigint' || typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value);
  const problem = Number.isInteger(value)
    ? 'is 2^53 or more in size, so it may have been rounded: write it as a bigint'
    : 'is not a whole number';
  throw new ElaborationError(`${use}: ${show(value)} ${problem}`);
}

/** Checks a width, a depth or a number of lanes. */
export function expectCount(value: number, use: string, least = 0, most = MAX_WIDTH): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new ElaborationError(`${use} takes a whole number from ${least} to ${most}, not ${show(value)}`);
}

export function expectText(text: string, use: string): string {
  if (typeof text === 'string') return text;
  throw new ElaborationError(`${use} takes text, not ${show(text)}`);
}
