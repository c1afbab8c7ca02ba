import type { Scheme } from '../../model/cclm/slope-settings.js';
import { between, bitLength, constant, sint } from '../hdl/index.js';
import { shiftEither, type Slope } from './slope-parts.js';
import type { Steps } from './slope-steps.js';

/** Cuts a wide slope with a fixed shift down to `slopeBits`. */
type Limiter = (steps: Steps, wide: Slope, scheme: Scheme) => Slope;

const normalise: Limiter = (steps, { a, k }, { slopeBits, fractionBits }) => {
  const { m } = steps;
  steps.next('measure the slope', 1.2);
  const magnitude = a.abs();
  const excess = m.wire('excess', bitLength(magnitude.shr(slopeBits - 1)));
  steps.next('normalise the slope', 0.8);
  return {
    a: m.wire('normalised', a.shr(excess).narrow(sint(slopeBits))),
    k: m.wire('shift', k.sub(excess)),
    steepest: 2 ** (Math.ceil(Math.log2(Number(magnitude.range.max))) - fractionBits),
  };
};

/** Fixed point from -2 to just under 2. */
const clip: Limiter = (steps, { a, k }, { slopeBits }) => {
  steps.next('clip the slope', 0.7);
  const fractionBits = slopeBits - 2;
  const clipped = shiftEither(a, k.sub(fractionBits)).clamp(sint(slopeBits));
  return { a: steps.m.wire('clipped', clipped), k: constant(fractionBits) };
};

const both: Limiter = (steps, { a, k }, scheme) => {
  steps.next('clip the slope', 0.7);
  const two = 2 << scheme.fractionBits;
  return normalise(steps, { a: steps.m.wire('clipped', a.clamp(between(-two, two))), k }, scheme);
};

export const LIMITERS: Readonly<Record<Scheme['limiter'], Limiter>> = {
  none: (_, wide) => wide,
  normalise,
  clip,
  both,
};
