import { deriveSlope } from '../../../model/cclm/slope/schemes.js';
import { resolveScheme, type Scheme, type SchemeSettings } from '../../../model/cclm/slope/settings.js';
import type { Points } from '../../../model/cclm/slope/golden.js';
import { clip } from '../../../model/integer.js';
import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import type { Random } from '../../../support/random.js';

const RANDOM_ROUNDS = 16_384;
/** 33 million pairs, about a minute. */
const MAX_EXHAUSTIVE_DEPTH = 12;

/** Points with the given spans. `choose` gives a number from 0 to its argument, for the low point. */
function place(luma: number, chroma: number, top: number, choose: (room: number) => number): Points {
  const minY = choose(top - luma);
  const minC = choose(top - Math.abs(chroma)) + Math.max(-chroma, 0);
  return { minY, maxY: minY + luma, minC, maxC: minC + chroma };
}

/**
 * Two adjacent chroma spans between `from` and `to` with different slopes, if the ends differ. A limited slope hides
 * the low bits of a table entry everywhere but at such a step.
 */
function findStep(luma: number, from: number, to: number, scheme: Scheme): number[] {
  const first = deriveSlope(luma, from, scheme);
  let same = from;
  let other = to;
  while (Math.abs(other - same) > 1) {
    const middle = (same + other) >> 1;
    const { a, k } = deriveSlope(luma, middle, scheme);
    if (a === first.a && k === first.k) same = middle;
    else other = middle;
  }
  return [same, other];
}

/** The ends of both spans, and then every size of span: at steps of the slope, near the slopes of real video, and anywhere. */
export function* randomPoints(settings: SchemeSettings, random: Random): Generator<Points> {
  const scheme = resolveScheme(settings);
  const top = 2 ** scheme.bitDepth - 1;
  for (const luma of [1, 0, 2, top]) {
    for (const chroma of [top, -top, 1, -1, 0]) yield place(luma, chroma, top, (room) => room);
  }
  const anySize = (): number => random.edgy(0, top >> random.int(0, scheme.bitDepth - 1));
  const anyChroma = (): number => random.pick([-1, 1]) * anySize() + 0;
  const anywhere = (room: number): number => random.edgy(0, room);
  for (let round = 0; round < RANDOM_ROUNDS; round++) {
    const luma = random.chance(0.6) ? random.int(0, top) : anySize();
    const reach = Math.min(Math.ceil(2.5 * luma), top);
    const usual = random.int(-reach, reach);
    const chromas = [...findStep(luma, usual, clip(usual + anyChroma(), -top, top), scheme), anyChroma()];
    for (const chroma of chromas) yield place(luma, chroma, top, anywhere);
  }
}

/** For each luma span, points with every chroma span. The low point wanders, so that the intercept varies too. */
export function* everySpanPair({ bitDepth }: SchemeSettings): Generator<Points[]> {
  if (bitDepth > MAX_EXHAUSTIVE_DEPTH) {
    throw new InputError(
      `cclm-slope: exhaustive stimulus goes up to bitDepth=${MAX_EXHAUSTIVE_DEPTH}, not ${bitDepth}`,
    );
  }
  const top = (1 << bitDepth) - 1;
  for (let luma = 0; luma <= top; luma++) {
    yield times(2 * top + 1, (index) => place(luma, index - top, top, (room) => (index + 37 * luma) % (room + 1)));
  }
}
