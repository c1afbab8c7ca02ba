import { clip } from '../../../model/integer.js';
import { bandOf, edgeCategory } from '../../../model/sao/adder/golden.js';
import { neighbourhood, type Ctb } from '../../../model/sao/ctb.js';
import { estimateCtu, type EstimatorComponent } from '../../../model/sao/estimator/golden.js';
import { SAO_OFF, type SaoParameters } from '../../../model/sao/parameters.js';
import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { BAND_BITS, BAND_COUNT, EDGE_CLASS_COUNT, OFFSET_COUNT, offsetLimit } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { atRandomDepth } from '../../depth.js';
import { randomCtb, randomOffsetShift, randomSize, texture } from '../stimulus.js';

export type Ctu = readonly EstimatorComponent[];

/** The error of a sample: original - reconstruction. */
export type ErrorPattern = (ctb: Ctb, x: number, y: number) => number;

function withErrors(ctb: Ctb, error: ErrorPattern, bitDepth: number): number[][] {
  return times(ctb.height, (y) =>
    times(ctb.width, (x) => clip(ctb.input[y + 1][x + 1] + error(ctb, x, y), 0, 2 ** bitDepth - 1)),
  );
}

/** How large the errors that offsets can mend are, and the others. `unit` is one step of a scaled offset. */
export function randomReach(random: Random, unit: number, bitDepth: number): Record<'reach' | 'noise', number> {
  const reach = unit * random.pick([1, 2, 4, offsetLimit(bitDepth), 2 * offsetLimit(bitDepth), 2 ** bitDepth]);
  return { reach, noise: random.pick([0, 1, reach]) };
}

/** Errors that one edge class, or with `EDGE_CLASS_COUNT` the bands, can largely mend; so each kind wins in turn. */
function mendableErrors(random: Random, kind: number, unit: number, bitDepth: number): ErrorPattern {
  const { reach, noise } = randomReach(random, unit, bitDepth);
  const byBand = times(BAND_COUNT, () => random.int(-reach, reach));
  const byCategory = times(OFFSET_COUNT, (category) => random.int(-reach >> 2, reach) * (category < 2 ? 1 : -1));
  return (ctb, x, y) => {
    const at = neighbourhood(ctb, x, y);
    const bias =
      kind === EDGE_CLASS_COUNT ? byBand[bandOf(at(0, 0), bitDepth)] : byCategory[edgeCategory(at, kind) ?? -1];
    return (bias ?? 0) + random.int(-noise, noise);
  };
}

/** Parameters that differ in one field, often by one bit. */
function nearMiss(random: Random, parameters: SaoParameters, bitDepth: number): SaoParameters {
  if (parameters.type === 'off')
    return random.pick([
      { type: 'edge', edgeClass: 0, offsets: [0, 0, 0, 0] },
      { type: 'band', bandPosition: 0, offsets: [0, 0, 0, 0] },
    ]);
  const { offsets } = parameters;
  if (random.chance(0.7)) {
    const slot = random.int(0, OFFSET_COUNT - 1);
    const limit = offsetLimit(bitDepth);
    const bit = 1 << random.int(0, Math.log2(limit + 1));
    const flipped = clip(offsets[slot] ^ (bit > limit ? -bit : bit), -limit, limit);
    return { ...parameters, offsets: offsets.map((offset, index) => (index === slot ? flipped : offset)) };
  }
  if (random.chance(0.15)) return SAO_OFF;
  const isBand = parameters.type === 'band';
  if (random.chance(0.2))
    return isBand ? { type: 'edge', edgeClass: 0, offsets } : { type: 'band', bandPosition: 0, offsets };
  return isBand
    ? { ...parameters, bandPosition: parameters.bandPosition ^ (1 << random.int(0, BAND_BITS - 1)) }
    : { ...parameters, edgeClass: parameters.edgeClass ^ random.pick([1, 2]) };
}

/** Gives a CTU neighbours that are missing, equal to its result, or different in one component. */
function withNeighbours(random: Random, ctu: Ctu, bitDepth: number): Ctu {
  const { parameters } = estimateCtu(ctu, bitDepth);
  const neighbour = (): readonly SaoParameters[] => {
    const odd = random.chance(0.3) ? -1 : random.int(0, ctu.length - 1);
    return random.chance(0.1)
      ? []
      : parameters.map((own, index) => (index === odd ? nearMiss(random, own, bitDepth) : own));
  };
  const left = neighbour();
  const up = neighbour();
  return ctu.map((component, index) => ({ ...component, left: left[index], up: up[index] }));
}

