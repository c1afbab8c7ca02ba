import { times } from '../../../support/arrays.js';
import { oneHot, type Module, type Signal } from '../../hdl/index.js';
import { KEPT_BITS, LONGEST_RENORMALISATION } from './links.js';

/** A range, doubled `shift` times so that it has nine bits, and without the top one. */
export type Renormalised = Record<'kept' | 'shift', Signal>;

/** One lane's work on the range: the MPS range, and the range that the bin leaves. */
export type Narrowed = Renormalised & { mps: Signal };

export function renormalise(m: Module, name: string, lps: Signal): Renormalised {
  const leads = times(LONGEST_RENORMALISATION, (index) => {
    const bit = KEPT_BITS - 1 - index;
    return [m.wire(`${name}_leads_at_${bit}`, lps.shr(bit).eq(1)), index + 1] as const;
  });
  return {
    kept: m.wire(`${name}_doubled`, oneHot(leads.map(([hit, shift]) => [hit, lps.shl(shift).low(KEPT_BITS)]))),
    shift: m.wire(`${name}_shift`, oneHot(leads)),
  };
}
