import type { Standard } from '../../../../model/settings.js';
import { all, any, flag, type Register, type Signal, type Source, type Wire } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import { bundleOf } from '../../parser-grammar.js';
import { followingSpot, isOrigin, SIDES, subBlockContext, trackCoded, type Side, type Spot } from '../grid.js';
import { AXES, type Axis, type Plan } from '../plan.js';
import { GRID } from '../streams.js';
import { ifZero, type Junction, type Machine, type Phase, type Ways } from './machine.js';

/** Takes block after block, and goes through the sub-blocks of each. */
export class Walk {
  readonly plan: Plan;
  /** The next block, and whether this step begins it. */
  readonly coming: Plan;
  readonly starts: Wire;

  readonly spot: Readonly<Record<Axis, Register>>;
  readonly isFinal: Register;
  readonly beside: Readonly<Record<Side, Register>>;
  /** The phase that reads a sub-block's flag, or only waits where that is inferred. */
  readonly flag: Phase;
  readonly flagIsInferred: Signal;
  /** The flag says that the sub-block is coded. */
  readonly opens: Ways;
  /** A coded sub-block is complete. */
  readonly completes: Junction;
  /** A sub-block is ready for the output: one that is coded, or the final one. */
  readonly closes: Ways;
  /** The phase after a block's last bin, where the next could not follow at once. */
  readonly end: Phase;

  private readonly infers: Wire;
  /** The flag says that the sub-block is not coded. */
  private readonly passes: Ways;

  constructor(
    private readonly machine: Machine,
    private readonly standard: Standard,
    private readonly blocks: Source<Plan>,
  ) {
    const { m, advance } = machine;
    m.comment('The block, and the sub-block');
    const starts = (this.starts = m.forward('starts_block', flag));
    this.coming = blocks.data;
    const keys = Object.keys(blocks.data) as (keyof Plan)[];
    this.plan = bundleOf(keys, (key) => m.delay(`plan_${key}`, blocks.data[key], { enable: advance.and(starts) }));
    this.spot = bundleOf(AXES, (axis) => m.register(`sub_block_${axis}`, GRID, { reset: 0 }));
    this.isFinal = m.register('is_final', flag, { reset: 1 });
    this.beside = bundleOf(SIDES, (side) => m.register(`has_${side}`, flag, { reset: 0 }));
    this.infers = m.forward('infers_flag', flag);
    this.flag = machine.phase('sub_block_flag', m.wire('flag_kind', this.infers.mux(BinKind.SKIP, BinKind.CONTEXT)));
    this.flagIsInferred = machine.delay('flag_is_inferred', this.infers, 0);
    this.opens = machine.ways('opens', [this.flag.now.and(this.flagIsInferred), this.flag.now]);
    this.completes = machine.junction('completes');
    this.end = machine.phase('end', BinKind.SKIP);
    this.passes = machine.ways('passes', ifZero(this.flag.now.and(this.flagIsInferred.not())));
    this.closes = machine.ways('closes', (bin) => this.completes.ways[bin].or(this.passes[bin].and(this.isFinal)));
  }

  /**
   * `placing` is the phase that knows the last position's sub-block. It gives the context of whatever follows a
   * sub-block.
   */
  finish(placing: Signal, last: Spot, completesWithField: Signal, openingContext: Signal): Signal {
    const { machine, plan, isFinal, completes, passes, starts, blocks, standard } = this;
    const { m, advance, idle } = machine;
    m.comment('The end of a block. The next may begin in the same step');
    const endsAtOnce = m.wire('ends_at_once', completesWithField.and(isFinal));
    const over = m.wire('block_is_over', any(idle.now, this.end.now, endsAtOnce));
    starts.drive(over.and(blocks.valid));
    blocks.ready.drive(over.and(advance));
    idle.from(over.and(blocks.valid.not()));
    this.end.from((bin) => all(this.closes[bin], isFinal, completesWithField.not()));

    m.comment('The next sub-block. Transform skip has no last position, and sets out from beyond its first sub-block');
    const next = bundleOf(AXES, (axis) => m.register(`next_${axis}`, GRID, { reset: 0 }));
    const setsOut = m.wire('sets_out', placing.and(plan.transformSkip));
    const places = m.wire('places_last', placing.and(plan.transformSkip.not()));
    this.flag.from(setsOut, (bin) => any(completes.ways[bin], passes[bin]).and(isFinal.not()));
    const target = bundleOf(AXES, (axis) => m.wire(`target_${axis}`, places.mux(last[axis], next[axis])));
    const following = followingSpot(m, standard, 'following', target, plan);
    const moves = this.flag.ways;
    const lands = machine.ways('lands', (bin) => moves[bin].or(places));
    for (const axis of AXES) {
      machine.update(this.spot[axis], [lands, target[axis]]);
      machine.update(next[axis], [starts, blocks.data[`${axis}Grid`]], [lands, following[axis]]);
    }
    machine.update(isFinal, [lands, m.wire('target_is_final', isOrigin(target))]);

    m.comment('Which sub-blocks were coded. One counts as coded from the step after its flag');
    const isCoded = m.wire('is_coded', all(this.flag.now.not(), setsOut.not()));
    const clears = m.wire('clears_coded', advance.and(starts.or(placing)));
    const beside = trackCoded(m, { clears, leaves: advance, spot: this.spot, isCoded }, next);
    for (const side of SIDES) machine.update(this.beside[side], [starts, 0], [moves, beside[side]]);
    const anyCoded = m.register('any_coded', flag, { reset: 0 });
    machine.update(anyCoded, [starts, 0], [isCoded, 1]);
    this.infers.drive(isOrigin(next).and(all(plan.transformSkip, anyCoded.or(isCoded)).not()));
    return m.wire('context_after_sub_block', starts.mux(openingContext, subBlockContext(m, standard, plan, beside)));
  }
}
