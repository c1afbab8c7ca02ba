import { times } from '../../../../support/arrays.js';
import { all, any, concat, flag, increment, priority, uint, upTo, type Signal } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import { bundleOf } from '../../parser-grammar.js';
import { Neighbourhood } from '../neighbourhood.js';
import { shapeTables } from '../plan.js';
import { topLane } from '../shapes.js';
import { LANES } from '../streams.js';
import { CELL, riceParameter, skipGreaterContext, TEMPLATE, toCell, TS_GREATER_FLAGS } from '../vvc-contexts.js';
import { tallyLevels, valueOf, type LevelReader, type Parts } from './levels.js';
import { ifOne, type Ways } from './machine.js';
import { readFlags, type Cursor } from './vvc-flags.js';
import { finishLevels } from './vvc-mapping.js';

const LANE = upTo(LANES - 1);
/**
 * In transform skip a cell is {value, negative, positive}. A value from the first of these on has a remainder, and one
 * from the second on stands for 2 or 3 that the second pass has not reached.
 */
const [HAS_REMAINDER, AWAITS_PASS_2] = [10, 14];

/** The passes after the first, of both syntaxes, and the cells that all passes share. */
export function readVvcLevels(parts: Parts): LevelReader {
  const { machine, walk, bypass, signs, last } = parts;
  const [{ m, advance }, { plan }, { code, prefix, codeEnds }] = [machine, walk, bypass];
  const skips = plan.transformSkip;
  const tables = shapeTables(m, 'vvc', plan);

  m.comment("The sub-block's magnitudes so far, as its templates need them");
  const cursor = bundleOf(['lane', 'upcoming', 'probe'], (name) => m.register(name, LANE, { reset: 0 }));
  const { lane, upcoming, probe } = cursor;
  const cells = times(LANES, (at) => m.register(`cell_${at}`, CELL, { reset: 0 }));
  const more = machine.phase('ts_greater');
  const [visit, settle] = [machine.phase('ts_visit', BinKind.SKIP), machine.phase('settle', BinKind.SKIP)];
  const bypassSign = machine.phase('ts_bypass_sign', BinKind.BYPASS);
  const mayLeave = m.wire('may_leave_sub_block', any(signs.ends, settle.now, visit.now, bypassSign.now));
  const neighbours = new Neighbourhood(m, 'template', tables, TEMPLATE, cells, {
    write: { when: advance.and(mayLeave), spot: walk.spot },
    read: { when: advance.and(walk.flag.now), spot: walk.spot },
    beside: walk.beside,
  }).around('neighbour', probe);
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
  const [seeks, returns] = [machine.junction('seeks_return'), machine.junction('returns')];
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
  // The end of a code settles late, so it goes round the junctions that it need not pass.
  const afterRemainder = (name: string, ...conditions: Signal[]): Ways =>
    machine.ways(name, codeEnds.and(m.wire(`${name}_is_due`, all(isRemainder, ...conditions))));
  const nextRemainder = afterRemainder('next_remainder', isEmpty.not());
  const restAfterRemainder = afterRemainder('rest_after_remainder', isEmpty, hadRest);
  const signsAfterRemainder = afterRemainder('signs_after_remainder', isEmpty, hadRest.not());
  returns.from(nextRemainder);
  settle.from(codeEnds.and(isRemainder.not()));
  const isLastLane = m.wire('is_last_lane', lane.eq(0));
  const startsRest = machine.ways('starts_rest', (bin) =>
    noReturn.and(regular, hasRest)[bin].or(restAfterRemainder[bin]),
  );
  const nextWhole = m.wire('goes_to_next_whole', all(settle.now, regular, isLastLane.not()));
  prefix.from((bin) => resumes[bin].and(regular), nextRemainder, startsRest, nextWhole);
  const levelsKnown = machine.junction('magnitudes_end');
  levelsKnown.from(
    noReturn.and(regular, hasRest.not()),
    m.wire('ends_last_whole', all(settle.now, regular, isLastLane)),
  );
  bypass.rice.drive(riceParameter(m, plan, neighbours.values, isWhole));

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
    ...first.moves,
    [returns.ways, both(returning.low(4))],
    [startsRest, both(upcoming)],
    [startsVisits, both(tables.ofShape('first_visit', topLane))],
    [nextWhole.or(nextVisit), both(first.afterProbe)],
  ];
  for (const [key, register] of Object.entries(cursor))
    machine.update(
      register,
      ...moves.flatMap(([when, to]) => (key in to ? [[when, to[key as keyof Cursor] as Signal] as const] : [])),
    );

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

  m.comment('What the step before has read');
  const inCode = m.wire('in_code', prefix.now.or(bypass.suffix.phase.now));
  const flagged: Ways = machine.ways('flagged_level', (bin) => greater3.now.mux(concat(bin, 1 - bin, first.parity), 1));
  const writesFlags = m.wire('writes_flagged', regular.and(greater1.now.or(greater3.now)));
  const read = {
    writes: machine.delay(
      'read_writes',
      (bin) => any(writesFlags, codeEnds.ways[bin], visit.now.and(hasCode.not())),
      0,
    ),
    isFirst: machine.delay('read_is_first', any(greater1.now, isWhole, skips)),
    code: machine.delay('read_code', codeEnds.ways, 0),
    isWhole: machine.delay('read_is_whole', isWhole.and(inCode), 0),
    lane: machine.delay('read_lane', lane),
    base: machine.delay('read_base', (bin) =>
      priority(
        [
          [skips, skipValue],
          [inCode, concat(1, 0, own.bit(0))],
        ],
        flagged[bin],
      ),
    ),
    isUpper: machine.delay('read_is_upper', inCode.and(isWhole.not()).mux(isUpper, first.state.bit(1))),
    signs: machine.delay('read_signs', signs.ends, 0),
    appends: machine.delay('read_appends', any(bypassSign.now, all(visit.now, own.low(2).ne(0))), 0),
    sign: machine.delay('read_sign', bypassSign.now.mux(machine.value.bit(0), own.bit(1))),
  };

  m.comment('Its magnitude. Of the codes for a whole level, one that depends on the state stands for 0');
  const zeroHead = m.wire('zero_head', skips.mux(0, read.isUpper.mux(2, 1)));
  const isZero = m.wire('code_is_zero', all(code.escapes.not(), code.head.eq(zeroHead), code.bits.low(3).eq(0)));
  const isBelowZero = m.wire('code_is_below_zero', code.head.lt(zeroHead));
  wholeIsPresent.drive(isZero.not());
  wholeIsOdd.drive(all(isZero.not(), code.rice.eq(0).and(code.head.bit(0)).xor(code.bits.bit(0)).xor(isBelowZero)));
  const value = m.wire('code_value', valueOf(code));
  const addend = m.wire('read_addend', read.isWhole.mux(value, read.code.mux(value.shl(1), 0)));
  const total = m.wire('read_total', addend.add(read.isWhole.mux(isBelowZero, read.base)));
  const magnitude = m.wire('read_magnitude', read.isWhole.and(isZero).mux(0, total));

  m.comment("The cells. A code's is written a step late, so a step that needs it waits for a cycle");
  const isDue = m.register('cell_is_due', flag, { reset: 0 });
  const waits = m.wire(
    'waits_for_cell',
    isDue.and(any(prefix.now.and(neighbours.includes(read.lane)), mayLeave.and(walk.isFinal.not()))),
  );
  machine.holdWhile(waits);
  isDue.load([advance, machine.taken(codeEnds.and(regular))], [waits, 0]);
  const signBits = concat(first.negative, first.negative.not());
  const flagCell = machine.ways('flag_cell', (bin) =>
    priority(
      [
        // The first pass adds a level to the templates itself, until the position is left.
        [bin ? greater1.now : 0, 0],
        [regular, flagged[bin]],
        [more.now, concat([skipValue.add(2 * bin).low(4), 4], [own.low(2), 2])],
        [parity.now, concat([AWAITS_PASS_2 + bin, 4], [signBits, 2])],
      ],
      concat([1, 4], [signBits, 2]),
    ),
  );
  const codeCell = m.wire('code_cell', toCell(magnitude));
  const written = m.wire(
    'written_cell',
    machine.taken((bin) => isDue.mux(codeCell, flagCell[bin])),
  );
  const writtenLane = m.wire('written_lane', isDue.mux(read.lane, lane));
  const writing = m.wire(
    'writing_cell',
    waits.or(advance.and(any(isDue, greater1.now, greater3.now, more.now, parity.now.and(skips)))),
  );
  const clearing = m.wire('clearing_cells', advance.and(clears));
  cells.forEach((cell, at) => cell.load([clearing, 0], [writing.and(writtenLane.eq(at)), written]));

  const change = finishLevels(parts, tables, lane, {
    ...read,
    magnitude,
    isPresent: read.isWhole.mux(isZero.not(), read.base.ne(0)),
  });
  return { lastSpot: first.lastSpot, completesWithField: signs.ends, hidesSign: tally.hides, change };
}
