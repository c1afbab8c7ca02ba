import { flagOrder, splitsOf, type SplitSettings } from '../../model/cabac/split-settings.js';
import { SPLITS, SPLITS_OF_ONE, type SplitFlag } from '../../model/cabac/split-tables.js';
import { chunks, total } from '../../support/arrays.js';
import { all, any, flag, oneHot, priority, Source, toSignal, uint, type Module, type Signal } from '../hdl/index.js';
import type { Value } from '../hdl/index.js';
import { BinKind } from './decoder-streams.js';
import type { Grammar } from './parser-grammar.js';
import { contextOf, type Contexts } from './split-contexts.js';

/** A node, reduced to what its flags depend on. `chained` and `split` are there if the node has them. */
export type Plan = Contexts & Readonly<Record<string, Signal>>;
/** A bit for each split that the flags so far leave possible. */
export type SplitState = { readonly possible: Signal };
export type BinLanes = Record<'coded' | 'context' | 'value', readonly Signal[]>;

/** The splits for which a flag has this value. */
function mask(settings: SplitSettings, name: SplitFlag, value: number): number {
  return total(
    splitsOf(settings).map((split, bit) => (Number(SPLITS_OF_ONE[name].includes(split)) === value ? 2 ** bit : 0)),
  );
}

const canBe = (settings: SplitSettings, possible: Signal, name: SplitFlag, value: number): Signal =>
  possible.and(mask(settings, name, value)).ne(0);

/** A flag is coded only while both of its values are possible. */
const undecided = (settings: SplitSettings, possible: Signal, name: SplitFlag): Signal =>
  all(...[0, 1].map((value) => canBe(settings, possible, name, value)));

const keptBy = (settings: SplitSettings, name: SplitFlag, bin: Value): Signal =>
  toSignal(bin).mux(mask(settings, name, 1), mask(settings, name, 0));

export function splitGrammar(m: Module, settings: SplitSettings): Grammar<Plan, SplitState> {
  const order = flagOrder(settings);
  const width = splitsOf(settings).length;
  return {
    ranges: { possible: uint(width) },
    first: ({ allowed }) => ({ possible: allowed }),
    chained: ({ chained }) => chained ?? toSignal(0),
    view(name, { possible }, plan) {
      const unknown = order.map((key) => m.wire(`${name}_${key}_unknown`, undecided(settings, possible, key)));
      const due = order.map((key, at) =>
        m.wire(`${name}_${key}_due`, unknown[at].and(any(...unknown.slice(0, at)).not())),
      );
      const open = m.wire(`${name}_open`, any(...unknown));
      const vertical = canBe(settings, possible, 'direction', 1);
      const contexts = order.map((key, at) => [due[at], contextOf(key, plan, vertical, settings)] as const);
      return {
        open,
        kind: open.mux(BinKind.CONTEXT, BinKind.SKIP),
        context: m.wire(`${name}_context`, contexts.length === 1 ? contexts[0][1] : oneHot(contexts)),
        after(next, bin) {
          const kept = oneHot(order.map((key, at) => [due[at], keptBy(settings, key, bin)]));
          return { possible: m.wire(`${next}_possible`, open.mux(possible.and(kept), possible)) };
        },
      };
    },
  };
}

/** The code of the one split left. With none left it is a quad split. */
export function decisionOf({ possible }: SplitState, settings: SplitSettings): Signal {
  const quad = SPLITS.indexOf('qt');
  const arms = splitsOf(settings).map((_, code) => [possible.bit(code), code] as const);
  return priority(arms.toSpliced(quad, 1), quad);
}

/** A lane for each flag, in coding order. */
export function binarise(m: Module, plan: Plan, settings: SplitSettings): BinLanes {
  m.comment('Flags of the chosen split');
  const order = flagOrder(settings);
  const valueOf = (name: SplitFlag): Signal =>
    any(
      ...splitsOf(settings).flatMap((split, code) =>
        SPLITS_OF_ONE[name].includes(split) ? [plan.split.eq(code)] : [],
      ),
    );
  const value = order.map((name) => m.wire(`${name}_flag`, valueOf(name)));
  let possible = plan.allowed;
  const coded = order.map((name, at) => {
    const needed = m.wire(`${name}_coded`, undecided(settings, possible, name));
    possible = m.wire(`possible_after_${name}`, possible.and(keptBy(settings, name, value[at])));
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
  const due = waiting.map((own, at) => m.wire(`group${at}_due`, own.and(any(...waiting.slice(0, at)).not())));
  const last = m.wire('last_group', any(...waiting.map((own, at) => own.and(due[at].not()))).not());
  sent.forEach((register, at) => register.load([nodes.valid.and(ready), last.not().and(register.or(due[at]))]));
  nodes.ready.drive(ready.and(last));
  const select = (lanes: readonly Signal[]): Signal[] =>
    groups[0].map((_, lane) => oneHot(due.map((own, at) => [own, lanes[at * size + lane]])));
  const { coded, context, value } = nodes.data;
  return new Source(nodes.valid, ready, { coded: select(coded), context: select(context), value: select(value), last });
}
