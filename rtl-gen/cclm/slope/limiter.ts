import type { Scheme } from '../../../model/cclm/slope/settings.js';
import { any, constant, sint, type Signal, type Value } from '../../hdl/index.js';
import { times } from '../../../support/arrays.js';
import { bySize, shiftEither, sizesReached, type Slope } from './parts.js';
import type { Steps } from './steps.js';

/** Cuts a wide slope with a fixed shift down to `slopeBits`. */
type Limiter = (steps: Steps, wide: Slope, scheme: Scheme) => Slope;

const isFalling = ({ a, beyond }: Slope): Signal => beyond?.falling ?? a.isNegative();

/** Shifts the slope down until it fits. A magnitude of 2^ceilingBits or more counts as exactly that. */
function normalise(steps: Steps, wide: Slope, { slopeBits, fractionBits }: Scheme, ceilingBits: number): Slope {
  const { m } = steps;
  const { a, k, magnitude = a, beyond } = wide;
  const keptBits = Math.min(slopeBits - 1, ceilingBits);
  steps.next('measure the slope', 0.75);
  const reached = sizesReached(m, 'slope', magnitude, keptBits, ceilingBits + 1, beyond?.steep);

  steps.next('normalise the slope', 0.55);
  const choices = times(reached.length + 1, (size): Record<'a' | 'k', Value> => {
    const excess = Math.max(keptBits + size - (slopeBits - 1), 0);
    const ceiling = 2 ** (ceilingBits - excess);
    const atCeiling = keptBits + size > ceilingBits;
    const kept = atCeiling ? isFalling(wide).mux(-ceiling, ceiling) : a.shr(excess).narrow(sint(slopeBits));
    return { a: kept, k: k.sub(excess) };
  });
  const chosen = (key: 'a' | 'k'): Signal =>
    bySize(
      reached,
      choices.map((choice) => choice[key]),
    );
  return {
    a: m.wire('normalised_slope', chosen('a'), `a: the slope, shifted down until it fits ${slopeBits} bits`),
    k: m.wire('shift', chosen('k'), 'k: the fraction bits that it has left'),
    steepest: 2 ** (ceilingBits - fractionBits),
  };
}

/** Fixed point from -2 to just under 2. */
const clip: Limiter = (steps, wide, { slopeBits }) => {
  const { a, k, beyond } = wide;
  steps.next('clip the slope', 0.7);
  const fractionBits = slopeBits - 2;
  const range = sint(slopeBits);
  const scaled = steps.m.wire('scaled_slope', shiftEither(a, k.sub(fractionBits)));
  const outside = any(scaled.lt(range.min), scaled.gt(range.max), beyond?.steep ?? 0);
  const limited = outside.mux(isFalling(wide).mux(range.min, range.max), scaled.narrow(range));
  return { a: steps.m.wire('clipped_slope', limited), k: constant(fractionBits) };
};

/** The limiter treats all slopes alike whose magnitude needs more bits than this. */
export const ceilingOf = ({ limiter, fractionBits }: Scheme): number =>
  limiter === 'clip' || limiter === 'both' ? fractionBits + 1 : Infinity;

export const LIMITERS: Readonly<Record<Scheme['limiter'], Limiter>> = {
  none: (_, wide) => wide,
  // This ceiling is at or above every slope.
  normalise: (steps, wide, scheme) => normalise(steps, wide, scheme, wide.a.width - 1),
  clip,
  both: (steps, wide, scheme) => normalise(steps, wide, scheme, ceilingOf(scheme)),
};
