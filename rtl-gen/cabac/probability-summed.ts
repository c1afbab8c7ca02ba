import type { ContextSettings } from '../../model/cabac/context/settings.js';
import { concat, toSignal, uint } from '../hdl/index.js';
import { plainAdders, prefixAdders, type Adders } from '../hdl/arithmetic/adders.js';
import { selectLate } from './late-choice.js';
import {
  adaptationShifts,
  estimateFromSum,
  FAST_BITS,
  PROBABILITY_LOGIC,
  SLOW_BITS,
  type ProbabilityLogic,
} from './probability.js';

const SUM_BITS = SLOW_BITS + 1;

/** For the sums before and after the slow estimate's shifter, whose loop sets the clock. */
export const ADDERS: Readonly<Record<ContextSettings['adders'], Adders>> = { plain: plainAdders, prefix: prefixAdders };

/**
 * VVC with the state {pStateIdx1 + 16 * pStateIdx0, pStateIdx0}. One more bit a context takes the adder out of the
 * look-up. Both updates are worked out ahead, so the bin may come late.
 */
export const summedVvc = ({ add, subtract }: Adders): ProbabilityLogic => ({
  ...PROBABILITY_LOGIC.vvc,
  layout: '{pStateIdx1 + 16 * pStateIdx0, pStateIdx0}',
  state: uint(SUM_BITS + FAST_BITS),
  initial: (preState) => concat([preState, 7], [0, 8], [preState, 7], [0, 3]),
  estimate: (m, name, state) => estimateFromSum(m, name, state.shr(FAST_BITS)),
  updated(m, name, state, bin, shiftIdx) {
    const shifts = adaptationShifts(shiftIdx);
    const sum = m.wire(`${name}_sum`, state.shr(FAST_BITS));
    const fast = m.wire(`${name}_fast`, state.low(FAST_BITS));
    const slowTop = subtract(m, `${name}_slow_top`, sum.shr(4), fast, uint(FAST_BITS));
    const slow = m.wire(`${name}_slow`, concat([slowTop, FAST_BITS], [sum.low(4), 4]));
    const fastShift = m.wire(`${name}_shift0`, shifts.fast);
    const slowShift = m.wire(`${name}_shift1`, shifts.slow);
    const fastFall = m.wire(`${name}_fast_fall`, fast.shr(fastShift));
    const fastRise = m.wire(`${name}_fast_rise`, fast.invert(FAST_BITS).shr(fastShift));
    const slowFall = m.wire(`${name}_slow_fall`, slow.shr(slowShift));
    const slowRise = m.wire(`${name}_slow_rise`, slow.invert(SLOW_BITS).shr(slowShift));
    const after0 = concat(
      [subtract(m, `${name}_sum_0`, sum.sub(fastFall.shl(4)), slowFall, uint(SUM_BITS)), SUM_BITS],
      [fast.sub(fastFall).low(FAST_BITS), FAST_BITS],
    );
    const after1 = concat(
      [add(m, `${name}_sum_1`, [sum.add(fastRise.shl(4)), slowRise], uint(SUM_BITS)), SUM_BITS],
      [fast.add(fastRise).low(FAST_BITS), FAST_BITS],
    );
    return selectLate([
      [bin, m.wire(`${name}_after_1`, after1)],
      [toSignal(bin).not(), m.wire(`${name}_after_0`, after0)],
    ]);
  },
});
