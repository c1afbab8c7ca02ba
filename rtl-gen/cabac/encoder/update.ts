import { CONTEXTS } from '../../../model/cabac/context-tables.js';
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { prefixAdders } from '../../hdl/arithmetic/adders.js';
import {
  concat,
  constant,
  field,
  flag,
  Module,
  oneHot,
  uint,
  type Circuit,
  type Index,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import { hasFastChains } from './links.js';
import { adaptationShifts, FAST_BITS, PROBABILITY_LOGIC, shiftIdxOf, SLOW_BITS } from '../probability.js';

const ESTIMATES = { fast: FAST_BITS, slow: SLOW_BITS };
type Estimate = keyof typeof ESTIMATES;

/** The shifts that an estimate has in any of VVC's contexts. */
const shiftsOf = (which: Estimate): number[] =>
  [...new Set(CONTEXTS.vvc.map(({ shiftIdx }) => Number(adaptationShifts(constant(shiftIdx))[which].constant)))].sort();

function generateUpdate(): Circuit<Record<'state' | 'bin' | Estimate, Signal> & { updated: Wire }> {
  const m = new Module('cabac_update', 'A VVC context after a bin, for lanes in series.');
  m.explain(
    'A 1 adds ~p >> shift to an estimate p. A 0 takes p >> shift away, which is to add the same bits with ones above them, and 1. ' +
      'So each estimate has one adder, with no inverters around it, and its shift is chosen by flags that were worked out a stage ahead.',
  );
  const { state: range, layout } = PROBABILITY_LOGIC.vvc;
  const selects = (which: Estimate): Signal =>
    m.input(`${which}_shift`, field(uint(shiftsOf(which).length), `A bit for each of ${shiftsOf(which).join(', ')}`));
  const io = {
    state: m.input('state', field(range, layout)),
    bin: m.input('bin', flag),
    fast: selects('fast'),
    slow: selects('slow'),
    updated: m.output('updated', range),
  };
  const adapt = (which: Estimate, estimate: Signal): [Signal, number] => {
    const bits = ESTIMATES[which];
    const stepBy = (by: number): Signal =>
      concat([io.bin.mux(0, 2 ** by - 1), by], [estimate.invert(bits).shr(by), bits - by]);
    const step = m.wire(`${which}_step`, oneHot(shiftsOf(which).map((by, at) => [io[which].bit(at), stepBy(by)])));
    return [prefixAdders.add(m, which, [estimate, step], uint(bits), io.bin.not()), bits];
  };
  io.updated.drive(concat(adapt('slow', io.state.shr(FAST_BITS)), adapt('fast', io.state.low(FAST_BITS))));
  return m.finish(io, 0);
}

/** Whether the lanes' updates in series are a long chain of adders, and so are tuned. */
export const hasFastUpdate = (settings: EncoderSettings): boolean =>
  settings.standard === 'vvc' && hasFastChains(settings);

/** A lane's next state. */
export type Update = (lane: number, state: Signal, bin: Signal) => Signal;

/** Works out what depends on each lane's `context` alone, which may be a stage ahead. */
export function prepareUpdate(m: Module, each: Index, context: Signal, settings: EncoderSettings): Update {
  const { standard } = settings;
  const shiftIdx = m.wire('shift_idx', shiftIdxOf(standard, context));
  if (!hasFastUpdate(settings)) {
    return (lane, state, bin) =>
      m.wire(
        `updated_${lane}`,
        PROBABILITY_LOGIC[standard].updated(m, `update_${lane}`, state, bin, each.each(shiftIdx)[lane]),
      );
  }
  const [fast, slow] = (['fast', 'slow'] as const).map((which) => {
    const shift = m.wire(`${which}_shift`, adaptationShifts(shiftIdx)[which]);
    return m.wire(
      `${which}_shift_bits`,
      concat(
        ...shiftsOf(which)
          .map((by) => shift.eq(by))
          .reverse(),
      ),
    );
  });
  const unit = generateUpdate();
  return (lane, state, bin) =>
    m.call(`updated_${lane}`, unit, { state, bin, fast: each.each(fast)[lane], slow: each.each(slow)[lane] }).updated;
}
