import { estimatorSettings, type EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { predicts } from '../../../model/sao/settings.js';
import type { Block } from '../../block.js';
import {
  all,
  any,
  flag,
  lanes,
  localparam,
  Module,
  Source,
  uint,
  upTo,
  type Circuit,
  type Sink,
} from '../../hdl/index.js';
import { classifyAllWays, type EstimatorBeat } from './classifier.js';
import { contract } from './contract.js';
import { declareDecisionStreams, generateDecision, unitOf, type DecisionStreams } from './decision.js';
import { PREDICTION_CYCLES } from './predicted-rate.js';
import { geometryFields, type Geometry } from '../raster.js';
import { listingOf, statisticFields, type Statistic } from './statistic-fields.js';
import { generateStatistics, listingDelay } from './statistics.js';
import { BEAT_ORDER, beatFields, scanWindows } from '../window.js';

/** Between a CTB's last beat and its result, beside the listing's delay and a cycle for each total and each step. */
const PIPELINE_CYCLES = 6;

export type EstimatorIo = DecisionStreams & {
  ctb: Source<Geometry>;
  samples: Source<EstimatorBeat>;
  statistics: Sink<Statistic>;
};

/** Shows each total on `statistics` before, or as, it goes on. The repeated bands are not shown. */
function report(m: Module, totals: Source<Statistic>, statistics: Sink<Statistic>, count: number): Source<Statistic> {
  m.comment('Each total goes on once the statistics port has taken it');
  const shown = m.register('shown', flag, { reset: 0 });
  const firstRepeat = localparam('FIRST_REPEAT', count, 'From here on, the first three bands come again');
  const due = m.wire('to_show', all(totals.valid, shown.not(), totals.data.index.lt(firstRepeat)));
  const cleared = m.wire('reported', any(due.not(), statistics.ready));
  const onward = new Source(totals.valid.and(cleared), m.forward('onward_ready', flag), totals.data);
  statistics.send(due, { ...totals.data, index: totals.data.index.narrow(upTo(count - 1)) });
  totals.ready.drive(cleared.and(onward.ready));
  shown.drive(onward.valid.and(onward.ready.not()));
  return onward;
}

export function generateEstimator(settings: EstimatorSettings): Circuit<EstimatorIo> {
  const { bitDepth, lanes: width } = settings;
  const { count, visits } = listingOf(settings);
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
    `${count} items for ${unitOf(settings)}. Tie ready high if they are not wanted`,
    statisticFields(settings, count),
  );

  const classified = classifyAllWays(m, scanWindows(m, ctb, samples, settings), settings);
  m.comment('Total each category and band');
  const totalling = m.instance('tally', generateStatistics(settings));
  totalling.classified.connect(classified);
  const reported = report(m, totalling.totals, statistics, count);

  m.comment('Choose the parameters');
  const decision = m.instance('decision', generateDecision(settings));
  decision.totals.connect(reported);
  decision.search.connect(streams.search);
  decision.neighbours.connect(streams.neighbours);
  streams.parameters.connect(decision.parameters);
  return m.finish(
    { ctb, samples, ...streams, statistics },
    listingDelay(settings) + visits + PIPELINE_CYCLES + (predicts(settings) ? PREDICTION_CYCLES : 0),
    "from a CTB's last beat, and one for each step of an offset",
  );
}

export const saoEstimator: Block<EstimatorSettings> = {
  name: 'sao-estimator',
  summary: 'Original and reconstructed samples to the best SAO parameters',
  settings: estimatorSettings,
  presets: {
    default: {},
    small: { maxSize: 64 },
    fast: { lanes: 4 },
    wide: { lanes: 16, overlap: true, smallMemories: 'flops' },
  },
  generate: generateEstimator,
  contract,
};
