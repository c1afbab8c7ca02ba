import { all, any, concat, constant, flag, priority, uint, upTo, type Signal } from '../../../hdl/index.js';
import { outermostBit } from '../../bit-sets.js';
import type { Spot } from '../grid.js';
import { FLAGGED_LEVELS, greaterContexts, HIGHEST_RICE, sigContexts } from '../hevc-contexts.js';
import { shapeTables } from '../plan.js';
import { LANES, Scan } from '../streams.js';
import { CHANGE_DOCS, tallyLevels, valueOf, type Change, type LevelReader, type Parts, type Tally } from './levels.js';
import { PARTS } from './parts.js';
import { commonTransitions, exitsOf, kindOf } from './transitions.js';

export const HEVC_STATES = {
  LOCATED: 'No bin: the level at the last position is noted',
  GREATER2: 'coeff_abs_level_greater2_flag',
};

type HevcState = keyof typeof HEVC_STATES;
type HevcParts = Parts<HevcState>;

const LANE = upTo(LANES - 1);

interface Significance extends Record<'finds' | 'foundLane' | 'isOver' | 'mayEnd' | 'hasLevels', Signal> {
  readonly lastSpot: Spot;
  readonly tally: Tally;
}

/** From the last position, or from a sub-block's flag, to its last sig_coeff_flag. */
function readSignificance(parts: HevcParts): Significance {
  const { machine, walk, last } = parts;
  const { m, is, enters, bin } = machine;
  const { plan } = walk;
  m.comment('A last position in the first 4x4 is followed at once, if its last bin is 0');
  const lane = m.register('this_lane', LANE, { reset: 0, doc: 'Of the position being read' });
  const next = m.register('next_lane', LANE, { reset: 0, doc: 'Of the one after it' });
  const mayInfer = m.register('may_infer', flag, { reset: 0, doc: 'inferSbDcSigCoeffFlag' });
  const atLast = m.wire('at_last', is.LOCATED.or(all(is.LAST_Y, bin.not(), last.hasSuffix.not())));
  const leaves = m.wire('leaves_position', atLast.or(is.SIG));
  const infers = m.wire(
    'infers_level',
    all(is.SIG, mayInfer, next.eq(0), lane.ne(0)),
    'After a 0, lane 0 must have a level',
  );
  const isOver = m.wire(
    'is_last_position',
    lane.eq(0).or(infers.and(bin.not())),
    'No sig_coeff_flag follows this position',
  );
  const finds = m.wire('finds_level', any(atLast, infers, is.SIG.and(bin)), 'The step finds a level that is not 0');
  const foundLane = m.wire('found_lane', infers.and(bin.not()).mux(0, lane), 'Where that is');
  machine.update(mayInfer, [is.SUB_BLOCK_FLAG, walk.flagIsInferred.not()], [is.SIG.and(bin), 0], [walk.starts, 0]);

  const context = sigContexts(m, plan, walk.isFinal, walk.beside)('next_sig', next);
  const mayEnd = m.wire(
    'may_leave_position',
    any(is.SIG, is.LOCATED, is.LAST_Y.and(bin.not())),
    'If a context bin follows, the step leaves a position',
  );
  const opens = m.wire('opens_sub_block', is.SUB_BLOCK_FLAG.and(bin.or(walk.flagIsInferred)));
  machine.context('sig', [opens.or(mayEnd.and(isOver.not())), context]);

  m.comment('While the last position is read, the lanes follow what it would be if it ended there');
  const isVertical = m.wire('is_vertical', plan.shape.eq(Scan.VERTICAL), 'The syntax swaps x and y then');
  const unswapped = (name: string, { x, y }: Spot): Spot => ({
    x: m.wire(`${name}_column`, isVertical.mux(y, x)),
    y: m.wire(`${name}_row`, isVertical.mux(x, y)),
  });
  const laneOf = ({ x, y }: Spot): Signal => concat([y.low(2), 2], [x.low(2), 2]);
  const position = unswapped('last', last.position);
  const prefixes = unswapped('prefix', { x: last.prefixes.x.low(2), y: last.prefixes.y.low(2) });
  const lastLane = m.wire('last_lane', is.PLACING.mux(laneOf(position), laneOf(prefixes)));
  const tables = shapeTables(m, 'hevc', plan);
  const locating = m.wire('locating', last.reading.or(is.PLACING));
  machine.update(lane, [enters.SIG, next], [locating, lastLane]);
  machine.update(
    next,
    [enters.SIG, m.wire('lane_after_next', tables.following(next))],
    [locating, tables.following(lastLane)],
    [1, LANES - 1],
  );
  const lastSpot = {
    x: m.wire('last_sub_block_x', position.x.shr(2), "The last position's xS"),
    y: m.wire('last_sub_block_y', position.y.shr(2), "The last position's yS"),
  };

  const tally = tallyLevels(parts, finds, leaves);
  const hasLevels = m.wire('has_levels', finds.or(tally.count.ne(0)), 'The sub-block has a level, after this step');
  return { lastSpot, tally, finds, foundLane, isOver, mayEnd, hasLevels };
}

