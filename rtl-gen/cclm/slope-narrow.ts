// The schemes whose slope is narrow from the start, because the shift k takes up the scale of the spans.
import type { Scheme } from '../../model/cclm/slope-settings.js';
import { VVC_RECIPROCALS } from '../../model/cclm/slope-tables.js';
import { bitLength, constant, priority, upTo, type Signal } from '../hdl/index.js';
import {
  foldOctaves,
  indexBits,
  mantissaReciprocal,
  multiply,
  shiftEither,
  within,
  type Divider,
} from './slope-parts.js';
import type { Steps } from './slope-steps.js';

/** The bits of the slope that its sign and the mantissa leave for the chroma span. */
const spareBits = ({ slopeBits, mantissaBits }: Scheme): number => slopeBits - mantissaBits - 1;

/** The places that the product must lose to fit the slope. */
type Drop = (chroma: Signal, scheme: Scheme) => Signal;

const fixedDrop: Drop = (_, scheme) => constant(scheme.bitDepth - spareBits(scheme));
const floatingDrop: Drop = (chroma, scheme) => bitLength(chroma.abs().shr(spareBits(scheme)));

function roundedProduct(steps: Steps, chroma: Signal, mantissa: Signal, drop: Signal, scheme: Scheme): Signal {
  const product = multiply(steps, 'product', chroma, mantissa);
  steps.next('round the product', drop.constant === undefined ? 1.4 : 0.7);
  const largest = Number(mantissa.range.max) << spareBits(scheme);
  return steps.m.wire('rounded', within(shiftEither(product, drop, 'nearest'), largest));
}

function narrowSlope(dropOf: Drop): Divider {
  return (steps, { luma, chroma }, scheme) => {
    const { m } = steps;
    steps.next('normalise the spans', 1.2);
    const { octave, index } = foldOctaves(steps, luma, indexBits(scheme));
    const drop = m.wire('drop', dropOf(chroma, scheme));
    steps.next('reciprocal of the luma span', 1.3);
    const { value, shift } = mantissaReciprocal(steps, index, scheme);
    const k = m.wire('shift', index.eq(0).mux(0, shift.add(octave).sub(drop)));
    return { a: roundedProduct(steps, chroma, value, drop, scheme), k, steepest: 2 ** scheme.bitDepth };
  };
}

export const fixedNarrow = narrowSlope(fixedDrop);
export const floating = narrowSlope(floatingDrop);

const VVC_STEEPEST = { a: 15, k: 1 };

export const vvc: Divider = (steps, { luma, chroma }, scheme) => {
  const { m } = steps;
  steps.next('normalise the spans', 1.2);
  const lumaBits = m.wire('luma_bits', bitLength(luma));
  const fraction = m.wire('fraction', luma.shl(5).shr(lumaBits).low(4));
  const drop = m.wire('drop', floatingDrop(chroma, scheme));

  steps.next('reciprocal of the luma span', 1.1);
  const flat = m.wire('flat', lumaBits.eq(0));
  const mantissas = VVC_RECIPROCALS.map((entry) => entry + 8);
  const mantissa = m.rom('mantissa', mantissas, fraction);
  const shift = m.wire('shift', lumaBits.add(fraction.ne(0)).add(2).sub(drop));

  const rounded = roundedProduct(steps, chroma, mantissa, drop, scheme);
  const steep = m.wire('steep', shift.lt(VVC_STEEPEST.k));
  const limit = (whenSteep: Signal, otherwise: Signal): Signal =>
    priority(
      [
        [flat, 0],
        [steep, whenSteep],
      ],
      otherwise,
    );
  return {
    a: m.wire('slope', limit(chroma.isNegative().mux(-VVC_STEEPEST.a, VVC_STEEPEST.a), rounded)),
    k: m.wire('limited_shift', limit(constant(VVC_STEEPEST.k), shift.narrow(upTo(scheme.bitDepth + 3)))),
    steepest: VVC_STEEPEST.a / 2 ** VVC_STEEPEST.k,
  };
};
