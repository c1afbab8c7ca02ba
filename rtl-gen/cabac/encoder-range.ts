import type { EncoderSettings } from '../../model/cabac/encoder-settings.js';
import { times } from '../../support/arrays.js';
import {
  any,
  between,
  concat,
  field,
  flag,
  lanes,
  Module,
  oneHot,
  Pipeline,
  priority,
  uint,
  upTo,
  type Circuit,
  type Field,
  type Signal,
  type SignalsOf,
  type Sink,
  type Source,
} from '../hdl/index.js';
import { binFields, LaneKind, type Lanes } from './encoder-streams.js';
import { PROBABILITY_LOGIC, rangeCell, type ProbabilityLogic } from './probability.js';

export const RANGE_BITS = 9;
const FULL_RANGE = 510;
const TERMINATE_RANGE = 2;
const LONGEST_RENORMALISATION = 7;
/** A flush writes all nine bits of low, of which its terminate bin has shifted out seven. */
export const FLUSH_EXTRA_BITS = RANGE_BITS - LONGEST_RENORMALISATION;

type SymbolFields = Record<'kind' | 'isLps' | 'level' | 'value' | 'count', Lanes>;
type StepFields = Record<'addend' | 'shift' | 'flush', Field>;
export type SymbolItem = SignalsOf<SymbolFields>;
export type StepItem = SignalsOf<StepFields>;
export type RangeIo = { symbols: Source<SymbolItem>; steps: Sink<StepItem> };

export function symbolFields(settings: EncoderSettings): SymbolFields {
  const { kind, value, count } = binFields(settings);
  return {
    kind,
    isLps: lanes(kind.count, flag, 'A least probable symbol, or a terminate bin of 1'),
    level: lanes(kind.count, uint(settings.standard === 'hevc' ? 6 : 5), "The context's probability level"),
    value,
    count,
  };
}

export function stepFields({ binsPerCycle, bypassBins }: EncoderSettings): StepFields {
  const laneShift = Math.max(LONGEST_RENORMALISATION, bypassBins);
  const fractionBits = bypassBins + (binsPerCycle - 1) * laneShift;
  return {
    addend: field(uint(RANGE_BITS + fractionBits), `Added to low; ${fractionBits} of its bits are a fraction`),
    shift: field(upTo(binsPerCycle * laneShift), 'Bits that then leave low'),
    flush: field(flag, 'The step ends with a terminate bin of 1'),
  };
}

/** Low gains `addend`, whose top nine bits line up with the range, and then shifts. */
interface Step {
  readonly addend: Signal;
  readonly shift: Signal;
}

/**
 * The part of the range that the MPS does not get: 0 in a lane that is empty or bypass. With `early`, it is worked
 * out for every cell while the lanes before are still busy with the range.
 */
function lpsShare(m: Module, logic: ProbabilityLogic, symbols: SymbolItem, lane: number, range: Signal): Signal {
  const [kind, level, cell] = [symbols.kind[lane], symbols.level[lane], rangeCell(logic, range)];
  const fixed = m.wire(`fixed_lps_${lane}`, kind.eq(LaneKind.terminate).mux(TERMINATE_RANGE, 0));
  const share = (at: Signal | number): Signal => kind.eq(LaneKind.context).mux(logic.lpsRange(level, at), fixed);
  if (lane === 0) return m.wire(`lps_${lane}`, share(cell));
  const candidates = times(2 ** logic.cellBits, (at) => m.wire(`lps_${lane}_in_cell_${at}`, share(at)));
  return m.select(`lps_${lane}`, cell, candidates);
}

/** An LPS range, doubled until it has nine bits. */
function renormalise(m: Module, name: string, lps: Signal): { range: Signal; shift: Signal } {
  const leads = times(LONGEST_RENORMALISATION, (index) => {
    const bit = RANGE_BITS - 2 - index;
    return [m.wire(`${name}_leads_at_${bit}`, lps.shr(bit).eq(1)), index + 1] as const;
  });
  return {
    range: m.wire(`${name}_doubled`, oneHot(leads.map(([hit, shift]) => [hit, lps.shl(shift).low(RANGE_BITS - 1)]))),
    shift: m.wire(`${name}_shift`, oneHot(leads)),
  };
}

