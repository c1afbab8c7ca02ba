import { predicts, variantsOf } from '../../../model/sao/settings.js';
import { constant, flag, join, offer, StateMachine, type Module, type Signal, type Source } from '../../hdl/index.js';
import type { ParameterSignals } from '../fields.js';
import type { Side } from '../patent-types.js';
import { chooseParameters } from './choice.js';
import type { Sized } from './limits.js';
import { costRange, type PricedOffset } from './mean-offset.js';
import { patentComparison, standardComparison, type Neighbours } from './neighbours.js';
import { choosePatentParameters } from './patent-choice.js';
import { chargeDifference } from './predicted-rate.js';

/** The offsets of the totals that were let in. */
export interface Pricing {
  readonly priced: PricedOffset;
  /** The total that is let in next. */
  readonly nextIndex: Signal;
  /** A component's first total is let in, and its last. */
  readonly start: Signal;
  readonly end: Signal;
}

/** One component's search, as a scheme sees it. */
export interface Search extends Readonly<Record<'lambda' | 'lumaOnly', Signal>> {
  readonly neighbours: Source<Neighbours>;
  /** Lets totals in while `isOpen`. The cost of each one's offset starts from `startCost`. */
  price(isOpen: Signal, startCost: Signal): Pricing;
}

type Result = ParameterSignals &
  Readonly<Record<'cost' | 'mergeLeft' | 'mergeUp', Signal> & Partial<Record<'last' | 'mergeLuma' | 'chroma', Signal>>>;

export interface Results {
  readonly results: Source<Result>;
  /** The component's search is over. */
  readonly finished: Signal;
}

const SEARCH_PHASES = { ADMIT: "The component's totals are let in", WEIGH: 'Its last candidates are on their way' };
const FINISHED = "The component's search is over";
const SEND = "The component's result is on offer";

/** A result takes an item of `neighbours` as it leaves. */
function offerResult(m: Module, isDue: Signal, neighbours: Search['neighbours']): Source {
  return join(m, 'result', [offer(m, 'verdict', isDue, {}), neighbours], () => ({}));
}

/** Cb and Cr choose together, and a CTU merges as a whole. */
export function standardResults(m: Module, search: Search, settings: Sized): Results {
  const { lambda, lumaOnly, neighbours } = search;
  m.comment("One component at a time. Cb's result waits for Cr's decision");
  const component = new StateMachine(m, 'component', {
    Y: 'The search is for luma',
    CB: 'The search is for Cb',
    CR: 'The search is for Cr',
  });
  const phase = new StateMachine(m, 'phase', {
    ...SEARCH_PHASES,
    KEEP_CB: "Cb's candidates are stored, and nothing is sent yet",
    FETCH_CB: "Cb's offsets of the winning kind are read",
    SEND_CB: "Cb's result is on offer",
    SEND,
  });
  const { is, to } = phase;
  const { CB: isCb, CR: isCr } = component.is;
  const showCb = m.wire('show_cb', is.FETCH_CB.or(is.SEND_CB), "Give Cb's half of the winner");
  const startCost = m.forward(
    'start_cost',
    costRange(settings, 1),
    "The next total's share of its candidate's fixed cost",
  );
  const { priced, nextIndex, start, end } = search.price(is.ADMIT, startCost);
  const choice = chooseParameters(
    m,
    priced,
    { start, isCb, isCr, fetchCb: is.FETCH_CB, showCb, lambda, nextIndex, startCost },
    settings,
  );

  m.comment('The result, and the next phase and component');
  const results = offerResult(m, is.SEND_CB.or(is.SEND), neighbours);
  const sent = m.wire('sent', results.fire);
  const last = m.wire('last', isCr.mux(is.SEND, lumaOnly), "The CTU's last result");
  const finished = m.wire('finished', is.KEEP_CB.or(is.SEND.and(sent)), FINISHED);
  phase.state.drive(
    phase.next('phase_d', {
      ADMIT: end.mux(to.WEIGH, to.ADMIT),
      WEIGH: choice.finishing.mux(isCb.mux(to.KEEP_CB, isCr.mux(to.FETCH_CB, to.SEND)), to.WEIGH),
      KEEP_CB: to.ADMIT,
      FETCH_CB: to.SEND_CB,
      SEND_CB: sent.mux(to.SEND, to.SEND_CB),
      SEND: sent.mux(to.ADMIT, to.SEND),
    }),
  );
  const { Y, CB, CR } = component.to;
  component.state.load([finished, component.next('component_d', { Y: lumaOnly.mux(Y, CB), CB: CR, CR: Y })]);

  m.comment('A CTU can merge if every one of its components equals the neighbour');
  const equals = standardComparison(m, choice.parameters);
  const merges = (side: Side): Signal => {
    const soFar = m.register(`${side}_equal_so_far`, flag, { reset: 1, doc: "In the CTU's earlier components" });
    const equal = m.wire(`${side}_equal`, soFar.and(equals(neighbours.data, side)));
    soFar.load([sent, equal.or(last)]);
    return equal.and(last);
  };
  const item = { ...choice.parameters, cost: choice.cost, last, mergeLeft: merges('left'), mergeUp: merges('up') };
  return { results: results.map(() => item), finished };
}

/** Each block chooses and merges on its own. */
export function patentResults(m: Module, search: Search, settings: Sized): Results {
  const { neighbours, lambda } = search;
  m.comment('One block at a time');
  const phase = new StateMachine(m, 'phase', { ...SEARCH_PHASES, SEND });
  const { is, to } = phase;
  // Prediction reads the neighbours from their port, where they stay until the result has left.
  const { priced, start, end } = predicts(settings)
    ? search.price(is.ADMIT.and(neighbours.valid), constant(0))
    : search.price(is.ADMIT, lambda);
  const charged = predicts(settings)
    ? chargeDifference(m, priced, { lambda, neighbours: neighbours.data }, settings)
    : priced;
  const { parameters, cost, finishing } = choosePatentParameters(m, charged, { start, lambda }, settings);

  m.comment('The result, and the next phase');
  const results = offerResult(m, is.SEND, neighbours);
  const finished = m.wire('finished', results.fire, FINISHED);
  phase.state.drive(
    phase.next('phase_d', {
      ADMIT: end.mux(to.WEIGH, to.ADMIT),
      WEIGH: finishing.mux(to.SEND, to.WEIGH),
      SEND: finished.mux(to.ADMIT, to.SEND),
    }),
  );
  const chroma = m.register('is_chroma', flag, { reset: 0 });
  chroma.load([finished, chroma.not()]);

  m.comment('A block can merge if it equals the candidate in all that a merge copies');
  const equals = patentComparison(m, parameters, settings);
  const merges = (side: Side): Signal => m.wire(`${side}_equal`, equals(neighbours.data, side));
  const { lumaCandidate, sharing } = variantsOf(settings);
  const optional = { ...(lumaCandidate && { mergeLuma: merges('luma') }), ...(sharing === 'chroma' && { chroma }) };
  const item = { ...parameters, cost, mergeLeft: merges('left'), mergeUp: merges('up'), ...optional };
  return { results: results.map(() => item), finished };
}
