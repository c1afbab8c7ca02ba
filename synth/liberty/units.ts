import { InputError } from '../../support/errors.js';
import { child, type Statement } from './syntax.js';

/** What one of a file's units is worth. */
export interface Units {
  readonly ns: number;
  readonly pF: number;
}

const NANOSECONDS = { fs: 1e-6, ps: 1e-3, ns: 1, us: 1e3 };
const PICOFARADS = { ff: 1e-3, pf: 1, nf: 1e3 };

function worth(statement: Statement | undefined, known: Readonly<Record<string, number>>): number {
  if (!statement) return 1;
  const text = statement.values.join('');
  const [, count, unit] = /^([\d.]+(?:e[-+]?\d+)?)\s*([a-z]{2})$/.exec(text.toLowerCase()) ?? [];
  const factor = Number(count) * known[unit];
  if (factor > 0) return factor;
  const choices = Object.keys(known).join(', ');
  throw new InputError(`line ${statement.line}: ${statement.name} is "${text}", not a number of ${choices}`);
}

/** A library that states no units is in nanoseconds and picofarads. */
export const unitsOf = (library: Statement): Units => ({
  ns: worth(child(library, 'time_unit'), NANOSECONDS),
  pF: worth(child(library, 'capacitive_load_unit'), PICOFARADS),
});

/** Rounding takes away the product's last-digit error, so that a library reads the same in any unit. */
export const convert = (value: number, factor: number): number => Number((value * factor).toPrecision(12));
