import { times } from '../../../../support/arrays.js';
import { all, any, concat, constant, flag, pack, priority, uint, upTo, type Signal } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import { outermostBit } from '../../bit-sets.js';
import type { Spot } from '../grid.js';
import { FLAGGED_LEVELS, greaterContexts, HIGHEST_RICE, sigContexts } from '../hevc-contexts.js';
import { shapeTables } from '../plan.js';
import { LANES, Scan } from '../streams.js';
import { tallyLevels, valueOf, type LevelReader, type Parts, type Tally } from './levels.js';
import { ifOne, type Junction, type Ways } from './machine.js';

const LANE = upTo(LANES - 1);

interface Significance {
  readonly lastSpot: Spot;
  readonly tally: Tally;
  readonly finds: Ways;
  readonly foundLane: Ways;
  /** The step may be the last of the pass, and is. */
  readonly mayEnd: Ways;
  readonly ends: Junction;
}

/** From the last position, or from a sub-block's flag, to its last sig_coeff_flag. */
function readSignificance(parts: Parts): Significance {
  const { machine, walk, last } = parts;
  const { m } = machine;
  const { plan } = walk;
  m.comment('Significance. A last position in the first 4x4 is followed at once, if its last bin is 0');
  const located = machine.phase('located', BinKind.SKIP);
  const sig = machine.phase('sig');
  const ends = machine.junction('significance_ends');
  const lane = m.register('lane', LANE, { reset: 0 });
  const upcoming = m.register('upcoming_lane', LANE, { reset: 0 });
  const mayInfer = m.register('may_infer', flag, { reset: 0 });
  located.from(last.placing.now, ifOne(last.endsPlainly[1]));
  const atLast = machine.ways('at_last', [located.now.or(last.endsPlainly[0]), located.now]);
  const resolves = machine.ways('resolves', (bin) => atLast[bin].or(sig.now));
  const infers = m.wire('infers_level', all(sig.now, mayInfer, upcoming.eq(0), lane.ne(0)));
  const isOver = machine.ways('is_last_lane', [lane.eq(0).or(infers), lane.eq(0)]);
  const finds = machine.ways('finds', [atLast[0].or(infers), resolves[1]]);
  sig.from(walk.opens, (bin) => resolves[bin].and(isOver[bin].not()));
  ends.from((bin) => resolves[bin].and(isOver[bin]));
  machine.update(mayInfer, [walk.flag.now, walk.flagIsInferred.not()], [ifOne(sig.now), 0], [walk.starts, 0]);

  const context = sigContexts(m, plan, walk.isFinal, walk.beside)('sig_context', upcoming);
  const mayEnd = machine.ways('may_end_significance', (bin) => any(sig.now, located.now, bin ? 0 : last.readingY));
  machine.context(walk.opens, context);
  machine.context((bin) => mayEnd[bin].and(isOver[bin].not()), context);

  m.comment('While the last position is read, the lanes follow what it would be if it ended there');
  const isVertical = m.wire('is_vertical', plan.shape.eq(Scan.VERTICAL));
  const unswapped = ({ x, y }: Spot): Spot => ({ x: isVertical.mux(y, x), y: isVertical.mux(x, y) });
  const position = unswapped(last.position);
  const lastX = m.wire('last_column', position.x);
  const lastY = m.wire('last_row', position.y);
  const lastLane = machine.ways('last_lane', (bin) => {
    const { x, y } = unswapped({ x: last.prefixes.x[bin].low(2), y: last.prefixes.y[bin].low(2) });
    const column = m.wire(`prefix_column_if_${bin}`, x);
    const row = m.wire(`prefix_row_if_${bin}`, y);
    return last.placing.now.mux(concat([lastY.low(2), 2], [lastX.low(2), 2]), concat([row, 2], [column, 2]));
  });
  const tables = shapeTables(m, 'hevc', plan);
  const afterUpcoming = m.wire('after_upcoming', tables.following(upcoming));
  const locating = m.wire('locating', last.reading.or(last.placing.now));
  machine.update(lane, [sig.ways, upcoming], [locating, lastLane]);
  machine.update(
    upcoming,
    [sig.ways, afterUpcoming],
    [locating, (bin) => tables.following(lastLane[bin])],
    [1, LANES - 1],
  );

  const foundLane = machine.ways('found_lane', [infers.mux(0, lane), lane]);
  const lastSpot = { x: lastX.shr(2), y: lastY.shr(2) };
  return {
    lastSpot,
    tally: tallyLevels(parts, finds, resolves),
    finds,
    foundLane,
    ends,
    mayEnd: machine.ways('may_start_flags', (bin) => mayEnd[bin].and(isOver[bin])),
  };
}

