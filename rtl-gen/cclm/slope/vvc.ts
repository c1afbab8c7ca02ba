// H.266's slope: both spans are shifted up until they fill their words, and the shifts make up k.
import { VVC_RECIPROCALS } from '../../../model/cclm/slope/tables.js';
import { times } from '../../../support/arrays.js';
import { all, concat, constant, extract, oneHot, sint, sum, upTo, type Module, type Signal } from '../../hdl/index.js';
import { roundedProduct } from './narrow.js';
import type { Divider } from './parts.js';
import type { Steps } from './steps.js';

const STEEPEST = { a: 15, k: 1 };
const FRACTION_BITS = 4;
/** A span goes up by a multiple of this many places, and then by the rest. */
const COARSE = 4;

/** A span on its way up, and how many places it has gone. */
type Span = Readonly<Record<'value' | 'places', Signal>> & { readonly name: string };

/** A flag for each shift, `stride` places apart. The longest that loses only copies of the sign is set; zero stops at `bits`. */
function findShift(m: Module, name: string, { value, places }: Span, bits: number, stride: number): Signal[] {
  const sign = m.wire(`${name}_sign`, value.isNegative().mux(-1, 0));
  const longest = stride === 1 ? COARSE - 1 : bits;
  const room = times(Math.floor(longest / stride), (index) => (index + 1) * stride).map((more) =>
    m.wire(
      `${name}_has_room_for_${more}`,
      all(value.shr(bits - more).eq(sign), value.signed ? places.le(bits - more) : 1),
    ),
  );
  const ladder = [constant(1), ...room, constant(0)];
  return times(room.length + 1, (index) =>
    m.wire(`${name}_goes_up_${index * stride}`, all(ladder[index], ladder[index + 1].not())),
  );
}

function shiftUp(m: Module, name: string, span: Span, bits: number, stride: number, flags: Signal[]): Span {
  const { value, places } = span;
  const low = oneHot(flags.map((isSet, index) => [isSet, value.shl(index * stride).low(bits)]));
  return {
    name: span.name,
    value: m.wire(name, value.signed ? extract(concat(value.isNegative(), [low, bits]), 0, sint(bits + 1)) : low),
    places: m.wire(`${name}_places`, places.or(oneHot(flags.map((isSet, index) => [isSet, index * stride])))),
  };
}

function shiftSpans(steps: Steps, level: string, spans: Span[], bits: number, stride: number): Span[] {
  steps.next(`find the spans' ${level} shifts`, stride === 1 ? 0.4 : 0.45);
  const flags = spans.map((span) => findShift(steps.m, `${level}_${span.name}`, span, bits, stride));
  steps.next(`make the ${level} shifts`, 0.35);
  return spans.map((span, at) => shiftUp(steps.m, `${level}_${span.name}`, span, bits, stride, flags[at]));
}

export const vvc: Divider = (steps, spans, scheme) => {
  const { m } = steps;
  const bits = scheme.bitDepth;
  const given = Object.entries(spans).map(([name, value]) => ({ name, value, places: constant(0) }));
  const [luma, chroma] = shiftSpans(steps, 'fine', shiftSpans(steps, 'coarse', given, bits, COARSE), bits, 1);

  steps.next('reciprocal of the luma span', 0.6);
  const flat = m.wire('flat', luma.value.bit(bits - 1).not());
  const fraction = m.wire('luma_fraction', luma.value.shr(bits - 1 - FRACTION_BITS).low(FRACTION_BITS));
  const doc = "divSigTable, by the four bits below the luma span's leading 1";
  const mantissa = m.wire('mantissa', concat(1, [m.rom('reciprocal', VVC_RECIPROCALS, fraction, { doc }), 3]));
  const inexact = m.wire('inexact', fraction.ne(0));
  // The standard measures the magnitude, by which a negative power of two has gone up one place too far.
  const tooFar = m.wire('chroma_too_far', chroma.value.eq(-(2 ** bits)));
  const aligned = m.wire('aligned_chroma', chroma.value.or(tooFar.shl(bits - 1)).narrow(spans.chroma.range));

  steps.next('the shift, beside the product', 0);
  const shift = m.wire('shift', sum(chroma.places, inexact, 2).sub(luma.places).sub(tooFar));
  const rounded = roundedProduct(steps, aligned, mantissa, bits, scheme);
  const steep = m.wire('steep', shift.lt(STEEPEST.k));

  steps.next('limit the slope', 0.25);
  const limit = (whenSteep: Signal, otherwise: Signal): Signal => flat.mux(0, steep.mux(whenSteep, otherwise));
  return {
    a: m.wire('slope', limit(rounded.isNegative().mux(-STEEPEST.a, STEEPEST.a), rounded)),
    k: m.wire('limited_shift', limit(constant(STEEPEST.k), shift.narrow(upTo(bits + 3)))),
    steepest: STEEPEST.a / 2 ** STEEPEST.k,
  };
};