export function randomComponent(
  random: Random,
  settings: EstimatorSettings,
  drawErrors: (unit: number) => ErrorPattern,
): EstimatorComponent {
  const { bitDepth } = settings;
  const draw = texture(random, bitDepth, random.edgy(0, 2 ** bitDepth - 1));
  const ctb = randomCtb(random, randomSize(random, settings), draw, settings);
  const offsetShift = randomOffsetShift(random, settings);
  const errors = drawErrors(2 ** offsetShift);
  const lambda = random.int(0, 2 ** random.int(0, random.pick([bitDepth, 2 * bitDepth])) - 1);
  return { ctb, original: withErrors(ctb, errors, bitDepth), lambda, offsetShift, bitDepth };
}

export function randomCtu(random: Random, settings: EstimatorSettings): Ctu {
  const { bitDepth } = settings;
  const kind = Math.min(random.int(0, EDGE_CLASS_COUNT + 1), EDGE_CLASS_COUNT);
  const ctu = times(random.pick([1, 3, 3]), () => {
    const own = atRandomDepth(settings, random);
    const errors = (unit: number): ErrorPattern =>
      mendableErrors(random, random.chance(0.8) ? kind : random.int(0, EDGE_CLASS_COUNT), unit, own.bitDepth);
    return randomComponent(random, own, errors);
  });
  return withNeighbours(random, ctu, bitDepth);
}

/**
 * Full-size CTBs with the largest errors, which reach the top bits of every total and cost. A flat one fills a single
 * band; stripes that repeat after two or three samples fill edge categories in all four directions. Only dark peaks
 * and convex corners can have a large positive error.
 */
export function* extremeCtus(random: Random, settings: EstimatorSettings): Generator<Ctu> {
  const { bitDepth, maxSize } = settings;
  const top = 2 ** bitDepth - 1;
  const component = (
    sample: (x: number, y: number) => number,
    lambda = random.int(0, 4 ** bitDepth - 1),
  ): EstimatorComponent => {
    const input = times(maxSize + 2, (y) => times(maxSize + 2, (x) => sample(x, y)));
    const ctb = { width: maxSize, height: maxSize, input, available: times(3, () => [1, 1, 1]) };
    const opposite: ErrorPattern = (_, x, y) => (input[y + 1][x + 1] > top / 2 ? -top : top);
    return {
      ctb,
      original: withErrors(ctb, opposite, bitDepth),
      lambda,
      offsetShift: randomOffsetShift(random, settings),
    };
  };
  const stripes = (pattern: readonly number[], slope: number): EstimatorComponent =>
    component((x, y) => pattern[(x + slope * y) % pattern.length]);
  // Every diagonal starts with the same value, so that those of odd length take it past half of the samples.
  const corners = (pattern: readonly number[], isMirrored: boolean): EstimatorComponent =>
    component((x, y) => pattern[Math.min(y, isMirrored ? maxSize + 1 - x : x) % pattern.length]);
  const ctus = [
    [stripes([0, top], 1), component(() => 0, 0), component(() => top, 0)],
    [stripes([0, 0, top], 1), stripes([0, top, top], 2), stripes([0, 0, top], 2)],
    [stripes([0, top, top], 1), stripes([0, top], 0), stripes([top, 0], 0)],
    [stripes([0, 1, 1], 1), corners([0, 1], false), corners([0, 1], true)],
    [stripes([0, 1, 1], 2), corners([1, 0], false), corners([1, 0], true)],
  ];
  for (const ctu of ctus) yield withNeighbours(random, ctu, bitDepth);
}

/** CTBs of one beat, in which each band in turn is in one lane and no other. */
export function* loneBandCtus(random: Random, settings: EstimatorSettings): Generator<Ctu> {
  const { bitDepth, lanes } = settings;
  for (let first = 0; first < BAND_COUNT; first++) {
    const row = times(lanes + 2, (x) => ((first + x) % BAND_COUNT) << (bitDepth - BAND_BITS));
    const ctb = { width: lanes, height: 1, input: [row, row, row], available: times(3, () => [1, 1, 1]) };
    const offsetShift = randomOffsetShift(random, settings);
    const original = withErrors(ctb, () => random.int(-3, 3) << offsetShift, bitDepth);
    yield [{ ctb, original, lambda: 0, offsetShift }];
  }
}
