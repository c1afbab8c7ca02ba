// The totals of one line's four categories, in flip-flops.
import { OFFSET_COUNT } from '../../../model/sao/tables.js';
import {
  at,
  field,
  flag,
  increment,
  lanes,
  mapValues,
  Module,
  oneHot,
  splitWord,
  sum,
  upTo,
  widthOf,
  type Circuit,
  type Field,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import { fieldsIf } from '../fields.js';
import { laneLoop } from '../raster.js';
import { arithmeticOf } from './arithmetic.js';
import type { Sized } from './limits.js';
import { categoryRanges, errorFields, type Classified, type Tally } from './tally.js';

const CATEGORY = upTo(OFFSET_COUNT - 1);

type Inputs = Record<'categories' | 'counted' | 'errors' | 'pairErrors' | 'clear', Signal>;
type Outputs = Record<keyof Tally, Wire>;
export type EdgeClassIo = Inputs & Outputs & Record<'collecting' | 'take' | 'listed', Signal>;

const beatFields = (settings: Sized): Record<keyof Inputs, Field> => ({
  categories: lanes(settings.lanes, CATEGORY, "Each sample's category"),
  counted: lanes(settings.lanes, flag, 'The sample counts towards it'),
  ...errorFields(settings),
  clear: field(flag, 'Start again from zero'),
});

function declare<K extends string>(
  m: Module,
  fields: Record<K, Field>,
  settings: Sized,
  whose: string,
): Record<K, Signal> & Outputs {
  const ranges = categoryRanges(settings);
  return {
    ...mapValues(fields, (own, key) => m.input(key, own)),
    count: m.output('count', field(ranges.count, `The samples in ${whose}`)),
    biasedSum: m.output('biased_sum', field(ranges.biasedSum, 'The sum of their errors, each with its bias')),
  };
}

/** The errors of the lanes that are members, as a term for each pair of lanes. Choosing a pair's sum is cheaper than adding it. */
export function pairTerms(
  m: Module,
  members: readonly Signal[],
  { errors, pairErrors }: Pick<Classified, 'errors' | 'pairErrors'>,
): Signal[] {
  const pair = m.loop('pair', pairErrors.length);
  const even = pair.mul(2);
  const odd = pair.mul(2).add(1);
  const hasEven = m.wire('has_even', at(members, even));
  const hasOdd = m.wire('has_odd', at(members, odd));
  const share = oneHot([
    [hasEven.and(hasOdd.not()), at(errors, even)],
    [hasOdd.and(hasEven.not()), at(errors, odd)],
    [hasEven.and(hasOdd), at(pairErrors, pair)],
  ]);
  const unpaired = errors
    .slice(2 * pairErrors.length)
    .map((error) => m.wire('last_lane_share', members[errors.length - 1].mux(error, 0)));
  return [...pair.each(m.wire('pair_share', share)), ...unpaired];
}

function generateCategory(
  settings: Sized,
): Circuit<Inputs & Outputs & Record<'ownCategory' | 'take' | 'adding', Signal>> {
  const m = new Module('sao_category_totals', 'The count and the error sum of one edge category.');
  m.explain(
    'The first cycle adds up the lanes of a beat that are in the category, and the second adds that to the totals. Each pair of ' +
      'lanes brings its sum, which is found once for all categories, so half of the terms are chosen and not added.',
  );
  const fields = {
    ownCategory: field(CATEGORY, 'The category to total; a constant'),
    ...beatFields(settings),
    take: field(flag, 'Add this beat'),
    adding: field(flag, 'The beat of the cycle before was taken'),
  };
  const io = declare(m, fields, settings, 'the category');
  const split = (key: 'categories' | 'counted' | 'errors' | 'pairErrors'): Signal[] =>
    splitWord(io[key], fields[key].count as number, fields[key]);
  const adders = arithmeticOf(settings);

  m.comment("The beat's share");
  const lane = laneLoop(m, settings);
  const members = lane.each(
    m.wire('is_member', at(split('counted'), lane).and(at(split('categories'), lane).eq(io.ownCategory))),
  );
  const terms = pairTerms(m, members, { errors: split('errors'), pairErrors: split('pairErrors') });
  const shares = adders.compress(m, 'shares', terms, widthOf(io.biasedSum.range));
  const enable = io.take;
  const beatSums = shares.map((share, part) =>
    m.delay(shares.length > 1 ? `beat_sum_part${part}` : 'beat_sum', share, { enable }),
  );
  const beatCount = m.delay('beat_count', sum(...members), { enable });

  m.comment('The totals');
  const count = m.register('count', io.count.range);
  const biasedSum = m.register('biased_sum', io.biasedSum.range);
  count.load([io.clear, 0], [io.adding, count.add(beatCount).narrow(count.range)]);
  biasedSum.load([io.clear, 0], [io.adding, adders.add(m, 'next_sum', [biasedSum, ...beatSums], biasedSum.range)]);
  io.count.drive(count);
  io.biasedSum.drive(biasedSum);
  return m.finish(io, 2);
}

/** Builds the totals, and returns those of the listed category. */
type Accumulate = (m: Module, io: EdgeClassIo, settings: Sized) => Tally;

const ownAdders: Accumulate = (m, io, settings) => {
  m.explain('The lanes of a beat can add to every category at once, so each category has adders of its own.');
  const own = m.loop('category', OFFSET_COUNT);
  const adding = m.delay('adding', io.take, { reset: 0 });
  const totals = m.call('category', generateCategory(settings), { ...io, ownCategory: own, adding });
  return mapValues(totals, (total) => at(own.each(total), io.listed));
};

const sharedAdder: Accumulate = (m, io, settings) => {
  m.explain(
    'A single sample is in one category at most, so the four share their adders, and the multiplexer that lists them.',
  );
  const each = m.loop('category', OFFSET_COUNT);
  const counts = m.register('counts', io.count.range, { each, doc: 'Of each category' });
  const sums = m.register('biased_sums', io.biasedSum.range, { each, doc: 'Of each category' });
  const chosen = m.wire('chosen', io.collecting.mux(io.categories, io.listed));
  const count = m.wire('count', at(each.each(counts), chosen));
  const biasedSum = m.wire('biased_sum', at(each.each(sums), chosen));
  const added = arithmeticOf(settings).add(m, 'with_error', [biasedSum, io.errors], biasedSum.range);
  const nextCount = m.wire('next_count', io.clear.mux(0, increment(count)));
  const nextSum = m.wire('next_sum', io.clear.mux(0, added));
  const changes = m.wire('changes', io.clear.or(io.take.and(io.counted).and(io.categories.eq(each))));
  counts.load([changes, nextCount]);
  sums.load([changes, nextSum]);
  return { count, biasedSum };
};

export function generateEdgeClass(settings: Sized): Circuit<EdgeClassIo> {
  const m = new Module(
    'sao_edge_class_totals',
    "A count and an error sum for each of an edge class's four categories.",
  );
  const isSingle = settings.lanes === 1;
  const fields = {
    ...fieldsIf(isSingle, { collecting: field(flag, 'Samples may come, and nothing is listed') }),
    take: field(flag, 'Add this beat'),
    ...beatFields(settings),
    listed: field(CATEGORY, 'The category to show'),
  };
  const io = declare(m, fields, settings, 'the listed category');
  const { count, biasedSum } = (isSingle ? sharedAdder : ownAdders)(m, io, settings);
  io.count.drive(count);
  io.biasedSum.drive(biasedSum);
  return m.finish(io, isSingle ? 1 : 2);
}
