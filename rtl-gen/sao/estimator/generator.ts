import { estimatorSettings, type EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { isPatent, predicts } from '../../../model/sao/settings.js';
import { BAND_COUNT } from '../../../model/sao/tables.js';
import type { Block, Reduced } from '../../block.js';
import { depthField, depthOf, type WithDepth } from '../../depth.js';
import {
  fork,
  lanes,
  localparam,
  Module,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { classifyAllWays } from './classifier.js';
import { contract } from './contract.js';
import { declareDecisionStreams, generateDecision, unitOf, type DecisionStreams } from './decision.js';
import { limitsOf, proofLimitsOf, type Limits } from './limits.js';
import { fewestBands } from '../patent-types.js';
import { PREDICTION_CYCLES } from './predicted-rate.js';
import { geometryFields, type Geometry } from '../raster.js';
import { listingOf, statisticFields, type Statistic } from './statistic-fields.js';
import { standInDecision } from './stand-in.js';
import { generateStatistics, listingDelay } from './statistics.js';
import { BEAT_ORDER, beatFields, scanWindows, type Beat } from '../window.js';

/** Between a CTB's last beat and its result, beside the listing's delay and a cycle for each total and each step. */
const PIPELINE_CYCLES = 6;

export type EstimatorIo = DecisionStreams & {
  ctb: Source<Geometry & WithDepth>;
  samples: Source<Beat & { readonly original: readonly Signal[] }>;
  statistics: Sink<Statistic>;
};

/** Shows each total on `statistics`, and passes it on. The repeated bands are not shown. */
function report(m: Module, totals: Source<Statistic>, statistics: Sink<Statistic>, count: number): Source<Statistic> {
  m.comment('Each total goes to the statistics port and to the decision');
  const firstRepeat = localparam('FIRST_REPEAT', count, 'From here on, the first three bands come again');
  const { report: shown, onward } = fork(m, totals, { report: totals.data.index.lt(firstRepeat), onward: 1 });
  statistics.connect(shown.map((total) => ({ ...total, index: total.index.narrow(upTo(count - 1)) })));
  return onward;
}

export function generateEstimator(
  chosen: EstimatorSettings,
  limits: Limits = limitsOf(chosen),
  decisionOf = generateDecision,
): Circuit<EstimatorIo> {
  const settings = { ...chosen, ...limits };
  const { bitDepth, lanes: width } = settings;
  const { count, visits } = listingOf(settings);
  const m = new Module(
    'sao_estimator',
    'Chooses SAO parameters for each CTU from its original and its reconstruction.',
  );
  m.explain(
    'A window slides over the reconstruction, as in the filter, and each sample is classified under every type at once. ' +
      "u_tally counts each class's samples and adds up their errors against the original. After a CTB it lists those " +
      'totals, from which u_decision works out the offsets and chooses the cheapest type.',
  );
  const ctb = m.inputStream('ctb', 'One item for each CTB: Y, Cb, Cr', {
    ...geometryFields(settings),
    ...depthField(settings, "Of the CTB's samples"),
  });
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

  const scan = scanWindows(m, ctb, samples, settings);
  const original = scan.ofRow('original', (beat) => beat.original, 'Original samples');
  const depth = scan.ofCtb('bit_depth', (item) => depthOf(item, settings), "Of the window's CTB");
  const classified = classifyAllWays(m, scan, { original, depth }, settings);
  m.comment('Total each category and band');
  const totalling = m.instance('tally', generateStatistics(settings));
  totalling.classified.connect(classified);
  const reported = report(m, totalling.totals, statistics, count);

  m.comment('Choose the parameters');
  const decision = m.instance('decision', decisionOf(settings));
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

/** The generator of `sao-estimator`. */
export const saoEstimator: Block<EstimatorSettings> = {
  name: 'sao-estimator',
  summary: 'Chooses the SAO parameters in an encoder',
  settings: estimatorSettings,
  presets: {
    default: {},
    small: { maxSize: 64 },
    fast: { lanes: 4, arithmetic: 'gates' },
    wide: { lanes: 16, overlap: true, smallMemories: 'flops', arithmetic: 'gates' },
  },
  generate: generateEstimator,
  contract(settings) {
    const limits = proofLimitsOf(settings);
    const { maxSize, bitDepth, leastDepth, bands } = limits;
    const fewer = bands < BAND_COUNT && !isPatent(settings) ? ` in ${bands} bands` : '';
    const reduced: Reduced<EstimatorSettings> = {
      to: `CTBs of ${maxSize}x${maxSize} at ${settings.anyDepth ? `${leastDepth} and ` : ''}${bitDepth} bits${fewer}`,
      isMostlyBounded: settings.overlap,
      generate: (own) => generateEstimator(own, limits),
      contract: (own) => contract({ ...own, ...limits }),
    };
    // No engine follows two CTBs through the queues and the decision at once.
    const queuesAlone: Reduced<EstimatorSettings> = {
      ...reduced,
      to: `${reduced.to}, with a stand-in for the decision`,
      generate: (own) => generateEstimator(own, limits, standInDecision),
      contract: (own) => contract({ ...own, ...limits }, { hasStandIn: true }),
    };
    return {
      ...contract({ ...settings, ...limitsOf(settings) }),
      small: { lanes: Math.min(settings.lanes, 2), ...fewestBands(settings) },
      reduced,
      ...(settings.overlap && { reducedForWaits: { neighbours: queuesAlone, parameters: queuesAlone } }),
    };
  },
};
