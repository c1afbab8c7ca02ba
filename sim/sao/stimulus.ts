import type { FilterParameters } from '../../model/sao/adder/golden.js';
import type { Ctb } from '../../model/sao/ctb.js';
import { SAO_OFF } from '../../model/sao/parameters.js';
import {
  edgeClassCount,
  hasOffsetShift,
  type ClassifierSettings,
  type FormatSettings,
  type WindowSettings,
} from '../../model/sao/settings.js';
import {
  BAND_BITS,
  BAND_COUNT,
  EDGE_SHAPES,
  MAX_VIRTUAL_BOUNDARIES,
  maxOffsetShift,
  OFFSET_COUNT,
  offsetLimit,
} from '../../model/sao/tables.js';
import { clip } from '../../model/integer.js';
import { times } from '../../support/arrays.js';
import type { Random } from '../../support/random.js';

/** Draws samples near `level`. Uniform noise would hardly ever tie, or differ only in its low bits. */
export function texture(random: Random, bitDepth: number, level: number): () => number {
  const top = 2 ** bitDepth - 1;
  const spread = 2 ** random.int(0, bitDepth);
  const near = (): number => clip(level + random.int(-spread, spread), 0, top);
  const oneBitOff = (): number => (random.chance(0.4) ? level : level ^ (1 << random.int(0, bitDepth - 1)));
  const palette = times(random.int(2, 4), near);
  return random.pick([near, near, oneBitOff, () => random.pick(palette), () => random.edgy(0, top)]);
}

export function randomOffsetShift(random: Random, format: FormatSettings): number {
  const most = maxOffsetShift(format.bitDepth);
  return hasOffsetShift(format) ? random.int(0, most) : most;
}

/** Any parameters that the hardware takes. Bands are placed where samples near `level` will fall. */
export function randomParameters(
  random: Random,
  settings: FormatSettings & ClassifierSettings,
  level: number,
): FilterParameters {
  const { bitDepth, uniformBands } = settings;
  const offsets = (count: number): number[] =>
    times(count, () => random.edgy(-offsetLimit(bitDepth), offsetLimit(bitDepth)));
  if (random.chance(0.05)) return SAO_OFF;
  if (uniformBands > 0 && random.chance(0.25)) return { type: 'uniform', offsets: offsets(uniformBands) };
  if (random.chance(0.25)) {
    const bandPosition = ((level >> (bitDepth - BAND_BITS)) - random.int(0, OFFSET_COUNT - 1)) & (BAND_COUNT - 1);
    return { type: 'band', bandPosition, offsets: offsets(OFFSET_COUNT) };
  }
  const edgeClass = random.int(0, edgeClassCount(settings) - 1);
  return { type: 'edge', edgeClass, offsets: offsets(OFFSET_COUNT * EDGE_SHAPES[edgeClass].length) };
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Mostly wide and low or narrow and tall: every column and row is reached, with many CTBs to the cycle. */
export function randomSize(random: Random, { lanes, maxSize }: WindowSettings): Size {
  const long = random.edgy(1, maxSize);
  const few = random.int(1, 4);
  const narrow = random.int(1, Math.min(maxSize, 2 * lanes + 1));
  return random.pick([
    { width: long, height: few },
    { width: long, height: few },
    { width: narrow, height: long },
    { width: narrow, height: few },
    { width: random.int(1, 24), height: random.int(1, 12) },
  ]);
}

export function randomCtb(
  random: Random,
  { width, height }: Size,
  draw: () => number,
  { standard }: FormatSettings,
): Ctb {
  const absence = random.pick([0, 0.15, 0.5]);
  const exemption = random.pick([0, 0, 0.1, 0.5]);
  const boundaries = (size: number): number[] =>
    standard === 'vvc' && random.chance(0.6)
      ? times(random.int(0, MAX_VIRTUAL_BOUNDARIES), () => random.edgy(0, size))
      : [];
  return {
    width,
    height,
    input: times(height + 2, () => times(width + 2, draw)),
    available: times(3, (row) => times(3, (column) => (row === 1 && column === 1) || !random.chance(absence))),
    virtualX: boundaries(width),
    virtualY: boundaries(height),
    bypass: times(height, () => times(width, () => random.chance(exemption))),
  };
}
