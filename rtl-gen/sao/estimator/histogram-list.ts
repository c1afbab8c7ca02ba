import {
  all,
  at,
  localparam,
  mapValues,
  offer,
  Pipeline,
  priority,
  Source,
  StateMachine,
  widthOf,
  type Circuit,
  type Module,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { laneLoop } from '../raster.js';
import { arithmeticOf } from './arithmetic.js';
import { generateHistogram, type HistogramIo } from './histogram.js';
import { addLanes } from './lane-sum.js';
import type { Sized } from './limits.js';
import { FIRST_BAND, listingOf, pooledCtbs, type Histogram } from './statistic-fields.js';
import {
  histogramsOf,
  isLine,
  keysOf,
  TALLY_DOCS,
  tallyRanges,
  type Classified,
  type Phases,
  type Tally,
  type TallyList,
} from './tally.js';
import { visitAll, visitUsed } from './visits.js';

/** Whether a visit to the histogram empties the word that it reads. Bands that come again wait for their second turn. */
function emptiesAt(visit: Signal, { name }: Histogram, settings: Sized): Value {
  const { visits, count } = listingOf(settings);
  if (name !== 'band' || visits === count) return 1;
  return visit.ge(
    localparam(
      'FIRST_SINGLE_BAND',
      FIRST_BAND + visits - count,
      'The index of the first band that is listed only once',
    ),
  );
}

function sumOverLanes(m: Module, pipe: Pipeline<{ visit: Signal }>, lanes: readonly Tally[], settings: Sized): Tally {
  if (lanes.length === 1) return lanes[0];
  const adders = arithmeticOf(settings);
  const ranges = tallyRanges(pooledCtbs(settings) * settings.maxSize ** 2, settings.bitDepth);
  const terms = mapValues(ranges, (range, key) =>
    addLanes(
      m,
      key,
      lanes.map((lane) => lane[key]),
      widthOf(range),
      settings,
    ),
  );
  pipe.stage('sum', 'its sum over the lanes');
  const tally = mapValues(ranges, (range, key) => adders.add(m, `total_${key}`, terms[key], range));
  pipe.stage('output');
  return tally;
}

type Controls = Phases & Record<'visit' | 'visited' | 'isShown', Signal>;

/** Places a histogram for each lane, and returns what each last fetched. */
function placeLanes(
  m: Module,
  histogram: Histogram,
  unit: Circuit<HistogramIo>,
  beat: Classified,
  controls: Controls,
  settings: Sized,
): Tally[] {
  const { name, length, first } = histogram;
  const { collecting, take, visit, visited, isShown } = controls;
  const keys = keysOf(histogram);
  const lane = laneLoop(m, settings);
  m.comment(
    `${name === 'band' ? 'Bands' : `The ${name} categories`}${settings.lanes > 1 ? ', in a histogram for each lane' : ''}`,
  );
  const listed = m.wire(
    `visited_${name}`,
    (Number(first.constant) % length === 0 ? visit : visit.sub(first)).low(Math.log2(length)),
  );
  const following = histogramsOf(settings).find((other) => other.first.range.min > first.range.min);
  const isOwn = m.wire(`visits_${name}`, all(visited, visit.ge(first), following ? visit.lt(following.first) : 1));
  const list = m.wire(`list_${name}`, isOwn.and(isShown));
  const empty = m.wire(`empty_${name}`, isOwn.and(emptiesAt(visit, histogram, settings)));
  const adds = lane.each(m.wire(`add_to_${name}`, take.and(at(beat[keys.counted], lane))));
  const addresses = lane.each(m.wire(`${name}_address`, collecting.mux(at(beat[keys.classes], lane), listed)));
  return adds.map((add, own) =>
    m.call(`${name}_${settings.lanes > 1 ? `lane${own}` : 'totals'}`, unit, {
      list,
      empty,
      add,
      address: addresses[own],
      error: beat.errors[own],
    }),
  );
}

/** The totals that are kept in RAM, a histogram for each lane. One listing after reset, which is not shown, empties them. */
export function listHistograms(m: Module, beat: Classified, phases: Phases, settings: Sized): TallyList {
  const histograms = histogramsOf(settings);
  m.comment('Visit the totals in turn');
  const machine = new StateMachine(m, 'round', {
    SWEEP: 'After a reset: a round that only empties the RAMs',
    IDLE: 'The samples have the RAMs',
    VISIT: 'A round that lists the totals and empties them',
  });
  const { is, to } = machine;
  const visits = offer(m, 'visit', is.VISIT, {});
  const visited = m.wire('visited', is.IDLE.not().and(visits.ready), 'A total is read for the listing');
  const visit = (settings.overlap ? visitUsed : visitAll)(m, { visited, take: phases.take }, beat, settings);
  const pipe = new Pipeline(
    m,
    visits.map(() => ({ visit })),
    { name: 'listing' },
  );
  const done = m.wire('visited_all', visited.and(visit.eq(listingOf(settings).last)));
  machine.state.drive(
    machine.next('round_d', {
      SWEEP: done.mux(to.IDLE, to.SWEEP),
      IDLE: phases.ended.mux(to.VISIT, to.IDLE),
      VISIT: done.mux(to.IDLE, to.VISIT),
    }),
  );
  const controls = { ...phases, visit, visited, isShown: is.VISIT };

  let lineUnit: Circuit<HistogramIo> | undefined;
  const units = histograms.map((histogram) => {
    const unit = isLine(histogram)
      ? (lineUnit ??= generateHistogram(histogram, settings))
      : generateHistogram(histogram, settings);
    return placeLanes(m, histogram, unit, beat, controls, settings);
  });

  pipe.stage('gather', 'the total being listed');
  const busy = m.wire(
    'histograms_busy',
    is.IDLE.not().or(pipe.tap(pipe.valid)),
    'A total is still to be read from RAM',
  );
  const before = histograms.slice(1).map(({ name, first: next }) => m.wire(`before_${name}`, pipe.data.visit.lt(next)));
  const byLane = units[units.length - 1].map((otherwise, lane) =>
    mapValues(otherwise, (value, key) => {
      const arms = before.map((when, own) => [when, units[own][lane][key]] as const);
      return pipe.adopt(arms.length > 0 ? m.wire(`lane${lane}_${key}`, priority(arms, value)) : value);
    }),
  );
  const listed = pipe.finish({ ...sumOverLanes(m, pipe, byLane, settings), index: pipe.data.visit });
  const tally = mapValues(TALLY_DOCS, (doc, key) =>
    m.wire(`histogram_${key}`, listed.data[key], `The listed class's ${doc}`),
  );
  const index = settings.overlap && { index: m.wire('histogram_index', listed.data.index, 'Its index') };
  const valid = m.wire('histogram_valid', listed.valid, 'A total from RAM is on offer');
  return { tallies: new Source(valid, listed.ready, { ...tally, ...index }), busy };
}
