import type { Standard } from '../../../../model/settings.js';
import {
  all,
  any,
  constant,
  flag,
  recordOf,
  type Register,
  type Signal,
  type Source,
  type Wire,
} from '../../../hdl/index.js';
import { followingSpot, isOrigin, SIDES, subBlockContext, trackCoded, type Side, type Spot } from '../grid.js';
import { AXES, type Axis, type Plan } from '../plan.js';
import { GRID } from '../streams.js';
import type { ResidualMachine } from './states.js';

const PLACES = { right: 'to the right', below: 'below', corner: 'below and to the right' };

/** The block that is being read, and the one after it. */
export interface Blocks {
  readonly plan: Plan;
  readonly next: Source<Plan>;
  /** This step begins the next block. */
  readonly starts: Wire;
  /** Set if a caller issues each block's first request. `next` is then on offer only in the step that begins it. */
  readonly isCalled?: Signal;
}

/** Takes block after block, and goes through the sub-blocks of each. */
export class Walk {
  readonly plan: Plan;
  readonly nextPlan: Plan;
  readonly hasNext: Signal;
  readonly starts: Signal;

  readonly spot: Readonly<Record<Axis, Register>>;
  readonly isFinal: Register;
  readonly beside: Readonly<Record<Side, Register>>;
  /** Of the next sub-block, and of this one. */
  readonly infersFlag: Wire;
  readonly flagIsInferred: Register;

  constructor(
    private readonly machine: ResidualMachine,
    private readonly standard: Standard,
    private readonly blocks: Blocks,
  ) {
    const { m } = machine;
    ({ plan: this.plan, starts: this.starts } = blocks);
    this.nextPlan = blocks.next.data;
    this.hasNext = blocks.isCalled ? constant(0) : blocks.next.valid;
    this.spot = recordOf(AXES, (axis) =>
      m.register(`sub_block_${axis}`, GRID, { reset: 0, doc: `${axis}S; mirrored in transform skip` }),
    );
    this.isFinal = m.register('is_final', flag, { reset: 1, doc: "The sub-block is its block's last in coding order" });
    this.beside = recordOf(SIDES, (side) =>
      m.register(`has_${side}`, flag, { reset: 0, doc: `The sub-block ${PLACES[side]} is coded` }),
    );
    this.infersFlag = m.forward('infers_flag', flag, "The next sub-block's flag is inferred");
    this.flagIsInferred = m.register('flag_is_inferred', flag, { reset: 0, doc: "This sub-block's flag is inferred" });
  }

  /**
   * `last` is the last position's sub-block, and `endsWithField` says that the step ends a sub-block whatever its bins are.
   * It gives the context of whatever follows a sub-block, and whether the step leaves one ready for the output.
   */
  finish(last: Spot, endsWithField: Signal, openingContext: Signal): Record<'context' | 'closes' | 'over', Signal> {
    const { machine, plan, isFinal, blocks, starts, standard } = this;
    const { m, advance, is, enters } = machine;
    m.comment('The end of a block. The next may begin in the same step');
    const endsAtOnce = m.wire('ends_at_once', endsWithField.and(isFinal));
    const over = m.wire(
      'block_is_over',
      any(is.IDLE, is.END, endsAtOnce),
      blocks.isCalled && 'No request of this block is still to come',
    );
    blocks.starts.drive(over.and(blocks.next.valid));
    blocks.next.ready.drive(over.and(advance));

    m.comment('The next sub-block. Transform skip has no last position, and sets out from beyond its first sub-block');
    const next = recordOf(AXES, (axis) => m.register(`next_${axis}`, GRID, { reset: 0 }));
    const setsOut = m.wire('sets_out', is.PLACING.and(plan.transformSkip));
    const places = m.wire('places_last', is.PLACING.and(plan.transformSkip.not()));
    const target = recordOf(AXES, (axis) => m.wire(`target_${axis}`, places.mux(last[axis], next[axis])));
    const following = followingSpot(m, standard, 'following', target, plan);
    const moves = m.wire('moves_to_target', enters.SUB_BLOCK_FLAG.or(places));
    for (const axis of AXES) {
      machine.update(this.spot[axis], [moves, target[axis]]);
      machine.update(next[axis], [starts, this.nextPlan[`${axis}Grid`]], [moves, following[axis]]);
    }
    machine.update(isFinal, [moves, m.wire('target_is_final', isOrigin(target))]);

    m.comment('Which sub-blocks were coded. One counts as coded from the step after its flag');
    const isCoded = m.wire('is_coded', all(is.SUB_BLOCK_FLAG.not(), setsOut.not()));
    const clears = m.wire('clears_coded', advance.and(starts.or(is.PLACING)));
    const beside = trackCoded(m, { clears, leaves: advance, spot: this.spot, isCoded }, next);
    for (const side of SIDES) machine.update(this.beside[side], [starts, 0], [enters.SUB_BLOCK_FLAG, beside[side]]);
    const anyCoded = m.register('any_coded', flag, { reset: 0 });
    machine.update(anyCoded, [starts, 0], [isCoded, 1]);
    this.infersFlag.drive(isOrigin(next).and(all(plan.transformSkip, anyCoded.or(isCoded)).not()));
    machine.update(this.flagIsInferred, [1, this.infersFlag]);
    const closes = m.wire(
      'closes_sub_block',
      any(endsAtOnce, enters.END, enters.SUB_BLOCK_FLAG.and(isCoded)),
      'The step ends a sub-block that is coded, or the final one',
    );
    const ofSubBlock = subBlockContext(m, standard, plan, beside);
    const context = blocks.isCalled ? ofSubBlock : starts.mux(openingContext, ofSubBlock);
    return {
      over,
      closes,
      context: m.wire(
        'context_after_sub_block',
        context,
        "That of the next sub-block's flag, or of the next block's first bin",
      ),
    };
  }
}
