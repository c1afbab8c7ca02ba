// The walk over a block's sub-blocks. Transform skip runs forwards, which is the same walk in a mirrored block.
import type { Standard } from '../../../model/settings.js';
import {
  all,
  concat,
  constant,
  minimum,
  priority,
  recordOf,
  uint,
  type Module,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { contextBase } from '../context-constants.js';
import type { Plan } from './plan.js';
import { GRID, Scan } from './streams.js';

export type Spot = Readonly<Record<'x' | 'y', Signal>>;
export const SIDES = ['right', 'below', 'corner'] as const;
export type Side = (typeof SIDES)[number];
/** Which of the adjoining sub-blocks are coded. */
export type Beside = Readonly<Record<Side, Signal>>;

export const isOrigin = ({ x, y }: Spot): Signal => all(x.eq(0), y.eq(0));

/** From the block's own coordinates to those of the walk, or back. */
export const mirrored = ({ x, y }: Spot, { transformSkip, xGrid, yGrid }: Plan): Spot => ({
  x: transformSkip.mux(x.xor(xGrid), x),
  y: transformSkip.mux(y.xor(yGrid), y),
});

/** The sub-block that is coded after this one. After the origin it means nothing. */
export function followingSpot(m: Module, standard: Standard, name: string, { x, y }: Spot, plan: Plan): Spot {
  const left = m.wire(`${name}_left`, x.sub(1).low(3));
  const up = m.wire(`${name}_up`, y.sub(1).low(3));
  const staysOnDiagonal = m.wire(`${name}_on_diagonal`, all(x.ne(0), y.lt(plan.yGrid)));
  const diagonal = m.wire(`${name}_diagonal`, x.add(y).sub(1).low(4));
  const firstX = m.wire(`${name}_first_x`, minimum(diagonal, plan.xGrid));
  const arms: (readonly [Signal, Value, Value])[] = [[staysOnDiagonal, left, y.add(1).low(3)]];
  if (standard === 'hevc') {
    arms.unshift(
      [plan.shape.eq(Scan.HORIZONTAL), x.eq(0).mux(plan.xGrid, left), x.eq(0).mux(up, y)],
      [plan.shape.eq(Scan.VERTICAL), y.eq(0).mux(left, x), y.eq(0).mux(plan.yGrid, up)],
    );
  }
  return {
    x: m.wire(
      `${name}_x`,
      priority(
        arms.map(([when, across]) => [when, across]),
        firstX,
      ),
    ),
    y: m.wire(
      `${name}_y`,
      priority(
        arms.map(([when, , down]) => [when, down]),
        diagonal.sub(firstX).low(3),
      ),
    ),
  };
}

/** Where a sub-block leaves word for the one to its left, above, and above left: a slot for its row, its column and its x - y. */
export function slotOf(side: Side, { x, y }: Spot): Signal {
  return side === 'right' ? y : side === 'below' ? x : x.sub(y).low(4);
}
export const slotCount = (side: Side): number => (side === 'corner' ? 2 : 1) * (Number(GRID.max) + 1);

const LINES = { right: 'row', below: 'column', corner: 'x - y' };

interface Visit {
  /** A block begins. It wins over `leaves`. */
  readonly clears: Signal;
  readonly leaves: Signal;
  readonly spot: Spot;
  readonly isCoded: Signal;
}

/** Keeps the latest flag of each slot. It gives what lies beside `next`, either with the visit or before it. */
export function trackCoded(m: Module, { clears, leaves, spot, isCoded }: Visit, next?: Spot): Beside {
  return recordOf(SIDES, (side) => {
    const count = slotCount(side);
    const slots = m.register(`coded_${side}`, uint(count), { reset: 0, doc: `The latest flag of each ${LINES[side]}` });
    const own = m.wire(`${side}_slot`, slotOf(side, spot));
    const mask = m.wire(`${side}_slot_bit`, constant(1).shl(own));
    const updated = m.wire(`coded_${side}_updated`, slots.and(mask.invert(count)).or(isCoded.mux(mask, 0)));
    slots.load([clears, 0], [leaves, updated]);
    return m.wire(
      `${side}_is_coded`,
      next ? updated.bit(m.wire(`next_${side}_slot`, slotOf(side, next))) : slots.bit(own),
    );
  });
}

/** That of coded_sub_block_flag or sb_coded_flag. */
export function subBlockContext(m: Module, standard: Standard, plan: Plan, { right, below }: Beside): Signal {
  const regular = concat(plan.chroma, right.or(below));
  const skipping = concat(1, right.and(below), right.xor(below));
  const increment = m.wire('sub_block_ctx_inc', plan.transformSkip.mux(skipping, regular));
  const first = contextBase(standard, standard === 'hevc' ? 'coded_sub_block_flag' : 'sb_coded_flag');
  return m.wire('sub_block_context', increment.add(first));
}
