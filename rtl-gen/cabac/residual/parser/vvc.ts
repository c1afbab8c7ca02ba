import { times } from '../../../../support/arrays.js';
import { all, any, concat, flag, increment, uint, upTo, type Signal } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import { bundleOf } from '../../parser-grammar.js';
import { Neighbourhood } from '../neighbourhood.js';
import { shapeTables } from '../plan.js';
import { topLane } from '../shapes.js';
import { LANES } from '../streams.js';
import { CELL, riceParameter, skipGreaterContext, TEMPLATE, TS_GREATER_FLAGS } from '../vvc-contexts.js';
import { tallyLevels, type LevelReader, type Parts } from './levels.js';
import { ifOne, type ByBin } from './machine.js';
import { readFlags, type Cursor } from './vvc-flags.js';
import { AWAITS_PASS_2, HAS_REMAINDER, noteLevel, writeCells } from './vvc-cells.js';
import { finishLevels } from './vvc-mapping.js';

const LANE = upTo(LANES - 1);

/** The order of the passes after the first, in both syntaxes. */
export function readVvcLevels(parts: Parts): LevelReader {
  const { machine, walk, bypass, signs, last } = parts;
  const { m, advance } = machine;
  const { plan } = walk;
  const { prefix, codeEnds } = bypass;
  const skips = plan.transformSkip;
  const tables = shapeTables(m, 'vvc', plan);

  m.comment("The sub-block's magnitudes so far, as its templates need them");
  const cursor = bundleOf(['lane', 'upcoming', 'probe'], (name) => m.register(name, LANE, { reset: 0 }));
  const { lane, upcoming, probe } = cursor;
  const cells = times(LANES, (at) => m.register(`cell_${at}`, CELL, { reset: 0 }));
  const more = machine.phase('ts_greater');
  const visit = machine.phase('ts_visit', BinKind.SKIP);
  const settle = machine.phase('settle', BinKind.SKIP);
  const bypassSign = machine.phase('ts_bypass_sign', BinKind.BYPASS);
  const mayLeave = m.wire('may_leave_sub_block', any(signs.ends, settle.now, visit.now, bypassSign.now));
  const edges = {
    write: { when: advance.and(mayLeave), spot: walk.spot },
    read: { when: advance.and(walk.flag.now), spot: walk.spot },
    beside: walk.beside,
  };
  const keep = (name: string, value: Signal): Signal => machine.delay(name, value, 0);
  const neighbours = new Neighbourhood(m, 'template', tables, TEMPLATE, cells, edges, keep).around('neighbour', probe);
  const own = m.select('own_cell', lane, cells);

  const wholeIsOdd = m.forward('whole_is_odd', flag);
  const first = readFlags(parts, tables, cursor, neighbours.values, {
    spends: more.now,
    stepsState: { when: settle.now, parity: wholeIsOdd },
  });
  const { greater1, parity, greater3 } = first.phases;
  const regular = skips.not();

  m.comment(
    'A queue of the positions that a later pass must return to, each with the upper bit of its quantiser state',
  );
  const queue = m.memory('returns', LANES, uint(5), 'flops');
  const [head, tail] = ['returns_head', 'returns_tail'].map((name) => m.register(name, upTo(LANES), { reset: 0 }));
  const here = m.wire('return_here', concat(first.state.bit(1), [lane, 4]));
  const pushes = machine.ways('queues_return', (bin) => any(parity.now.and(skips), bin ? greater3.now : 0));
  queue.write(advance.and(parity.now), tail.low(4), here);
  const isEmpty = m.wire('no_returns', head.eq(tail));
  const returning = m.wire('next_return', isEmpty.mux(here, queue.read(head.low(4))));
  const hasReturn = machine.ways('has_return', (bin) => isEmpty.not().or(pushes[bin]));
  const clears = m.wire('clears_sub_block', walk.flag.now.or(last.placing.now));
  const seeks = machine.junction('seeks_return');
  const returns = machine.junction('returns');
  const noReturn = machine.junction('returns_end');
  const mayReturn = machine.ways('may_return', (bin) => hasReturn[bin].and(regular.or(first.canAfford)));
  const resumes = machine.ways('returns_after_flags', seeks.and(mayReturn));
  returns.from(resumes);
  noReturn.from(seeks.and((bin) => mayReturn[bin].not()));
  machine.update(tail, [clears, 0], [pushes, m.wire('returns_next_tail', increment(tail))]);
  machine.update(head, [clears, 0], [returns.ways, m.wire('returns_next_head', increment(head))]);

  m.comment('Remainders, and then the whole levels of the positions that the budget did not reach');
  const [hadRest, isWhole, isUpper] = ['has_rest', 'is_whole', 'state_is_upper'].map((name) =>
    m.register(name, flag, { reset: 0 }),
  );
  const inFirstPass = m.wire('in_first_pass', any(...Object.values(first.phases).map(({ now }) => now)));
  const hasRest = m.wire('rest_follows', inFirstPass.mux(first.leavesRest, hadRest));
  machine.update(hadRest, [1, hasRest]);
  machine.update(isUpper, [returns.ways, returning.bit(4)]);
  const isRemainder = m.wire('is_regular_remainder', regular.and(isWhole.not()));
  seeks.from(first.ends.ways);
  // Whether a suffix follows is known late. So the cursor moves on with the prefix's end, and the suffix remembers.
  const leavesRemainder = machine.ways('leaves_remainder', (bin) => bypass.prefixEnds[bin].and(isRemainder));
  returns.from((bin) => leavesRemainder[bin].and(isEmpty.not()));
  const asOfPrefix = (name: string, value: Signal): Signal =>
    m.wire(name, prefix.now.mux(value, m.delay(`${name}_kept`, value, { enable: advance.and(prefix.now), reset: 0 })));
  const wasRemainder = asOfPrefix('code_is_remainder', isRemainder);
  const codeFollows = asOfPrefix('code_follows', m.wire('has_further_code', isEmpty.not().or(hadRest)));
  const signsAfterRemainder = machine.ways('signs_after_remainder', codeEnds.and(wasRemainder, codeFollows.not()));
  prefix.from(codeEnds.and(wasRemainder, codeFollows));
  settle.from(codeEnds.and(wasRemainder.not()));
  const isLastLane = m.wire('is_last_lane', lane.eq(0));
  const restAfterFlags = machine.ways('rest_after_flags', noReturn.and(regular, hasRest));
  const startsRest = machine.ways('starts_rest', (bin) =>
    restAfterFlags[bin].or(all(leavesRemainder[bin], isEmpty, hadRest)),
  );
  const nextWhole = m.wire('goes_to_next_whole', all(settle.now, regular, isLastLane.not()));
  prefix.from((bin) => resumes[bin].and(regular), restAfterFlags, nextWhole);
  const levelsKnown = machine.junction('magnitudes_end');
  levelsKnown.from(
    noReturn.and(regular, hasRest.not()),
    m.wire('ends_last_whole', all(settle.now, regular, isLastLane)),
  );
  const { rice, isPositive } = riceParameter(m, plan, neighbours.values, isWhole);
  bypass.rice.drive(rice);
  bypass.riceIsPositive.drive(isPositive);

  m.comment("Transform skip's second pass, and its third, which visits every position");
  const flagIndex = m.register('ts_greater_index', upTo(TS_GREATER_FLAGS - 1), { reset: 0 });
  const asksMore = ifOne(m.wire('ts_has_further_flag', more.now.and(flagIndex.ne(TS_GREATER_FLAGS - 1))));
  more.from((bin) => resumes[bin].and(skips), asksMore);
  seeks.from((bin) => more.now.and(asksMore[bin].not()));
  machine.update(flagIndex, [1, (bin) => asksMore[bin].mux(flagIndex.add(1).narrow(flagIndex.range), 0)]);
  machine.context(more.now, (bin) => asksMore[bin].mux(skipGreaterContext(1).add(flagIndex), skipGreaterContext(0)));
  machine.context((bin) => all(first.leaves[bin], isLastLane), skipGreaterContext(0));
  const stored = m.wire('ts_stored_value', own.shr(2));
  const skipValue = m.wire(
    'ts_value',
    stored
      .ge(AWAITS_PASS_2)
      .mux(concat(1, stored.bit(0)), stored)
      .narrow(upTo(HAS_REMAINDER + 1)),
  );
  const isUnreached = m.wire('ts_is_unreached', isWhole.or(hadRest.and(lane.eq(upcoming))));
  const hasCode = m.wire('ts_has_code', isUnreached.or(stored.ge(HAS_REMAINDER)));
  const wholeIsPresent = m.forward('whole_is_present', flag);
  const hasBypassSign = m.wire('ts_has_bypass_sign', isWhole.and(wholeIsPresent));
  const visited = m.wire(
    'ts_visited',
    any(visit.now.and(hasCode.not()), all(settle.now, skips, hasBypassSign.not()), bypassSign.now),
  );
  const startsVisits = machine.ways('starts_visits', noReturn.and(skips));
  const nextVisit = m.wire('goes_to_next_visit', visited.and(isLastLane.not()));
  visit.from(startsVisits, nextVisit);
  prefix.from(visit.now.and(hasCode));
  bypassSign.from(all(settle.now, skips, hasBypassSign));
  machine.update(isWhole, [clears, 0], [startsRest, 1], [visit.now, isUnreached]);

  m.comment('The cursor. After the first pass the probe stays with the lane');
  const both = (to: Signal): Partial<Cursor> => ({ lane: to, probe: to });
  const moves: typeof first.moves = [
    [returns.ways, both(m.wire('returning_lane', returning.low(4)))],
    [startsRest, both(upcoming)],
    ...first.moves,
    [startsVisits, both(tables.ofShape('first_visit', topLane))],
    [m.wire('goes_to_next_lane', nextWhole.or(nextVisit)), both(first.afterProbe)],
  ];
  const movesOf = (key: keyof Cursor): (readonly [ByBin, Signal])[] =>
    moves.flatMap(([when, to]) => (to[key] ? [[when, to[key]] as const] : []));
  for (const [key, register] of Object.entries(cursor)) machine.update(register, ...movesOf(key as keyof Cursor));

  const finds = m.wire('finds', regular.and(greater1.now.or(settle.now.and(wholeIsPresent))));
  const tally = tallyLevels(
    parts,
    [finds, finds],
    machine.ways('passes_position', (bin) => first.leaves[bin].or(settle.now)),
  );
  const hasLevels = m.wire('has_levels', finds.or(tally.count.ne(0)));
  const signCount = m.wire('sign_count', tally.countAfter[0].sub(tally.hidesAfter[0]).narrow(tally.count.range));
  signs.begin(
    machine.ways('starts_signs', (bin) => levelsKnown.and(hasLevels)[bin].or(signsAfterRemainder[bin])),
    signCount,
  );
  walk.completes.from(levelsKnown.and(hasLevels.not()), signs.ends, visited.and(isLastLane));

  const step = { first, more, visit, bypassSign, lane, own, skipValue, hasCode, isWhole, isUpper };
  const read = noteLevel(parts, step);
  wholeIsPresent.drive(read.isZero.not());
  wholeIsOdd.drive(read.isOdd);
  writeCells(parts, step, read, { cells, neighbours, clears, mayLeave });
  const change = finishLevels(parts, tables, lane, read);
  return { lastSpot: first.lastSpot, completesWithField: signs.ends, hidesSign: tally.hides, change };
}
