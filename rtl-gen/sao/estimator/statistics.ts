import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { ramFifo } from '../../hdl/index.js';
import {
  any,
  concat,
  extract,
  field,
  flag,
  increment,
  lanes,
  mapSignals,
  Module,
  registerSlice,
  Source,
  uint,
  upTo,
  widthOf,
  type Circuit,
  type Fields,
  type Range,
  type Signal,
  type Sink,
} from '../../hdl/index.js';
import { skipAdders } from '../../hdl/arithmetic/adders.js';
import { fieldsIf } from '../fields.js';
import { listEdges } from './edge-totals.js';
import { listHistograms } from './histogram-list.js';
import {
  FIRST_BAND,
  firstBand,
  listingOf,
  statisticFields,
  type Histogram,
  type Statistic,
} from './statistic-fields.js';
import {
  biasedErrors,
  histogramsOf,
  keysOf,
  linesAreInRam,
  type Classified,
  type Tally,
  type TallyList,
} from './tally.js';

export type StatisticsIo = { classified: Source<Classified>; totals: Sink<Statistic> };

/** With `overlap`, a queue has 64 words: four CTBs' edge totals, or about as many CTBs' used bands. A proof's has two. */
const queueAddressBits = ({ maxSize }: EstimatorSettings): number => (maxSize > 2 ? 6 : 1);

/** A CTB takes a word for each edge category that is in flip-flops, and otherwise at least one. */
export const mostQueuedCtbs = (settings: EstimatorSettings): number =>
  settings.overlap ? Math.ceil(2 ** queueAddressBits(settings) / (linesAreInRam(settings) ? 1 : FIRST_BAND)) + 2 : 0;

/** From a CTB's last beat to its first total. */
export const listingDelay = (settings: EstimatorSettings): number =>
  3 + Number(linesAreInRam(settings)) + (settings.overlap ? 2 : 0);

function histogramFields(histogram: Histogram, width: number): Fields {
  const { slots, counted } = keysOf(histogram);
  const noun = histogram.name === 'band' ? 'band' : `${histogram.name} category`;
  return {
    [slots]: lanes(width, upTo(histogram.length - 1), `Each sample's ${noun}`),
    [counted]: lanes(width, flag, `The sample counts towards its ${noun}`),
  };
}

function declareClassified(m: Module, settings: EstimatorSettings): Source<Classified> {
  const { lanes: width, bitDepth } = settings;
  return m.inputStream('classified', 'The samples of a CTB', {
    errors: lanes(width, biasedErrors(1, bitDepth), `Original - reconstruction + ${2 ** bitDepth}`),
    ...(width > 1 && {
      pairErrors: lanes(width >> 1, biasedErrors(2, bitDepth), 'The sum of those of two neighbouring lanes'),
    }),
    ...Object.fromEntries(
      histogramsOf(settings).flatMap((histogram) => Object.entries(histogramFields(histogram, width))),
    ),
    ...fieldsIf(!linesAreInRam(settings), {
      categories: lanes(FIRST_BAND * width, flag, 'For each edge category, the lanes that count towards it'),
    }),
    last: field(flag, "The CTB's last item"),
  }) as unknown as Source<Classified>;
}

/** Puts back the empty totals that a list left out. */
function withZeros(m: Module, index: Signal, tallies: TallyList['tallies']): Source<Tally> {
  const { index: own, ...tally } = tallies.data;
  if (!own) return tallies;
  const isDue = m.wire('queued_is_due', own.eq(index));
  const ready = m.forward('filled_ready', flag);
  tallies.ready.drive(ready.and(isDue));
  return new Source(
    tallies.valid,
    ready,
    mapSignals(tally, (value, key) => m.wire(`filled_${key}`, isDue.mux(value, 0))),
  );
}

/** The edges' totals, and then the others. */
function inTurn(m: Module, index: Signal, [edges, rest]: readonly Source<Tally>[]): Source<Tally> {
  if (!rest) return edges;
  const isEdge = m.wire('is_edge', index.lt(firstBand));
  const ready = m.forward('listed_ready', flag);
  edges.ready.drive(ready.and(isEdge));
  rest.ready.drive(ready.and(isEdge.not()));
  const data = mapSignals(edges.data, (value, key) =>
    m.wire(`listed_${key}`, isEdge.mux(value, rest.data[key as keyof Tally])),
  );
  return new Source(m.wire('listed_valid', isEdge.mux(edges.valid, rest.valid)), ready, data);
}

export function withoutBias(m: Module, { count, biasedSum }: Tally, range: Range, bitDepth: number): Signal {
  const topBits = widthOf(range) - bitDepth;
  const top = skipAdders.subtract(m, 'error_sum_top', biasedSum.shr(bitDepth), count, uint(topBits));
  return m.wire('error_sum', extract(concat([top, topBits], [biasedSum.low(bitDepth), bitDepth]), 0, range));
}

export function generateStatistics(settings: EstimatorSettings): Circuit<StatisticsIo> {
  const listing = listingOf(settings);
  const m = new Module('sao_statistics', 'Totals a CTB by edge category and by band, and then lists the totals.');
  const classified = declareClassified(m, settings);
  const fields = statisticFields(settings, listing.visits);
  const order = listing.visits > listing.count ? 'Edge categories, bands, and the first three bands again' : 'By index';
  const totals = m.outputStream('totals', order, fields);

  m.comment('A CTB is collected, and then listed');
  const collecting = m.register('collecting', flag, { reset: 0 });
  const take = m.wire('take', classified.fire);
  const ending = m.wire('ending', take.and(classified.data.last));
  const phases = { collecting, take, ended: m.delay('ended', ending, { reset: 0 }) };
  classified.ready.drive(collecting);

  const lists: [name: string, list: TallyList][] = [];
  const inFlops = linesAreInRam(settings) ? 0 : FIRST_BAND;
  if (inFlops > 0) lists.push(['edge', listEdges(m, classified.data, phases, settings)]);
  if (listing.count > inFlops) lists.push(['histogram', listHistograms(m, classified.data, phases, settings)]);

  m.comment('The next CTB starts when every total has been read');
  collecting.load([ending, 0], [any(phases.ended, ...lists.map(([, { busy }]) => busy)).not(), 1]);
  const sources = lists.map(([name, { tallies }]) => {
    if (!settings.overlap) return tallies;
    m.comment(`The ${name} totals wait here for the decision`);
    return ramFifo(m, `${name}_queue`, queueAddressBits(settings), tallies);
  });

  m.comment('Number the totals, and take the bias off their sums');
  const index = m.register('index', fields.index, { reset: 0 });
  const listed = inTurn(
    m,
    index,
    sources.map((source) => withZeros(m, index, source)),
  );
  index.load([listed.fire, index.eq(listing.last).mux(0, increment(index))]);
  const errorSum = withoutBias(m, listed.data, fields.errorSum, settings.bitDepth);
  totals.connect(
    registerSlice(
      m,
      'output',
      listed.map(({ count }) => ({ index, count, errorSum })),
    ),
  );
  return m.finish({ classified, totals }, listingDelay(settings), 'from the last item');
}
