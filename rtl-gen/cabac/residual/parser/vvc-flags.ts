import { all, any, concat, constant, flag, priority, uint, upTo, type Signal } from '../../../hdl/index.js';
import type { Spot } from '../grid.js';
import { topLane, type Shape, type ShapeTables } from '../shapes.js';
import {
  afterPass1,
  BINS_OF_A_POSITION,
  BUDGET,
  initialBudget,
  lastIncrement,
  levelBase,
  levelContexts,
} from '../vvc-contexts.js';
import { nextState, sigContext, skipContexts, SUM_RANGES, sumTemplate, TEMPLATE, type Sums } from '../vvc-contexts.js';
import type { Cursor, VvcParts } from './vvc-states.js';

/** What the pass decides, for the transitions and the later passes. */
export type Progress = Readonly<
  Record<
    'isSignificant' | 'infers' | 'leaves' | 'movesOn' | 'goesOn' | 'leavesRest' | 'canAfford' | 'placesLast',
    Signal
  >
>;

/** What is known of the level being read. */
export type Level = Readonly<Record<'value' | 'state' | 'nextState' | 'isOdd' | 'isNegative', Signal>>;

export interface FirstPass extends Progress {
  readonly lastSpot: Spot;
  readonly level: Level;
  /** Where the cursor goes when the pass moves it, and the lane at which a whole sub-block begins. */
  readonly shifted: Cursor;
  readonly topLane: Signal;
}

/** Whether the position so many steps on in coding order has this one in its template. */
const isSeenFrom =
  (steps: number) =>
  ({ scan }: Shape, index: number): number => {
    const own = scan[index];
    const later = scan[index - steps];
    return Number(
      later !== undefined && Object.values(TEMPLATE).some(({ x, y }) => later.x + x === own.x && later.y + y === own.y),
    );
  };

/** Whether the next position lies a diagonal nearer to DC. */
const turns = ({ scan }: Shape, index: number): number =>
  index > 0 ? scan[index].x + scan[index].y - scan[index - 1].x - scan[index - 1].y : 0;

function placeLast({ machine: { m }, last }: VvcParts, tables: ShapeTables): { spot: Spot; lane: Signal } {
  const { x, y } = last.position;
  const outer = (at: Signal, side: number): Signal => at.shr(Math.log2(side)).low(3);
  const inner = (at: Signal, side: number): Signal => at.low(Math.log2(side));
  m.comment('The sub-block and the lane of the last position');
  return {
    spot: {
      x: tables.ofShape('last_sub_block_x', ({ width }) => outer(x, width), "The last position's xS"),
      y: tables.ofShape('last_sub_block_y', ({ height }) => outer(y, height), "The last position's yS"),
    },
    lane: tables.ofShape('last_lane', ({ width, height, stride }) =>
      concat([inner(y, height), 4 - Math.log2(stride)], [inner(x, width), Math.log2(stride)]),
    ),
  };
}

function trackProgress({ machine, walk }: VvcParts, cursor: Cursor): Progress {
  const { m, is, bin } = machine;
  const skips = walk.plan.transformSkip;
  m.comment('The end of a position');
  const placesLast = m.wire('starts_at_last', is.PLACING.and(skips.not()), 'The pass begins at the last position');
  const mayInfer = m.register('may_infer', flag, { reset: 0, doc: 'inferSbDcSigCoeffFlag' });
  machine.update(mayInfer, [is.SUB_BLOCK_FLAG, skips.or(walk.flagIsInferred.not())], [is.GREATER1.or(placesLast), 0]);
  const infers = m.wire(
    'infers_sig',
    all(is.SIG, bin.not(), mayInfer, cursor.next.eq(0)),
    'The next sig_coeff_flag is inferred',
  );
  const isInferred = machine.delay('sig_is_inferred', infers, { reset: 0 });
  const isSignificant = m.wire('is_significant', bin.or(isInferred), 'In SIG: the level is not 0');
  const leaves = m.wire(
    'leaves_position',
    any(is.SIG.and(isSignificant.not()), is.GREATER1.and(bin.not()), is.PARITY.and(skips), is.GREATER3),
    "The step reads a position's last flag",
  );
  const movesOn = m.wire('moves_on', is.START.or(leaves), 'The next position follows, or the pass ends');

  m.comment('The budget of context bins');
  const budget = m.register('budget', BUDGET, { reset: 0, doc: 'remBinsPass1, or RemCcbs' });
  const spends = m.wire(
    'spends',
    any(is.SIG.and(isInferred.not()), is.TS_SIGN, is.GREATER1, is.PARITY, is.GREATER3, is.TS_GREATER),
  );
  const canAfford = m.wire(
    'can_afford',
    spends.mux(budget.gt(BINS_OF_A_POSITION), budget.ge(BINS_OF_A_POSITION)),
    'The budget allows another position after this step',
  );
  machine.update(budget, [is.PLACING, initialBudget(walk.plan)], [spends, budget.sub(1).narrow(budget.range)]);
  const leavesRest = m.wire(
    'has_next_position',
    is.START.or(cursor.lane.ne(0)),
    'The sub-block has positions after this one',
  );
  const goesOn = m.wire('pass_goes_on', leavesRest.and(canAfford), 'The first pass has a further position');
  return { isSignificant, infers, leaves, movesOn, goesOn, leavesRest, canAfford, placesLast };
}