/** One step with the effect of two. */
function joinSteps(m: Module, name: string, first: Step, second: Step): Step {
  const most = Number(first.shift.range.max);
  const bits = second.addend.width + most;
  const later = m.wire(`${name}_later`, second.addend.shl(most).shr(first.shift));
  // Both stay inside the first one's interval, so the sum has no carry out.
  const sum = first.addend.shl(bits - first.addend.width).add(later);
  return {
    addend: m.wire(`${name}_addend`, sum.low(bits)),
    shift: m.wire(`${name}_shift`, first.shift.add(second.shift)),
  };
}

export const rangeCuts = ({ pipeline, binsPerCycle }: EncoderSettings): string[] =>
  pipeline === 'deep' ? ['scale', ...(binsPerCycle > 2 ? ['join'] : []), 'output'] : [];

export function generateRange(settings: EncoderSettings): Circuit<RangeIo> {
  const { binsPerCycle, bypassBins } = settings;
  const logic = PROBABILITY_LOGIC[settings.standard];
  const m = new Module('cabac_encoder_range', 'Narrows the range lane by lane, and sums up what that does to low.');
  const symbols = m.inputStream('symbols', 'Bins with their probabilities', symbolFields(settings));
  const steps = m.outputStream('steps', 'Moves of the interval', stepFields(settings));
  const pipe = new Pipeline(m, symbols, { cuts: rangeCuts(settings) });
  const { kind, isLps, value, count } = pipe.data;

  m.comment('The top bit of the range is always set, and is not stored');
  const stored = m.register('range', uint(RANGE_BITS - 1), { reset: FULL_RANGE % 256 });
  let fraction = pipe.adopt(stored);
  const narrowed = times(binsPerCycle, (lane) => {
    m.comment(`Lane ${lane}`);
    const range = m.wire(`range_${lane}`, concat(1, [fraction, RANGE_BITS - 1]));
    const lps = lpsShare(m, logic, pipe.data, lane, range);
    const mps = m.wire(`mps_${lane}`, range.sub(lps).narrow(between(0, 511)));
    const doubled = renormalise(m, `lps_${lane}`, lps);
    const halved = mps.bit(RANGE_BITS - 1).not();
    const afterMps = halved.mux(mps.shl(1), mps).low(RANGE_BITS - 1);
    fraction = m.wire(`range_after_${lane}`, isLps[lane].mux(doubled.range, afterMps));
    return { mps, shift: m.wire(`renormalisation_${lane}`, isLps[lane].mux(doubled.shift, halved)) };
  });
  const flush = m.wire('flush', any(...kind.map((own, lane) => own.eq(LaneKind.terminate).and(isLps[lane]))));
  stored.load([symbols.fire, flush.mux(FULL_RANGE % 256, fraction)]);
  const bypass = times(binsPerCycle, (lane) => {
    const bins = m.wire(`bypass_count_${lane}`, kind[lane].eq(LaneKind.bypass).mux(count[lane], 0));
    const shift = m.wire(`shift_${lane}`, narrowed[lane].shift.or(bins).narrow(upTo(Math.max(7, bypassBins))));
    return {
      shift,
      fraction: m.wire(`bypass_fraction_${lane}`, value[lane].shl(bypassBins).shr(bins).low(bypassBins)),
    };
  });

  pipe.stage('scale', 'an LPS skips the whole MPS range; bypass bins skip a binary fraction of it');
  let joined: Step[] = narrowed.map(({ mps }, lane) => ({
    addend: m.wire(`addend_${lane}`, priority([[isLps[lane], mps.shl(bypassBins)]], mps.mul(bypass[lane].fraction))),
    shift: bypass[lane].shift,
  }));

  pipe.stage('join', binsPerCycle > 1 ? 'join the lanes into one step' : undefined);
  for (let span = 2; joined.length > 1; span *= 2) {
    const parts = joined;
    joined = times(parts.length / 2, (pair) =>
      joinSteps(m, `lanes_${pair * span}_to_${pair * span + span - 1}`, parts[2 * pair], parts[2 * pair + 1]),
    );
  }

  pipe.stage('output');
  steps.connect(pipe.finish({ ...joined[0], flush }));
  return m.finish({ symbols, steps }, pipe.latency);
}
