import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import {
  any,
  at,
  type Index,
  concat,
  Module,
  Pipeline,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { skipAdders } from '../../hdl/arithmetic/adders.js';
import { PROBABILITY_LOGIC } from '../probability.js';
import { generateDivider } from './cells.js';
import { prepareDivide } from './divide.js';
import {
  hasFastChains,
  KEPT_BITS,
  mostLaneShift,
  stepFields,
  symbolFields,
  type StepItem,
  type SymbolItem,
} from './links.js';
import { LaneKind } from './streams.js';
import { FULL_RANGE } from '../ranges.js';

export type RangeIo = { symbols: Source<SymbolItem>; steps: Sink<StepItem> };

/** Low gains `addend`, whose top nine bits line up with the range, and then shifts. */
type Step = Record<'addend' | 'shift', Signal>;

/** A lane's bypass bins as a binary fraction, and its whole shift. */
function addBypass(
  m: Module,
  lane: Index,
  item: SymbolItem,
  renormalisation: Signal,
  settings: EncoderSettings,
): Record<'fraction' | 'shift', Signal> {
  const { bypassBins } = settings;
  const bins = m.wire('bypass_count', at(item.kind, lane).eq(LaneKind.BYPASS).mux(at(item.count, lane), 0));
  return {
    fraction: m.wire('bypass_fraction', at(item.value, lane).shl(bypassBins).shr(bins).low(bypassBins)),
    shift: m.wire('lane_shift', renormalisation.or(bins).narrow(upTo(mostLaneShift(settings)))),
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
    addend: skipAdders.add(m, `${name}_addend`, [first.addend.shl(most), later], uint(bits)),
    shift: m.wire(`${name}_shift`, first.shift.add(second.shift)),
  };
}

export const rangeCuts = ({ optimise, binsPerCycle }: EncoderSettings): string[] =>
  optimise === 'speed' ? ['narrow', 'scale', ...(binsPerCycle > 1 ? ['join'] : []), 'output'] : [];

export function generateRange(settings: EncoderSettings): Circuit<RangeIo> {
  const m = new Module('cabac_range', 'Narrows the range lane by lane, and sums up what that does to low.');
  m.explain(
    'Each lane takes the range that the lane before it leaves, within one cycle. A terminate bin is a context bin with an LPS range of 2, ' +
      'and bypass bins leave the range as it is. What each lane adds to low is worked out in later stages, off that loop, and joined into one step.',
  );
  const symbols = m.inputStream('symbols', 'Bins with their probabilities', symbolFields(settings));
  const steps = m.outputStream('steps', 'Moves of the interval', stepFields(settings));
  const pipe = new Pipeline(m, symbols, { cuts: rangeCuts(settings) });
  const { kind, isLps } = pipe.data;
  const divider = hasFastChains(settings) ? generateDivider(PROBABILITY_LOGIC[settings.standard]) : undefined;

  // Only lane 0 needs a stage's head start: the others' LPS ranges are ready before the range reaches them.
  m.comment("Lane 0's LPS range");
  const divideFirst = prepareDivide(m, pipe, 0, settings, divider);

  pipe.stage('narrow', 'narrow the range');
  const range = m.register('range', uint(KEPT_BITS), { reset: FULL_RANGE, doc: 'ivlCurrRange, without its leading 1' });
  let kept = pipe.adopt(range);
  const lanes = kind.map((_, lane) => {
    if (lane > 0) m.comment(`Lane ${lane}`);
    const divide = lane === 0 ? divideFirst : prepareDivide(m, pipe, lane, settings, divider);
    const narrowed = divide(m.wire(`range_${lane}`, concat(1, [kept, KEPT_BITS])));
    kept = narrowed.kept;
    return narrowed;
  });
  m.comment("Each lane's shift");
  const lane = m.loop('lane', lanes.length);
  const mpsRanges = m.array(
    'mps_ranges',
    lanes.map(({ mps }) => mps),
  );
  const renormalisations = m.array(
    'renormalisations',
    lanes.map(({ shift }) => shift),
  );
  const { fraction, shift } = addBypass(m, lane, pipe.data, at(renormalisations, lane), settings);

  m.comment('A flush restarts the range');
  const flush = m.wire('flush', any(...kind.map((own, lane) => own.eq(LaneKind.TERMINATE).and(isLps[lane]))));
  range.load([pipe.valid.and(pipe.advance), flush.mux(FULL_RANGE, kept)]);

  pipe.stage('scale', 'an LPS skips the whole MPS range, and bypass bins skip a fraction of it');
  const mps = at(mpsRanges, lane);
  const addend = m.wire(
    'addend',
    at(isLps, lane).mux(mps.shl(settings.bypassBins), m.wire('bypass_addend', mps.mul(fraction))),
  );

  pipe.stage('join', lanes.length > 1 ? 'join the lanes into one step' : undefined);
  const step = joinSteps(
    m,
    lane.each(addend).map((own, at) => ({ addend: own, shift: lane.each(shift)[at] })),
  );

  pipe.stage('output');
  steps.connect(pipe.finish({ ...step, flush }));
  return m.finish({ symbols, steps }, pipe.latency);
}
