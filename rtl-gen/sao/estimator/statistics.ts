import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import {
  field,
  flag,
  increment,
  lanes,
  Module,
  Pipeline,
  priority,
  Source,
  upTo,
  type Circuit,
  type Fields,
  type Signal,
  type Sink,
} from '../../hdl/index.js';
import { accumulateEdges } from './edge-totals.js';
import { generateHistogram } from './histogram.js';
import {
  FIRST_BAND,
  listingOf,
  statisticFields,
  totalRanges,
  type Histogram,
  type Statistic,
  type Totals,
} from './statistic-fields.js';
import { sumOfLanes } from './lane-sum.js';

type HistogramKeys = { slots: 'bands' | `${string}Categories`; counted: 'counted' | `${string}Counted` };

export type Classified = Readonly<
  Record<'errors' | 'categories' | HistogramKeys[keyof HistogramKeys], readonly Signal[]>
> & {
  readonly last: Signal;
};
export type StatisticsIo = { classified: Source<Classified>; totals: Sink<Statistic> };

/** The fields of `classified` that feed a histogram. */
export const keysOf = ({ name }: Histogram): HistogramKeys =>
  name === 'band' ? { slots: 'bands', counted: 'counted' } : { slots: `${name}Categories`, counted: `${name}Counted` };

function histogramFields(histogram: Histogram, width: number): Fields {
  const { slots, counted } = keysOf(histogram);
  const noun = histogram.name === 'band' ? 'band' : `category of the ${histogram.name}`;
  return {
    [slots]: lanes(width, upTo(histogram.length - 1), `Each sample's ${noun}`),
    [counted]: lanes(width, flag, `The sample counts towards its ${noun}`),
  };
}

export function generateStatistics(settings: EstimatorSettings): Circuit<StatisticsIo> {
  const { lanes: width, bitDepth } = settings;
  const { histograms, ...listed } = listingOf(settings);
  const m = new Module('sao_statistics', 'Totals a CTB by edge category and by band, and then lists the totals.');
  const classified = m.inputStream('classified', 'The samples of a CTB', {
    errors: lanes(width, totalRanges(1, bitDepth).errorSum, 'Original - reconstruction'),
    ...Object.fromEntries(histograms.flatMap((histogram) => Object.entries(histogramFields(histogram, width)))),
    categories: lanes(FIRST_BAND * width, flag, 'For each edge category, the lanes that count towards it'),
    last: field(flag, "The CTB's last item"),
  }) as unknown as Source<Classified>;
  const fields = statisticFields(settings, listed.visits);
  const order = listed.visits > listed.count ? 'Edge categories, bands, and the first three bands again' : 'By index';
  const totals = m.outputStream('totals', order, fields);

  m.comment('A CTB passes through three phases: clear, collect, list');
  const beat = classified.data;
  const clearing = m.register('clearing', flag, { reset: 1 });
  const collecting = m.register('collecting', flag, { reset: 0 });
  const listing = m.register('listing', flag, { reset: 0 });
  const visit = m.register('visit', upTo(listed.visits - 1));
  const visits = new Source(listing, m.forward('visit_ready', flag), { visit });
  const take = m.wire('take', classified.fire);
  classified.ready.drive(collecting);
  collecting.load([clearing, 1], [take.and(beat.last), 0]);
  listing.load([take.and(beat.last), 1], [visits.ready.and(visit.eq(listed.last)), 0]);
  visit.load([listing.not(), 0], [visits.ready, increment(visit)]);

  // The edges are listed first, so the last sample's write is over in time.
  const pipe = new Pipeline(m, visits);
  const byLane = histograms.map((histogram) => {
    const { name, length, first } = histogram;
    m.comment(`${name === 'band' ? 'Bands' : `The ${name}'s categories`}, in a histogram for each lane`);
    const [unit, keys] = [generateHistogram(histogram, settings), keysOf(histogram)];
    const visited = m.wire(`visited_${name}`, visit.sub(first).low(Math.log2(length)));
    return beat[keys.slots].map((slot, lane): Totals => {
      const ports = m.instance(name === 'band' ? `lane${lane}` : `lane${lane}_${name}`, unit);
      ports.clear.drive(clearing);
      ports.read.drive(pipe.advance);
      ports.add.drive(take.and(beat[keys.counted][lane]));
      ports.slot.drive(collecting.mux(slot, visited));
      ports.error.drive(beat.errors[lane]);
      return ports;
    });
  });

  pipe.stage('gather', 'the total being listed');
  const index = pipe.data.visit;
  const edge = accumulateEdges(m, { ...beat, take, clear: clearing, collecting, listed: index }, settings);
  m.comment("An edge category's totals, or a band's over all lanes");
  const gather = (key: keyof Totals): Signal => {
    const sums = histograms.map(({ name }, at) => {
      const terms = byLane[at].map((lane) => lane[key]);
      return m.wire(`${name}_${key}`, sumOfLanes(m, `${name}_${key}`, terms).narrow(fields[key]));
    });
    const groups = [edge[key], ...sums];
    const before = histograms.map(({ first }, at) => [index.lt(first), groups[at]] as const);
    return m.wire(key, priority(before, groups[histograms.length]));
  };
  const item = { index, count: gather('count'), errorSum: gather('errorSum') };
  pipe.stage('output');
  const output = pipe.finish(item);
  totals.connect(output);
  clearing.drive(output.fire.and(output.data.index.eq(listed.last)));
  return m.finish({ classified, totals }, 3, 'from the last item');
}