/** `wholeIsOdd` is the parity of a level beyond the budget, in SETTLE. */
function trackLevel({ machine, walk }: VvcParts, { leaves }: Progress, wholeIsOdd: Signal): Level {
  const { m, is, bin } = machine;
  const { transformSkip, dependent } = walk.plan;
  m.comment('The level that the step would end with, and the state of dependent quantization');
  const keep = (name: string, state: Signal, doc: string): Signal =>
    m.delay(name, machine.answer.bin, { enable: machine.advance.and(state), reset: 0, doc });
  const isNegative = keep('is_negative', is.TS_SIGN, "The position's coeff_sign_flag, in transform skip");
  const isOdd = keep('is_odd', is.PARITY, "The position's par_level_flag");
  const arms = [
    [any(is.GREATER1, is.PARITY, is.GREATER3).not(), 0],
    [transformSkip, isNegative.mux(2, 1)],
    [is.GREATER3, concat(bin, bin.not(), isOdd)],
  ] as const;
  const value = m.wire(
    'pass1_level',
    priority(arms, 1).narrow(upTo(5)),
    'AbsLevelPass1; in transform skip 1 if it is positive, and 2 if negative',
  );
  const state = m.register('quantiser_state', uint(2), { reset: 0, doc: 'QState' });
  const stepped = m.wire(
    'state_after_level',
    all(dependent, is.START.not()).mux(nextState(state, is.GREATER1.or(is.GREATER3.and(isOdd))), state),
  );
  const afterWhole = m.wire('state_after_whole', nextState(state, wholeIsOdd));
  machine.update(state, [walk.starts, 0], [leaves, stepped], [is.SETTLE.and(dependent), afterWhole]);
  return { value, state, nextState: stepped, isOdd, isNegative };
}

/** `sums` and `diagonal` are those of the next position. */
function selectContexts(
  { machine, walk: { plan } }: VvcParts,
  progress: Progress,
  sums: Sums,
  diagonal: Signal,
  state: Signal,
): void {
  const { m, is, bin } = machine;
  const { movesOn, placesLast } = progress;
  const skips = plan.transformSkip;
  m.comment("The context of the next position's sig_coeff_flag, and what its other flags will need");
  const present = m.wire(
    'next_present',
    sums.levels.sub(sums.excess).narrow(upTo(2)),
    'In transform skip: its neighbours that are not 0',
  );
  const negative = sums.excess.narrow(upTo(2));
  const regularSig = sigContext(m, 'regular_sig_context', plan, sums.levels, diagonal, state);
  const nextSig = m.wire('next_sig_context', skips.mux(skipContexts(plan, present, negative).sig, regularSig));
  const increment = m.register('level_ctx_inc', uint(5), {
    reset: 0,
    doc: "Of the position's parity and greater flags",
  });
  const ofLast = m.wire('last_ctx_inc', lastIncrement(plan));
  machine.update(
    increment,
    [placesLast, ofLast],
    [movesOn, levelBase(m, 'level_base', plan, diagonal).add(sums.excess)],
  );
  const [presentHere, negativeHere] = ['present_beside', 'negative_beside'].map((name) =>
    m.register(name, upTo(2), { reset: 0, doc: 'Of the two neighbours, in transform skip' }),
  );
  machine.update(presentHere, [movesOn, present]);
  machine.update(negativeHere, [movesOn, negative]);

  m.comment('The context of the next flag');
  const own = levelContexts(increment);
  const skipping = skipContexts(plan, presentHere, negativeHere);
  machine.context(
    'first_pass',
    [movesOn.and(progress.leavesRest), nextSig],
    [placesLast, m.wire('context_at_last', levelContexts(ofLast).greater1)],
    [is.SIG.and(progress.isSignificant), m.wire('context_after_sig', skips.mux(skipping.sign, own.greater1))],
    [is.TS_SIGN, m.wire('context_after_sign', skipping.greater1)],
    [is.GREATER1.and(bin), m.wire('context_after_greater1', skips.mux(skipping.parity, own.parity))],
    [is.PARITY.and(skips.not()), m.wire('context_after_parity', own.greater3)],
  );
}