type GreaterFlags = Record<
  'isLastFlag' | 'anyLarge' | 'anyDue' | 'moreDue' | 'rank' | 'base' | 'signCount' | 'endsWithField',
  Signal
>;

function readGreaterFlags({ machine, walk, bypass }: HevcParts, { tally, mayEnd, isOver }: Significance): GreaterFlags {
  const { m, is, bin } = machine;
  m.comment('The flags');
  const RANK = upTo(FLAGGED_LEVELS - 1);
  const rank = m.register('flag_rank', RANK, { reset: 0, doc: 'Of the level whose greater1 flag is being read' });
  const firstLarge = m.register('first_large', RANK, { reset: 0, doc: 'That of the first level above 1' });
  const anyLarge = m.register('any_large', flag, { reset: 0, doc: 'A greater1 flag of the sub-block was set' });
  const carry = m.register('previous_had_large', flag, { reset: 0, doc: 'One of the last sub-block with levels was' });
  const nextRank = m.wire('next_rank', rank.add(1));
  const isLastFlag = m.wire(
    'is_last_greater1',
    any(nextRank.eq(FLAGGED_LEVELS), nextRank.eq(tally.count)),
    'No greater1 flag follows this one',
  );
  const signCount = m.wire(
    'sign_count',
    tally.count.sub(tally.hides).narrow(tally.count.range),
    'The signs that are coded',
  );
  const contexts = greaterContexts(m, walk.plan, walk.isFinal, carry);
  const increment = m.wire('next_greater1_ctx', anyLarge.or(bin).mux(0, rank.eq(0).mux(2, 3)));
  machine.context(
    'greater',
    [mayEnd.and(isOver), contexts.greater1(1)],
    [is.GREATER1, isLastFlag.mux(contexts.greater2, contexts.greater1(increment))],
  );
  machine.update(rank, [1, is.GREATER1.mux(nextRank.low(rank.width), 0)]);
  machine.update(firstLarge, [is.GREATER1.and(anyLarge.not()), rank]);
  machine.update(anyLarge, [bypass.signsEnd, 0], [is.GREATER1.and(bin), 1]);
  machine.update(carry, [walk.starts, 0], [bypass.signsEnd, anyLarge]);

  m.comment('The levels that have a remainder');
  const due = m.register('remainders_due', uint(LANES), { reset: 0, doc: 'A bit for each rank' });
  const current = outermostBit(m, 'remainder_rank', due, LANES, 'lowest');
  const flaggedRank = m.wire('flagged_rank', is.GREATER2.mux(firstLarge, rank));
  const decides = m.wire('flag_decides_remainder', is.GREATER2.or(is.GREATER1.and(anyLarge)), 'If it is set');
  const flagged = m.wire('flagged_bit', decides.shl(flaggedRank));
  const unflagged = m.wire(
    'unflagged_bit',
    is.SIG.and(tally.count.ge(FLAGGED_LEVELS)).shl(tally.count.low(4)),
    'A level found now would have no flag',
  );
  machine.update(due, [bypass.codeEnds, current.others], [bin, due.or(flagged).or(unflagged)]);
  const anyDue = m.wire('has_remainders', due.ne(0), 'A remainder is to come');
  const moreDue = m.wire('has_further_remainder', current.others.ne(0), 'Another follows the one being read');
  const endsWithField = m.wire(
    'ends_with_field',
    any(bypass.signsEnd.and(anyDue.not()), bypass.suffixEnds.and(moreDue.not())),
    'The step ends the sub-block, whatever its bins are',
  );

  m.comment('The level that the step adds to');
  const inCode = m.wire('in_code', is.PREFIX.or(is.SUFFIX));
  const bases = [
    [inCode, current.index.ge(FLAGGED_LEVELS).mux(1, current.index.eq(firstLarge).mux(3, 2))],
    [is.GREATER2, 3],
    [is.GREATER1, 2],
  ] as const;
  return {
    ...{ isLastFlag, anyLarge, anyDue, moreDue, signCount, endsWithField },
    rank: m.wire('step_rank', inCode.mux(current.index, flaggedRank), 'Of the level that the step is about'),
    base: m.wire('step_base', priority(bases, 1), 'baseLevel, or what a set flag makes of the level'),
  };
}

