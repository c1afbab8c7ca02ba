// The order in which the totals in RAM are read out.
import { times } from '../../../support/arrays.js';
import {
  at,
  between,
  concat,
  constant,
  increment,
  oneHot,
  reduceTree,
  uint,
  type Module,
  type Signal,
} from '../../hdl/index.js';
import { laneLoop } from '../raster.js';
import type { Sized } from './limits.js';
import { listingOf } from './statistic-fields.js';
import { histogramsOf, keysOf, type Classified } from './tally.js';

/** The index of the total that is read next. `visited` moves on. After reset, every total is due. */
type Visitor = (m: Module, controls: Record<'visited' | 'take', Signal>, beat: Classified, settings: Sized) => Signal;

const VISIT = 'The index of the total to read';

export const visitAll: Visitor = (m, { visited }, _, settings) => {
  const { first } = histogramsOf(settings)[0];
  const { last } = listingOf(settings);
  const visit = m.register('visit', between(first.range.min, last.range.max), { reset: first, doc: VISIT });
  visit.load([visited, visit.eq(last).mux(first, increment(visit))]);
  return visit;
};

/** A bit for each total in RAM, in the order of the listing, which is set if the beat adds to it. The last has none. */
function findHits(m: Module, beat: Classified, settings: Sized): Signal {
  const { visits, count } = listingOf(settings);
  const lane = laneLoop(m, settings);
  const words = histogramsOf(settings).map((histogram) => {
    const { name, length } = histogram;
    const { classes, counted } = keysOf(histogram);
    const hit = m.wire(`${name}_hit`, at(beat[counted], lane).mux(constant(1).shl(at(beat[classes], lane)), 0));
    return [
      m.wire(
        `${name}_hits`,
        reduceTree(lane.each(hit), (a, b) => a.or(b)),
      ),
      length,
    ] as const;
  });
  const repeated = [words[words.length - 1][0].low(visits - count), visits - count] as const;
  const hits = m.wire(
    'hits',
    concat(repeated, ...words.reverse()),
    'The totals that the beat adds to, in the order of their visits',
  );
  return hits.low(hits.width - 1);
}

/** Only the totals that have a sample, and the last. Most CTBs use less than half of the bands. */
export const visitUsed: Visitor = (m, { visited, take }, beat, settings) => {
  const { last, visits } = listingOf(settings);
  const hits = findHits(m, beat, settings);
  const first = visits - 1 - hits.width;
  const due = m.register('due', uint(hits.width), {
    reset: uint(hits.width).max,
    doc: 'The totals that are not zero. The last is always visited, and has no bit',
  });
  const later = m.wire('due_later', due.and(due.sub(1).low(due.width)), 'Without the lowest bit that is set');
  due.load([take, due.or(hits)], [visited, later]);
  const next = m.wire('due_next', due.xor(later), 'That bit alone');
  const index = oneHot([...times(due.width, (bit) => [next.bit(bit), first + bit] as const), [due.eq(0), last]]);
  return m.wire('visit', index.narrow(between(first, visits - 1)), VISIT);
};
