import {
  any,
  concat,
  extract,
  field,
  flag,
  increment,
  lanes,
  mapValues,
  merge,
  Module,
  ramFifo,
  registerSlice,
  repeat,
  StateMachine,
  uint,
  upTo,
  widthOf,
  type Circuit,
  type Fields,
  type Range,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { arithmeticOf } from './arithmetic.js';
import type { Sized } from './limits.js';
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
  classifiersIn,
  errorFields,
  histogramsOf,
  keysOf,
  linesAreInRam,
  nounOf,
  type Classified,
  type Phases,
  type Tally,
  type TallyList,
} from './tally.js';

export type StatisticsIo = { classified: Source<Classified>; totals: Sink<Statistic> };

/** A CTB takes a word for each edge category that is in flip-flops, and otherwise at least one. */
export const mostQueuedCtbs = (settings: Sized): number =>
  settings.overlap ? Math.ceil(2 ** settings.queueAddressBits / (linesAreInRam(settings) ? 1 : FIRST_BAND)) + 2 : 0;

/** From a CTB's last beat to its first total. */
export const listingDelay = (settings: Sized): number =>
  3 + Number(linesAreInRam(settings)) + (settings.overlap ? 2 : 0);

function histogramFields(histogram: Histogram, width: number): Fields {
  const { classes, counted } = keysOf(histogram);
  return {
    [classes]: lanes(width, upTo(histogram.length - 1), `Each sample's ${nounOf(histogram)}`),
    [counted]: lanes(width, flag, `The sample counts towards its ${nounOf(histogram)}`),
  };
}

function beatFields(settings: Sized): Fields {
  const classes = classifiersIn(settings).flatMap((own) => Object.entries(histogramFields(own, settings.lanes)));
  return { ...errorFields(settings), ...Object.fromEntries(classes) };
}

/** Each field under one name and with its description, as the parts take it. */
const describe = (m: Module, beat: Classified, fields: Fields): Classified =>
  mapValues(fields, ({ doc }, key) => m.array(`beat_${key}`, beat[key as 'errors'], doc)) as unknown as Classified;

/** Puts back the empty totals that a list left out. */
function withZeros(m: Module, index: Signal, tallies: TallyList['tallies']): Source<Tally> {
  const { index: own, ...tally } = tallies.data;
  if (!own) return tallies;
  const isDue = m.wire('queued_is_due', own.eq(index), 'The totals before it were left out, and are zero');
  return repeat(m, 'filled', tallies, isDue).map(() =>
    mapValues(tally, (value, key) => m.wire(`filled_${key}`, isDue.mux(value, 0))),
  );
}

export function withoutBias(
  m: Module,
  { count, biasedSum }: Tally,
  range: Range,
  settings: Pick<Sized, 'bitDepth' | 'arithmetic'>,
): Signal {
  const { bitDepth } = settings;
  const topBits = widthOf(range) - bitDepth;
  const top = arithmeticOf(settings).subtract(m, 'error_sum_top', biasedSum.shr(bitDepth), count, uint(topBits));
  const errorSum = extract(concat([top, topBits], [biasedSum.low(bitDepth), bitDepth]), 0, range);
  return m.wire('error_sum', errorSum, `The biased sum - (count << ${bitDepth})`);
}

/** The totals in flip-flops, and those in RAM, as far as there are any. */
function collect(m: Module, beat: Classified, phases: Phases, settings: Sized): [name: string, list: TallyList][] {
  const inFlops = (): TallyList =>
    m.part(
      'edges',
      "The edge categories' totals, in flip-flops.",
      'Each beat adds to all four edge classes. After a CTB, the sixteen totals are listed in order, and then cleared together.',
    )(() => listEdges(m, beat, phases, settings));
  const inRam = (): TallyList =>
    m.part(
      'histograms',
      'The totals that are kept in RAM.',
      'A RAM can add only one sample a cycle, so each lane has its own histograms. After a CTB, a round of visits reads ' +
        'each total from all lanes, adds them up, and leaves zeros behind. RAM has no reset, so a first round only writes the zeros.' +
        (settings.overlap ? ' Later rounds skip the totals that no sample has added to.' : ''),
    )(() => listHistograms(m, beat, phases, settings));
  const lists: [string, TallyList][] = linesAreInRam(settings) ? [] : [['edge', inFlops()]];
  return histogramsOf(settings).length > 0 ? [...lists, ['histogram', inRam()]] : lists;
}

export function generateStatistics(settings: Sized): Circuit<StatisticsIo> {
  const listing = listingOf(settings);
  const m = new Module('sao_statistics', 'Totals a CTB by edge category and by band, and then lists the totals.');
  m.explain(
    "A class's totals are the number of its samples and the sum of their errors. Each error comes with a bias that makes " +
      'it positive, so the sums only grow, and the bias is taken off as they leave. Listing the totals empties them, ' +
      `so the next CTB waits until they ${settings.overlap ? 'are in a queue' : 'have all been read'}.`,
  );
  const classified = m.inputStream('classified', 'The samples of a CTB', {
    ...beatFields(settings),
    last: field(flag, "The CTB's last item"),
  }) as unknown as Source<Classified>;
  const fields = statisticFields(settings, listing.visits);
  const order = listing.visits > listing.count ? 'Edge categories, bands, and the first three bands again' : 'By index';
  const totals = m.outputStream('totals', order, fields);

  m.comment('A CTB is collected, and then listed');
  const machine = new StateMachine(m, 'phase', {
    LIST: 'The totals are read and emptied',
    COLLECT: 'Samples are taken',
    SETTLE: "The CTB's last beat is being added",
  });
  const { is, to } = machine;
  classified.ready.drive(is.COLLECT);
  const take = m.wire('take', classified.valid.and(is.COLLECT), 'A beat is taken');
  const beat = describe(m, classified.data, beatFields(settings));
  const lists = collect(m, beat, { collecting: is.COLLECT, take, ended: is.SETTLE }, settings);

  m.comment('The next CTB starts when every total has been read');
  machine.state.drive(
    machine.next('phase_d', {
      LIST: any(...lists.map(([, { busy }]) => busy)).mux(to.LIST, to.COLLECT),
      COLLECT: take.and(classified.data.last).mux(to.SETTLE, to.COLLECT),
      SETTLE: to.LIST,
    }),
  );
  const sources = lists.map(([name, { tallies }]) => {
    if (!settings.overlap) return tallies;
    m.comment(`The ${name} totals wait here for the decision`);
    return ramFifo(m, `${name}_queue`, settings.queueAddressBits, tallies);
  });

  m.comment('Number the totals, and take the bias off their sums');
  const index = m.register('index', fields.index, { reset: 0 });
  const [first, rest] = sources.map((source) => withZeros(m, index, source));
  const listed = rest ? merge(m, 'listed', [[m.wire('is_edge', index.lt(firstBand)), first]], rest) : first;
  index.load([listed.fire, index.eq(listing.last).mux(0, increment(index))]);
  const errorSum = withoutBias(m, listed.data, fields.errorSum, settings);
  totals.connect(
    registerSlice(
      m,
      'output',
      listed.map(({ count }) => ({ index, count, errorSum })),
    ),
  );
  return m.finish({ classified, totals }, listingDelay(settings), 'from the last item');
}
