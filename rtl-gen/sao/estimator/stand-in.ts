import { filter, join, Module, registerSlice, type Circuit } from '../../hdl/index.js';
import { leastItem } from '../../least-item.js';
import { declareDecisionStreams, generateDecision } from './decision.js';
import { listingOf, statisticFields } from './statistic-fields.js';

/** For proofs about the queues before it: it takes a total in every cycle, and gives a result after the last. */
export const standInDecision: typeof generateDecision = (settings) => {
  const m = new Module('sao_decision', 'Stands in for the decision.');
  const { visits, last } = listingOf(settings);
  const totals = m.inputStream('totals', 'From sao_statistics', statisticFields(settings, visits));
  const { search, neighbours, parameters } = declareDecisionStreams(m, settings);
  const ends = filter(m, 'last_total', totals, totals.data.index.eq(last));
  const results = registerSlice(
    m,
    'output',
    join(m, 'result', [ends, search, neighbours], () => ({})),
  );
  const least = leastItem(generateDecision(settings) as Circuit, 'parameters');
  parameters.send(results.valid, least as never);
  results.ready.drive(parameters.ready);
  return m.finish({ totals, search, neighbours, parameters }, 1);
};
