import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { BAND_BITS } from '../../../model/sao/tables.js';
import {
  field,
  flag,
  increment,
  lanes,
  Module,
  Pipeline,
  Source,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Sink,
} from '../../hdl/index.js';
import { accumulateEdges } from './edge-totals.js';
import { generateHistogram } from './histogram.js';
import {
  FIRST_BAND,
  LAST_VISIT,
  statisticFields,
  totalRanges,
  Visit,
  type Statistic,
  type Totals,
} from './statistic-fields.js';
import { sumOfLanes } from './lane-sum.js';

export type Classified = Readonly<Record<'errors' | 'bands' | 'counted' | 'categories', readonly Signal[]>> & {
  readonly last: Signal;
};
export type StatisticsIo = { classified: Source<Classified>; totals: Sink<Statistic> };

export function generateStatistics(settings: EstimatorSettings): Circuit<StatisticsIo> {
  const { lanes: width, bitDepth } = settings;
  const m = new Module('sao_statistics', 'Totals a CTB by edge category and by band, and then lists the totals.');
  const classified = m.inputStream('classified', 'The samples of a CTB', {
    errors: lanes(width, totalRanges(1, bitDepth).errorSum, 'Original - reconstruction'),
    bands: lanes(width, uint(BAND_BITS), "Each sample's band"),
    counted: lanes(width, flag, 'The sample counts towards its band'),
    categories: lanes(FIRST_BAND * width, flag, 'For each edge category, the lanes that count towards it'),
    last: field(flag, "The CTB's last item"),
  });
  const fields = statisticFields(settings, LAST_VISIT);
  const totals = m.outputStream('totals', 'Edge categories, bands, and the first three bands again', fields);

  m.comment('A CTB passes through three phases: clear, collect, list');
  const beat = classified.data;
  const clearing = m.register('clearing', flag, { reset: 1 });
  const collecting = m.register('collecting', flag, { reset: 0 });
  const listing = m.register('listing', flag, { reset: 0 });
  const visit = m.register('visit', upTo(LAST_VISIT));
  const visits = new Source(listing, m.forward('visit_ready', flag), { visit });
  const take = m.wire('take', classified.fire);
  classified.ready.drive(collecting);
  collecting.load([clearing, 1], [take.and(beat.last), 0]);
  listing.load([take.and(beat.last), 1], [visits.ready.and(visit.eq(Visit.last)), 0]);
  visit.load([listing.not(), 0], [visits.ready, increment(visit)]);

  // The edges are listed first, so the last sample's write is over in time.
  m.comment('Bands, in a histogram for each lane');
  const pipe = new Pipeline(m, visits);
  const histogram = generateHistogram(settings);
  const visitedBand = m.wire('visited_band', visit.sub(Visit.firstBand).low(BAND_BITS));
  const bands = beat.bands.map((band, lane): Totals => {
    const ports = m.instance(`lane${lane}`, histogram);
    ports.clear.drive(clearing);
    ports.read.drive(pipe.advance);
    ports.add.drive(take.and(beat.counted[lane]));
    ports.band.drive(collecting.mux(band, visitedBand));
    ports.error.drive(beat.errors[lane]);
    return ports;
  });

  pipe.stage('gather', 'the total being listed');
  const index = pipe.data.visit;
  const edge = accumulateEdges(m, { ...beat, take, clear: clearing, collecting, listed: index }, settings);
  m.comment("An edge category's totals, or a band's over all lanes");
  const gather = (key: keyof Totals): Signal => {
    const ofBand = m.wire(
      `band_${key}`,
      sumOfLanes(
        m,
        `band_${key}`,
        bands.map((lane) => lane[key]),
      ).narrow(fields[key]),
    );
    return m.wire(key, index.lt(Visit.firstBand).mux(edge[key], ofBand));
  };
  const listed = { index, count: gather('count'), errorSum: gather('errorSum') };
  pipe.stage('output');
  const output = pipe.finish(listed);
  totals.connect(output);
  clearing.drive(output.fire.and(output.data.index.eq(Visit.last)));
  return m.finish({ classified, totals }, 3, 'from the last item');
}
