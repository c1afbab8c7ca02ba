// The order of the passes after the first, in both syntaxes.
import { all, any, concat, flag, increment, uint, upTo, type Register, type Signal } from '../../../hdl/index.js';
import { LANES } from '../streams.js';
import { skipGreaterContext, TS_GREATER_FLAGS } from '../vvc-contexts.js';
import { tallyLevels } from './levels.js';
import type { FirstPass } from './vvc-flags.js';
import type { Cursor, VvcParts } from './vvc-states.js';

/**
 * In transform skip a cell is {value, negative, positive}. A value from the first of these on has a remainder, and one
 * from the second on stands for 2 or 3 that the second pass has not reached.
 */
const HAS_REMAINDER = 10;
export const AWAITS_PASS_2 = 14;

export type LaterPasses = Readonly<
  Record<'takesQueued' | 'hasRest' | 'hasLevels' | 'wasRemainder' | 'codeFollows' | 'isLastLane', Signal> &
    Record<
      'isWhole' | 'isUpper' | 'signCount' | 'hidesSign' | 'asksMore' | 'skipValue' | 'hasCode' | 'hasBypassSign',
      Signal
    >
>;

/** `own` is the cell of the lane being read, and `wholeIsPresent` says in SETTLE that a whole level is not 0. */
export function orderPasses(
  parts: VvcParts,
  cursor: Readonly<Record<keyof Cursor, Register>>,
  first: FirstPass,
  { own, wholeIsPresent }: Record<'own' | 'wholeIsPresent', Signal>,
): LaterPasses {
  const { machine, walk, bypass } = parts;
  const { m, advance, is, enters, bin } = machine;
  const skips = walk.plan.transformSkip;
  const regular = skips.not();

  m.comment("Transform skip's second pass");
  const flagIndex = m.register('ts_greater_index', upTo(TS_GREATER_FLAGS - 1), {
    reset: 0,
    doc: "Among the position's flags of this pass",
  });
  const isLastLane = m.wire('is_last_lane', cursor.lane.eq(0), 'The lane being read ends the sub-block');
  const asksMore = m.wire(
    'ts_asks_more',
    all(is.TS_GREATER, bin, flagIndex.ne(TS_GREATER_FLAGS - 1)),
    'The position has a further flag in the second pass',
  );
  machine.update(flagIndex, [1, asksMore.mux(increment(flagIndex), 0)]);
  machine.context('second_pass', [
    is.TS_GREATER.or(first.leaves.and(isLastLane)),
    asksMore.mux(skipGreaterContext(1).add(flagIndex), skipGreaterContext(0)),
  ]);

  m.comment('A queue of the positions that need more, each with the upper bit of its quantiser state');
  const queue = m.memory('queue', LANES, uint(5), 'flops');
  const [head, tail] = ['queue_head', 'queue_tail'].map((name) => m.register(name, upTo(LANES), { reset: 0 }));
  const here = m.wire('queue_entry', concat(first.level.state.bit(1), [cursor.lane, 4]));
  queue.write(advance.and(is.PARITY), tail.low(4), here);
  const pushes = m.wire('queue_pushes', any(is.PARITY.and(skips), is.GREATER3.and(bin)));
  const isEmpty = m.wire('queue_is_empty', head.eq(tail));
  const front = m.wire('queue_front', isEmpty.mux(here, queue.read(head.low(4))));
  const flagsEnd = m.wire('flags_end', first.movesOn.and(first.goesOn.not()).or(is.TS_GREATER.and(asksMore.not())));
  const takesQueued = m.wire(
    'takes_queued',
    all(isEmpty.not().or(pushes), regular.or(first.canAfford)),
    'If the flags end, a queued position follows',
  );
  const isWhole = m.register('is_whole', flag, {
    reset: 0,
    doc: 'The code is dec_abs_level, or a level beyond the budget',
  });
  const isRemainder = m.wire('is_regular_remainder', regular.and(isWhole.not()));
  const leavesRemainder = m.wire(
    'leaves_remainder',
    bypass.prefixEnds.and(isRemainder),
    'Whether a suffix follows is known late, so the cursor does not wait for it',
  );
  const pops = m.wire('queue_pops', flagsEnd.and(takesQueued).or(leavesRemainder.and(isEmpty.not())));
  const clears = m.wire('clears_queue', is.SUB_BLOCK_FLAG.or(is.PLACING));
  machine.update(tail, [clears, 0], [pushes, m.wire('next_tail', increment(tail))]);
  machine.update(head, [clears, 0], [pops, m.wire('next_head', increment(head))]);
  const isUpper = m.register('state_is_upper', flag, {
    reset: 0,
    doc: "QState was 2 or 3 at the remainder's position",
  });
  machine.update(isUpper, [pops, front.bit(4)]);

  m.comment('Remainders, and then the whole levels of the positions that the budget did not reach');
  const hadRest = m.register('had_rest', flag, { reset: 0 });
  const inFirstPass = m.wire('in_first_pass', any(is.START, is.SIG, is.GREATER1, is.PARITY, is.GREATER3));
  const hasRest = m.wire(
    'has_rest',
    inFirstPass.mux(first.leavesRest, hadRest),
    'The budget did not reach all positions',
  );
  machine.update(hadRest, [1, hasRest]);
  const asOfPrefix = (name: string, value: Signal, doc: string): Signal =>
    m.wire(
      name,
      is.PREFIX.mux(value, m.delay(`${name}_kept`, value, { enable: advance.and(is.PREFIX), reset: 0 })),
      doc,
    );
  const wasRemainder = asOfPrefix(
    'code_is_remainder',
    isRemainder,
    'The code being read is abs_remainder, without transform skip',
  );
  const codeFollows = asOfPrefix(
    'code_follows',
    m.wire('has_further_code', isEmpty.not().or(hadRest)),
    'Another code follows that one',
  );
  const drained = m.wire('queue_is_drained', flagsEnd.and(takesQueued.not()));
  const startsRest = m.wire('starts_rest', all(drained, regular, hasRest).or(all(leavesRemainder, isEmpty, hadRest)));

  m.comment("Transform skip's third pass, which visits every position");
  const stored = m.wire('ts_stored_value', own.shr(2));
  const value = stored.ge(AWAITS_PASS_2).mux(concat(1, stored.bit(0)), stored);
  const skipValue = m.wire(
    'ts_value',
    value.narrow(upTo(HAS_REMAINDER + 1)),
    "Transform skip: what the position's flags add up to",
  );
  const isUnreached = m.wire('ts_is_unreached', isWhole.or(hadRest.and(cursor.lane.eq(cursor.next))));
  const hasCode = m.wire(
    'ts_has_code',
    isUnreached.or(stored.ge(HAS_REMAINDER)),
    'Transform skip: the position has a remainder',
  );
  const hasBypassSign = m.wire(
    'ts_has_bypass_sign',
    isWhole.and(wholeIsPresent),
    'Transform skip: a sign follows that',
  );
  const leavesLane = m.wire(
    'leaves_lane',
    any(is.TS_VISIT.and(hasCode.not()), is.SETTLE.and(all(skips, hasBypassSign).not()), is.TS_BYPASS_SIGN),
  );
  machine.update(isWhole, [clears, 0], [startsRest, 1], [is.TS_VISIT, isUnreached]);

  m.comment("The cursor. After the first pass, the template's lane is the one being read");
  const both = (lane: Signal): Partial<Cursor> => ({ lane, template: lane });
  const moves: [Signal, Partial<Cursor>][] = [
    [pops, both(m.wire('front_lane', front.low(4)))],
    [startsRest, both(cursor.next)],
    [m.wire('cursor_shifts', any(first.placesLast, is.PRIME, enters.SIG)), first.shifted],
    [is.SUB_BLOCK_FLAG, { template: first.topLane }],
    [m.wire('starts_visits', drained.and(skips)), both(first.topLane)],
    [m.wire('goes_to_next_lane', leavesLane.and(isLastLane.not())), both(first.shifted.template)],
  ];
  for (const key of ['lane', 'next', 'template'] as const) {
    machine.update(cursor[key], ...moves.flatMap(([when, to]) => (to[key] ? [[when, to[key]] as const] : [])));
  }

  const finds = m.wire('finds_level', regular.and(is.GREATER1.or(is.SETTLE.and(wholeIsPresent))));
  const tally = tallyLevels(parts, finds, first.leaves.or(is.SETTLE));
  const hasLevels = m.wire('has_levels', finds.or(tally.count.ne(0)), 'The sub-block has a level, after this step');
  const signCount = m.wire(
    'sign_count',
    tally.countAfter.sub(tally.hidesAfter).narrow(tally.count.range),
    'The signs that are coded',
  );
  return {
    ...{ takesQueued, hasRest, hasLevels, wasRemainder, codeFollows, isLastLane, isWhole, isUpper, signCount },
    ...{ hidesSign: tally.hides, asksMore, skipValue, hasCode, hasBypassSign },
  };
}
