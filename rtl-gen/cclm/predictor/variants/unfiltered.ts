import { maximum, minimum, registerSlice, type Module, type Source } from '../../../hdl/index.js';
import { grouped, inTurn } from '../parts.js';
import type { Taps, Touching } from '../taps.js';
import { keepExtreme } from './extremes.js';

/** Passes on only two positions of a block: those that touch its darkest and its brightest unfiltered luma. */
export function rankUnfiltered(m: Module, source: Source<Taps & Touching>): Source<Taps> {
  m.comment('Keep the taps at the darkest and the brightest unfiltered sample');
  const candidates = registerSlice(m, 'candidate', source);
  const { touching, ...taps } = candidates.data;
  const darker = m.wire('darker', minimum(touching[0], touching[1]));
  const brighter = m.wire('brighter', maximum(touching[0], touching[1]));
  const group = grouped(m, 'rank', candidates);
  return inTurn(m, 'ranked', group.complete, [
    keepExtreme(m, 'darkest', group, { ...taps, key: darker }, ['key', 'lt']),
    keepExtreme(m, 'brightest', group, { ...taps, key: brighter }, ['key', 'gt']),
  ]);
}
