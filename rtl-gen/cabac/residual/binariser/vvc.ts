import { times } from '../../../../support/arrays.js';
import {
  all,
  any,
  at,
  constant,
  flag,
  priority,
  recordOf,
  splitWord,
  StateMachine,
  sum,
  uint,
  upTo,
  type Index,
  type Module,
  type Signal,
} from '../../../hdl/index.js';
import { SIDES } from '../grid.js';
import { shapeTables } from '../plan.js';
import { LANES, LARGEST_MAGNITUDE } from '../streams.js';
import type { EdgeTraffic } from '../template.js';
import {
  BINS_OF_A_POSITION,
  BUDGET,
  initialBudget,
  nextState,
  riceParameter,
  TS_GREATER_FLAGS,
} from '../vvc-contexts.js';
import type { Job } from './jobs.js';
import { PARTS } from './parts.js';
import { highest, inScanOrder, testLanes } from './scan-order.js';
import { joinSigns, positionOf, type Flag, type NamedFlag, type Step, type Stepping } from './steps.js';
import { FLAG_NAMES, flagsUsed, positionAt, regularFlags, skipPosition, type Position } from './vvc-positions.js';

const PASSES = {
  FIRST_PASS: 'The flags of each position; or the one step of a sub-block that is not coded',
  SECOND_PASS: "Transform skip's further flags",
  CODES: 'A remainder or a whole level in each step',
  SIGNS: "The signs, in the sub-block's last step",
};

/** What the first position of a step starts from. `isStepped` says that it moves the state without being active. */
type Start = Record<'isActive' | 'isStepped' | 'state' | 'ahead' | 'budget', Signal>;

interface Chain {
  /** For each position: the budget reaches it, it moves the quantiser's state, and that state before it. */
  readonly isActive: Signal[];
  readonly steps: Signal[];
  readonly states: Signal[];
  /** After the last. */
  readonly state: Signal;
  readonly spent: Signal;
}

/** Each position of a step depends on the bins and the parity of those before it. */
function chainPositions(
  m: Module,
  job: Job,
  each: Index,
  { cell }: Position,
  used: readonly Signal[],
  start: Start,
): Chain {
  const cost = each.each(m.wire('position_bins', sum(...used)));
  const affordable = m.wire('budget_within_reach', start.budget.clamp(uint(5)));
  const isActive: Signal[] = [];
  const steps: Signal[] = [];
  const states = [start.state];
  let spent = constant(0);
  each.each(cell).forEach((own, at) => {
    const goesOn = at === 0 ? start.isActive : isActive[at - 1].and(job.transformSkip.not());
    isActive.push(
      m.wire(`position_${at}_is_active`, all(goesOn, start.ahead.gt(at), affordable.ge(spent.add(BINS_OF_A_POSITION)))),
    );
    steps.push(
      m.wire(`position_${at}_steps_state`, all(job.dependent, isActive[at].or(at === 0 ? start.isStepped : 0))),
    );
    states.push(m.wire(`state_after_${at}`, steps[at].mux(nextState(states[at], own.bit(0)), states[at])));
    spent = m.wire(`spent_after_${at}`, spent.add(isActive[at].mux(cost[at], 0)));
  });
  return {
    isActive: m.array('is_active', isActive),
    steps: m.array('steps_state', steps),
    states: m.array('states', states.slice(0, -1)),
    state: states[each.count],
    spent,
  };
}

/** The flags of all positions but the first, as one run. */
function inCodingOrder(m: Module, positions: Index, flags: readonly Flag[]): NamedFlag {
  const each = m.loop('flag', (positions.count - 1) * flags.length);
  const listed = (key: keyof Flag): Signal => {
    const values = times(positions.count - 1, (later) => flags.map((own) => positions.each(own[key])[later + 1]));
    return at(m.array(`later_flags_${key}`, values.flat()), each);
  };
  return { name: 'later_flag', each, isUsed: listed('isUsed'), context: listed('context'), bin: listed('bin') };
}

