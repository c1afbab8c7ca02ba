import { flagOrder, splitsOf, type SplitSettings } from '../../../model/cabac/split/settings.js';
import { SPLITS_OF_ONE, type Split, type SplitFlag } from '../../../model/cabac/split/tables.js';
import { chunks } from '../../../support/arrays.js';
import { all, any, flag, mapSignals, oneHot, priority, Source, toSignal } from '../../hdl/index.js';
import type { Module, Signal } from '../../hdl/index.js';
import { BinKind } from '../decoder/streams.js';
import { bundleOf, type Bundle, type Grammar } from '../parser-grammar.js';
import { contextOf, type Increments } from './contexts.js';
import { allowedSplits, SplitCode } from './node.js';

/** A node, reduced to what its flags depend on. `chained` and `split` are there if the node has them. */
export type Plan = Increments & Bundle;
/** For each split, whether the flags so far leave it possible. */
export type Possible = Bundle;
export type BinLanes = Record<'coded' | 'context' | 'value', readonly Signal[]>;

const valueFor = (name: SplitFlag, split: string): number => Number(SPLITS_OF_ONE[name].includes(split as Split));

const canBe = (possible: Possible, name: SplitFlag, value: number): Signal =>
  any(...Object.keys(possible).flatMap((split) => (valueFor(name, split) === value ? [possible[split]] : [])));

/** A flag is coded only while both of its values are possible. */
const undecided = (possible: Possible, name: SplitFlag): Signal =>
  all(canBe(possible, name, 0), canBe(possible, name, 1));

const contradicts = (name: SplitFlag, bin: Signal, split: string): Signal => bin.xor(valueFor(name, split));

/** Only the first of the conditions that hold. */
const firstOf = (conditions: readonly Signal[]): Signal[] =>
  conditions.map((own, at) => all(own, ...conditions.slice(0, at).map((earlier) => earlier.not())));

export function splitGrammar(m: Module, settings: SplitSettings): Grammar<Plan, Possible> {
  const order = flagOrder(settings);
  return {
    ranges: bundleOf(splitsOf(settings), () => flag),
    first: (plan) => allowedSplits(m, 'first', plan.allowed),
    chained: ({ chained }) => chained ?? toSignal(0),
    view(name, possible, plan) {
      const unknown = order.map((key) => m.wire(`${name}_${key}_unknown`, undecided(possible, key)));
      const due = firstOf(unknown).map((own, at) => m.wire(`${name}_${order[at]}_due`, own));
      const open = m.wire(`${name}_open`, any(...unknown));
      const contexts = order.map((key) => contextOf(key, plan, canBe(possible, 'direction', 1), settings));
      return {
        open,
        kind: m.wire(`${name}_kind`, open.mux(BinKind.CONTEXT, BinKind.SKIP)),
        context: m.wire(
          `${name}_context`,
          due.length === 1 ? contexts[0] : oneHot(due.map((own, at) => [own, contexts[at]])),
        ),
        after: (next, bin) =>
          mapSignals(possible, (stays, split) => {
            const ruledOut = any(...order.map((key, at) => due[at].and(contradicts(key, toSignal(bin), split))));
            return m.wire(`${next}_${split}`, stays.and(ruledOut.not()));
          }),
      };
    },
  };
}

/** The code of the one split left. With none left it is a quad split. */
export function decisionOf(possible: Possible, settings: SplitSettings): Signal {
  const others = splitsOf(settings).filter((split) => split !== 'qt');
  return priority(
    others.map((split) => [possible[split], SplitCode[split]]),
    SplitCode.qt,
  );
}

/** A lane for each flag, in coding order. */
export function binarise(m: Module, plan: Plan, settings: SplitSettings): BinLanes {
  m.comment('Flags of the chosen split');
  const order = flagOrder(settings);
  const chosen = bundleOf(splitsOf(settings), (split) => m.wire(`chose_${split}`, plan.split.eq(SplitCode[split])));
  const value = order.map((name) => m.wire(`${name}_flag`, canBe(chosen, name, 1)));
  let possible = allowedSplits(m, 'may_be', plan.allowed);
  const coded = order.map((name, at) => {
    const needed = m.wire(`${name}_coded`, undecided(possible, name));
    possible = mapSignals(possible, (stays, split) =>
      m.wire(`after_${name}_${split}`, stays.and(contradicts(name, value[at], split).not())),
    );
    return needed;
  });
  const vertical = value[order.indexOf('direction')];
  return { coded, value, context: order.map((name) => contextOf(name, plan, vertical, settings)) };
}

/** Sends a node's flags in groups of `size` lanes, and passes over empty groups. A node gives at least one item. */
export function inGroups(m: Module, nodes: Source<BinLanes>, size: number): Source<BinLanes & { last: Signal }> {
  const groups = chunks(nodes.data.coded, size);
  if (groups.length === 1) return nodes.map((lanes) => ({ ...lanes, last: toSignal(1) }));
  m.comment('One group of flags a cycle');
  const ready = m.forward('group_ready', flag);
  const sent = groups.slice(0, -1).map((_, at) => m.register(`group${at}_sent`, flag, { reset: 0 }));
  const waiting = groups.map((lanes, at) => m.wire(`group${at}_waiting`, any(...lanes).and(sent[at]?.not() ?? 1)));
  const due = firstOf(waiting).map((own, at) => m.wire(`group${at}_due`, own));
  const last = m.wire('last_group', any(...waiting.map((own, at) => own.and(due[at].not()))).not());
  sent.forEach((register, at) => register.load([nodes.valid.and(ready), last.not().and(register.or(due[at]))]));
  nodes.ready.drive(ready.and(last));
  const select = (lanes: readonly Signal[]): Signal[] =>
    groups[0].map((_, lane) => oneHot(due.map((own, at) => [own, lanes[at * size + lane]])));
  const { coded, context, value } = nodes.data;
  return new Source(nodes.valid, ready, { coded: select(coded), context: select(context), value: select(value), last });
}
