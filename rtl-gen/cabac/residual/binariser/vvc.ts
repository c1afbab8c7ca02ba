import { times } from '../../../../support/arrays.js';
import {
  all,
  any,
  constant,
  flag,
  pack,
  priority,
  sum,
  uint,
  upTo,
  type Module,
  type Signal,
} from '../../../hdl/index.js';
import { shapeTables } from '../plan.js';
import { LANES, LARGEST_MAGNITUDE } from '../streams.js';
import {
  BINS_OF_A_POSITION,
  BUDGET,
  initialBudget,
  nextState,
  riceParameter,
  TS_GREATER_FLAGS,
} from '../vvc-contexts.js';
import { highest, inScanOrder } from './scan-order.js';
import { joinSigns, positionOf, type Flag, type Step, type Stepping } from './steps.js';
import { regularFlags, regularPositions, skipPosition } from './vvc-positions.js';

/**
 * A sub-block's steps: its first pass, `positions` at a time; then one for each code; and one for its signs. Transform
 * skip takes one position a step, and has its second pass before the codes.
 */
export function binariseVvc(m: Module, { job, jobs, entering, isFresh, advance }: Stepping, positions: number): Step {
  const tables = shapeTables(m, 'vvc', job);
  const skips = job.transformSkip;
  m.comment('The passes, and by index in the scan the positions that the later ones must return to');
  const [inSecond, inCodes, inSigns] = ['in_second_pass', 'in_codes', 'in_signs'].map((name) =>
    m.register(name, flag, { reset: 0 }),
  );
  const [flagsDue, codesDue] = ['flags_due', 'codes_due'].map((name) => m.register(name, uint(LANES), { reset: 0 }));
  const unreached = m.register('unreached', upTo(LANES), { reset: 0 });
  const savedState = m.register('quantiser_state', uint(2), { reset: 0 });
  const savedBudget = m.register('budget', BUDGET, { reset: 0 });
  const regular = m.wire('is_regular', skips.not());
  const inFirst = m.wire('in_first_pass', all(job.isCoded, any(inSecond, inCodes, inSigns).not()));
  const opens = m.wire('opens_block', isFresh.and(job.isFirst));
  const hasLast = m.wire('has_last_position', opens.and(regular));
  const budget = m.wire('budget_now', opens.mux(initialBudget(job), savedBudget));
  const present = inScanOrder(
    tables,
    'present',
    job.magnitudes.map((magnitude, lane) => m.wire(`lane_${lane}_present`, magnitude.ne(0))),
  );
  const presence = m.wire('presence', pack(present, flag));
  const ahead = m.wire('positions_ahead', isFresh.mux(job.positions, unreached));
  const due = highest(m, 'due_index', m.wire('due', inSecond.mux(flagsDue, codesDue)));
  const dueBit = due.mask;
  const edges = { write: { when: all(jobs.valid, inFirst), spot: job }, read: entering, beside: job };
  const positionAt = regularPositions(m, job, tables, edges);
  const isAlone = m.wire('only_index_0_has_a_level', presence.shr(1).eq(0));

  let state = m.wire('state_now', opens.mux(0, savedState));
  let spent = constant(0);
  let goesOn = inFirst;
  const affordable = m.wire('budget_within_reach', budget.clamp(uint(5)));
  const steps = times(positions, (at) => {
    m.comment(`Position ${at} of the step`);
    const name = `position_${at}`;
    const counted = ahead.sub(at + 1).low(4);
    const index = m.wire(`${name}_index`, at === 0 ? inFirst.mux(counted, due.index) : counted);
    const position = positionAt(name, index);
    const isActive = m.wire(
      `${name}_is_active`,
      all(goesOn, ahead.gt(at), affordable.ge(spent.add(BINS_OF_A_POSITION))),
    );
    const isLast = at === 0 ? hasLast : constant(0);
    const isInferred = m.wire(`${name}_is_inferred`, isLast.or(all(index.eq(0), job.hasFlag, isAlone)));
    const own = regularFlags(m, job, tables, position, { isLast, isInferred, state });
    const isRegular = m.wire(`${name}_is_regular`, isActive.and(regular));
    const flags = own.map((one, slot) => ({
      ...one,
      isUsed: m.wire(`${name}_has_flag_${slot}`, isRegular.and(one.isUsed)),
    }));
    const steps = m.wire(
      `${name}_steps_state`,
      all(job.dependent, at === 0 ? isActive.or(inCodes.and(index.lt(unreached))) : isActive),
    );
    const odd = m.select(`${name}_is_odd`, position.lane, job.odd);
    const isWrong = m.wire(`${name}_is_wrong`, all(steps, position.cell.ne(0), odd.xor(state.bit(1))));
    const before = state;
    state = m.wire(`state_after_${at}`, steps.mux(nextState(state, position.cell.bit(0)), state));
    spent = m.wire(`spent_after_${at}`, sum(spent, ...flags.map(({ isUsed }) => isUsed)));
    goesOn = isRegular;
    return {
      index,
      position,
      isActive,
      flags,
      isWrong,
      state: before,
      hasRemainder: m.wire(`${name}_has_remainder`, isRegular.and(position.cell.gt(3))),
    };
  });
  const [lead] = steps;
  const beforeFinal = tables.ofShape('ts_has_earlier_level', ({ scan }) => presence.low(scan.length - 1).ne(0));
  const skipped = skipPosition(
    m,
    job,
    tables,
    edges,
    lead.position.lane,
    m.wire('ts_is_inferred', all(lead.index.eq(0), beforeFinal.not())),
  );
  const skipsFirst = m.wire('in_ts_first_pass', lead.isActive.and(skips));
  const skipUsed = skipped.first.map(({ isUsed }, slot) =>
    m.wire(`ts_has_flag_${slot}`, any(skipsFirst.and(isUsed), inSecond.and(skipped.second[slot].isUsed))),
  );
  const leadFlags = lead.flags.map((own, slot): Flag => {
    const pick = (key: 'context' | 'bin'): Signal =>
      priority(
        [
          [regular, own[key]],
          [inSecond, skipped.second[slot][key]],
        ],
        skipped.first[slot][key],
      );
    return { isUsed: own.isUsed.or(skipUsed[slot]), context: pick('context'), bin: pick('bin') };
  });

  m.comment('What is left after the step, and the pass that follows');
  const left = m.wire('budget_left', budget.sub(m.wire('spent', skips.mux(sum(...skipUsed), spent))).narrow(BUDGET));
  const canAfford = m.wire('can_afford', left.ge(BINS_OF_A_POSITION));
  const rest = m.wire(
    'positions_left',
    ahead.sub(sum(...steps.map(({ isActive }) => isActive))).narrow(unreached.range),
  );
  const staysInFirst = m.wire('first_pass_goes_on', all(inFirst, rest.ne(0), canAfford));
  const isLarge = m.wire('ts_is_large', skipsFirst.and(skipped.second[0].isUsed));
  const marks = (name: string, marked: (index: number) => Signal): Signal =>
    m.wire(name, pack(times(LANES, marked), flag));
  const newFlags = marks('new_flags_due', (index) => isLarge.and(lead.index.eq(index)));
  const givesUp = m.wire('first_pass_ends', inFirst.and(staysInFirst.not()));
  const newCodes = marks('new_codes_due', (index) =>
    any(givesUp.and(rest.gt(index)), ...steps.map((step) => step.hasRemainder.and(step.index.eq(index)))),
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
  const toSecond = m.wire('goes_to_second_pass', all(givesUp.or(inSecond), flagsAfter.ne(0), canAfford));
  const pastFlags = m.wire('flags_are_over', all(any(givesUp, inSecond, inCodes), toSecond.not()));
  const hasCodes = m.wire('has_codes', codesAfter.ne(0));
  const updates = [
    [inSecond, toSecond],
    [inCodes, pastFlags.and(hasCodes)],
    [inSigns, pastFlags.and(hasCodes.not())],
    [flagsDue, flagsAfter],
    [codesDue, codesAfter],
    [unreached, rest],
    [savedState, state],
    [savedBudget, left],
  ] as const;
  for (const [register, next] of updates) register.load([advance, next]);

  m.comment('The code. Of the values for a whole level, one that depends on the state stands for 0');
  const isWhole = m.wire('code_is_whole', lead.index.lt(unreached));
  const { rice } = riceParameter(m, job, lead.position.template, isWhole);
  const magnitude = m.select('code_magnitude', lead.position.lane, job.magnitudes);
  const zero = m.wire('code_for_zero', lead.state.bit(1).mux(2, 1).shl(rice));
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
  const signs = joinSigns(m, job, presence, inScanOrder(tables, 'negative', job.negative));
  const sendsSigns = m.wire('sends_signs', inSigns.and(regular));
  return {
    last: positionOf(tables, 'last', job, lead.position.lane),
    flags: [...leadFlags, ...steps.slice(1).flatMap(({ flags }) => flags)],
    code: { isUsed: inCodes, value, rice },
    signs: {
      bits: sendsSigns.mux(signs.bits, ownSign.and(skipped.isNegative)),
      length: sendsSigns.mux(signs.length, ownSign),
    },
    isDone: m.wire('is_done', inSigns.or(job.isCoded.not())),
    isWrong: any(signs.isWrong, ...steps.map(({ isWrong }) => isWrong)),
  };
}
