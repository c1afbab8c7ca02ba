import type { Standard } from '../../../../model/settings.js';
import { total } from '../../../../support/arrays.js';
import {
  all,
  any,
  at,
  flag,
  localparam,
  mapValues,
  offer,
  recordOf,
  registerSlice,
  uint,
  upTo,
} from '../../../hdl/index.js';
import type { Bundle, Module, Signal, Source } from '../../../hdl/index.js';
import { followingSpot, isOrigin, mirrored, SIDES, trackCoded } from '../grid.js';
import { AXES, shapeTables, type Plan } from '../plan.js';
import { laneOf, VVC_SHAPES, VvcShape } from '../shapes.js';
import type { EdgeTraffic } from '../template.js';
import { eligibilityOf, transformFlags } from '../transform-flags.js';
import { GRID, LANES, LARGEST_MAGNITUDE, type SubBlockItem } from '../streams.js';
import { highest, inScanOrder, testLanes } from './scan-order.js';

const JOB_DOCS = {
  x: "The sub-block's xS; mirrored in transform skip",
  y: 'Its yS',
  right: 'The sub-block to the right is coded',
  below: 'The one below is',
  corner: 'The one below and to the right is',
  isFirst: "The sub-block is its block's first in coding order",
  isFinal: 'It is the last',
  hasFlag: 'Its sub-block flag is coded',
  isCoded: 'The value of that flag',
  error: 'An item of the block was dropped, or the block is empty',
  positions: 'How many of its scan are coded',
  negative: 'A bit for each lane whose level is negative',
  odd: 'A bit for each lane whose level is odd',
};

/** One sub-block of the walk, coded or not. Its lanes are as they came, also in transform skip. */
export type Job = Plan & Record<keyof typeof JOB_DOCS, Signal> & { readonly magnitudes: readonly Signal[] };

export interface Jobs {
  readonly jobs: Source<Job>;
  /** VVC's four flags, with the final job. */
  readonly found: Bundle;
  /** A coded sub-block that takes the place of the present job. */
  readonly entering: EdgeTraffic['read'] & { readonly skips: Signal };
}

export const LANES_OF_2X2 = VVC_SHAPES[1].scan.map((place) => laneOf(VVC_SHAPES[1], place));
const SMALL_LANES = localparam('LANES_OF_2X2', total(LANES_OF_2X2.map((lane) => 2 ** lane)), 'A bit for each');

/**
 * Gives every sub-block from the first that is coded to the final one, with or without an item. An item that the walk
 * cannot meet is dropped, with an error; so is what follows the final sub-block. A block without a level is given one, in lane 0.
 */
