import { InputError } from '../../../support/errors.js';

/** The SAO patent's code for one offset: a flag for "not zero", the sign, and the magnitude less one in unary. */
export function writeOffsetCode(offset: number): number[] {
  return offset === 0 ? [0] : [1, Number(offset < 0), ...new Array<number>(Math.abs(offset) - 1).fill(1), 0];
}

/** Reads what `writeOffsetCode` writes. The unary part is never truncated, so a run that passes `limit` is an error in the stream. */
export function parseOffsetCode(limit: number, read: () => number): number {
  if (!read()) return 0;
  const sign = read() ? -1 : 1;
  for (let magnitude = 1; magnitude <= limit; magnitude++) if (!read()) return sign * magnitude;
  throw new InputError(`an offset's magnitude is above ${limit}`);
}
