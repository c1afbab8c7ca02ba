import { InputError } from '../../support/errors.js';
import { child, type Statement } from './syntax.js';

/** What one of a file's units is worth. */
export interface Units {
  readonly ns: number;
  readonly pF: number;
  readonly volts: number;
  readonly pJ: number;
  /** Of leakage. A library without power data states none. */
  readonly nW?: number;
}

const NANOSECONDS = { fs: 1e-6, ps: 1e-3, ns: 1, us: 1e3 };
const PICOFARADS = { ff: 1e-3, pf: 1, nf: 1e3 };
const VOLTS = { mv: 1e-3, v: 1 };
const NANOWATTS = { fw: 1e-6, pw: 1e-3, nw: 1, uw: 1e3, mw: 1e6, w: 1e9 };

function worth(statement: Statement | undefined, known: Readonly<Record<string, number>>): number {
  if (!statement) return 1;
  const text = statement.values.join('');
  const [, count, unit] = /^([\d.]+(?:e[-+]?\d+)?)\s*([a-z]{1,2})$/.exec(text.toLowerCase()) ?? [];
  const factor = Number(count) * known[unit];
  if (factor > 0) return factor;
  const choices = Object.keys(known).join(', ');
  throw new InputError(`line ${statement.line}: ${statement.name} is "${text}", not a number of ${choices}`);
}

/** A library that states no units is in nanoseconds, picofarads and volts. */
export function unitsOf(library: Statement): Units {
  const pF = worth(child(library, 'capacitive_load_unit'), PICOFARADS);
  const volts = worth(child(library, 'voltage_unit'), VOLTS);
  const leakage = child(library, 'leakage_power_unit');
  const ns = worth(child(library, 'time_unit'), NANOSECONDS);
  return { ns, pF, volts, pJ: pF * volts ** 2, nW: leakage && worth(leakage, NANOWATTS) };
}

/** Rounding takes away the product's last-digit error, so that a library reads the same in any unit. */
export const convert = (value: number, factor: number): number => Number((value * factor).toPrecision(12));
