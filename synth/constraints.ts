import { readConstraints } from '../rtl-gen/manifest.js';
import { InputError } from '../support/errors.js';

/** The clock period that a file in constraints/ asks for. */
export function constrainedPeriodNs(name: string): number {
  const period = Number(/^create_clock\b.*-period\s+([\d.]+)/m.exec(readConstraints(name))?.[1]);
  if (period > 0) return period;
  throw new InputError(`constraints/${name}: has no create_clock with a period`);
}
