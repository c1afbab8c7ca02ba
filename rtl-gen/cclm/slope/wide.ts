// The schemes with a fixed shift and a wide slope.
import { OCTAVE_SPAN_BITS, type Scheme } from '../../../model/cclm/slope/settings.js';
import { fractionEntry, wholeEntry } from '../../../model/cclm/slope/tables.js';
import { times } from '../../../support/arrays.js';
import { atFullDepth } from '../../depth.js';
import { all, any, concat, constant, localparam, minimum, upTo, widthOf, type Signal } from '../../hdl/index.js';
import { adderDelay } from './chain.js';
import { ceilingOf } from './limiter.js';
import { multiply, ROUNDING_DOC } from './multiply.js';
import {
  foldOctaves,
  indexBits,
  mantissaReciprocal,
  overflows,
  reciprocalRom,
  shiftEither,
  within,
  type Divider,
  type Reciprocal,
  type Spans,
} from './parts.js';
import type { Steps } from './steps.js';

type ReciprocalTable = (steps: Steps, divisor: Signal, scheme: Scheme) => Reciprocal;

const wholeReciprocal: ReciprocalTable = (steps, divisor, { fractionBits }) => ({
  value: reciprocalRom(steps, 'whole', divisor, (index) => wholeEntry(index, fractionBits)),
  shift: constant(fractionBits),
});

interface Scaled {
  readonly divisor: Signal;
  readonly prescale: number;
  /** The places by which both spans first went up, and the chroma span after that. */
  readonly raised: Signal;
  readonly chroma: Signal;
}

/** A lesser depth would scale the luma span down by fewer places. So both spans go up by the difference, and the rest is the same. */
function raiseSpans(steps: Steps, spans: Spans, prescale: number): Spans {
  if (spans.spare.constant === 0n) return spans;
  const { m } = steps;
  steps.next('raise the spans to the full depth', 0.35);
  const spare = spans.spare.range.max > prescale ? m.wire('raising', minimum(spans.spare, prescale)) : spans.spare;
  return {
    luma: atFullDepth(m, 'raised_luma_span', spans.luma, spare),
    chroma: atFullDepth(m, 'raised_chroma_span', spans.chroma, spare),
    spare,
  };
}

/** Scales the luma span down by `prescale` places, to at most 2^bits. */
function scaleSpan(steps: Steps, spans: Spans, bits: number, rounded = true): Scaled {
  const prescale = Math.max(spans.luma.width - bits, 0);
  if (prescale === 0) return { divisor: spans.luma, prescale, raised: constant(0), chroma: spans.chroma };
  const { luma, chroma, spare: raised } = raiseSpans(steps, spans, prescale);
  steps.next('scale the luma span', rounded ? 0.3 : 0.1);
  const scaled = rounded ? luma.roundShift(prescale) : luma.shr(prescale);
  return { divisor: steps.m.wire('divisor', scaled, `The luma span over ${2 ** prescale}`), prescale, raised, chroma };
}

/** The slope for the largest chroma span over a divisor of 1. */
const largestSlope = (chroma: Signal, k: number, prescale: number): number =>
  Math.round(Number(chroma.range.max) * 2 ** (k - prescale));

/** Restoring division of the magnitudes, a quotient bit at each step. */
export const division: Divider = (steps, { luma, chroma }, { fractionBits: k }) => {
  const { m } = steps;
  steps.next('dividend', 0.8);
  const falling = m.wire('falling', chroma.isNegative());
  const magnitude = m.wire('magnitude', chroma.abs());
  let remainder = constant(0);
  let quotient = constant(0);
  for (let done = 0, place = magnitude.width + k - 1; place >= 0; done++, place--) {
    steps.next(`quotient bit ${place}`, adderDelay(luma.width) + 0.3);
    const partial = m.wire(`partial${place}`, concat([remainder, remainder.width], magnitude.shl(k).bit(place)));
    const trial = m.wire(`trial${place}`, partial.sub(luma));
    const fits = trial.isNegative().not();
    quotient = m.wire(`quotient${place}`, concat([quotient, done], fits));
    const left = fits.mux(trial, partial).narrow(upTo(luma.range.max - 1n));
    if (place > 0) remainder = m.wire(`remainder${place}`, left);
  }
  steps.next('restore the sign', 1.2);
  const signed = luma.eq(0).mux(0, falling.mux(quotient.neg(), quotient));
  return { a: m.wire('slope', within(signed, largestSlope(chroma, k, 0))), k: constant(k) };
};

