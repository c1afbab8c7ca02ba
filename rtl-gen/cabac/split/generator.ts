import { contextCount } from '../../../model/cabac/context-tables.js';
import { flagOrder, splitSettings, type SplitSettings } from '../../../model/cabac/split/settings.js';
import type { Block } from '../../block.js';
import { field, flag, lanes, Module, offer, registerSlice, skidBuffer, upTo } from '../../hdl/index.js';
import type { Circuit, Signal, Sink, Source } from '../../hdl/index.js';
import { engineFor } from '../syntax/engines.js';
import { decoderLink, type DecoderLink } from '../syntax/link.js';
import { selectContexts } from './contexts.js';
import { contract } from './contract.js';
import { afterBin, binarise, decisionOf, inGroups, splitGrammar, type BinLanes, type Plan } from './flags.js';
import { nodeFields, SplitCode, splitField, type NodeSignals } from './node.js';
import { withStoredNeighbours, type Outcome } from './store.js';

type NodeInput = { node: Source<NodeSignals> };
export type SplitParserIo = NodeInput & DecoderLink & { decision: Sink<Record<'split' | 'error', Signal>> };
export type SplitBinariserIo = NodeInput & { bins: Sink<BinLanes & { last: Signal }> };

const nodeStream = (m: Module, settings: SplitSettings): Source<NodeSignals> =>
  m.inputStream('node', 'The nodes of the coding trees, in decoding order', nodeFields(settings));

/** The cycles from a node to its plan. */
const planLatency = ({ neighbours, pipelined }: SplitSettings): number =>
  Number(neighbours === 'stored') + Number(pipelined);

function planNodes(m: Module, nodes: Source<NodeSignals>, settings: SplitSettings): Source<Plan> {
  const plans = nodes.map((node) => {
    const passed = Object.entries(node).filter(([key]) => ['allowed', 'chained', 'split'].includes(key));
    return { ...selectContexts(m, node, settings), ...Object.fromEntries(passed) };
  });
  if (!settings.pipelined) return plans;
  m.comment('Register after the context selection');
  return registerSlice(m, 'plan', plans);
}

/** The nodes with their neighbours, and a way to tell a store how each ended. */
function completeNodes(
  m: Module,
  node: Source<NodeSignals>,
  settings: SplitSettings,
): { nodes: Source<NodeSignals>; settle(outcome: Outcome): void } {
  if (settings.neighbours === 'ports') return { nodes: node, settle: () => {} };
  const known = m.forward('outcome_known', flag, 'The split of the node in hand is settled');
  const isUnit = m.forward('outcome_is_unit', flag, 'It is a coding unit');
  return {
    nodes: withStoredNeighbours(m, node, { known, isUnit }, settings),
    settle(outcome) {
      known.drive(outcome.known);
      isUnit.drive(outcome.isUnit);
    },
  };
}

export function generateSplitParser(settings: SplitSettings): Circuit<SplitParserIo> {
  const m = new Module(
    'cabac_split',
    'Selects the contexts of split flags, and parses the flags into split decisions.',
  );
  m.explain(
    "Each flag's ctxInc follows from the node and its neighbours. The parse keeps the set of splits that are still possible, which " +
      'begins as the allowed ones. A flag is read only while both of its values occur in that set, and the split that is left is the decision.',
  );
  const node = nodeStream(m, settings);
  const link = decoderLink(m, settings);
  const decision = m.outputStream('decision', 'One for each node', {
    split: splitField(settings),
    error: field(flag, "The decoder's error flag at the node's last answer"),
  });
  const { nodes, settle } = completeNodes(m, node, settings);
  const grammar = splitGrammar(m, settings);
  const jobs = planNodes(m, nodes, settings);
  const ready = m.forward('step_ready', flag, 'There is room for what an answer decides');
  const { valid, parse, bin, error, ends } = engineFor(settings)(m, grammar, { jobs, ready, ...link });

  m.comment('The decision');
  const split = m.wire('split', decisionOf(afterBin(m, 'final', parse, bin, settings), settings));
  const decisions = offer(m, 'decided', m.wire('decided', valid.and(ends)), { split, error });
  if (settings.lookahead) m.comment('A buffer keeps decision_ready away from request_valid');
  decision.connect(settings.lookahead ? skidBuffer(m, 'result', decisions) : decisions);
  ready.drive(settings.lookahead ? decisions.ready : decisions.ready.or(ends.not()));
  settle({ known: decisions.fire, isUnit: split.eq(SplitCode.none) });
  const counted = 'from a node to its first request; its decision comes with its last answer';
  return m.finish({ node, ...link, decision }, planLatency(settings), counted);
}

export const binLanes = (settings: SplitSettings): number =>
  Math.min(settings.binsPerCycle, flagOrder(settings).length);

export function generateSplitBinariser(settings: SplitSettings): Circuit<SplitBinariserIo> {
  const m = new Module('cabac_split', 'Turns split decisions into flags, and selects their contexts.');
  m.explain(
    "Each flag's ctxInc follows from the node and its neighbours, and its value from the chosen split. A flag is coded only if the " +
      'allowed splits and the flags before it leave both values possible.',
  );
  const node = nodeStream(m, settings);
  const count = binLanes(settings);
  const bins = m.outputStream('bins', "Each node's flags, in one item or more", {
    coded: lanes(count, flag, 'The lane holds a bin; lane 0 comes first'),
    context: lanes(count, upTo(contextCount(settings.standard) - 1), 'Context index'),
    value: lanes(count, flag, 'The bin'),
    last: field(flag, "The node's last item"),
  });
  const { nodes, settle } = completeNodes(m, node, settings);
  settle({ known: nodes.fire, isUnit: nodes.data.split.eq(SplitCode.none) });
  const flags = planNodes(m, nodes, settings).map((plan) => binarise(m, plan, settings));
  bins.connect(inGroups(m, flags, count));
  return m.finish({ node, bins }, planLatency(settings));
}

/** The generator of `cabac-split`. */
export const cabacSplit: Block<SplitSettings> = {
  name: 'cabac-split',
  summary: 'Turns bins into the splits of a coding tree, or back',
  settings: splitSettings,
  presets: {
    default: {},
    small: { lookahead: false, pipelined: false, bypassBins: 1 },
    fast: {},
    stored: { neighbours: 'stored' },
    binariser: { role: 'binariser' },
  },
  generate: (settings) => (settings.role === 'parser' ? generateSplitParser : generateSplitBinariser)(settings),
  contract: (settings) => contract(settings, planLatency(settings)),
};
