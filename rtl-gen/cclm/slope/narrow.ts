// The schemes whose slope is narrow from the start, because the shift k takes up the scale of the spans.
import type { Scheme } from '../../../model/cclm/slope/settings.js';
import { times } from '../../../support/arrays.js';
import { type Module, type Signal } from '../../hdl/index.js';
import { multiply } from './multiply.js';
import {
  bySize,
  foldOctaves,
  indexBits,
  mantissaReciprocal,
  shiftEither,
  sizesReached,
  within,
  type Divider,
  type Spans,
} from './parts.js';
import type { Steps } from './steps.js';

/** The bits of the slope that its sign and the mantissa leave for the chroma span. */
const spareBits = ({ slopeBits, mantissaBits }: Scheme): number => slopeBits - mantissaBits - 1;

/** To fit the slope, the product must lose `places` bits, less the `headroom` that a short chroma span leaves. */
type Drop = (m: Module, spans: Spans, scheme: Scheme) => { places: number; headroom: Signal };

const fixedDrop: Drop = (_m, { spare }, scheme) => ({
  places: scheme.bitDepth - spareBits(scheme),
  headroom: spare,
});

const floatingDrop: Drop = (m, { chroma }, scheme) => {
  const reached = sizesReached(m, 'chroma', chroma, spareBits(scheme), scheme.bitDepth);
  const places = reached.length;
  const headroom = bySize(
    reached,
    times(places + 1, (size) => places - size),
  );
  return { places, headroom: m.wire('headroom', headroom, 'The places by which the chroma span can go up') };
};

/** Shifts the chroma span up, so that the product always loses the most places and its rounding is a constant. */
export const alignChroma = ({ m }: Steps, chroma: Signal, headroom: Signal): Signal =>
  m.wire(
    'aligned_chroma',
    chroma.shl(headroom).narrow(chroma.range),
    'Shifted up, so that the product is rounded at a fixed place',
  );

export function roundedProduct(
  steps: Steps,
  aligned: Signal,
  mantissa: Signal,
  places: number,
  scheme: Scheme,
): Signal {
  const product = multiply(steps, 'slope', aligned, mantissa, { offset: places > 0 ? 2 ** (places - 1) : 0 });
  const largest = Number(mantissa.range.max) << spareBits(scheme);
  return steps.m.wire('rounded_slope', within(shiftEither(product, places), largest));
}

function narrowSlope(dropOf: Drop): Divider {
  return (steps, spans, scheme) => {
    const { m } = steps;
    const { luma, chroma } = spans;
    steps.next('measure the spans', 1.2);
    const { octave, index } = foldOctaves(steps, luma, indexBits(scheme));
    const { places, headroom } = dropOf(m, spans, scheme);
    steps.next('reciprocal of the luma span', 1.5);
    const { value, shift } = mantissaReciprocal(steps, index, scheme);
    const k = m.wire('shift', index.eq(0).mux(0, shift.add(octave).add(headroom).sub(places)));
    const a = roundedProduct(steps, alignChroma(steps, chroma, headroom), value, places, scheme);
    return { a, k, steepest: 2 ** scheme.bitDepth };
  };
}

export const fixedNarrow = narrowSlope(fixedDrop);
export const floating = narrowSlope(floatingDrop);