export const singleTable: Divider = (steps, spans, scheme) => {
  const { m } = steps;
  const { luma, chroma } = spans;
  const { fractionBits: k, fallbackBelow, indexRounding } = scheme;
  const { divisor, prescale } = scaleSpan(steps, spans, indexBits(scheme), indexRounding === 'nearest');
  steps.next('reciprocal of the luma span', 1.6);
  const reciprocal = reciprocalRom(steps, 'reciprocal', divisor, (index) => wholeEntry(index << prescale, k));
  const samePoint = all(luma.eq(0), chroma.eq(0));
  const unreliable = m.wire(
    'unreliable',
    all(divisor.shl(prescale).lt(fallbackBelow), samePoint.not()),
    'The span is too short to trust: the slope is -1/8',
  );
  const product = multiply(steps, 'slope', chroma, reciprocal);
  return { a: m.wire('slope', unreliable.mux(-(2 ** k) / 8, product)), k: constant(k) };
};

/**
 * Flags most quotients of 2^bits or more, from the leading bits alone. Without the flag, a quotient is within 2^(bits + 1).
 * A divisor of 0 has none.
 */
function isPlainlyLarge(chroma: Signal, divisor: Signal, bits: number): Signal {
  const magnitudeBits = chroma.width - Number(chroma.signed);
  const lengths = times(divisor.width, (index) => index + 1).filter((length) => bits + length < magnitudeBits);
  const outgrows = (length: number): Signal => divisor.lt(2 ** length).and(overflows(chroma, bits + length));
  return all(divisor.ne(0), any(...lengths.map(outgrows)));
}

/** Of the products with 4^k / divisor that `isPlainlyLarge` does not flag. The least divisor of each length gives the most. */
function largestUnflagged(magnitude: Signal, divisor: Signal, bits: number, k: number): number {
  const largestWith = (length: number): number =>
    Math.min(Number(magnitude.range.max), 2 ** (bits + length) - 1) * Math.ceil(4 ** k / 2 ** (length - 1));
  return Math.max(...times(divisor.width, (index) => largestWith(index + 1)));
}

/** The two entries side by side are one reciprocal of twice the length, and both roundings add to its one product. */
export const twoTables: Divider = (steps, spans, scheme) => {
  const { m } = steps;
  const k = scheme.fractionBits;
  const { divisor, prescale, raised, chroma } = scaleSpan(steps, spans, indexBits(scheme));
  steps.next('reciprocal of the luma span', 1.2);
  const whole = wholeReciprocal(steps, divisor, scheme).value;
  const fraction = reciprocalRom(steps, 'fraction', divisor, (index) => fractionEntry(index, k));
  const reciprocal = m.wire(
    'reciprocal',
    concat([whole, k + 1], [fraction, k]).narrow(upTo(4 ** k)),
    `2^${2 * k} / divisor`,
  );
  const dropped = k + prescale;
  // Where the luma span needs no scaling, the product is rounded only once.
  const halves = times(Number(raised.range.max) + 1, (places) => (places < prescale ? 2 ** (k - 1 + places) : 0));
  const unit = 2 ** (k - 1);
  const changeDoc = `The first rounding goes up with the spans, by the places that they were raised. In units of ${unit}`;
  const changes = halves.map((half) => (half - halves[0]) / unit);
  const change = m.rom('rounding_change', changes, raised, { doc: changeDoc });
  const rounding = { offset: 2 ** (dropped - 1) + halves[0], addend: (): Signal => change.shl(k - 1) };
  const exactBits = dropped + ceilingOf(scheme);
  // Where the table has run out of bits, a divisor's length says nothing of its reciprocal.
  if (divisor.range.max > 4 ** k || exactBits + 2 >= chroma.mul(reciprocal).width) {
    const product = multiply(steps, 'slope', chroma, reciprocal, rounding);
    return { a: m.wire('slope', product.shr(dropped), `With ${k} fraction bits`), k: constant(k) };
  }
  const falling = m.wire('falling', chroma.isNegative(), 'The slope is negative');
  // Real spans are small and of either sign, so in a signed product every upper bit would keep changing. Tuned rows take a sign.
  const factor = steps.isPlain
    ? m.wire('chroma_magnitude', falling.mux(chroma.neg(), chroma).narrow(upTo(chroma.range.max)))
    : chroma;
  const quotientBits = exactBits - 2 * k;
  const steep = m.wire(
    'steep',
    isPlainlyLarge(factor, divisor, quotientBits),
    "The slope is sure to pass the limit, so the product's top bits are not needed",
  );
  const known = { k: constant(k), beyond: { steep, falling } };
  const wrapDoc = `With ${k} fraction bits. It may wrap if steep`;
  if (!steps.isPlain) {
    const product = multiply(steps, 'slope', chroma, reciprocal, { ...rounding, bits: exactBits + 2 });
    return { ...known, a: m.wire('slope', product.shr(dropped), wrapDoc) };
  }
  const product = multiply(steps, 'slope', factor, reciprocal);
  const half = localparam('slope_rounding', rounding.offset, ROUNDING_DOC);
  const upwards = change.constant === 0n ? half : m.wire('raised_rounding', rounding.addend().add(half));
  const addend = m.wire(
    'slope_addend',
    falling.mux(upwards.invert(dropped), upwards),
    'Every slope is rounded upwards, so the magnitude of a falling one is rounded downwards',
  );
  const bits = widthOf(upTo(largestUnflagged(factor, divisor, quotientBits, k) + 2 ** dropped - 1));
  const magnitude = m.wire('slope_magnitude', product.add(addend).low(bits).shr(dropped), wrapDoc);
  return { ...known, magnitude, a: m.wire('slope', falling.mux(magnitude.neg(), magnitude)) };
};

