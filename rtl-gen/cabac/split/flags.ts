import { flagOrder, splitsOf, type SplitSettings } from '../../../model/cabac/split/settings.js';
import { SPLITS_OF_ONE, type SplitFlag } from '../../../model/cabac/split/tables.js';
import { chunks, times, total } from '../../../support/arrays.js';
import {
  all,
  any,
  field,
  flag,
  localparam,
  nameAll,
  oneHot,
  priority,
  recordOf,
  repeat,
  toSignal,
  uint,
} from '../../hdl/index.js';
import type { Bundle, Module, Signal, Source } from '../../hdl/index.js';
import { BinKind } from '../decoder/streams.js';
import type { Grammar, States } from '../syntax/grammar.js';
import { contextOf, type Increments } from './contexts.js';
import { SplitCode } from './node.js';

/** A node, reduced to what its flags depend on. `chained` and `split` are there if the node has them. */
export type Plan = Increments & Bundle;
export type BinLanes = Record<'coded' | 'context' | 'value', readonly Signal[]>;

type FlagState = Uppercase<SplitFlag>;
/** A bit for each split that the flags so far leave possible, in the order of the codes. */
type Possible = { readonly possible: Signal };

const stateOf = (name: SplitFlag): FlagState => name.toUpperCase() as FlagState;

/** The splits in which a flag has this value. */
function splitsWith(settings: SplitSettings, name: SplitFlag, value: 0 | 1): Signal {
  const bits = splitsOf(settings).map((split, bit) =>
    Number(SPLITS_OF_ONE[name].includes(split)) === value ? 2 ** bit : 0,
  );
  return localparam(`${name}_IS_${value}`, total(bits), `A bit for each split whose ${name} flag is ${value}`);
}

const canBe = (settings: SplitSettings, possible: Signal, name: SplitFlag, value: 0 | 1): Signal =>
  possible.and(splitsWith(settings, name, value)).ne(0);

/** A flag is coded only while both of its values are possible. */
const undecided = (settings: SplitSettings, possible: Signal, name: SplitFlag): Signal =>
  all(canBe(settings, possible, name, 0), canBe(settings, possible, name, 1));

const ruledOutBy = (settings: SplitSettings, name: SplitFlag, bin: Signal): Signal =>
  bin.mux(splitsWith(settings, name, 0), splitsWith(settings, name, 1));

/** Only the first of the conditions that hold. */
const firstOf = (conditions: readonly Signal[]): Signal[] =>
  conditions.map((own, at) => all(own, ...conditions.slice(0, at).map((earlier) => earlier.not())));

/** The splits that are left after the bin of the state's flag. */
export function afterBin(
  m: Module,
  name: string,
  parse: Possible & { is: States<FlagState> },
  bin: Signal,
  settings: SplitSettings,
): Signal {
  const arms = flagOrder(settings).map((own) => [parse.is[stateOf(own)], ruledOutBy(settings, own, bin)] as const);
  const ruledOut = m.wire(`${name}_ruled_out`, oneHot(arms));
  return m.wire(`${name}_possible`, parse.possible.and(ruledOut.invert(parse.possible.width)));
}

export function splitGrammar(m: Module, settings: SplitSettings): Grammar<Plan, FlagState, Possible> {
  const order = flagOrder(settings);
  /** For each place in the order, the state of the first flag from there on that is coded. */
  const flagsFrom = (name: string, to: States<FlagState>, possible: Signal): Signal[] => {
    const arms = order.map(
      (own) => [m.wire(`${name}_needs_${own}`, undecided(settings, possible, own)), to[stateOf(own)]] as const,
    );
    return times(order.length + 1, (from) => priority(arms.slice(from), to.DONE));
  };
  return {
    states: {
      DONE: 'One split is left',
      ...recordOf(order.map(stateOf), (_, at) => `The ${order[at]} flag`),
    },
    variables: {
      possible: field(uint(splitsOf(settings).length), 'A bit for each split that the flags so far leave possible'),
    },
    first: (to, { allowed }) => ({
      state: m.wire('first_state', flagsFrom('first', to, allowed)[0]),
      possible: allowed,
    }),
    chained: ({ chained }) => chained ?? toSignal(0),
    step(to, now, _, bin) {
      const possible = afterBin(m, 'next', now, bin, settings);
      const later = flagsFrom('next', to, possible);
      return {
        possible,
        state: now.next('next_state', { DONE: to.DONE, ...recordOf(order.map(stateOf), (_, at) => later[at + 1]) }),
      };
    },
    question(name, { is, possible }, plan) {
      const vertical = m.wire(`${name}_is_vertical`, canBe(settings, possible, 'direction', 1));
      const contexts = order.map((own) => [is[stateOf(own)], contextOf(own, plan, vertical, settings)] as const);
      return nameAll(m, name, {
        kind: is.DONE.mux(BinKind.SKIP, BinKind.CONTEXT),
        context: contexts.length === 1 ? contexts[0][1] : oneHot(contexts),
      });
    },
  };
}

/** The code of the one split left. With none left it is a quad split. */
export function decisionOf(possible: Signal, settings: SplitSettings): Signal {
  const arms = splitsOf(settings).flatMap((split, bit) =>
    split === 'qt' ? [] : [[possible.bit(bit), SplitCode[split]] as const],
  );
  return priority(arms, SplitCode.qt);
}

/** A lane for each flag, in coding order. */
export function binarise(m: Module, plan: Plan, settings: SplitSettings): BinLanes {
  m.comment('Flags of the chosen split. Each is coded only if both of its values are still possible');
  const order = flagOrder(settings);
  const { width } = plan.allowed;
  const chosen = m.wire('chosen_split', toSignal(1).shl(plan.split).low(width), 'As a bit, like those of allowed');
  const value = order.map((name) => m.wire(`${name}_flag`, canBe(settings, chosen, name, 1)));
  let possible = plan.allowed;
  const coded = order.map((name, at) => {
    const needed = m.wire(`${name}_coded`, undecided(settings, possible, name));
    possible = m.wire(`possible_after_${name}`, possible.and(ruledOutBy(settings, name, value[at]).invert(width)));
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
  const sent = groups.slice(0, -1).map((_, at) => m.register(`group${at}_sent`, flag, { reset: 0 }));
  const waiting = groups.map((lanes, at) => m.wire(`group${at}_waiting`, any(...lanes).and(sent[at]?.not() ?? 1)));
  const due = firstOf(waiting).map((own, at) => m.wire(`group${at}_due`, own));
  const last = m.wire('last_group', any(...waiting.map((own, at) => own.and(due[at].not()))).not());
  const repeated = repeat(m, 'group', nodes, last);
  sent.forEach((register, at) => register.load([repeated.fire, last.not().and(register.or(due[at]))]));
  const select = (lanes: readonly Signal[]): Signal[] =>
    groups[0].map((_, lane) => oneHot(due.map((own, at) => [own, lanes[at * size + lane]])));
  return repeated.map(({ coded, context, value }) => ({
    coded: select(coded),
    context: select(context),
    value: select(value),
    last,
  }));
}
