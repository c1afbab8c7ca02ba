import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { predicts, variantsOf } from '../../../model/sao/settings.js';
import { all, flag, type Module, type Signal, type SignalsOf, type Source, type Wire } from '../../hdl/index.js';
import type { ParameterSignals } from '../fields.js';
import type { Side } from '../patent-types.js';
import { chooseParameters } from './choice.js';
import type { PricedOffset } from './mean-offset.js';
import { patentComparison, standardComparison, type NeighbourFields } from './neighbours.js';
import { choosePatentParameters } from './patent-choice.js';
import { chargeDifference } from './predicted-rate.js';

/** One component's search, as a scheme sees it. */
export interface Search extends Readonly<Record<'start' | 'lambda' | 'lumaOnly', Signal>> {
  readonly priced: PricedOffset;
  /** The total that is let in next, and the cost from which its offset starts. */
  readonly nextIndex: Signal;
  readonly startCost: Wire;
  /** High from the cycle after `finishing` until `finished`. */
  readonly decided: Signal;
  readonly neighbours: Source<SignalsOf<NeighbourFields>>;
  /** The output has room. */
  readonly ready: Signal;
  /** `finishing`: the last candidate is being weighed. `offered`: a result is due. `finished`: the search is over. */
  settle(progress: Record<'finishing' | 'offered' | 'finished', Signal>): void;
}

export interface Results {
  readonly offered: Signal;
  readonly item: ParameterSignals &
    Readonly<
      Record<'cost' | 'mergeLeft' | 'mergeUp', Signal> & Partial<Record<'last' | 'mergeLuma' | 'chroma', Signal>>
    >;
}

/** Cb and Cr choose together, and a CTU merges as a whole. */
export function standardResults(m: Module, search: Search, settings: EstimatorSettings): Results {
  const { priced, lumaOnly, decided, neighbours, ready } = search;
  const [isCb, isCr, showCb] = ['is_cb', 'is_cr', 'show_cb'].map((name) => m.register(name, flag, { reset: 0 }));
  const choice = chooseParameters(m, priced, { ...search, isCb, isCr, showCb }, settings);

  m.comment("Results. Cb's waits for Cr's decision, and a cycle more for its offsets");
  const fetching = m.delay('fetching_cb', choice.finishing.and(isCr));
  const offered = m.wire('offered', all(decided, isCb.not(), fetching.not()));
  const sent = m.wire('sent', all(offered, neighbours.valid, ready));
  const last = m.wire('last', isCr.mux(showCb.not(), lumaOnly));
  const finished = m.wire('finished', decided.and(isCb).or(sent.and(showCb.not())));
  search.settle({ offered, finished, finishing: choice.finishing });
  showCb.load([sent, 0], [choice.finishing, isCr]);
  isCb.load([finished, all(isCb.not(), isCr.not(), lumaOnly.not())]);
  isCr.load([finished, isCb]);

  m.comment('A CTU can merge if every one of its components equals the neighbour');
  const equals = standardComparison(m, choice.parameters);
  const merges = (side: Side): Signal => {
    const soFar = m.register(`${side}_equal_so_far`, flag, { reset: 1 });
    const equal = m.wire(`${side}_equal`, soFar.and(equals(neighbours.data, side)));
    soFar.load([sent, equal.or(last)]);
    return equal.and(last);
  };
  return {
    offered,
    item: { ...choice.parameters, cost: choice.cost, last, mergeLeft: merges('left'), mergeUp: merges('up') },
  };
}

/** Each block chooses and merges on its own. */
export function patentResults(m: Module, search: Search, settings: EstimatorSettings): Results {
  const { decided: offered, neighbours, lambda, ready } = search;
  search.startCost.drive(predicts(settings) ? 0 : lambda);
  const priced = predicts(settings)
    ? chargeDifference(m, search.priced, { lambda, neighbours: neighbours.data }, settings)
    : search.priced;
  const { parameters, cost, finishing } = choosePatentParameters(m, priced, search, settings);

  m.comment('The result');
  const finished = m.wire('finished', all(offered, neighbours.valid, ready));
  search.settle({ offered, finished, finishing });
  const chroma = m.register('is_chroma', flag, { reset: 0 });
  chroma.load([finished, chroma.not()]);

  m.comment('A block can merge if it equals the candidate in all that a merge copies');
  const equals = patentComparison(m, parameters, settings);
  const merges = (side: Side): Signal => m.wire(`${side}_equal`, equals(neighbours.data, side));
  const { lumaCandidate, sharing } = variantsOf(settings);
  const optional = { ...(lumaCandidate && { mergeLuma: merges('luma') }), ...(sharing === 'chroma' && { chroma }) };
  return { offered, item: { ...parameters, cost, mergeLeft: merges('left'), mergeUp: merges('up'), ...optional } };
}
