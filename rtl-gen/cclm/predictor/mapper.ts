import { COMPONENTS, type PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { field, flag, mapSignals, Module, Pipeline, registerSlice, Source, uint } from '../../hdl/index.js';
import type { Circuit, Range, Signal, Sink } from '../../hdl/index.js';
import type { Cuts } from './parts.js';
import {
  chromaFields,
  sampleFields,
  tagFields,
  type ChromaItem,
  type Line,
  type LineItem,
  type LinePair,
  type SampleItem,
} from './streams.js';
import { shiftEither } from '../slope/parts.js';
import { joinModels } from './variants/join-models.js';

const CUTS: Cuts = { short: ['output'], medium: ['shift', 'output'], deep: ['shift', 'offset', 'output'] };

/** Holds Cb's line until Cr's follows it. */
function pairUp(m: Module, lines: Source<LineItem>): Source<LinePair> {
  m.comment("Hold Cb's line until Cr's arrives");
  const ready = m.forward('pair_ready', flag);
  const hasCb = m.register('has_cb', flag, { reset: 0 });
  hasCb.load([lines.fire, hasCb.not()]);
  lines.ready.drive(hasCb.not().or(ready));
  const { bright, threshold, ...cr } = lines.data;
  const cb = mapSignals(cr, (signal, key) => m.delay(`cb_${key}`, signal, { enable: hasCb.not() }));
  return new Source(m.wire('pair_valid', hasCb.and(lines.valid)), ready, {
    a: [cb.a, cr.a],
    k: [cb.k, cr.k],
    b: [cb.b, cr.b],
    ...(bright && { bright, threshold }),
  });
}

/** Gives every beat of a block that block's lines. */
function withLines(m: Module, samples: Source<SampleItem>, lines: Source<LinePair>): Source<SampleItem & LinePair> {
  const ready = m.forward('beat_ready', flag);
  samples.ready.drive(lines.valid.and(ready));
  lines.ready.drive(samples.valid.and(samples.data.last).and(ready));
  return new Source(samples.valid.and(lines.valid), ready, { ...samples.data, ...lines.data });
}

/** The product in two parts, one for each half of the luma, so that a register can go before their sum. */
function splitProduct(m: Module, name: string, a: Signal, luma: Signal): () => Signal {
  const half = luma.width >> 1;
  const low = m.wire(`${name}_low`, a.mul(luma.low(half)));
  const high = m.wire(`${name}_high`, a.mul(luma.shr(half)));
  const { range } = a.mul(luma);
  return () => m.wire(name, high.shl(half).add(low).narrow(range));
}

function wholeProduct(m: Module, name: string, a: Signal, luma: Signal): () => Signal {
  const product = m.wire(name, a.mul(luma));
  return () => product;
}

/** clip(x + y). The bits above the sample only decide the clip, so they are added without waiting for the carry. */
function clippedSum(m: Module, name: string, x: Signal, y: Signal, bits: number): Signal {
  const low = m.wire(`${name}_low`, x.low(bits).add(y.low(bits)));
  const high = m.wire(`${name}_high`, x.shr(bits).add(y.shr(bits)));
  const carry = low.bit(bits);
  const inRange = m.wire(`${name}_in_range`, carry.mux(high.eq(-1), high.eq(0)));
  return m.wire(name, inRange.mux(low.low(bits), high.isNegative().mux(0, uint(bits).max)));
}

function applyLines(m: Module, pipe: Pipeline<SampleItem & LinePair>, variant: PredictorVariant): ChromaItem {
  const { luma, threshold, endOfRow, last } = pipe.data;
  const each = <T>(stem: string, make: (name: string, component: number, lane: number) => T): T[][] =>
    COMPONENTS.map((component, c) => luma.map((_, lane) => make(`${component}${lane}_${stem}`, c, lane)));
  const multiply = variant.pipelining === 'deep' ? splitProduct : wholeProduct;

  if (threshold) m.comment("Choose each sample's model");
  const isBright = threshold && luma.map((sample, lane) => m.wire(`is_bright${lane}`, sample.gt(threshold)));
  const [a, k, b] = (['a', 'k', 'b'] as const).map((key) => {
    const values = pipe.data[key];
    return each(key, (name, c, lane) =>
      isBright ? m.wire(name, isBright[lane].mux(values[2 + c], values[c])) : values[c],
    );
  });
  if (isBright) pipe.stage('multiply', 'multiply');
  else m.comment('Multiply');
  const product = each('product', (name, c, lane) => multiply(m, name, a[c][lane], luma[lane]));
  pipe.stage('shift', 'shift');
  const scaled = each('scaled', (name, c, lane) => m.wire(name, shiftEither(product[c][lane](), k[c][lane])));
  pipe.stage('offset', 'add the intercept and clip');
  const [cb, cr] = each('predicted', (name, c, lane) =>
    clippedSum(m, name, scaled[c][lane], b[c][lane], variant.bitDepth),
  );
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
  m.comment('The lines of the block in hand: lane 0 is Cb, and lane 1 is Cr');
  const current = buffered ? registerSlice(m, 'current', pairs) : pairs;
  const pipe = new Pipeline(m, withLines(m, samples, current), { cuts: cutsOf(variant) });
  chroma.connect(pipe.finish(applyLines(m, pipe, variant)));

  const latency = 1 + Number(buffered) + pipe.latency;
  return m.finish({ samples, line, chroma }, latency, "from Cb's line");
}
