import { classifiersOf, isPatent, variantsOf } from '../../../model/sao/settings.js';
import { depthField, depthOf, spareBitsOf, type DepthField } from '../../depth.js';
import {
  field,
  flag,
  gate,
  Module,
  registerSlice,
  type Circuit,
  type Field,
  type SignalsOf,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import {
  fieldsIf,
  offsetLimitOf,
  offsetShiftField,
  offsetShiftOf,
  parameterFields,
  type ParameterFields,
} from '../fields.js';
import type { Sized } from './limits.js';
import { costRange, findMeanOffsets, lambdaRange } from './mean-offset.js';
import { neighbourFields, type NeighbourFields } from './neighbours.js';
import { patentResults, standardResults, type Search } from './results.js';
import { listingOf, statisticFields, type Statistic } from './statistic-fields.js';

type SearchFields = Record<'lambda' | 'offsetShift' | 'lumaOnly', Field> & DepthField;
type ResultFields = ParameterFields & Record<'cost' | 'last' | 'mergeLeft' | 'mergeUp', Field>;

/** The streams that the estimator hands on to the decision. */
export type DecisionStreams = {
  search: Source<SignalsOf<SearchFields>>;
  neighbours: Source<SignalsOf<NeighbourFields>>;
  parameters: Sink<SignalsOf<ResultFields>>;
};

type Verdict = Omit<ResultFields, keyof ParameterFields>;

const standardVerdict = (settings: Sized): Verdict => ({
  cost: field(costRange(settings, 2), 'Distortion + lambda * bits, against SAO off; for Cb and Cr, of both'),
  last: field(flag, "The CTU's last component"),
  mergeLeft: field(flag, "With last: every component equals the left CTU's"),
  mergeUp: field(flag, "With last: every component equals the upper CTU's"),
});

function patentVerdict(settings: Sized): Omit<Verdict, 'last'> {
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
export const unitOf = (settings: Sized): string =>
  ({ none: 'each CTB', chroma: 'Y, and for Cb with Cr', all: 'each CTU' })[variantsOf(settings).sharing];

export function declareDecisionStreams(m: Module, settings: Sized): DecisionStreams {
  const { bitDepth } = settings;
  const unit = unitOf(settings);
  const { lumaCandidate, chromaFromLuma } = variantsOf(settings);
  return {
    search: m.inputStream('search', `One item for ${unit}`, {
      lambda: field(lambdaRange(bitDepth), 'The squared error that one bit is worth'),
      ...fieldsIf(!isPatent(settings), { lumaOnly: field(flag, 'On a luma CTB: no Cb and Cr follow') }),
      ...offsetShiftField(settings),
      ...depthField(settings, "The same as in the CTB's item on ctb"),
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

export function generateDecision(settings: Sized): Circuit<DecisionStreams & { totals: Source<Statistic> }> {
  const m = new Module('sao_decision', "Turns each CTB's statistics into the cheapest parameters for its CTU.");
  m.explain(
    'The totals of a component pass through one at a time. Each gets its best offset and the cost of that, which is the ' +
      'change in squared error plus lambda times the bins. The offsets of a type make a candidate, and the cheapest ' +
      "candidate is the result. That is compared with the neighbours' parameters as it leaves, for the merge flags.",
  );
  const { visits, last } = listingOf(settings);
  const totals = m.inputStream('totals', 'From sao_statistics', statisticFields(settings, visits));
  const { search, neighbours, parameters } = declareDecisionStreams(m, settings);

  m.comment("The component's lambda stays until its search is over");
  const current = registerSlice(m, 'current', search);
  const lambda = m.wire('lambda', current.data.lambda, 'The squared error that one bit is worth');
  const spare = spareBitsOf(m, depthOf(current.data, settings));
  const offsetShift = m.wire('offset_shift', offsetShiftOf(m, current.data, spare, settings), 'log2OffsetScale');
  const limit = offsetLimitOf(m, 'largest_offset', spare, settings);
  const price: Search['price'] = (isOpen, startCost) => {
    m.comment('Let the totals in');
    const admitted = gate(m, 'admitted', totals, m.wire('admitting', current.valid.and(isOpen)));
    const load = m.wire('load', admitted.fire, 'A total is let in');
    const nextIndex = totals.data.index;
    return {
      nextIndex,
      start: m.wire('first_total', load.and(nextIndex.eq(0)), "A component's first total is let in"),
      end: m.wire('last_total', load.and(nextIndex.eq(last))),
      priced: findMeanOffsets(m, admitted, { load, lambda, offsetShift, limit, startCost }, settings),
    };
  };
  const scheme = isPatent(settings) ? patentResults : standardResults;
  const { results, finished } = scheme(m, { lambda, lumaOnly: current.data.lumaOnly, neighbours, price }, settings);

  m.comment('Output');
  current.ready.drive(finished);
  parameters.connect(registerSlice(m, 'output', results as Source<SignalsOf<ResultFields>>));
  return m.finish({ totals, search, neighbours, parameters }, 'a cycle for each total and each step of its offset');
}
