import type { EncoderSettings } from '../../model/cabac/encoder-settings.js';
import { times } from '../../support/arrays.js';
import {
  any,
  concat,
  Module,
  oneHot,
  Pipeline,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
  type Value,
} from '../hdl/index.js';
import { prefixAdd } from '../hdl/prefix-adder.js';
import {
  hasFastChains,
  LONGEST_RENORMALISATION,
  mostLaneShift,
  RANGE_BITS,
  stepFields,
  symbolFields,
  type StepItem,
  type SymbolItem,
} from './encoder-links.js';
import { LaneKind } from './encoder-streams.js';
import { PROBABILITY_LOGIC, rangeCell } from './probability.js';

export type RangeIo = { symbols: Source<SymbolItem>; steps: Sink<StepItem> };

/** A range is kept without its top bit, which is always set. */
const KEPT_BITS = RANGE_BITS - 1;
const FULL_RANGE = 510 % 2 ** KEPT_BITS;
const TERMINATE_RANGE = 2;

/** Low gains `addend`, whose top nine bits line up with the range, and then shifts. */
type Step = Record<'addend' | 'shift', Signal>;

/** The LPS range, given the range's cell. */
type LpsRange = (cell: Signal) => Signal;

/** A terminate bin is a context bin with an LPS range of 2. Bypass and empty lanes have 0, which keeps the range. */
function prepareLps(m: Module, symbols: SymbolItem, lane: number, settings: EncoderSettings): LpsRange {
  const logic = PROBABILITY_LOGIC[settings.standard];
  const [kind, level] = [symbols.kind[lane], symbols.level[lane]];
  const hasContext = m.wire(`has_context_${lane}`, kind.eq(LaneKind.CONTEXT));
  const fixed = m.wire(`fixed_lps_${lane}`, kind.eq(LaneKind.TERMINATE).mux(TERMINATE_RANGE, 0));
  const inCell = (cell: Value): Signal => hasContext.mux(logic.lpsRange(level, cell), fixed);
  if (settings.optimise === 'area') return (cell) => m.wire(`lps_${lane}`, inCell(cell));
  const candidates = times(2 ** logic.cellBits, (cell) => m.wire(`lps_${lane}_in_cell_${cell}`, inCell(cell)));
  return (cell) => m.select(`lps_${lane}`, cell, candidates);
}

/** An LPS range, doubled until it has nine bits. */
function renormalise(m: Module, name: string, lps: Signal): Record<'kept' | 'shift', Signal> {
  const leads = times(LONGEST_RENORMALISATION, (index) => {
    const bit = KEPT_BITS - 1 - index;
    return [m.wire(`${name}_leads_at_${bit}`, lps.shr(bit).eq(1)), index + 1] as const;
  });
  return {
    kept: m.wire(`${name}_doubled`, oneHot(leads.map(([hit, shift]) => [hit, lps.shl(shift).low(KEPT_BITS)]))),
    shift: m.wire(`${name}_shift`, oneHot(leads)),
  };
}

/** One lane's work on the range: the MPS range, the range that it leaves, and how often that was doubled. */
function narrow(
  m: Module,
  lane: number,
  { kept, lpsRange, isLps }: { kept: Signal; lpsRange: LpsRange; isLps: Signal },
  settings: EncoderSettings,
): Record<'mps' | 'kept' | 'shift', Signal> {
  const range = m.wire(`range_${lane}`, concat(1, [kept, KEPT_BITS]));
  const lps = lpsRange(rangeCell(PROBABILITY_LOGIC[settings.standard], range));
  const mps = hasFastChains(settings)
    ? prefixAdd(m, `mps_${lane}`, range, lps.invert(RANGE_BITS), { bits: RANGE_BITS, carryIn: 1 })
    : m.wire(`mps_${lane}`, range.sub(lps).low(RANGE_BITS));
  const afterLps = renormalise(m, `lps_${lane}`, lps);
  const doubles = m.wire(`mps_${lane}_doubles`, mps.bit(KEPT_BITS).not());
  const afterMps = doubles.mux(mps.shl(1), mps).low(KEPT_BITS);
  return {
    mps,
    kept: m.wire(`range_after_${lane}`, isLps.mux(afterLps.kept, afterMps)),
    shift: m.wire(`renormalisation_${lane}`, isLps.mux(afterLps.shift, doubles)),
  };
}

