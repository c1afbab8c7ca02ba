import type { Scheme } from '../../../model/cclm/slope/settings.js';
import type { WithDepth } from '../../depth.js';
import { extract, type Signal } from '../../hdl/index.js';
import { carryChain } from './chain.js';
import { multiply } from './multiply.js';
import { shiftEither, within, type Slope } from './parts.js';
import type { Steps } from './steps.js';

export type Points = Record<'minY' | 'maxY' | 'minC' | 'maxC', Signal> & { fixedSlope?: Signal } & WithDepth;
export type Line = Record<'a' | 'k' | 'b', Signal>;

const SHIFT_LEVEL_DELAY = 0.2;

/** product >> k. A register may stand between the shifts by any two of k's bits. */
function scaleRise(steps: Steps, product: Signal, k: Signal): Signal {
  if (k.constant !== undefined) return shiftEither(product, k);
  const isWhole = k.signed || steps.isPlain;
  steps.next('scale the rise', SHIFT_LEVEL_DELAY * (isWhole ? k.width + 1 + Number(k.signed) : 2));
  if (isWhole) return shiftEither(product, k);
  let rise = product;
  let left = k.width;
  for (let bits = k.width - 1; bits > 0; bits--) {
    const rest = `scale the rise by the low ${bits === 1 ? 'bit' : `${bits} bits`} of the shift`;
    if (steps.beginsStage(rest)) {
      rise = steps.m.wire(`rise_before_bit${bits - 1}`, rise.shr(k.low(left).shr(bits).shl(bits)));
      left = bits;
    }
    steps.carryOn(rest, SHIFT_LEVEL_DELAY);
  }
  return rise.shr(k.low(left));
}

/** b = chroma - ((a * luma) >> k), at the low or the high point. */
export function lineThrough(steps: Steps, { a, k, steepest }: Slope, points: Points, scheme: Scheme): Line {
  const { m } = steps;
  const fromLow = scheme.intercept === 'low';
  const [luma, chroma] = fromLow ? [points.minY, points.minC] : [points.maxY, points.maxC];
  // Counted from its least value, the shift may take a bit less in each register and a level less in the shifter.
  const least = k.range.min > 0n && k.sub(k.range.min).width < k.width ? k.range.min : 0n;
  const places = least > 0n ? m.wire('rise_shift', k.sub(least), `k, less the ${least} places that it always has`) : k;
  const product = multiply(steps, 'rise', a, luma);
  const scaled = scaleRise(steps, least > 0n ? m.wire('unscaled_rise', product.shr(least)) : product, places);
  // Only a flat line can start at the top of the luma range.
  const furthest = Number(luma.range.max) - Number(fromLow);
  const rise = m.wire(
    'rise',
    steepest === undefined ? scaled : within(scaled, Math.ceil(steepest * furthest)),
    '(a * luma) >> k, at the point that the line passes through',
  );
  const { range, width } = chroma.sub(rise);
  const difference = carryChain(steps, chroma, rise, {
    name: 'intercept',
    title: 'intercept',
    operator: 'sub',
    bits: width,
  });
  return {
    a,
    k: places.add(least),
    b: m.wire('intercept', extract(difference, 0, range), 'b: the chroma at a luma of 0'),
  };
}
