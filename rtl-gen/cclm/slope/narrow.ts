// The schemes whose slope is narrow from the start, because the shift k takes up the scale of the spans.
import type { Scheme } from '../../../model/cclm/slope/settings.js';
import { VVC_RECIPROCALS } from '../../../model/cclm/slope/tables.js';
import { bitLength, concat, constant, oneHot, upTo, type Module, type Signal } from '../../hdl/index.js';
import { multiply } from './multiply.js';
import { foldOctaves, indexBits, mantissaReciprocal, shiftEither, sizeClasses, within, type Divider } from './parts.js';
import type { Steps } from './steps.js';

/** The bits of the slope that its sign and the mantissa leave for the chroma span. */
const spareBits = ({ slopeBits, mantissaBits }: Scheme): number => slopeBits - mantissaBits - 1;

/** To fit the slope, the product must lose `places` bits, less the `headroom` that a short chroma span leaves. */
type Drop = (m: Module, chroma: Signal, scheme: Scheme) => { places: number; headroom: Signal };

const fixedDrop: Drop = (_m, _chroma, scheme) => ({
  places: scheme.bitDepth - spareBits(scheme),
  headroom: constant(0),
});

const floatingDrop: Drop = (m, chroma, scheme) => {
  const sizes = sizeClasses(m, 'chroma', chroma, spareBits(scheme), scheme.bitDepth);
  const places = sizes.length - 1;
  return { places, headroom: m.wire('headroom', oneHot(sizes.map((isSize, size) => [isSize, places - size]))) };
};

/** Shifts the chroma span up, so that the product always loses the most places and its rounding is a constant. */
const alignChroma = ({ m }: Steps, chroma: Signal, headroom: Signal): Signal =>
  m.wire('aligned_chroma', chroma.shl(headroom).narrow(chroma.range));

function roundedProduct(steps: Steps, aligned: Signal, mantissa: Signal, places: number, scheme: Scheme): Signal {
  const product = multiply(steps, 'slope', aligned, mantissa, places > 0 ? 2 ** (places - 1) : 0);
  const largest = Number(mantissa.range.max) << spareBits(scheme);
  return steps.m.wire('rounded_slope', within(shiftEither(product, places), largest));
}

function narrowSlope(dropOf: Drop): Divider {
  return (steps, { luma, chroma }, scheme) => {
    const { m } = steps;
    steps.next('measure the spans', 1.2);
    const { octave, index } = foldOctaves(steps, luma, indexBits(scheme));
    const { places, headroom } = dropOf(m, chroma, scheme);
    steps.next('reciprocal of the luma span', 1.5);
    const { value, shift } = mantissaReciprocal(steps, index, scheme);
    const k = m.wire('shift', index.eq(0).mux(0, shift.add(octave).add(headroom).sub(places)));
    const a = roundedProduct(steps, alignChroma(steps, chroma, headroom), value, places, scheme);
    return { a, k, steepest: 2 ** scheme.bitDepth };
  };
}

export const fixedNarrow = narrowSlope(fixedDrop);
export const floating = narrowSlope(floatingDrop);

const VVC_STEEPEST = { a: 15, k: 1 };

export const vvc: Divider = (steps, { luma, chroma }, scheme) => {
  const { m } = steps;
  steps.next('measure the spans', 1.2);
  const lumaBits = m.wire('luma_bits', bitLength(luma));
  const { places, headroom } = floatingDrop(m, chroma, scheme);

  steps.next('normalise the spans', 1.3);
  const flat = m.wire('flat', lumaBits.eq(0));
  const fraction = m.wire('luma_fraction', luma.shl(5).shr(lumaBits).low(4));
  const aligned = alignChroma(steps, chroma, headroom);
  const scale = m.wire('scale', lumaBits.add(headroom));
  const mantissa = m.wire(
    'mantissa',
    concat(1, [
      m.rom('reciprocal', VVC_RECIPROCALS, fraction, {
        doc: "divSigTable, by the four bits below the luma span's leading 1",
      }),
      3,
    ]),
  );
  const inexact = m.wire('inexact', fraction.ne(0));
  const rounded = roundedProduct(steps, aligned, mantissa, places, scheme);
  const shift = m.wire('shift', scale.add(inexact).sub(places - 2));
  const steep = m.wire('steep', shift.lt(VVC_STEEPEST.k));

  steps.next('limit the slope', 0.4);
  const limit = (whenSteep: Signal, otherwise: Signal): Signal => flat.mux(0, steep.mux(whenSteep, otherwise));
  return {
    a: m.wire('slope', limit(rounded.isNegative().mux(-VVC_STEEPEST.a, VVC_STEEPEST.a), rounded)),
    k: m.wire('limited_shift', limit(constant(VVC_STEEPEST.k), shift.narrow(upTo(scheme.bitDepth + 3)))),
    steepest: VVC_STEEPEST.a / 2 ** VVC_STEEPEST.k,
  };
};
