import { CONTEXTS } from '../../../model/cabac/context-tables.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { concat, constant, oneHot, uint, type Module, type Signal } from '../../hdl/index.js';
import { prefixAdders } from '../../hdl/arithmetic/adders.js';
import { hasFastChains } from './links.js';
import { adaptationShifts, FAST_BITS, PROBABILITY_LOGIC, shiftIdxOf, SLOW_BITS } from '../probability.js';

/** A context's next state. What depends on the context alone is worked out before, in an earlier stage. */
export type Update = (state: Signal, bin: Signal) => Signal;

/** One of VVC's two estimates, with the shift as one-hot selects and no inverters round the adder. */
function prepareEstimate(m: Module, name: string, which: 'fast' | 'slow', shiftIdx: Signal): Update {
  const bits = which === 'fast' ? FAST_BITS : SLOW_BITS;
  const shiftOf = (index: Signal): Signal => adaptationShifts(index)[which];
  const inUse = new Set(CONTEXTS.vvc.map((entry) => Number(shiftOf(constant(entry.shiftIdx)).constant)));
  const shift = m.wire(`${name}_shift`, shiftOf(shiftIdx));
  const selects = [...inUse].sort().map((by) => ({ by, select: m.wire(`${name}_by_${by}`, shift.eq(by)) }));
  return (estimate, bin) => {
    // A 1 adds ~p >> s. A 0 takes p >> s away: it adds the same bits with ones above them, and 1.
    const stepBy = (by: number): Signal =>
      concat([bin.mux(0, 2 ** by - 1), by], [estimate.invert(bits).shr(by), bits - by]);
    const step = oneHot(selects.map(({ by, select }) => [select, stepBy(by)]));
    return prefixAdders.add(m, name, [estimate, m.wire(`${name}_step`, step)], uint(bits), bin.not());
  };
}

/** Whether the lanes' updates in series are a long chain of adders, and so are spelled out. */
export const hasFastUpdate = (settings: EncoderSettings): boolean =>
  settings.standard === 'vvc' && hasFastChains(settings);

export function prepareUpdate(m: Module, name: string, context: Signal, settings: EncoderSettings): Update {
  const { standard } = settings;
  const shiftIdx = m.wire(`${name}_shift_idx`, shiftIdxOf(standard, context));
  if (!hasFastUpdate(settings)) {
    return (state, bin) => PROBABILITY_LOGIC[standard].updated(m, name, state, bin, shiftIdx);
  }
  const fast = prepareEstimate(m, `${name}_fast`, 'fast', shiftIdx);
  const slow = prepareEstimate(m, `${name}_slow`, 'slow', shiftIdx);
  return (state, bin) =>
    concat([slow(state.shr(FAST_BITS), bin), SLOW_BITS], [fast(state.low(FAST_BITS), bin), FAST_BITS]);
}