/** The rounded product, at `k` fraction bits of the true slope. */
function applyReciprocal(
  steps: Steps,
  chroma: Signal,
  { value, shift }: Reciprocal,
  k: number,
  prescale: number,
): Signal {
  const product = multiply(steps, 'slope', chroma, value);
  steps.next('scale the product', shift.constant === undefined ? 1.8 : 0.8);
  const places = shift.add(prescale - k);
  const scaled =
    places.constant === undefined
      ? steps.m.wire('slope_in_halves', shiftEither(product, shift.add(prescale - k - 1))).roundShift(1)
      : shiftEither(product, places, 'nearest');
  return steps.m.wire('slope', within(scaled, largestSlope(chroma, k, prescale)));
}

function linearTable(table: ReciprocalTable): Divider {
  return (steps, spans, scheme) => {
    const k = scheme.fractionBits;
    const { divisor, prescale, chroma } = scaleSpan(steps, spans, indexBits(scheme));
    steps.next('reciprocal of the luma span', 1.6);
    return { a: applyReciprocal(steps, chroma, table(steps, divisor, scheme), k, prescale), k: constant(k) };
  };
}

/** The divisor that stands for a span in a short table, and the octaves that lie between the two. */
function foldSpan(steps: Steps, span: Signal, scheme: Scheme): Record<'octave' | 'folded', Signal> {
  const { m } = steps;
  const roundsUp = scheme.indexRounding === 'up';
  steps.next('fold the span into the table', roundsUp ? 1.8 : 1);
  const unfolded = roundsUp ? m.wire('unfolded', span.sub(1).narrow(upTo(span.range.max - 1n))) : span;
  const { octave, index } = foldOctaves(steps, unfolded, indexBits(scheme));
  return { octave, folded: roundsUp ? m.wire('folded', span.eq(0).mux(0, index.add(1))) : index };
}

function octaveTable(table: ReciprocalTable): Divider {
  return (steps, spans, scheme) => {
    const { m } = steps;
    const k = scheme.fractionBits;
    const { divisor, prescale, chroma } = scaleSpan(steps, spans, OCTAVE_SPAN_BITS);
    const { octave, folded } = foldSpan(steps, divisor, scheme);
    steps.next('reciprocal of the luma span', 1);
    const { value, shift } = table(steps, folded, scheme);
    // A mantissa, unlike a whole reciprocal, loses no bits to the octave's shift, so its product may take that too.
    const reciprocal =
      scheme.octaveShift === 'reciprocal' && shift.constant !== undefined
        ? { value: m.wire('reciprocal', value.shr(octave)), shift }
        : { value, shift: m.wire('reciprocal_shift', shift.add(octave)) };
    if (scheme.octaveShift !== 'split') {
      return { a: applyReciprocal(steps, chroma, reciprocal, k, prescale), k: constant(k) };
    }
    const scaledChroma = m.wire('scaled_chroma', chroma.roundShift(prescale));
    const product = multiply(steps, 'slope', scaledChroma, reciprocal.value);
    steps.next('scale the product', 1);
    const scaled = shiftEither(product, reciprocal.shift.sub(k));
    return { a: m.wire('slope', within(scaled, largestSlope(scaledChroma, k, 0))), k: constant(k) };
  };
}

export const noFraction = linearTable(wholeReciprocal);
export const mantissa = linearTable(mantissaReciprocal);
export const octave = octaveTable(wholeReciprocal);
export const mantissaOctave = octaveTable(mantissaReciprocal);