function findChange(
  { machine, bypass }: HevcParts,
  { finds, foundLane }: Significance,
  { rank, base }: GreaterFlags,
): Change {
  const { m, is, answer } = machine;
  const { code } = bypass;
  const cleared = (name: string, value: Signal, doc?: string): Signal => machine.delay(name, value, { reset: 0, doc });
  m.comment('What the step before has read');
  const read = {
    finds: cleared('read_finds', finds),
    lane: machine.delay('read_lane', foundLane),
    isLarge: cleared('read_large', answer.bin.and(is.GREATER1.or(is.GREATER2))),
    code: cleared('read_code', bypass.codeEnds),
    signs: cleared('read_signs', bypass.signsEnd),
    rank: machine.delay('read_rank', rank),
    base: machine.delay('read_base', base),
  };
  const magnitude = m.wire('read_magnitude', read.code.mux(m.wire('remainder', valueOf(code)), 0).add(read.base));

  m.comment('The Rice parameter rises after a magnitude above 3 << k, which every escape is');
  const remainder = m.wire('short_remainder', code.head.shl(code.rice).or(code.bits.low(HIGHEST_RICE)));
  const short = m.wire('short_magnitude', remainder.add(read.base));
  const limit = m.wire('rice_limit', constant(3).shl(code.rice));
  const rises = m.wire('rice_rises', all(read.code, code.rice.ne(HIGHEST_RICE), code.escapes.or(short.gt(limit))));
  bypass.rice.drive(read.signs.mux(0, code.rice.add(rises).narrow(bypass.rice.range)));
  bypass.riceIsPositive.drive(read.signs.not().and(rises.or(code.rice.ne(0))));

  m.comment('The change that it makes');
  const value = machine.delay('change_value', read.signs.mux(bypass.gathered, magnitude), {
    doc: 'A magnitude, or the signs',
  });
  return {
    finds: cleared('change_finds', read.finds, CHANGE_DOCS.finds),
    lane: machine.delay('change_lane', read.lane, { doc: CHANGE_DOCS.lane }),
    revises: cleared('change_revises', read.isLarge.or(read.code), CHANGE_DOCS.revises),
    rank: machine.delay('change_rank', read.rank, { doc: 'The rank of a level that is revised' }),
    magnitude: value,
    signs: { loads: cleared('change_signs', read.signs, CHANGE_DOCS.signs), bits: value.low(LANES) },
    isIllegal: cleared('change_is_illegal', read.code.and(code.tooLong), 'Its code was too long'),
  };
}

export function readHevcLevels(parts: HevcParts): LevelReader<HevcState> {
  const { m, to, bin, enters } = parts.machine;
  const significance = m.part(...PARTS.significance)(() => readSignificance(parts));
  const flags = m.part(...PARTS.greaterFlags)(() => readGreaterFlags(parts, significance));
  return {
    lastSpot: significance.lastSpot,
    endsWithField: flags.endsWithField,
    signCount: flags.signCount,
    hidesSign: significance.tally.hides,
    change: m.part(...PARTS.magnitudes)(() => findChange(parts, significance, flags)),
    kind: () => kindOf(parts, { skips: enters.LOCATED, bypasses: constant(0) }),
    transitions() {
      const exits = exitsOf(parts);
      const afterSignificance = significance.hasLevels.mux(to.GREATER1, exits.subBlock);
      const afterPosition = m.wire('after_position', significance.isOver.mux(afterSignificance, to.SIG));
      return {
        ...commonTransitions(parts, exits, {
          plainPosition: bin.mux(to.LOCATED, afterPosition),
          placing: to.LOCATED,
          codedSubBlock: to.SIG,
          signs: flags.anyDue.mux(to.PREFIX, exits.subBlockByField),
          code: flags.moreDue.mux(to.PREFIX, exits.subBlock),
          suffix: flags.moreDue.mux(to.PREFIX, exits.subBlockByField),
        }),
        LOCATED: afterPosition,
        SIG: afterPosition,
        GREATER1: flags.isLastFlag.mux(bin.or(flags.anyLarge).mux(to.GREATER2, to.SIGNS), to.GREATER1),
        GREATER2: to.SIGNS,
      };
    },
  };
}
