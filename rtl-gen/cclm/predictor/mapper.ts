import { COMPONENTS, type PredictorSettings } from '../../../model/cclm/predictor/settings.js';
import { field, flag, mapSignals, Module, Pipeline, registerSlice, Source, uint } from '../../hdl/index.js';
import type { Circuit, Range, Signal, Sink } from '../../hdl/index.js';
import type { Cuts } from './parts.js';
import { chromaFields, sampleFields, type ChromaItem, type SampleItem } from './streams.js';
import { shiftEither } from '../slope/parts.js';

const CUTS: Cuts = { short: ['output'], medium: ['shift', 'output'], deep: ['shift', 'offset', 'output'] };

type Line<T = Signal> = Record<'a' | 'k' | 'b', T>;

/** Each field has Cb's value and then Cr's. */
type LinePair = Line<readonly Signal[]>;

/** Holds Cb's line until Cr's follows it. */
function pairUp(m: Module, lines: Source<Line>): Source<LinePair> {
  m.comment("Hold Cb's line until Cr's arrives");
  const ready = m.forward('pair_ready', flag);
  const hasCb = m.register('has_cb', flag, { reset: 0 });
  hasCb.load([lines.fire, hasCb.not()]);
  lines.ready.drive(hasCb.not().or(ready));
  const cr = lines.data;
  const cb = mapSignals(cr, (signal, key) => m.delay(`cb_${key}`, signal, { enable: hasCb.not() }));
  return new Source(m.wire('pair_valid', hasCb.and(lines.valid)), ready, {
    a: [cb.a, cr.a],
    k: [cb.k, cr.k],
    b: [cb.b, cr.b],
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
  const [low, high] = [m.wire(`${name}_low`, a.mul(luma.low(half))), m.wire(`${name}_high`, a.mul(luma.shr(half)))];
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

function applyLines(m: Module, pipe: Pipeline<SampleItem & LinePair>, settings: PredictorSettings): ChromaItem {
  const { luma, a, k, b, endOfRow, last } = pipe.data;
  const each = <T>(stem: string, make: (name: string, component: number, lane: number) => T): T[][] =>
    COMPONENTS.map((component, c) => luma.map((_, lane) => make(`${component}${lane}_${stem}`, c, lane)));
  const multiply = settings.pipelining === 'deep' ? splitProduct : wholeProduct;

  m.comment('Multiply');
  const product = each('product', (name, c, lane) => multiply(m, name, a[c], luma[lane]));
  pipe.stage('shift', 'shift');
  const scaled = each('scaled', (name, c, lane) => m.wire(name, shiftEither(product[c][lane](), k[c])));
  pipe.stage('offset', 'add the intercept and clip');
  const [cb, cr] = each('predicted', (name, c, lane) => clippedSum(m, name, scaled[c][lane], b[c], settings.bitDepth));
  pipe.stage('output');
  return { cb, cr, endOfRow, last };
}

export const mapperStages = ({ pipelining }: PredictorSettings): number => CUTS[pipelining].length;

export type MapperIo = { samples: Source<SampleItem>; line: Source<Line>; chroma: Sink<ChromaItem> };

/** `ranges` are those of the slope unit's results. */
export function generateMapper(settings: PredictorSettings, ranges: Line<Range>): Circuit<MapperIo> {
  const m = new Module('cclm_mapper', 'chroma = clip(((a * luma) >> k) + b), for Cb and Cr at once.');
  const samples = m.inputStream('samples', "A block's down-sampled luma", sampleFields(settings));
  const line = m.inputStream('line', 'Two lines for each block: Cb, then Cr', {
    a: field(ranges.a, 'Slope'),
    k: field(ranges.k, 'Shift'),
    b: field(ranges.b, 'Intercept'),
  });
  const chroma = m.outputStream('chroma', 'One beat for each beat of samples', chromaFields(settings));

  const pairs = pairUp(m, line);
  const buffered = settings.pipelining !== 'short';
  m.comment('The lines of the block in hand: lane 0 is Cb, and lane 1 is Cr');
  const current = buffered ? registerSlice(m, 'current', pairs) : pairs;
  const pipe = new Pipeline(m, withLines(m, samples, current), { cuts: CUTS[settings.pipelining] });
  chroma.connect(pipe.finish(applyLines(m, pipe, settings)));

  const latency = 1 + Number(buffered) + pipe.latency;
  return m.finish({ samples, line, chroma }, latency, "from Cb's line");
}