/** A lane's bypass bins as a binary fraction, and its whole shift. */
function addBypass(
  m: Module,
  lane: number,
  { kind, value, count }: SymbolItem,
  renormalisation: Signal,
  settings: EncoderSettings,
): Record<'fraction' | 'shift', Signal> {
  const { bypassBins } = settings;
  const bins = m.wire(`bypass_count_${lane}`, kind[lane].eq(LaneKind.BYPASS).mux(count[lane], 0));
  return {
    fraction: m.wire(`bypass_fraction_${lane}`, value[lane].shl(bypassBins).shr(bins).low(bypassBins)),
    shift: m.wire(`shift_${lane}`, renormalisation.or(bins).narrow(upTo(mostLaneShift(settings)))),
  };
}

/** One step with the effect of several in turn. */
function joinSteps(m: Module, steps: readonly Step[], firstLane = 0): Step {
  if (steps.length === 1) return steps[0];
  const half = steps.length / 2;
  const first = joinSteps(m, steps.slice(0, half), firstLane);
  const second = joinSteps(m, steps.slice(half), firstLane + half);
  const name = `lanes_${firstLane}_to_${firstLane + steps.length - 1}`;
  const most = Number(first.shift.range.max);
  const bits = second.addend.width + most;
  const later = m.wire(`${name}_later`, second.addend.shl(most).shr(first.shift));
  return {
    // The second interval lies inside the first, so nothing carries out.
    addend: m.wire(`${name}_addend`, first.addend.shl(most).add(later).low(bits)),
    shift: m.wire(`${name}_shift`, first.shift.add(second.shift)),
  };
}

export const rangeCuts = ({ optimise, binsPerCycle }: EncoderSettings): string[] =>
  optimise === 'speed' ? ['narrow', 'scale', ...(binsPerCycle > 1 ? ['join'] : []), 'output'] : [];

export function generateRange(settings: EncoderSettings): Circuit<RangeIo> {
  const m = new Module('cabac_range', 'Narrows the range lane by lane, and sums up what that does to low.');
  const symbols = m.inputStream('symbols', 'Bins with their probabilities', symbolFields(settings));
  const steps = m.outputStream('steps', 'Moves of the interval', stepFields(settings));
  const pipe = new Pipeline(m, symbols, { cuts: rangeCuts(settings) });
  const { kind, isLps } = pipe.data;

  // Only lane 0 needs a stage's head start: the others' LPS ranges are ready before the range reaches them.
  m.comment("Lane 0's LPS range");
  const firstLps = prepareLps(m, pipe.data, 0, settings);

  pipe.stage('narrow', 'narrow the range');
  const range = m.register('range', uint(KEPT_BITS), { reset: FULL_RANGE });
  let kept = pipe.adopt(range);
  const lanes = kind.map((_, lane) => {
    if (lane > 0) m.comment(`Lane ${lane}`);
    const lpsRange = lane === 0 ? firstLps : prepareLps(m, pipe.data, lane, settings);
    const narrowed = narrow(m, lane, { kept, lpsRange, isLps: isLps[lane] }, settings);
    kept = narrowed.kept;
    return { mps: narrowed.mps, ...addBypass(m, lane, pipe.data, narrowed.shift, settings) };
  });
  m.comment('A flush restarts the range');
  const flush = m.wire('flush', any(...kind.map((own, lane) => own.eq(LaneKind.TERMINATE).and(isLps[lane]))));
  range.load([pipe.valid.and(pipe.advance), flush.mux(FULL_RANGE, kept)]);

  pipe.stage('scale', 'an LPS skips the whole MPS range, and bypass bins skip a fraction of it');
  const scaled = lanes.map(({ mps, fraction, shift }, lane) => ({
    addend: m.wire(`addend_${lane}`, isLps[lane].mux(mps.shl(settings.bypassBins), mps.mul(fraction))),
    shift,
  }));

  pipe.stage('join', lanes.length > 1 ? 'join the lanes into one step' : undefined);
  const step = joinSteps(m, scaled);

  pipe.stage('output');
  steps.connect(pipe.finish({ ...step, flush }));
  return m.finish({ symbols, steps }, pipe.latency);
}
