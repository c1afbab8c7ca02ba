import { estimatorSettings, type EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import type { Block } from '../../block.js';
import {
  all,
  any,
  flag,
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
import { band, categorise, CATEGORY_NAMES, centres, generateCategoriser, LINE_NAMES, neighbours } from '../classify.js';
import { contract } from './contract.js';
import { declareDecisionStreams, generateDecision, type DecisionStreams } from './decision.js';
import { geometryFields, type Geometry } from '../raster.js';
import { STATISTIC_COUNT, statisticFields, Visit, type Statistic } from './statistic-fields.js';
import { generateStatistics, type Classified } from './statistics.js';
import { BEAT_ORDER, beatFields, scanWindows, type Beat, type WindowScan } from '../window.js';

type EstimatorBeat = Beat & { readonly original: readonly Signal[] };

export type EstimatorIo = DecisionStreams & {
  ctb: Source<Geometry>;
  samples: Source<EstimatorBeat>;
  statistics: Sink<Statistic>;
};

/** Puts each sample into a band, and into a category of each of the four edge classes. */
function classifyAllWays(m: Module, scan: WindowScan<Geometry, EstimatorBeat>, bitDepth: number): Source<Classified> {
  const original = scan.ofRow('original', (beat) => beat.original);
  const window = scan.windows.data;
  const [samples, categoriser] = [centres(window), generateCategoriser(bitDepth)];
  m.comment('Classify by band and along all four lines');
  const counted = window.inside.map((inside, lane) =>
    m.wire(`lane${lane}_counted`, inside.and(window.bypass[lane].not())),
  );
  const categories = scan.usable.flatMap((usable, line) => {
    const byLane = samples.map((sample, lane) => {
      const name = `lane${lane}_${LINE_NAMES[line]}`;
      return categorise(m, name, categoriser, [sample, ...neighbours(window, lane, line)]).map((member, category) =>
        m.wire(`${name}_${CATEGORY_NAMES[category]}`, all(member, usable[lane], counted[lane])),
      );
    });
    return byLane[0].flatMap((_, category) => byLane.map((flags) => flags[category]));
  });
  const errors = samples.map((sample, lane) => m.wire(`lane${lane}_error`, original[lane].sub(sample)));
  const bands = samples.map((sample, lane) => m.wire(`lane${lane}_band`, band(sample, bitDepth)));
  const pipe = new Pipeline(
    m,
    scan.windows.map(({ last }) => ({ errors, bands, counted, categories, last })),
  );
  pipe.stage('classified', 'the classified samples');
  return pipe.finish(pipe.data);
}

/** Shows each total on `statistics` before, or as, it goes on. The repeated bands are not shown. */
function report(m: Module, totals: Source<Statistic>, statistics: Sink<Statistic>): Source<Statistic> {
  m.comment('Each total goes on once the statistics port has taken it');
  const shown = m.register('shown', flag, { reset: 0 });
  const due = m.wire('to_show', all(totals.valid, shown.not(), totals.data.index.lt(Visit.firstRepeat)));
  const cleared = m.wire('reported', any(due.not(), statistics.ready));
  const onward = new Source(totals.valid.and(cleared), m.forward('onward_ready', flag), totals.data);
  statistics.send(due, { ...totals.data, index: totals.data.index.narrow(upTo(STATISTIC_COUNT - 1)) });
  totals.ready.drive(cleared.and(onward.ready));
  shown.drive(onward.valid.and(onward.ready.not()));
  return onward;
}

export function generateEstimator(settings: EstimatorSettings): Circuit<EstimatorIo> {
  const { bitDepth, lanes: width } = settings;
  const m = new Module(
    'sao_estimator',
    'Chooses SAO parameters for each CTU from its original and its reconstruction.',
  );
  const ctb = m.inputStream('ctb', 'One item for each CTB: Y, Cb, Cr', geometryFields(settings));
  const samples = m.inputStream('samples', BEAT_ORDER, {
    ...beatFields(settings),
    original: lanes(width, uint(bitDepth), 'The samples before coding; ignored in the border rows'),
  });
  const streams = declareDecisionStreams(m, settings);
  const statistics = m.outputStream(
    'statistics',
    `${STATISTIC_COUNT} items for each CTB. Tie ready high if they are not wanted`,
    statisticFields(settings, STATISTIC_COUNT - 1),
  );

  const classified = classifyAllWays(m, scanWindows(m, ctb, samples, settings), bitDepth);
  m.comment('Total each category and band');
  const totalling = m.instance('tally', generateStatistics(settings));
  totalling.classified.connect(classified);
  const reported = report(m, totalling.totals, statistics);

  m.comment('Choose the parameters');
  const decision = m.instance('decision', generateDecision(settings));
  decision.totals.connect(reported);
  decision.search.connect(streams.search);
  decision.neighbours.connect(streams.neighbours);
  streams.parameters.connect(decision.parameters);
  return m.finish(
    { ctb, samples, ...streams, statistics },
    60,
    "from a CTB's last beat, and one for each step of an offset",
  );
}

export const saoEstimator: Block<EstimatorSettings> = {
  name: 'sao-estimator',
  summary: 'Original and reconstructed samples to the best SAO parameters',
  settings: estimatorSettings,
  presets: { default: {}, small: { maxSize: 64 }, fast: { lanes: 4 } },
  generate: generateEstimator,
  contract,
};
