import { COMPONENTS, REGRESSION_SLOPE, type PredictorVariant } from '../../../../model/cclm/predictor/settings.js';
import { constant, field, mapSignals, Module, Pipeline, sint, uint } from '../../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../../hdl/index.js';
import { SAMPLES, sumMoments, type Moments } from './moments.js';
import { inTurn, type Cuts } from '../parts.js';
import { bitsOf, divide, serial } from './serial.js';
import {
  referenceFields,
  tagFields,
  type FittedLines,
  type LineItem,
  type ReferenceItem,
  type Tags,
} from '../streams.js';

const CUTS: Cuts = { short: ['output'], medium: ['rise', 'output'], deep: ['rise', 'intercept', 'output'] };

const { fractionBits, magnitudeBits } = REGRESSION_SLOPE;

/** For luma, Cb and Cr in turn. `spreads` are the covariances with luma, times the square of the count. */
type Statistics = Record<'means' | 'spreads', readonly Signal[]> & Partial<Tags>;
type Slopes = Record<'magnitude' | 'negative' | 'flat' | 'luma' | 'chroma', Signal> & Partial<Tags>;

function statistics(m: Module, moments: Source<Moments>, bitDepth: number): Source<Statistics> {
  m.comment('The rounded means, and count * product_sum - luma_sum * sum, one bit a cycle');
  const { count, sums, products, ...tags } = moments.data;
  const control = serial(m, 'statistics', moments, sums[0].width);
  const { load, running } = control;
  const held = (name: string, value: Signal): Signal => m.delay(`held_${name}`, value, { enable: load });
  const divisor = held('count', count);
  const means = sums.map((sum, index) => {
    const rounded = m.wire(`${SAMPLES[index]}_dividend`, sum.add(count.shr(1)));
    return divide(m, `${SAMPLES[index]}_mean`, control, rounded, divisor).low(bitDepth);
  });
  const countBit = bitsOf(m, 'count_bits', control, count);
  const lumaBit = bitsOf(m, 'luma_sum_bits', control, sums[0]);
  // No covariance exceeds a quarter of the squared range. The sums on the way may wrap.
  const width = 2 * sums[0].width - 1;
  const spreads = SAMPLES.map((name, index) => {
    const spread = m.register(`${name}_spread`, sint(width), {
      doc: 'The covariance with luma, times the square of the count',
    });
    const gain = countBit.mux(held(`${name}_product_sum`, products[index]), 0);
    const step = m.wire(`${name}_step`, gain.sub(lumaBit.mux(held(`${name}_sum`, sums[index]), 0)));
    spread.load([load, 0], [running, spread.shl(1).add(step).wrapSigned(width)]);
    return spread;
  });
  return control.done.map(() => ({ means, spreads, ...mapSignals(tags, (tag, key) => held(key, tag)) }));
}

function slopes(m: Module, source: Source<Statistics>): Source<Slopes> {
  m.comment("Divide each covariance's magnitude by the variance, one bit a cycle");
  const { means, spreads, ...tags } = source.data;
  const control = serial(m, 'slopes', source, magnitudeBits + 1);
  const kept = (name: string, value: Signal): Signal => m.delay(`kept_${name}`, value, { enable: control.load });
  const width = spreads[0].width - 1;
  const variance = kept('variance', spreads[0].low(width));
  const shared = {
    luma: kept('luma', means[0]),
    flat: m.wire('flat', variance.eq(0)),
    ...mapSignals(tags, (tag, key) => kept(key, tag)),
  };
  const components = COMPONENTS.map((name, index) => {
    const covariance = spreads[index + 1];
    const dividend = m.wire(`${name}_magnitude`, covariance.abs().low(width)).shl(fractionBits);
    return {
      ...shared,
      magnitude: divide(m, `${name}_slope`, control, dividend, variance),
      negative: kept(`${name}_negative`, covariance.isNegative()),
      chroma: kept(name, means[index + 1]),
    };
  });
  return inTurn(m, 'component', control.done, components);
}

type RegressorIo = { references: Source<ReferenceItem>; line: Sink<Omit<LineItem, 'k'>> };

function generateRegressor(variant: PredictorVariant): Circuit<RegressorIo> {
  const m = new Module('cclm_regressor', "Fits lines to a block's references by least squares.");
  m.explain(
    "It adds up the references' samples, and their products with luma. A first serial stage turns those sums into means " +
      "and covariances. A second divides each chroma's covariance by luma's variance, which is the slope. The intercept " +
      'puts the line through the means.' +
      (variant.twoModels
        ? ' With two models, each side of the threshold has its own sums, and they take turns after that.'
        : ''),
  );
  const references = m.inputStream('references', 'Every neighbour in use', referenceFields(variant));
  const moments = sumMoments(m, references, variant);
  const pipe = new Pipeline(m, slopes(m, statistics(m, moments, variant.bitDepth)), {
    cuts: CUTS[variant.pipelining],
  });
  const { magnitude, negative, flat, luma, chroma, bright, threshold } = pipe.data;
  m.comment('Saturate the slope, and give it its sign');
  const saturated = magnitude.bit(magnitudeBits).mux(uint(magnitudeBits).max, magnitude.low(magnitudeBits));
  const limited = m.wire('limited_slope', flat.mux(0, saturated));
  const a = m.wire('slope', negative.mux(limited.neg(), limited));
  pipe.stage('rise', 'the rise up to the mean');
  const rise = m.wire('rise', a.mul(luma));
  pipe.stage('intercept', 'the intercept');
  const b = m.wire('intercept', chroma.sub(rise.shr(fractionBits)));
  pipe.stage('output');

  const line = m.outputStream('line', "Cb, then Cr; a brighter model's first", {
    a: field(a.range, `Slope, with ${fractionBits} fraction bits`),
    b: field(b.range, 'Intercept'),
    ...(variant.twoModels && tagFields(variant)),
  });
  line.connect(pipe.finish({ a, b, ...(bright && { bright, threshold }) }));
  // A register for the terms and one for their sums; then each serial stage, with a cycle to load it.
  const latency = 2 + (moments.data.sums[0].width + 1) + (magnitudeBits + 2) + pipe.latency;
  return m.finish({ references, line }, latency, 'from the last reference, plus any wait for a threshold');
}

export function byLeastSquares(m: Module, references: Source<ReferenceItem>, variant: PredictorVariant): FittedLines {
  m.comment('Fit a line to them for Cb, and one for Cr');
  const regressing = generateRegressor(variant);
  const regressor = m.instance('regressor', regressing);
  regressor.references.connect(references);
  const lines = regressor.line.map((line) => ({ ...line, k: constant(fractionBits) }));
  return { lines, latency: regressing.latencyCycles ?? 0 };
}