export function readHevcLevels(parts: Parts): LevelReader {
  const { machine, walk, bypass, signs } = parts;
  const { m } = machine;
  const { lastSpot, tally, finds, foundLane, mayEnd, ends } = readSignificance(parts);

  m.comment('The greater1 flags of the first eight levels, and a greater2 flag for the first that is set');
  const greater1 = machine.phase('greater1');
  const greater2 = machine.phase('greater2');
  const [rank, firstLarge] = ['rank', 'first_large'].map((name) =>
    m.register(name, upTo(FLAGGED_LEVELS - 1), { reset: 0 }),
  );
  const [anyLarge, carry] = ['any_large', 'previous_had_large'].map((name) => m.register(name, flag, { reset: 0 }));
  const hasLevels = machine.ways('has_levels', (bin) => finds[bin].or(tally.count.ne(0)));
  const nextRank = m.wire('next_rank', rank.add(1));
  const isLastFlag = m.wire('is_last_greater1', any(nextRank.eq(FLAGGED_LEVELS), nextRank.eq(tally.count)));
  const lastFlag = m.wire('ends_greater1', greater1.now.and(isLastFlag));
  greater1.from(ends.and(hasLevels), greater1.now.and(isLastFlag.not()));
  greater2.from([lastFlag.and(anyLarge), lastFlag]);
  walk.completes.from(ends.and((bin) => hasLevels[bin].not()));
  signs.begin(
    machine.ways('greater_flags_end', [greater2.now.or(lastFlag.and(anyLarge.not())), greater2.now]),
    m.wire('sign_count', tally.count.sub(tally.hides).narrow(tally.count.range)),
  );
  const contexts = greaterContexts(m, walk.plan, walk.isFinal, carry);
  const nextIncrement = m.wire('next_greater1_ctx', anyLarge.mux(0, rank.eq(0).mux(2, 3)));
  machine.context(mayEnd, m.wire('first_greater1_context', contexts.greater1(1)));
  machine.context(greater1.now, (bin) => isLastFlag.mux(contexts.greater2, contexts.greater1(bin ? 0 : nextIncrement)));
  machine.update(rank, [1, greater1.now.mux(nextRank.low(rank.width), 0)]);
  machine.update(firstLarge, [greater1.now.and(anyLarge.not()), rank]);
  machine.update(anyLarge, [signs.ends, 0], [ifOne(greater1.now), 1]);
  machine.update(carry, [walk.starts, 0], [signs.ends, anyLarge]);

  m.comment('The levels that have a remainder, by their rank in coding order');
  const escaping = m.register('escaping', uint(LANES), { reset: 0 });
  const current = outermostBit(m, 'escaping_rank', escaping, LANES, 'lowest');
  const { others } = current;
  const oneAt = (name: string, when: Signal, index: Signal, from: number): Signal =>
    m.wire(
      name,
      pack(
        times(LANES, (at) => all(at >= from ? when : 0, index.eq(at))),
        flag,
      ),
    );
  const flagged = oneAt(
    'flagged_to_escape',
    m.wire('flag_decides_escape', greater2.now.or(greater1.now.and(anyLarge))),
    m.wire('flagged_rank', greater2.now.mux(firstLarge, rank)),
    0,
  );
  const unflagged = oneAt('unflagged_to_escape', finds[1], tally.count, FLAGGED_LEVELS);
  machine.update(escaping, [bypass.codeEnds.ways, others], [ifOne(constant(1)), escaping.or(flagged).or(unflagged)]);
  const anyEscapes = m.wire('any_escapes', escaping.ne(0));
  const moreEscape = m.wire('more_escape', others.ne(0));
  bypass.prefix.from(signs.ends.and(anyEscapes), bypass.codeEnds.and(moreEscape));
  walk.completes.from(signs.ends.and(anyEscapes.not()), bypass.codeEnds.and(moreEscape.not()));

  m.comment('What the step before has read');
  const inCode = m.wire('in_code', bypass.prefix.now.or(bypass.suffix.phase.now));
  const codeBase = current.index.ge(FLAGGED_LEVELS).mux(1, current.index.eq(firstLarge).mux(3, 2));
  const read = {
    finds: machine.delay('read_finds', finds, 0),
    lane: machine.delay('read_lane', foundLane),
    isLarge: machine.delay('read_large', ifOne(greater1.now.or(greater2.now)), 0),
    code: machine.delay('read_code', bypass.codeEnds.ways, 0),
    signs: machine.delay('read_signs', signs.ends, 0),
    rank: machine.delay('read_rank', inCode.mux(current.index, greater2.now.mux(firstLarge, rank))),
    base: machine.delay(
      'read_base',
      priority(
        [
          [inCode, codeBase],
          [greater2.now, 3],
          [greater1.now, 2],
        ],
        1,
      ),
    ),
  };
  const { code } = bypass;
  const magnitude = m.wire('read_magnitude', read.code.mux(m.wire('remainder', valueOf(code)), 0).add(read.base));

  m.comment('The Rice parameter rises after a magnitude above 3 << k, which every escape is');
  const short = m.wire(
    'short_magnitude',
    m.wire('short_remainder', code.head.shl(code.rice).or(code.bits.low(HIGHEST_RICE))).add(read.base),
  );
  const limit = m.wire('rice_limit', constant(3).shl(code.rice));
  const rises = m.wire('rice_rises', all(read.code, code.rice.ne(HIGHEST_RICE), code.escapes.or(short.gt(limit))));
  bypass.rice.drive(read.signs.mux(0, code.rice.add(rises).narrow(bypass.rice.range)));
  bypass.riceIsPositive.drive(read.signs.not().and(rises.or(code.rice.ne(0))));

  m.comment('The change that it makes');
  const value = machine.delay('change_value', read.signs.mux(bypass.gathered, magnitude));
  const change = {
    finds: machine.delay('change_finds', read.finds, 0),
    lane: machine.delay('change_lane', read.lane),
    revises: machine.delay('change_revises', read.isLarge.or(read.code), 0),
    rank: machine.delay('change_rank', read.rank),
    magnitude: value,
    signs: { loads: machine.delay('change_signs', read.signs, 0), bits: value.low(LANES) },
    isIllegal: machine.delay('change_is_illegal', read.code.and(code.tooLong), 0),
  };
  const completesWithField = m.wire(
    'completes_with_field',
    any(signs.ends.and(anyEscapes.not()), bypass.suffix.ends.and(moreEscape.not())),
  );
  return { lastSpot, completesWithField, hidesSign: tally.hides, change };
}
