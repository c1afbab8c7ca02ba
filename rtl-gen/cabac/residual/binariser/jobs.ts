import type { Standard } from '../../../../model/settings.js';
import {
  all,
  any,
  constant,
  flag,
  pack,
  registerSlice,
  Source,
  upTo,
  type Module,
  type Signal,
} from '../../../hdl/index.js';
import { bundleOf, type Bundle } from '../../parser-grammar.js';
import { eligibilityOf, findings } from '../findings.js';
import { followingSpot, isOrigin, mirrored, trackCoded, type Beside, type Spot } from '../grid.js';
import { AXES, shapeTables, type Plan } from '../plan.js';
import { laneOf, VVC_SHAPES, VvcShape } from '../shapes.js';
import { GRID, LARGEST_MAGNITUDE, type SubBlockItem } from '../streams.js';
import { highest, inScanOrder } from './scan-order.js';

/** One sub-block of the walk, coded or not. Its lanes are as they came, also in transform skip. `positions` counts those of its scan that are coded. */
export type Job = Plan &
  Spot &
  Beside &
  Record<'isFirst' | 'isFinal' | 'hasFlag' | 'isCoded' | 'error' | 'positions', Signal> &
  Record<'magnitudes' | 'negative' | 'odd', readonly Signal[]>;

export interface Jobs {
  readonly jobs: Source<Job>;
  /** VVC's four flags, with the final job. */
  readonly found: Bundle;
  /** The sub-block that takes the place of the present job, whenever that may go. */
  readonly entering: { readonly when: Signal; readonly spot: Spot };
}

export const LANES_OF_2X2 = VVC_SHAPES[1].scan.map((place) => laneOf(VVC_SHAPES[1], place));

/**
 * Gives every sub-block from the first that is coded to the final one, with or without an item. An item that the walk
 * cannot meet is dropped, with an error; so is what follows the final sub-block. A block without a level is given one, in lane 0.
 */
export function walkSubBlocks(m: Module, standard: Standard, plans: Source<Plan>, items: Source<SubBlockItem>): Jobs {
  const plan = plans.data;
  const { values, last } = items.data;
  const skips = plan.transformSkip;
  m.comment('The item, and whether the walk has come to it');
  const [started, isDrained, anyCoded, failed] = ['started', 'had_last_item', 'any_coded', 'dropped_item'].map((name) =>
    m.register(name, flag, { reset: 0 }),
  );
  const next = bundleOf(AXES, (axis) => m.register(`next_${axis}`, GRID, { reset: 0 }));
  const isSmall = standard === 'vvc' ? m.wire('is_2x2', plan.shape.eq(VvcShape.W2_H2)) : constant(0);
  const exists = (lane: number): Signal => (LANES_OF_2X2.includes(lane) ? constant(1) : isSmall.not());
  const nonZero = values.map((value, lane) => m.wire(`lane_${lane}_has_level`, exists(lane).and(value.ne(0))));
  const hasLevels = m.wire('has_levels', any(...nonZero));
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
  const ready = m.forward('walk_ready', flag);
  const able = m.wire('can_walk', plans.valid.and(isDrained.or(items.valid)));
  const valid = m.wire('has_job', able.and(drops.not()));
  const moves = m.wire('moves_on', valid.and(ready));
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
  const present = nonZero.map((own, lane) => m.wire(`lane_${lane}_counts`, meets.and(own)));
  const found =
    standard === 'vvc' ? findings(m, moves, isCoded, { ...spot, ...eligibilityOf(plan), present, last: isFinal }) : {};

  m.comment("A block's first sub-block is coded from its last position down");
  const tables = shapeTables(m, standard, plan);
  const inOrder = m.wire('item_presence', pack(inScanOrder(tables, 'item_present', present), flag));
  const toLast = highest(m, 'last_index', inOrder).index.add(1);
  const positions = m.wire(
    'positions',
    seeks.mux(
      toLast,
      tables.ofShape('sub_block_size', ({ scan }) => scan.length),
    ),
  );

  m.comment('The magnitudes as they are coded');
  const magnitudes = values.map((value, lane) => {
    const size = m.wire(`size_${lane}`, value.abs());
    const coded = plan.dependent.mux(m.wire(`size_${lane}_rounded`, size.add(1)).shr(1), size);
    return m.wire(
      `magnitude_${lane}`,
      meets
        .and(exists(lane))
        .mux(coded, 0)
        .or(lane === 0 ? isEmpty : 0)
        .narrow(upTo(LARGEST_MAGNITUDE)),
    );
  });
  const job: Job = {
    ...{ ...plan, ...spot, ...beside, ...found, isFinal, positions, magnitudes },
    isFirst: started.not(),
    hasFlag: skips.mux(all(isFinal, anyCoded.not()).not(), all(started, isFinal.not())),
    isCoded: any(isCoded, isEmpty, all(isFinal, skips.not())),
    error: failed.or(isEmpty),
    negative: values.map((value) => meets.and(value.isNegative())),
    odd: values.map((value) => meets.and(value.bit(0))),
  };
  m.comment('The sub-block being coded');
  const jobs = registerSlice(m, 'job', new Source(valid, ready, job));
  return {
    jobs,
    found: bundleOf(Object.keys(found), (key) => jobs.data[key as keyof Plan]),
    entering: { when: ready, spot },
  };
}
