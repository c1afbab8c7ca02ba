// The sixteen edge categories' totals, in flip-flops.
import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { OFFSET_COUNT } from '../../../model/sao/tables.js';
import { chunks } from '../../../support/arrays.js';
import {
  flag,
  increment,
  oneHot,
  Source,
  sum,
  upTo,
  widthOf,
  type Module,
  type Range,
  type Signal,
} from '../../hdl/index.js';
import { skipAdders } from '../../hdl/arithmetic/adders.js';
import { CATEGORY_NAMES, LINE_NAMES } from '../classify.js';
import { EDGE_CLASSES } from '../codes.js';
import { FIRST_BAND } from './statistic-fields.js';
import { mostInCategory, tallyRanges, type Classified, type Phases, type Tally, type TallyList } from './tally.js';

interface Controls extends Phases {
  /** The cycle after `take`. */
  readonly adding: Signal;
  readonly clear: Signal;
  /** The category to show while not collecting. */
  readonly listed: Signal;
  readonly ranges: Record<keyof Tally, Range>;
}

/** Totals one edge class, and returns the listed category. `members` has, for each category, the lanes that count towards it. */
type Accumulate = (
  m: Module,
  line: string,
  members: readonly Signal[][],
  beat: Classified,
  controls: Controls,
) => Tally;

/** The errors of the lanes that are members, as a term for each pair of lanes. Choosing a pair's sum is cheaper than adding it. */
export function pairTerms(
  m: Module,
  name: string,
  members: readonly Signal[],
  { errors, pairErrors }: Pick<Classified, 'errors' | 'pairErrors'>,
): Signal[] {
  return chunks(members, 2).map(([even, odd], pair) => {
    const arms: [Signal, Signal][] = odd
      ? [
          [even.and(odd.not()), errors[2 * pair]],
          [odd.and(even.not()), errors[2 * pair + 1]],
          [even.and(odd), pairErrors[pair]],
        ]
      : [[even, errors[2 * pair]]];
    return m.wire(`${name}_pair${pair}`, oneHot(arms));
  });
}

/** The lanes of a beat can add to every category at once, so each has its own adders: one cycle for the beat, one for the total. */
const ownAdders: Accumulate = (m, line, members, beat, { adding, clear, listed, ranges }) => {
  const tallies = members.map((lanes, category): Tally => {
    const name = `${line}_${CATEGORY_NAMES[category]}`;
    const terms = skipAdders.compress(m, `${name}_beat`, pairTerms(m, name, lanes, beat), widthOf(ranges.biasedSum));
    const gains = terms.map((term, at) => m.delay(`${name}_beat_sum${at}`, term));
    const count = m.register(`${name}_count`, ranges.count);
    const biasedSum = m.register(`${name}_sum`, ranges.biasedSum);
    count.load([clear, 0], [adding, count.add(m.delay(`${name}_beat_count`, sum(...lanes))).narrow(count.range)]);
    biasedSum.load([clear, 0], [adding, skipAdders.add(m, `${name}_next`, [biasedSum, ...gains], biasedSum.range)]);
    return { count, biasedSum };
  });
  const shown = (key: keyof Tally): Signal =>
    m.select(
      `${line}_${key}`,
      listed,
      tallies.map((tally) => tally[key]),
    );
  return { count: shown('count'), biasedSum: shown('biasedSum') };
};

/** A single sample is in one category at most, so the four share an adder, and the multiplexer that lists them. */
const sharedAdder: Accumulate = (m, line, members, { errors }, { take, clear, collecting, listed, ranges }) => {
  const selects = members.map(([member], own) =>
    m.wire(`${line}_${CATEGORY_NAMES[own]}_chosen`, collecting.mux(member, listed.eq(own))),
  );
  const accumulate = (key: keyof Tally, add: (total: Signal) => Signal): Signal => {
    const totals = CATEGORY_NAMES.map((name) => m.register(`${line}_${name}_${key}`, ranges[key]));
    const chosen = m.wire(`${line}_${key}`, oneHot(totals.map((total, own) => [selects[own], total])));
    const next = m.wire(`${line}_${key}_next`, clear.mux(0, add(chosen)));
    totals.forEach((total, own) => total.load([clear.or(take.and(members[own][0])), next]));
    return chosen;
  };
  return {
    count: accumulate('count', increment),
    biasedSum: accumulate('biasedSum', (total) => skipAdders.add(m, `${line}_added`, [total, errors[0]], total.range)),
  };
};

export function listEdges(m: Module, beat: Classified, phases: Phases, settings: EstimatorSettings): TallyList {
  m.comment('List the edge categories, and then clear them');
  const listing = m.register('listing_edges', flag, { reset: 0 });
  const ready = m.forward('edge_ready', flag);
  const index = m.register('edge_index', upTo(FIRST_BAND - 1), { reset: 0 });
  const done = m.wire('edges_listed', listing.and(ready).and(index.eq(FIRST_BAND - 1)));
  listing.load([phases.ended, 1], [done, 0]);
  index.load([listing.and(ready), index.add(1).low(index.width)]);
  const controls = {
    ...phases,
    adding: m.delay('adding_edges', phases.take),
    clear: m.delay('clear_edges', done, { reset: 1 }),
    listed: m.wire('listed_category', index.low(2)),
    ranges: tallyRanges(mostInCategory(settings), settings.bitDepth),
  };
  const classes = chunks(chunks(beat.categories, settings.lanes), OFFSET_COUNT).map((flags, edgeClass) => {
    const line = LINE_NAMES[edgeClass];
    m.comment(`Totals of the ${line} edge class`);
    const members = flags.map((lanes, category) =>
      lanes.map((member, lane) => m.wire(`lane${lane}_${line}_${CATEGORY_NAMES[category]}`, member)),
    );
    return (settings.lanes === 1 ? sharedAdder : ownAdders)(m, line, members, beat, controls);
  });
  m.comment('The listed edge class');
  const shown = (key: keyof Tally): Signal =>
    m.select(
      `edge_${key}`,
      index.shr(2),
      classes.map((tally) => tally[key]),
      EDGE_CLASSES,
    );
  return {
    tallies: new Source(listing, ready, { count: shown('count'), biasedSum: shown('biasedSum') }),
    busy: listing,
  };
}