export function walkSubBlocks(m: Module, standard: Standard, plans: Source<Plan>, items: Source<SubBlockItem>): Jobs {
  const plan = plans.data;
  const { values, last } = items.data;
  const skips = plan.transformSkip;
  m.comment('The item, and whether the walk has come to it');
  const started = m.register('started', flag, { reset: 0, doc: 'The walk is past its first sub-block' });
  const isDrained = m.register('had_last_item', flag, { reset: 0, doc: "The block's last item has been taken" });
  const anyCoded = m.register('any_coded', flag, { reset: 0, doc: 'A sub-block of the block had a level' });
  const failed = m.register('dropped_item', flag, { reset: 0 });
  const next = recordOf(AXES, (axis) =>
    m.register(`next_${axis}`, GRID, { reset: 0, doc: 'Of the sub-block that the walk comes to next' }),
  );
  const everyLane = uint(LANES).max;
  const exists = m.wire(
    'existing_lanes',
    standard === 'vvc' ? plan.shape.eq(VvcShape.W2_H2).mux(SMALL_LANES, everyLane) : everyLane,
  );
  const nonZero = m.wire('lanes_with_level', testLanes(m, 'non_zero', values, (value) => value.ne(0)).and(exists));
  const hasLevels = m.wire('has_levels', nonZero.ne(0));
  const given = mirrored(items.data, plan);
  const [givenX, givenY] = AXES.map((axis) => m.wire(`item_${axis}`, given[axis]));
  const [dueX, dueY] = AXES.map((axis) => m.wire(`due_${axis}`, started.mux(next[axis], plan[`${axis}Grid`])));
  const isInGrid = m.wire('is_in_grid', all(items.data.x.le(plan.xGrid), items.data.y.le(plan.yGrid)));
  const seeks = m.wire('seeks_last_position', all(started.not(), skips.not()));
  const meets = m.wire(
    'meets_item',
    all(isDrained.not(), seeks.mux(isInGrid.and(hasLevels), all(givenX.eq(dueX), givenY.eq(dueY)))),
  );
  const spot = {
    x: m.wire('spot_x', seeks.mux(meets.mux(givenX, 0), dueX)),
    y: m.wire('spot_y', seeks.mux(meets.mux(givenY, 0), dueY)),
  };
  const isFinal = m.wire('is_final', isOrigin(spot));
  const drops = m.wire('drops_item', all(isDrained.not(), isFinal, all(meets, last).not()));
  const isCoded = m.wire('is_coded', meets.and(hasLevels));
  const isEmpty = m.wire('block_is_empty', all(isFinal, isCoded.not(), anyCoded.not()));

  m.comment('The step');
  const able = m.wire('can_walk', plans.valid.and(isDrained.or(items.valid)));
  const walked = offer(m, 'walked', m.wire('has_sub_block', able.and(drops.not())), {});
  const moves = m.wire('moves_on', walked.fire);
  const dropping = m.wire('dropping', able.and(drops));
  const ends = m.wire('ends_block', moves.and(isFinal));
  plans.ready.drive(ends);
  items.ready.drive(dropping.or(moves.and(meets)));
  started.load([moves, isFinal.not()]);
  isDrained.load([ends, 0], [items.fire.and(last), 1]);
  anyCoded.load([ends, 0], [moves.and(isCoded), 1]);
  failed.load([ends, 0], [all(dropping, all(seeks, isInGrid, hasLevels.not()).not()), 1]);
  const following = followingSpot(m, standard, 'following', spot, plan);
  for (const axis of AXES) next[axis].load([moves, following[axis]]);
  const beside = trackCoded(m, { clears: ends, leaves: moves, spot, isCoded });
  const present = m.wire('present_lanes', meets.mux(nonZero, 0));
  const found: Bundle =
    standard === 'vvc'
      ? transformFlags(m, moves, isCoded, { ...spot, ...eligibilityOf(plan), present, last: isFinal })
      : {};

  m.comment("A block's first sub-block is coded from its last position down");
  const tables = shapeTables(m, standard, plan);
  const inOrder = inScanOrder(tables, 'item_presence', present);
  const toLast = highest(m, 'last_index', inOrder).index.add(1);
  const positions = m.wire(
    'positions',
    seeks.mux(
      toLast,
      tables.ofShape('sub_block_size', ({ scan }) => scan.length),
    ),
  );

  m.comment('The magnitudes as they are coded');
  const lane = m.loop('lane', LANES);
  const size = m.wire('size', m.wire('value', at(values, lane)).abs());
  const coded = plan.dependent.mux(m.wire('size_rounded', size.add(1)).shr(1), size);
  const counts = meets.and(standard === 'vvc' ? exists.bit(lane) : 1);
  const magnitude = counts
    .mux(coded, 0)
    .or(isEmpty.and(lane.eq(0)))
    .narrow(upTo(LARGEST_MAGNITUDE));
  const magnitudes = lane.each(m.wire('magnitude', magnitude, 'AbsLevel'));
  const own = {
    ...{ ...spot, ...beside, isFinal, positions },
    isFirst: started.not(),
    hasFlag: skips.mux(all(isFinal, anyCoded.not()).not(), all(started, isFinal.not())),
    isCoded: any(isCoded, isEmpty, all(isFinal, skips.not())),
    error: failed.or(isEmpty),
    negative: testLanes(m, 'negative', values, (value) => meets.and(value.isNegative())),
    odd: testLanes(m, 'odd', values, (value) => meets.and(value.bit(0))),
  };

  m.comment('The sub-block being coded');
  const job: Job = {
    ...plan,
    ...mapValues(JOB_DOCS, (doc, key) => m.wire(`walked_${key}`, own[key], doc)),
    ...mapValues(found, (value, key) => m.wire(`walked_${key}`, value, 'For LFNST or MTS, with the final sub-block')),
    magnitudes,
  };
  const jobs = registerSlice(
    m,
    'sub_block',
    walked.map(() => job),
  );
  const entering = recordOf(AXES, (axis) =>
    m.wire(`entering_${axis}`, spot[axis], 'Of the sub-block that enters the registers'),
  );
  return {
    jobs,
    found: mapValues(found, (_, key) => jobs.data[key as keyof Plan]),
    entering: {
      when: m.wire('enters_coded', moves.and(own.isCoded), 'That sub-block enters now, and is coded'),
      spot: entering,
      beside: recordOf(SIDES, (side) => job[side]),
      skips: m.wire('entering_skips', skips, 'It is in transform skip'),
    },
  };
}
