// The order in which the totals in RAM are read out.
import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { times } from '../../../support/arrays.js';
import { any, between, flag, increment, oneHot, pack, uint, type Module, type Signal } from '../../hdl/index.js';
import { listingOf } from './statistic-fields.js';
import { histogramsOf, keysOf, type Classified } from './tally.js';

/** The index of the total that is read next. `visited` moves on. After reset, every total is due. */
type Visitor = (
  m: Module,
  controls: Record<'visited' | 'take', Signal>,
  beat: Classified,
  settings: EstimatorSettings,
) => Signal;

export const visitAll: Visitor = (m, { visited }, _, settings) => {
  const { first } = histogramsOf(settings)[0];
  const { last } = listingOf(settings);
  const visit = m.register('visit', between(first.range.min, last.range.max), { reset: first });
  visit.load([visited, visit.eq(last).mux(first, increment(visit))]);
  return visit;
};

/** Only the totals that have a sample, and the last. Most CTBs use less than half of the bands. */
export const visitUsed: Visitor = (m, { visited, take }, beat, settings) => {
  const histograms = histogramsOf(settings);
  const { last, visits, count } = listingOf(settings);
  const hits = histograms.flatMap((histogram) => {
    const { slots, counted } = keysOf(histogram);
    return times(histogram.length, (slot) =>
      m.wire(
        `hits_${histogram.name}_${slot}`,
        any(...beat[slots].map((own, lane) => beat[counted][lane].and(own.eq(slot)))),
      ),
    );
  });
  const first = count - hits.length;
  const repeated = hits.slice(Number(histograms[histograms.length - 1].first.constant) - first);
  const flags = [...hits, ...repeated].slice(0, visits - 1 - first);
  const due = m.register('due', uint(flags.length), { reset: uint(flags.length).max });
  const later = m.wire('due_later', due.and(due.sub(1).low(due.width)));
  due.load([take, due.or(m.wire('hits', pack(flags, flag)))], [visited, later]);
  const next = m.wire('due_next', due.xor(later));
  const index = oneHot([...flags.map((_, at) => [next.bit(at), first + at] as const), [due.eq(0), last]]);
  return m.wire('visit', index.narrow(between(first, visits - 1)));
};
