import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { classifiersOf, isPatent, predicts, variantsOf } from '../../../model/sao/settings.js';
import { field, flag, Module, registerSlice, Source } from '../../hdl/index.js';
import type { Circuit, Field, SignalsOf, Sink } from '../../hdl/index.js';
import { fieldsIf, offsetShiftField, offsetShiftOf, parameterFields, type ParameterFields } from '../fields.js';
import { costRange, findMeanOffsets, lambdaRange } from './mean-offset.js';
import { neighbourFields, type NeighbourFields } from './neighbours.js';
import { patentResults, standardResults, type Search } from './results.js';
import { listingOf, statisticFields, type Statistic } from './statistic-fields.js';

type SearchFields = Record<'lambda' | 'offsetShift' | 'lumaOnly', Field>;
type ResultFields = ParameterFields & Record<'cost' | 'last' | 'mergeLeft' | 'mergeUp', Field>;

/** The streams that the estimator hands on to the decision. */
export type DecisionStreams = {
  search: Source<SignalsOf<SearchFields>>;
  neighbours: Source<SignalsOf<NeighbourFields>>;
  parameters: Sink<SignalsOf<ResultFields>>;
};

type Verdict = Omit<ResultFields, keyof ParameterFields>;

const standardVerdict = (settings: EstimatorSettings): Verdict => ({
  cost: field(costRange(settings, 2), 'Distortion + lambda * bits, against SAO off; for Cb and Cr, of both'),
  last: field(flag, "The CTU's last component"),
  mergeLeft: field(flag, "With last: every component equals the left CTU's"),
  mergeUp: field(flag, "With last: every component equals the upper CTU's"),
});

function patentVerdict(settings: EstimatorSettings): Omit<Verdict, 'last'> {
  const { lumaCandidate, sharing } = variantsOf(settings);
  return {
    cost: field(costRange(settings, 1), 'Distortion + lambda * bits, against SAO off'),
    ...fieldsIf(sharing === 'chroma', { chroma: field(flag, 'The parameters of Cb and Cr, not of Y') }),
    ...fieldsIf(lumaCandidate, { mergeLuma: field(flag, 'This block can merge with its luma') }),
    mergeLeft: field(flag, "This block can merge with the left CTU's"),
    mergeUp: field(flag, "This block can merge with the upper CTU's"),
  };
}

/** What has one item on each stream of the decision. */
export const unitOf = (settings: EstimatorSettings): string =>
  ({ none: 'each CTB', chroma: 'Y, and for Cb with Cr', all: 'each CTU' })[variantsOf(settings).sharing];

export function declareDecisionStreams(m: Module, settings: EstimatorSettings): DecisionStreams {
  const { bitDepth } = settings;
  const unit = unitOf(settings);
  const { lumaCandidate, chromaFromLuma } = variantsOf(settings);
  return {
    search: m.inputStream('search', `One item for ${unit}`, {
      lambda: field(lambdaRange(bitDepth), 'The squared error that one bit is worth'),
      ...fieldsIf(!isPatent(settings), { lumaOnly: field(flag, 'On a luma CTB: no Cb and Cr follow') }),
      ...offsetShiftField(settings),
    }),
    neighbours: m.inputStream('neighbours', `For ${unit}: the same component's parameters to the left and above`, {
      ...fieldsIf(lumaCandidate || chromaFromLuma, neighbourFields('luma', settings)),
      ...neighbourFields('left', settings),
      ...neighbourFields('up', settings),
    } as NeighbourFields),
    parameters: m.outputStream('parameters', `One item for ${unit}`, {
      ...parameterFields(bitDepth, classifiersOf(settings)),
      ...((isPatent(settings) ? patentVerdict : standardVerdict)(settings) as Verdict),
    }),
  };
}

export function generateDecision(
  settings: EstimatorSettings,
): Circuit<DecisionStreams & { totals: Source<Statistic> }> {
  const m = new Module('sao_decision', "Turns each CTB's statistics into the cheapest parameters for its CTU.");
  const { visits, last } = listingOf(settings);
  const totals = m.inputStream('totals', 'From sao_statistics', statisticFields(settings, visits));
  const { search, neighbours, parameters } = declareDecisionStreams(m, settings);
  const [closed, decided] = ['closed', 'decided'].map((name) => m.register(name, flag, { reset: 0 }));

  m.comment('One component at a time: its totals are let in, and the next wait until its result has left');
  const current = registerSlice(m, 'current', search);
  const { lambda, lumaOnly } = current.data;
  // Prediction reads the neighbours from their port, where they stay until the result has left.
  const open = m.wire('admitting', current.valid.and(closed.not()).and(predicts(settings) ? neighbours.valid : 1));
  const admitted = new Source(m.wire('admitted', totals.valid.and(open)), m.forward('offset_ready', flag), totals.data);
  totals.ready.drive(admitted.ready.and(open));

  m.comment('An offset for each category and band, raised by one a cycle');
  const startCost = m.forward('start_cost', costRange(settings, 1));
  const offsetShift = offsetShiftOf(current.data, settings);
  const priced = findMeanOffsets(m, admitted, { lambda, offsetShift, startCost }, settings);
  const start = m.wire('start', admitted.fire.and(totals.data.index.eq(0)));
  const ready = m.forward('result_ready', flag);
  const settle: Search['settle'] = ({ finishing, offered, finished }) => {
    neighbours.ready.drive(offered.and(ready));
    current.ready.drive(finished);
    closed.load([finished, 0], [admitted.fire.and(totals.data.index.eq(last)), 1]);
    decided.load([finished, 0], [finishing, 1]);
  };
  const results = isPatent(settings) ? patentResults : standardResults;
  const { offered, item } = results(
    m,
    { priced, nextIndex: totals.data.index, startCost, start, lambda, lumaOnly, decided, neighbours, ready, settle },
    settings,
  );

  m.comment('Output');
  parameters.connect(
    registerSlice(m, 'output', new Source(offered.and(neighbours.valid), ready, item as SignalsOf<ResultFields>)),
  );
  return m.finish({ totals, search, neighbours, parameters }, 'a cycle for each total and each step of its offset');
}
