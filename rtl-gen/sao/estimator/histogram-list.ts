import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import {
  flag,
  localparam,
  mapSignals,
  Pipeline,
  priority,
  Source,
  widthOf,
  type Circuit,
  type Module,
  type Signal,
} from '../../hdl/index.js';
import { skipAdders } from '../../hdl/arithmetic/adders.js';
import { generateHistogram, type HistogramIo } from './histogram.js';
import { FIRST_BAND, listingOf, pooledCtbs, type Histogram } from './statistic-fields.js';
import {
  histogramsOf,
  isLine,
  keysOf,
  tallyRanges,
  type Classified,
  type Phases,
  type Tally,
  type TallyList,
} from './tally.js';
import { visitAll, visitUsed } from './visits.js';

/** From this visit on, a histogram's words are emptied as they are read. Bands that come again wait for their second turn. */
function emptiedFrom({ name, first }: Histogram, settings: EstimatorSettings): Signal {
  const { visits, count } = listingOf(settings);
  if (name !== 'band' || visits === count) return first;
  return localparam(
    'FIRST_SINGLE_BAND',
    FIRST_BAND + visits - count,
    'The index of the first band that is listed only once',
  );
}

function sumOverLanes(
  m: Module,
  pipe: Pipeline<{ visit: Signal }>,
  lanes: readonly Tally[],
  settings: EstimatorSettings,
): Tally {
  if (lanes.length === 1) return lanes[0];
  const ranges = tallyRanges(pooledCtbs(settings) * settings.maxSize ** 2, settings.bitDepth);
  const keys = ['count', 'biasedSum'] as const;
  const pairs = keys.map((key) =>
    skipAdders.compress(
      m,
      `lanes_${key}`,
      lanes.map((lane) => lane[key]),
      widthOf(ranges[key]),
    ),
  );
  pipe.stage('sum', 'its sum over the lanes');
  const [count, biasedSum] = keys.map((key, at) =>
    skipAdders.add(m, `total_${key}`, [pairs[at][0], pairs[at][1]], ranges[key]),
  );
  pipe.stage('output');
  return { count, biasedSum };
}

/** The totals that are kept in RAM, a histogram for each lane. One listing after reset, which is not shown, empties them. */
export function listHistograms(
  m: Module,
  beat: Classified,
  { collecting, take, ended }: Phases,
  settings: EstimatorSettings,
): TallyList {
  const histograms = histogramsOf(settings);
  m.comment('Visit the totals that are in RAM. The first round after reset only empties them');
  const [visiting, sweeping] = ['visiting', 'sweeping'].map((name) => m.register(name, flag, { reset: 1 }));
  const ready = m.forward('visit_ready', flag);
  const visited = m.wire('visited', visiting.and(ready));
  const visit = (settings.overlap ? visitUsed : visitAll)(m, { visited, take }, beat, settings);
  const pipe = new Pipeline(m, new Source(visiting.and(sweeping.not()), ready, { visit }));
  const done = m.wire('visited_all', visited.and(visit.eq(listingOf(settings).last)));
  visiting.load([ended, 1], [done, 0]);
  sweeping.load([done, 0]);
  const read = m.wire('read', collecting.or(visited));

  let lineUnit: Circuit<HistogramIo> | undefined;
  const units = histograms.map((histogram) => {
    const { name, length } = histogram;
    m.comment(`${name === 'band' ? 'Bands' : `The ${name} categories`}, in a histogram for each lane`);
    const unit = isLine(histogram)
      ? (lineUnit ??= generateHistogram(histogram, settings))
      : generateHistogram(histogram, settings);
    const slot = m.wire(
      `visited_${name}`,
      (Number(histogram.first.constant) % length === 0 ? visit : visit.sub(histogram.first)).low(Math.log2(length)),
    );
    const empty = m.wire(`empty_${name}`, visited.and(visit.ge(emptiedFrom(histogram, settings))));
    const keys = keysOf(histogram);
    return beat[keys.slots].map((own, lane): Tally => {
      const ports = m.instance(name === 'band' ? `lane${lane}` : `lane${lane}_${name}`, unit);
      ports.read.drive(read);
      ports.empty.drive(empty);
      ports.add.drive(take.and(beat[keys.counted][lane]));
      ports.slot.drive(collecting.mux(own, slot));
      ports.error.drive(beat.errors[lane]);
      return { count: ports.count, biasedSum: ports.biasedSum };
    });
  });

  pipe.stage('gather', 'the total being listed');
  const busy = m.wire('histograms_busy', visiting.or(pipe.valid));
  const before = histograms.slice(1).map(({ name, first: next }) => m.wire(`before_${name}`, pipe.data.visit.lt(next)));
  const byLane = units[units.length - 1].map((otherwise, lane) =>
    mapSignals(otherwise, (value, key) => {
      const arms = before.map((when, at) => [when, units[at][lane][key as keyof Tally]] as const);
      return m.wire(`lane${lane}_listed_${key}`, pipe.adopt(priority(arms, value)));
    }),
  );
  const tally = sumOverLanes(m, pipe, byLane, settings);
  return { tallies: pipe.finish({ ...tally, ...(settings.overlap && { index: pipe.data.visit }) }), busy };
}
