import { COMPONENTS, type PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { depthOf, largestSample, spareBitsOf } from '../../depth.js';
import {
  at,
  delayAll,
  field,
  filter,
  flag,
  join,
  Module,
  Pipeline,
  registerSlice,
  repeat,
  uint,
  type Signal,
} from '../../hdl/index.js';
import type { Circuit, Range, Sink, Source } from '../../hdl/index.js';
import type { Cuts } from './parts.js';
import {
  chromaFields,
  lineKey,
  sampleFields,
  tagFields,
  type BlockLines,
  type ChromaItem,
  type Line,
  type LineItem,
  type SampleItem,
} from './streams.js';
import { shiftEither } from '../slope/parts.js';
import { clippedSum, splitProduct } from './tuned-mapping.js';
import { joinModels } from './variants/join-models.js';

const CUTS: Cuts = { short: ['output'], medium: ['shift', 'output'], deep: ['shift', 'offset', 'output'] };

const LINE_KEYS = ['a', 'k', 'b'] as const;

/** Holds Cb's line until Cr's follows it. */
function pairUp(m: Module, lines: Source<LineItem>): Source<BlockLines> {
  m.comment("Hold Cb's line until Cr's arrives");
  const hasCb = m.register('has_cb', flag, { reset: 0, doc: "The line on offer is Cr's" });
  hasCb.load([lines.fire, hasCb.not()]);
  const { bright, threshold, ...cr } = lines.data;
  const both = { cb: delayAll(m, 'held_cb', cr, { enable: m.wire('takes_cb', lines.valid.and(hasCb.not())) }), cr };
  const keyed = COMPONENTS.flatMap((name) => LINE_KEYS.map((key) => [lineKey(name, key), both[name][key]]));
  return filter(m, 'pair', lines, hasCb).map(() => ({
    ...Object.fromEntries(keyed),
    ...(bright && { bright, threshold }),
  }));
}

/** Gives every beat of a block that block's lines. */
function withLines(m: Module, samples: Source<SampleItem>, lines: Source<BlockLines>): Source<SampleItem & BlockLines> {
  m.comment("Every beat takes its block's lines, which leave with the last");
  const repeated = repeat(m, 'repeated', lines, samples.data.last);
  return join(m, 'beat', [samples, repeated], (beat, own) => ({ ...beat, ...own }) as SampleItem & BlockLines);
}

type Arithmetic = { multiply: typeof splitProduct; addAndClip: typeof clippedSum };

const OPERATORS: Arithmetic = {
  multiply(m, name, a, luma) {
    const product = m.wire(name, a.mul(luma));
    return () => product;
  },
  addAndClip: (m, name, x, y, bits) => m.wire(`${name}_unclipped`, x.add(y)).clamp(uint(bits)),
};

const TUNED: Arithmetic = { multiply: splitProduct, addAndClip: clippedSum };

/** From the clip at the full depth to that at the block's. */
function clipFurther(m: Module, name: string, sample: Signal, largest: Signal): Signal {
  if (largest.constant !== undefined) return sample;
  const clipped = m.wire(`${name}_at_full_depth`, sample);
  const isAbove = m.wire(`${name}_is_above`, clipped.and(largest.invert(sample.width)).ne(0));
  return isAbove.mux(largest, clipped);
}

function applyLines(m: Module, pipe: Pipeline<SampleItem & BlockLines>, variant: PredictorVariant): ChromaItem {
  const { data } = pipe;
  const { threshold, endOfRow, last } = data;
  const { multiply, addAndClip } = variant.pipelining === 'deep' ? TUNED : OPERATORS;
  const lane = m.loop('lane', variant.lanes);

  m.comment(threshold ? "Choose each sample's model" : 'Multiply');
  const luma = m.wire('luma', at(data.luma, lane), 'pDsY');
  const spare = spareBitsOf(m, depthOf(data, variant));
  const isBright = threshold && m.wire('is_bright', luma.gt(threshold));
  const [a, k, b] = LINE_KEYS.map((key) =>
    COMPONENTS.map((name) => {
      const own = data[lineKey(name, key)];
      return isBright ? m.wire(`${name}_${key}`, isBright.mux(data[lineKey(name, key, true)], own)) : own;
    }),
  );
  if (isBright) pipe.stage('multiply', 'multiply');
  const products = COMPONENTS.map((name, c) => multiply(m, `${name}_product`, a[c], luma));
  pipe.stage('shift', 'shift');
  const scaled = COMPONENTS.map((name, c) => m.wire(`${name}_scaled`, shiftEither(products[c](), k[c])));
  pipe.stage('offset', 'add the intercept and clip');
  const largest = largestSample(m, spare, variant);
  const [cb, cr] = COMPONENTS.map((name, c) => {
    const sum = addAndClip(m, name, scaled[c], b[c], variant.bitDepth);
    return lane.each(m.wire(`${name}_predicted`, clipFurther(m, name, sum, largest), 'predSamples'));
  });
  pipe.stage('output');
  return { cb, cr, endOfRow, last };
}

const cutsOf = ({ pipelining, twoModels }: PredictorVariant): readonly string[] =>
  twoModels && pipelining !== 'short' ? ['multiply', ...CUTS[pipelining]] : CUTS[pipelining];

export const mapperStages = (variant: PredictorVariant): number => cutsOf(variant).length;

export type MapperIo = { samples: Source<SampleItem>; line: Source<LineItem>; chroma: Sink<ChromaItem> };

/** `ranges` are those of the slope unit's results. */
export function generateMapper(variant: PredictorVariant, ranges: Line<Range>): Circuit<MapperIo> {
  const m = new Module('cclm_mapper', 'chroma = clip(((a * luma) >> k) + b), for Cb and Cr at once.');
  m.explain(
    "A block's lines arrive one by one, and are held until its last beat has passed. Each lane has a multiplier, a " +
      'shifter and an adder for Cb, and the same for Cr.' +
      (variant.twoModels ? " A sample above the block's threshold takes the brighter model's lines." : ''),
  );
  const samples = m.inputStream('samples', "A block's down-sampled luma", sampleFields(variant));
  const line = m.inputStream('line', 'Two lines for each block: Cb, then Cr', {
    a: field(ranges.a, 'Slope'),
    k: field(ranges.k, 'Shift'),
    b: field(ranges.b, 'Intercept'),
    ...(variant.twoModels && tagFields(variant)),
  });
  const chroma = m.outputStream('chroma', 'One beat for each beat of samples', chromaFields(variant));

  const pairs = joinModels(m, pairUp(m, line));
  const buffered = variant.pipelining !== 'short';
  m.comment('The lines of the block in hand');
  const current = buffered ? registerSlice(m, 'current', pairs) : pairs;
  const pipe = new Pipeline(m, withLines(m, samples, current), { cuts: cutsOf(variant) });
  chroma.connect(pipe.finish(applyLines(m, pipe, variant)));

  const latency = 1 + Number(buffered) + pipe.latency;
  return m.finish({ samples, line, chroma }, latency, "from Cb's line");
}