export function binariseVvc(m: Module, { job, entering, isFresh, advance }: Stepping, positions: number): Step {
  m.explain(
    `A sub-block's steps are its first pass, ${positions === 1 ? 'a position' : `${positions} positions`} at a time; then one for each code; and one ` +
      'for its signs. Transform skip takes one position a step, and has its second pass before the codes.',
  );
  const tables = shapeTables(m, 'vvc', job);
  const skips = job.transformSkip;
  m.comment('The pass, and the positions that the later ones must return to');
  const machine = new StateMachine(m, 'pass', PASSES);
  const { SECOND_PASS: inSecond, CODES: inCodes, SIGNS: inSigns } = machine.is;
  const flagsDue = m.register('flags_due', uint(LANES), {
    reset: 0,
    doc: 'A bit for each index that has flags in the second pass',
  });
  const codesDue = m.register('codes_due', uint(LANES), { reset: 0, doc: 'A bit for each index that has a code' });
  const unreached = m.register('unreached', upTo(LANES), {
    reset: 0,
    doc: 'The positions that the first pass has not coded',
  });
  const savedState = m.register('quantiser_state', uint(2), { reset: 0, doc: 'QState' });
  const savedBudget = m.register('budget', BUDGET, { reset: 0, doc: 'remBinsPass1, or RemCcbs' });
  const regular = m.wire('is_regular', skips.not());
  const inFirst = m.wire('codes_first_pass', all(job.isCoded, machine.is.FIRST_PASS));
  const opens = m.wire('opens_block', isFresh.and(job.isFirst));
  const budget = m.wire('budget_now', opens.mux(initialBudget(job), savedBudget));
  const presence = inScanOrder(
    tables,
    'presence',
    testLanes(m, 'is_present', job.magnitudes, (magnitude) => magnitude.ne(0)),
    'A bit for each index that has a level',
  );
  const ahead = m.wire('positions_ahead', isFresh.mux(job.positions, unreached));
  const due = highest(m, 'due_index', m.wire('due', inSecond.mux(flagsDue, codesDue)));
  const dueBit = due.mask;
  const each = m.loop('position', positions);
  const isLead = each.eq(0);
  const index = m.wire(
    'position_index',
    isLead.and(inFirst.not()).mux(due.index, ahead.sub(each.add(1)).low(4)),
    'In the scan',
  );
  const stores = m.wire('stores_edges', all(advance, isFresh, job.isCoded, job.isFinal.not()));
  // Each syntax has a template of its own, whose RAMs rest during the other's blocks.
  const edgesOf = (name: string, isUsed: Signal, willBeUsed: Signal): EdgeTraffic => ({
    write: { when: m.wire(`stores_${name}_edges`, stores.and(isUsed), "The sub-block's edges go into RAM"), spot: job },
    read: {
      ...entering,
      when: m.wire(`fetches_${name}_edges`, entering.when.and(willBeUsed), 'Those around the next are read'),
    },
    beside: recordOf(SIDES, (side) => m.wire(`has_${name}_${side}`, job[side].and(isUsed), 'That edge has been read')),
  });
  const edges = edgesOf('regular', regular, entering.skips.not());
  const position = m.part(...PARTS.template)(() => positionAt(m, job, tables, edges, index));

  m.comment('The positions that the budget reaches, and the state of dependent quantization at each');
  const ofLead = (signal: Signal): Signal => each.each(signal)[0];
  const isLast = m.wire(
    'is_last_position',
    all(isLead, opens, regular),
    'It is that of the last significant coefficient',
  );
  const isInferred = m.wire('is_inferred', isLast.or(all(index.eq(0), job.hasFlag, presence.shr(1).eq(0))));
  const used = flagsUsed(position, isInferred);
  const isWhole = m.wire('code_is_whole', ofLead(index).lt(unreached));
  const firstState = m.wire('state_now', opens.mux(0, savedState));
  const chain = chainPositions(m, job, each, position, used, {
    isActive: inFirst,
    isStepped: inCodes.and(isWhole),
    state: firstState,
    ahead,
    budget,
  });

  m.comment("Each position's flags");
  const inContexts = m.part(...PARTS.contexts);
  const state = m.wire('position_state', at(chain.states, each), 'QState');
  const isRegular = m.wire('has_regular_flags', at(chain.isActive, each).and(regular));
  const flags = inContexts(() => regularFlags(m, job, tables, position, { isLast, state })).map((own, slot) => ({
    ...own,
    isUsed: m.wire(`has_${FLAG_NAMES[slot]}`, isRegular.and(used[slot])),
  }));
  const isWrong = m.wire(
    'parity_is_wrong',
    all(
      at(chain.steps, each),
      position.cell.ne(0),
      at(splitWord(job.odd, LANES, flag), position.lane).xor(state.bit(1)),
    ),
  );
  const remainderBit = m.wire('remainder_bit', isRegular.and(position.cell.gt(3)).shl(index));

  m.comment('In transform skip, the first position has other flags');
  const lead = {
    index: m.wire('lead_index', ofLead(index)),
    lane: m.wire('lead_lane', ofLead(position.lane), "That of the step's first position"),
  };
  const beforeFinal = tables.ofShape('ts_has_earlier_level', ({ scan }) => presence.low(scan.length - 1).ne(0));
  const tsIsInferred = m.wire('ts_is_inferred', all(lead.index.eq(0), beforeFinal.not()));
  const tsEdges = edgesOf('ts', skips, entering.skips);
  const skipped = m.part(...PARTS.transformSkip)(() => skipPosition(m, job, tables, tsEdges, lead.lane, tsIsInferred));
  const skipsFirst = m.wire('in_ts_first_pass', chain.isActive[0].and(skips));
  const skipUsed = skipped.first.map(({ isUsed }, slot) =>
    m.wire(`ts_has_flag_${slot}`, any(skipsFirst.and(isUsed), inSecond.and(skipped.second[slot].isUsed))),
  );
  const leadFlags = flags.map((own, slot): NamedFlag => {
    const pick = (key: 'context' | 'bin'): Signal => {
      const arms = [
        [regular, ofLead(own[key])],
        [inSecond, skipped.second[slot][key]],
      ] as const;
      return priority(arms, skipped.first[slot][key]);
    };
    return {
      name: `lead_${FLAG_NAMES[slot]}`,
      isUsed: ofLead(own.isUsed).or(skipUsed[slot]),
      context: pick('context'),
      bin: pick('bin'),
    };
  });
  const laterFlags = positions > 1 ? [inCodingOrder(m, each, flags)] : [];

  m.comment('What is left after the step, and the pass that follows');
  const left = m.wire(
    'budget_left',
    budget.sub(m.wire('spent', skips.mux(sum(...skipUsed), chain.spent))).narrow(BUDGET),
  );
  const canAfford = m.wire('can_afford', left.ge(BINS_OF_A_POSITION));
  const rest = m.wire('positions_left', ahead.sub(sum(...chain.isActive)).narrow(unreached.range));
  const staysInFirst = m.wire('first_pass_goes_on', all(rest.ne(0), canAfford));
  const newFlags = m.wire('new_flags_due', skipsFirst.and(skipped.second[0].isUsed).shl(lead.index));
  const reached = m.wire('reached_bits', constant(uint(LANES).max).shl(rest).low(LANES));
  const givenUp = m.wire(
    'given_up_bits',
    inFirst.and(staysInFirst.not()).mux(reached.invert(LANES), 0),
    'Those that the budget does not reach',
  );
  const newCodes = m.wire(
    'new_codes_due',
    each.each(remainderBit).reduce((some, bit) => some.or(bit), givenUp),
  );
  const clearsCode = m.wire('settles_code', inCodes.or(inSecond.and(skipped.second[TS_GREATER_FLAGS - 1].bin.not())));
  const flagsAfter = m.wire(
    'flags_due_after',
    inSigns.mux(0, inSecond.mux(flagsDue.xor(dueBit), flagsDue.or(newFlags))),
  );
  const codesAfter = m.wire(
    'codes_due_after',
    clearsCode.mux(codesDue.and(dueBit.invert(LANES)), codesDue.or(newFlags).or(newCodes)),
  );
  const { to } = machine;
  const afterFlags = m.wire('after_flags', codesAfter.ne(0).mux(to.CODES, to.SIGNS));
  const afterFirst = m.wire('after_first_pass', flagsAfter.ne(0).and(canAfford).mux(to.SECOND_PASS, afterFlags));
  const nextPass = machine.next('next_pass', {
    FIRST_PASS: job.isCoded.and(staysInFirst.not()).mux(afterFirst, to.FIRST_PASS),
    SECOND_PASS: afterFirst,
    CODES: afterFlags,
    SIGNS: to.FIRST_PASS,
  });
  const updates = [
    [machine.state, nextPass],
    [flagsDue, flagsAfter],
    [codesDue, codesAfter],
    [unreached, rest],
    [savedState, chain.state],
    [savedBudget, left],
  ] as const;
  for (const [register, next] of updates) register.load([advance, next]);

  m.comment('The code. Of the values for a whole level, one that depends on the state stands for 0');
  const { rice } = riceParameter(m, job, position.template.map(ofLead), isWhole);
  const magnitude = m.select('code_magnitude', lead.lane, job.magnitudes);
  const zero = m.wire('code_for_zero', firstState.bit(1).mux(2, 1).shl(rice));
  const whole = m.wire('whole_value', magnitude.eq(0).mux(zero, magnitude.sub(magnitude.le(zero))));
  const base = m.wire(
    'half_of_base',
    regular.mux(
      2,
      flagsDue
        .and(dueBit)
        .ne(0)
        .mux(1, 1 + TS_GREATER_FLAGS),
    ),
  );
  const remainder = m.wire('flagged_value', skips.mux(skipped.value, magnitude)).shr(1).sub(base);
  const value = m.wire(
    'value_to_code',
    isWhole.mux(skips.mux(skipped.magnitude, whole), remainder).narrow(upTo(LARGEST_MAGNITUDE)),
  );
  const ownSign = m.wire('ts_has_bypass_sign', all(inCodes, skips, isWhole, skipped.magnitude.ne(0)));
  const signs = joinSigns(m, job, tables, presence);
  const sendsSigns = m.wire('sends_signs', inSigns.and(regular));
  return {
    last: positionOf(tables, 'last', job, lead.lane),
    flags: [...leadFlags, ...laterFlags],
    code: { isUsed: inCodes, value, rice },
    signs: {
      bits: sendsSigns.mux(signs.bits, ownSign.and(skipped.isNegative)),
      length: sendsSigns.mux(signs.length, ownSign),
    },
    isDone: m.wire('is_done', inSigns.or(job.isCoded.not())),
    isWrong: any(signs.isWrong, ...each.each(isWrong)),
  };
}
