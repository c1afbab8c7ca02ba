import { offsetLimit, SAO_OFF, type SaoParameters } from '../../../model/sao/parameters.js';
import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import {
  componentDepth,
  CR,
  isEnabled,
  mergeCandidates,
  type CtuParameters,
  type SaoScope,
} from '../../../model/sao/parser/golden.js';
import { BAND_COUNT, EDGE_CLASS_COUNT, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { randomDepths } from './depths.js';

export interface BenchCtu extends CtuParameters {
  readonly column: number;
  readonly scope: SaoScope;
}

/** With `like`, of its type and edge class, as Cr is of Cb's. */
function randomComponent(bitDepth: number, random: Random, like?: SaoParameters): SaoParameters {
  const type = like?.type ?? random.pick(['off', 'band', 'band', 'edge', 'edge'] as const);
  if (type === 'off') return SAO_OFF;
  const limit = offsetLimit(bitDepth);
  const zeros = random.pick([0, 0.3, 0.8]);
  const offsets = times(OFFSET_COUNT, (index) => {
    const magnitude = random.chance(zeros) ? 0 : random.pick([limit, random.int(1, 3), random.int(1, limit)]);
    return magnitude && (type === 'band' ? random.chance(0.5) : index >= OFFSET_COUNT / 2) ? -magnitude : magnitude;
  });
  if (type === 'band') return { type, bandPosition: random.edgy(0, BAND_COUNT - 1), offsets };
  return { type, edgeClass: like?.type === 'edge' ? like.edgeClass : random.int(0, EDGE_CLASS_COUNT - 1), offsets };
}

/** Anything that the syntax can say at this place. */
export function randomCtuParameters(scope: SaoScope, random: Random): CtuParameters {
  const merge = mergeCandidates(scope).find(() => random.chance(0.3));
  if (merge) return { merge, params: scope[merge] as SaoParameters[] };
  const draw = (component: number, like?: SaoParameters): SaoParameters =>
    isEnabled(scope, component) ? randomComponent(componentDepth(scope, component), random, like) : SAO_OFF;
  const luma = draw(0);
  const cb = draw(1);
  return { merge: 'none', params: [luma, cb, draw(CR, cb)] };
}

/** A tile of CTUs from column `first` on, cut into slices at random. */
export function randomTile(
  settings: SaoParserSettings,
  random: Random,
  { first, width, height }: Record<'first' | 'width' | 'height', number>,
): BenchCtu[] {
  const ctus: BenchCtu[] = [];
  let slice = { start: 0, lumaEnabled: true, chromaEnabled: true };
  for (let index = 0; index < width * height; index++) {
    if (random.chance(0.4 / width))
      slice = { start: index, lumaEnabled: random.chance(0.7), chromaEnabled: random.chance(0.7) };
    const { start, ...enabled } = slice;
    const neighbour = (at: number): readonly SaoParameters[] | undefined => (at >= start ? ctus[at].params : undefined);
    const left = index % width > 0 ? neighbour(index - 1) : undefined;
    const scope = {
      standard: settings.standard,
      ...randomDepths(settings, random),
      ...enabled,
      left,
      up: neighbour(index - width),
    };
    ctus.push({ column: first + (index % width), scope, ...randomCtuParameters(scope, random) });
  }
  return ctus;
}

/** Small tiles anywhere in the row, and one as wide as the row. */
export function* randomTiles(settings: SaoParserSettings, random: Random, count: number): Generator<BenchCtu[]> {
  for (let round = 0; round < count; round++) {
    const width = round === 4 ? settings.columns : random.int(1, Math.min(settings.columns, 6));
    const first = random.edgy(0, settings.columns - width);
    const height = round === 4 ? 2 : random.int(2, 6);
    yield randomTile(settings, random, { first, width, height });
  }
}