/** The first pass of both syntaxes. `neighbours` are the cells around the template's lane. */
export function readFlags(
  parts: VvcParts,
  tables: ShapeTables,
  cursor: Cursor,
  neighbours: readonly Signal[],
  wholeIsOdd: Signal,
): FirstPass {
  const { machine, walk, last } = parts;
  const { m, is } = machine;
  const placed = placeLast(parts, tables);
  const progress = trackProgress(parts, cursor);
  const { placesLast, movesOn } = progress;
  const level = trackLevel(parts, progress, wholeIsOdd);

  m.comment('The step to the next position');
  const entered = m.wire(
    'entered_lane',
    placesLast.mux(placed.lane, cursor.next),
    "The cursor's lanes, once the first pass moves it",
  );
  const second = m.wire(
    'second_lane',
    placesLast.mux(tables.following(placed.lane), cursor.template),
    'The one after that',
  );
  const third = m.wire('third_lane', tables.following(second), 'And the next');
  const enters = m.wire('enters_lane', placesLast.or(movesOn));
  const turn = m.wire(
    'scan_turns',
    tables.byLane('scan_turns', 'Whether the next lane lies a diagonal nearer to DC', entered, turns),
  );
  const slant = m.wire(
    'sub_block_diagonal',
    walk.spot.x.add(walk.spot.y),
    'Narrow sub-blocks lie in a single row or column',
  );
  const topDiagonal = tables.ofShape('top_diagonal', ({ width, height }) =>
    slant
      .mul(Math.max(width, height))
      .add(width + height - 2)
      .low(6),
  );
  const diagonal = m.register('next_diagonal', uint(6), { reset: 0, doc: 'xC + yC of the next position' });
  const enteredDiagonal = m.wire('entered_diagonal', placesLast.mux(last.position.x.add(last.position.y), diagonal));
  machine.update(
    diagonal,
    [is.PRIME, topDiagonal],
    [enters, m.wire('diagonal_after_turn', enteredDiagonal.sub(turn).low(6))],
  );

  m.comment(
    "The template's sums, two positions ahead and one ahead. The level being read is added where it is a neighbour",
  );
  const seenFrom = (steps: number, lane: Signal): Signal =>
    tables.byLane(
      `is_seen_${steps}_on`,
      `Whether a lane is in the template of the one ${steps} on in coding order`,
      lane,
      isSeenFrom(steps),
    );
  const withLevel = (name: string, isSeen: Signal, from: Sums): Sums =>
    sumTemplate(m, name, [m.wire(`${name}_level`, isSeen.mux(level.value, 0))], from);
  const values = neighbours.map((cell, at) =>
    m.wire(
      `${Object.keys(TEMPLATE)[at]}_in_pass1`,
      walk.plan.transformSkip.mux(at < 2 ? cell.low(2) : constant(0), afterPass1(cell)),
    ),
  );
  const far = withLevel(
    'two_ahead',
    m.wire('is_seen_two_ahead', seenFrom(2, cursor.lane)),
    sumTemplate(m, 'stored', values),
  );
  const ahead = {
    levels: m.register('ahead_levels', SUM_RANGES.levels, { reset: 0, doc: 'locSumAbsPass1, as far as it matters' }),
    excess: m.register('ahead_excess', SUM_RANGES.excess, { reset: 0, doc: 'The same, less locNumSig' }),
  };
  for (const key of ['levels', 'excess'] as const)
    machine.update(ahead[key], [placesLast, 0], [is.PRIME.or(movesOn), far[key]]);
  const isSeen = m.register('is_seen_one_ahead', flag, { reset: 0 });
  machine.update(isSeen, [enters, m.wire('entered_is_seen', seenFrom(1, entered))]);
  const top = tables.ofShape('top_lane', topLane, 'The lane at which a whole sub-block begins');
  selectContexts(parts, progress, withLevel('one_ahead', isSeen, ahead), diagonal, level.nextState);
  return {
    ...progress,
    lastSpot: placed.spot,
    level,
    shifted: { lane: entered, next: second, template: third },
    topLane: top,
  };
}
