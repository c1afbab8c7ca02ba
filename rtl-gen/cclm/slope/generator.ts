import {
  resolveScheme,
  slopeSettings,
  type Scheme,
  type SchemeName,
  type SlopeSettings,
} from '../../../model/cclm/slope/settings.js';
import { total } from '../../../support/arrays.js';
import type { Block } from '../../block.js';
import { pipelineContract } from '../../pipeline-contract.js';
import {
  concat,
  extract,
  field,
  flag,
  Module,
  Pipeline,
  uint,
  type Circuit,
  type Fields,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { LIMITERS } from './limiter.js';
import { multiply } from './multiply.js';
import { fixedNarrow, floating, vvc } from './narrow.js';
import { shiftEither, within, type Divider, type Slope } from './parts.js';
import { adderDelay, planCuts, type StepDelays, type Steps } from './steps.js';
import { division, mantissa, mantissaOctave, noFraction, octave, singleTable, twoTables } from './wide.js';

type Points = Record<'minY' | 'maxY' | 'minC' | 'maxC', Signal> & { fixedSlope?: Signal };
type Line = Record<'a' | 'k' | 'b', Signal>;

export type SlopeIo = { points: Source<Points>; model: Sink<Line> };

/** What the predictor adds to the block: a flag that asks for a slope of -1/8, and fields that only travel along. */
export type SlopeExtras = { readonly hasFixedSlope?: boolean; readonly tags?: Fields };

const DIVIDERS: Readonly<Record<SchemeName, Divider>> = {
  'two-table': twoTables,
  vvc,
  division,
  'single-table': singleTable,
  'wide-tables': twoTables,
  'no-fraction': noFraction,
  mantissa,
  octave,
  'mantissa-octave': mantissaOctave,
  'fixed-narrow': fixedNarrow,
  floating,
};

const SCALE_DELAY = 1;
const FINE_SHIFT_BITS = 2;

/** sample - rise, for a much wider rise. The bits above the sample are ready for both values of the borrow. */
function subtractWide(m: Module, sample: Signal, rise: Signal): Signal {
  const [bits, { range, width }] = [sample.width, sample.sub(rise)];
  const low = m.wire('intercept_low', sample.sub(rise.low(bits)));
  const [top, topBits] = [rise.shr(bits), width - bits];
  const high = m.wire('intercept_high', low.isNegative().mux(top.invert(topBits), top.neg().low(topBits)));
  return extract(concat([high, topBits], [low.low(bits), bits]), 0, range);
}

/** product >> k. Where its stage is too full, the stage before shifts by k's high bits. */
function scaleRise(steps: Steps, product: Signal, k: Signal, isTight: boolean): Signal {
  if (k.constant !== undefined) return shiftEither(product, k);
  const title = 'scale the rise';
  const startsEarly = isTight && steps.beginsStage(title) && !k.signed && k.width > FINE_SHIFT_BITS;
  const coarse = startsEarly
    ? steps.m.wire('coarse_rise', product.shr(k.shr(FINE_SHIFT_BITS).shl(FINE_SHIFT_BITS)))
    : product;
  steps.next(title, SCALE_DELAY);
  return shiftEither(coarse, startsEarly ? k.low(FINE_SHIFT_BITS) : k);
}

/** b = chroma - ((a * luma) >> k), at the low or the high point. */
function intercept(steps: Steps, { a, k, steepest }: Slope, points: Points, scheme: Scheme): Signal {
  const { m } = steps;
  const fromLow = scheme.intercept === 'low';
  const [luma, chroma] = fromLow ? [points.minY, points.minC] : [points.maxY, points.maxC];
  const product = multiply(steps, 'rise', a, luma);
  const isTight = !steps.beginsStage('intercept') && steps.stageDelay < SCALE_DELAY + adderDelay(product.width);
  const rise = scaleRise(steps, product, k, isTight);
  // Only a flat line can start at the top of the luma range.
  const furthest = Number(luma.range.max) - Number(fromLow);
  const bounded = steepest === undefined ? rise : within(rise, Math.ceil(steepest * furthest));
  const named = m.wire('rise', bounded);
  steps.next('intercept', adderDelay(chroma.width + 2));
  return m.wire(
    'intercept',
    isTight && named.width > chroma.width + 2 ? subtractWide(m, chroma, named) : chroma.sub(named),
  );
}

/** The slope, or -1/8 if it is `fixed`. A constant shift stays so where it can. */
function orFixed(m: Module, slope: Slope, fixed: Signal): Slope {
  const k = Math.max(Number(slope.k.constant ?? 0), 3);
  return {
    ...slope,
    a: m.wire('chosen_slope', fixed.mux(-(2 ** (k - 3)), slope.a)),
    k: Number(slope.k.constant) === k ? slope.k : m.wire('chosen_shift', fixed.mux(k, slope.k)),
  };
}

function deriveLine(steps: Steps, points: Points, scheme: Scheme): Line {
  const { m } = steps;
  steps.next('spans between the points', adderDelay(scheme.bitDepth));
  const luma = m.wire('luma_span', points.maxY.sub(points.minY).narrow(points.maxY.range));
  const chroma = m.wire('chroma_span', points.maxC.sub(points.minC));
  const derived = LIMITERS[scheme.limiter](steps, DIVIDERS[scheme.scheme](steps, { luma, chroma }, scheme), scheme);
  const slope = points.fixedSlope ? orFixed(m, derived, points.fixedSlope) : derived;
  return { a: slope.a, k: slope.k, b: intercept(steps, slope, points, scheme) };
}

function openModule(bitDepth: number, { hasFixedSlope, tags }: SlopeExtras): { m: Module; points: Source<Points> } {
  const m = new Module('cclm_slope', 'The line through two points: chroma = ((a * luma) >> k) + b.');
  const sample = uint(bitDepth);
  const points = m.inputStream('points', 'Two points, with min_y <= max_y', {
    minY: field(sample, 'Luma of the low point'),
    maxY: field(sample, 'Luma of the high point'),
    minC: field(sample, 'Chroma of the low point'),
    maxC: field(sample, 'Chroma of the high point'),
    ...(hasFixedSlope && { fixedSlope: field(flag, 'Take a slope of -1/8, whatever the points say') }),
    ...tags,
  });
  return { m, points };
}

/** Builds the datapath once to be thrown away, to learn which steps this scheme has. */
function surveySteps(scheme: Scheme, extras: SlopeExtras, stageDelay: number): StepDelays {
  const { m, points } = openModule(scheme.bitDepth, extras);
  const delays = new Map<string, number>();
  deriveLine(
    { m, next: (title, delay) => delays.set(title, delay), beginsStage: () => false, stageDelay },
    points.data,
    scheme,
  );
  return delays;
}

export function generateSlope(settings: SlopeSettings, extras: SlopeExtras = {}): Circuit<SlopeIo> {
  const scheme = resolveScheme(settings);
  const stageDelay = total([...surveySteps(scheme, extras, Infinity).values()]) / settings.stages;
  // One register always goes at the output.
  const cuts = planCuts(surveySteps(scheme, extras, stageDelay), settings.stages - 1);
  const { m, points } = openModule(scheme.bitDepth, extras);
  const pipe = new Pipeline(m, points, { cuts, depth: settings.stages });
  const steps: Steps = {
    m,
    next: (title) => pipe.stage(title, title),
    beginsStage: (title) => cuts.includes(title),
    stageDelay,
  };
  const line = deriveLine(steps, pipe.data, scheme);

  const model = m.outputStream('model', 'One line for each pair of points', {
    a: field(line.a.range, 'Slope'),
    k: field(line.k.range, line.k.signed ? 'Shift, to the left when negative' : 'Shift'),
    b: field(line.b.range, 'Intercept'),
    ...extras.tags,
  });
  const tags = Object.entries(pipe.data).filter(([name]) => extras.tags?.[name]);
  model.connect(pipe.finish({ ...line, ...Object.fromEntries(tags) }));
  return m.finish({ points, model }, pipe.latency);
}

export const cclmSlope: Block<SlopeSettings> = {
  name: 'cclm-slope',
  summary: 'Two points to the slope, shift and intercept of a chroma model',
  settings: slopeSettings,
  presets: { default: {}, small: { stages: 1 }, fast: { stages: 9 } },
  generate: (settings) => generateSlope(settings),
  contract: ({ stages }) => ({
    ...pipelineContract('points', 'model', stages),
    // A deep pipeline multiplies with a carry-save tree, which SAT equates with a plain product only when it is narrow.
    small: { bitDepth: 4 },
    legal: { points: ({ minY, maxY }) => (minY as Signal).le(maxY as Signal) },
  }),
};
