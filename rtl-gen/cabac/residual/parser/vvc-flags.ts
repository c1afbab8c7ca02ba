import { times } from '../../../../support/arrays.js';
import { all, any, concat, constant, flag, priority, uint, upTo, type Signal } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import type { Spot } from '../grid.js';
import type { Shape, ShapeTables } from '../shapes.js';
import { topLane } from '../shapes.js';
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
import type { Parts } from './levels.js';
import { ifOne, ifZero, type Junction, type Phase, type Ways } from './machine.js';

/** Three positions in coding order: the one being read, the next, and the one whose template is being gathered. */
export type Cursor = Readonly<Record<'lane' | 'upcoming' | 'probe', Signal>>;

/** What the later passes tell the first. */
export interface LaterPasses {
  /** The step reads a flag that the budget pays for. */
  readonly spends: Signal;
  /** The step ends a whole level, of this parity. */
  readonly stepsState: { readonly when: Signal; readonly parity: Signal };
}

export interface FirstPass {
  readonly lastSpot: Spot;
  readonly phases: Readonly<Record<'start' | 'sig' | 'greater1' | 'parity' | 'greater3', Phase>>;
  /** The step ends the flags of a position. */
  readonly leaves: Ways;
  readonly ends: Junction;
  /** Positions are left that the budget did not reach, from `upcoming` on. */
  readonly leavesRest: Signal;
  /** The budget allows another position after this step. */
  readonly canAfford: Signal;
  readonly state: Signal;
  readonly parity: Signal;
  /** In transform skip. */
  readonly negative: Signal;
  /** The lane after the probe. */
  readonly afterProbe: Signal;
  /** When the cursor moves, and where to. */
  readonly moves: readonly (readonly [when: Ways | Signal, to: Partial<Cursor>])[];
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

function placeLast({ machine: { m }, last }: Parts, tables: ShapeTables): { spot: Spot; lane: Signal } {
  const { x, y } = last.position;
  const split = (at: Signal, side: number): [outer: Signal, inner: Signal] => [
    at.shr(Math.log2(side)).low(3),
    at.low(Math.log2(side)),
  ];
  m.comment('The sub-block and the lane of the last position');
  return {
    spot: {
      x: tables.ofShape('last_sub_block_x', ({ width }) => split(x, width)[0]),
      y: tables.ofShape('last_sub_block_y', ({ height }) => split(y, height)[0]),
    },
    lane: tables.ofShape('last_lane', ({ width, height, stride }) =>
      concat([split(y, height)[1], 4 - Math.log2(stride)], [split(x, width)[1], Math.log2(stride)]),
    ),
  };
}

/**
 * The first pass of both syntaxes. `template` has the cells around the probe, which is two positions ahead: the two
 * levels between are added as they become known. A transform-skip level counts as 1, or as 2 if it is negative.
 */
export function readFlags(
  parts: Parts,
  tables: ShapeTables,
  cursor: Cursor,
  template: readonly Signal[],
  later: LaterPasses,
): FirstPass {
  const { machine, walk, last } = parts;
  const { m } = machine;
  const { plan } = walk;
  const { lane, upcoming, probe } = cursor;
  const skips = plan.transformSkip;
  const regular = m.wire('is_regular', plan.transformSkip.not());
  const placed = placeLast(parts, tables);

  m.comment("The first pass. A sub-block opens with two steps that fill the template's pipeline");
  const infers = machine.junction('infers_sig');
  const prime = machine.phase('prime', BinKind.SKIP);
  const start = machine.phase('start', BinKind.SKIP);
  const sig = machine.phase('sig', (bin) => infers.ways[bin].mux(BinKind.SKIP, BinKind.CONTEXT));
  const [sign, greater1, parity, greater3] = ['ts_sign', 'greater1', 'parity', 'greater3'].map((name) =>
    machine.phase(name),
  );
  const resolves = machine.junction('resolves');
  const ends = machine.junction('flags_end');
  const isInferred = machine.delay('sig_is_inferred', infers.ways, 0);
  const places = m.wire('starts_at_last', last.placing.now.and(regular));
  const isSignificant = machine.ways('is_significant', [sig.now.and(isInferred), sig.now]);
  last.placing.from(last.endsPlainly);
  prime.from(walk.opens);
  start.from(prime.now);
  sign.from((bin) => isSignificant[bin].and(skips));
  greater1.from(places, sign.now, (bin) => isSignificant[bin].and(regular));
  parity.from(ifOne(greater1.now));
  greater3.from(parity.now.and(regular));
  const leaves = machine.ways('leaves_position', (bin) =>
    any(greater3.now, parity.now.and(skips), bin ? 0 : greater1.now.or(sig.now.and(isInferred.not()))),
  );
  resolves.from(start.now, leaves);

  m.comment('The budget of context bins');
  const budget = m.register('budget', BUDGET, { reset: 0 });
  const spends = m.wire(
    'spends',
    any(sig.now.and(isInferred.not()), sign.now, greater1.now, parity.now, greater3.now, later.spends),
  );
  const canAfford = m.wire('can_afford', spends.mux(budget.gt(BINS_OF_A_POSITION), budget.ge(BINS_OF_A_POSITION)));
  machine.update(budget, [last.placing.now, initialBudget(plan)], [spends, budget.sub(1).narrow(budget.range)]);
  const leavesRest = m.wire('has_upcoming', start.now.or(lane.ne(0)));
  const goesOn = m.wire('pass_goes_on', leavesRest.and(canAfford));
  sig.from(resolves.and(goesOn));
  ends.from(resolves.and(goesOn.not()));
  const mayInfer = m.register('may_infer', flag, { reset: 0 });
  machine.update(mayInfer, [walk.flag.now, skips.or(walk.flagIsInferred.not())], [greater1.now.or(places), 0]);
  infers.from(ifZero(all(sig.now, mayInfer, upcoming.eq(0))));

  m.comment('The level that the step would end with, and the state of dependent quantization');
  const keep = (name: string, phase: Phase): Signal =>
    m.delay(name, machine.bin, { enable: machine.advance.and(phase.now), reset: 0 });
  const negative = keep('is_negative', sign);
  const odd = keep('is_odd', parity);
  const isPresent = m.wire('level_is_present', any(greater1.now, parity.now, greater3.now));
  const level = machine.ways('level', (bin) =>
    priority(
      [
        [isPresent.not(), 0],
        [skips, negative.mux(2, 1)],
        [greater3.now, concat(bin, 1 - bin, odd)],
      ],
      1,
    ),
  );
  const state = m.register('quantiser_state', uint(2), { reset: 0 });
  const stepped = m.wire(
    'state_after_level',
    all(plan.dependent, start.now.not()).mux(nextState(state, greater1.now.or(greater3.now.and(odd))), state),
  );
  const { when: stepsWhole, parity: wholeParity } = later.stepsState;
  machine.update(
    state,
    [walk.starts, 0],
    [leaves, stepped],
    [
      m.wire('whole_steps_state', stepsWhole.and(plan.dependent)),
      m.wire('state_after_whole', nextState(state, wholeParity)),
    ],
  );

  m.comment('The template of the upcoming position. ahead_* lack the level being read');
  const ahead = {
    levels: m.register('ahead_levels', SUM_RANGES.levels, { reset: 0 }),
    excess: m.register('ahead_excess', SUM_RANGES.excess, { reset: 0 }),
  };
  const isSeen = m.register('is_seen_by_upcoming', flag, { reset: 0 });
  const diagonal = m.register('upcoming_diagonal', uint(6), { reset: 0 });
  const withLevel = (name: string, seen: Signal, from: Sums): Sums[] =>
    times(2, (bin) =>
      sumTemplate(m, `${name}_if_${bin}`, [m.wire(`${name}_level_if_${bin}`, seen.mux(level[bin], 0))], from),
    );
  const sums = withLevel('upcoming', isSeen, ahead);
  const present = machine.ways('upcoming_present', (bin) => sums[bin].levels.sub(sums[bin].excess).narrow(upTo(2)));
  const skipping = times(2, (bin) => skipContexts(plan, present[bin], sums[bin].excess.narrow(upTo(2))));
  const nextSig = machine.ways('next_sig_context', (bin) =>
    skips.mux(skipping[bin].sig, sigContext(m, `regular_sig_if_${bin}`, plan, sums[bin].levels, diagonal, stepped)),
  );

  m.comment("The contexts of the position's other flags");
  const base = levelBase(m, 'level_base', plan, diagonal);
  const increment = m.register('level_increment', uint(5), { reset: 0 });
  const ofLast = m.wire('last_increment', lastIncrement(plan));
  machine.update(increment, [places, ofLast], [resolves.ways, (bin) => base.add(sums[bin].excess)]);
  const [presentHere, negativeHere] = ['present_beside', 'negative_beside'].map((name) =>
    m.register(name, upTo(2), { reset: 0 }),
  );
  machine.update(presentHere, [resolves.ways, present]);
  machine.update(negativeHere, [resolves.ways, (bin) => sums[bin].excess.narrow(upTo(2))]);
  const own = levelContexts(increment);
  const ownSkipping = skipContexts(plan, presentHere, negativeHere);
  machine.context(resolves.and(leavesRest), nextSig);
  machine.context(places, m.wire('context_at_last', levelContexts(ofLast).greater1));
  machine.context(isSignificant, m.wire('context_after_sig', skips.mux(ownSkipping.sign, own.greater1)));
  machine.context(sign.now, m.wire('context_after_sign', ownSkipping.greater1));
  machine.context(ifOne(greater1.now), skips.mux(ownSkipping.parity, own.parity));
  machine.context(parity.now.and(regular), m.wire('context_after_parity', own.greater3));

  m.comment('The template of the probe, and the step to the next position');
  const values = template.map((cell, at) =>
    m.wire(`probed_${at}`, skips.mux(at < 2 ? cell.low(2) : constant(0), afterPass1(cell))),
  );
  const seenFrom = (steps: number, at: Signal): Signal =>
    tables.byLane(
      `is_seen_${steps}_on`,
      `Whether a lane is in the template of the one ${steps} on in coding order`,
      at,
      isSeenFrom(steps),
    );
  const probed = withLevel(
    'probed',
    m.wire('is_seen_by_probe', seenFrom(2, lane)),
    sumTemplate(m, 'gathered_template', values),
  );
  const steps = machine.ways('steps', (bin) => prime.now.or(resolves.ways[bin]));
  for (const key of ['levels', 'excess'] as const)
    machine.update(ahead[key], [places, 0], [steps, (bin) => probed[bin][key]]);
  const entered = m.wire('entered_lane', places.mux(placed.lane, upcoming));
  const enters = machine.ways('enters_lane', (bin) => places.or(resolves.ways[bin]));
  machine.update(isSeen, [enters, m.wire('entered_is_seen', seenFrom(1, entered))]);
  const turn = m.wire(
    'scan_turns',
    tables.byLane('scan_turns', 'Whether the next lane lies a diagonal nearer to DC', entered, turns),
  );
  const { x, y } = walk.spot;
  // Narrow sub-blocks lie in a single row or column.
  const slant = m.wire('sub_block_diagonal', x.add(y));
  const topDiagonal = tables.ofShape('top_diagonal', ({ width, height }) =>
    slant
      .mul(Math.max(width, height))
      .add(width + height - 2)
      .low(6),
  );
  const enteredDiagonal = m.wire('entered_diagonal', places.mux(last.position.x.add(last.position.y), diagonal));
  machine.update(
    diagonal,
    [prime.now, topDiagonal],
    [enters, m.wire('diagonal_after_turn', enteredDiagonal.sub(turn).low(6))],
  );
  const second = m.wire('second_lane', places.mux(tables.following(placed.lane), probe));
  const third = m.wire('third_lane', tables.following(second));
  const shifts = machine.ways('cursor_shifts', (bin) => any(places, prime.now, sig.ways[bin]));
  const moves: FirstPass['moves'] = [
    [shifts, { lane: entered, upcoming: second, probe: third }],
    [walk.flag.now, { probe: tables.ofShape('top_lane', topLane) }],
  ];
  const phases = { start, sig, greater1, parity, greater3 };
  return {
    lastSpot: placed.spot,
    phases,
    leaves,
    ends,
    leavesRest,
    canAfford,
    state,
    parity: odd,
    negative,
    afterProbe: third,
    moves,
  };
}
