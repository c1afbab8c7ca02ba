import { all, any, concat, constant, delayAll, flag, offer, parityOf, uint, upTo } from '../../../hdl/index.js';
import type { Module, Signal, Sink } from '../../../hdl/index.js';
import type { Spot } from '../grid.js';
import { LANES, LARGEST_MAGNITUDE, LEVEL_BITS, type SubBlockItem, type Verdict } from '../streams.js';
import { transformFlags, type Eligibility } from '../transform-flags.js';
import type { Change } from './levels.js';

/** What comes with each change, about its step. The rest counts only where the step `closes` its sub-block. */
export type Closing = Spot & Record<'closes' | 'error' | 'last' | 'hidesSign', Signal> & Partial<Eligibility>;

/** A change is made in the cycle of `advance`. It gives whether there is room for that. */
export function gatherLevels(
  m: Module,
  advance: Signal,
  change: Change,
  closing: Closing,
  levels: Sink<SubBlockItem & Verdict>,
): Signal {
  m.comment('The sub-block being gathered. It takes a cycle to settle its signs, and is then on offer');
  const [settling, valid] = ['settling', 'on_offer'].map((name) => m.register(name, flag, { reset: 0 }));
  const offered = offer(m, 'offered', valid, {});
  const { signs: read } = change;
  const touches = m.wire('change_touches', any(change.finds, change.revises, closing.closes, read.appends ?? 0));
  const room = m.wire(
    'buffer_has_room',
    touches.not().or(all(settling.not(), valid.not().or(offered.ready))),
    'For the change that is due',
  );
  const finding = m.wire('finding', advance.and(change.finds));
  const revising = m.wire('revising', advance.and(change.revises));
  const closes = m.wire('closing', advance.and(closing.closes));
  const taken = m.wire('offer_taken', offered.fire);
  settling.drive(closes);
  valid.load([settling, 1], [offered.ready, 0]);
  const count = m.register('gathered_count', upTo(LANES), { reset: 0 });
  count.load([settling, 0], [finding, count.add(1).narrow(count.range)]);
  const signs = m.register('signs', uint(LANES), { doc: 'In coding order, the last in bit 0' });
  signs.load(
    [advance.and(read.loads), read.bits],
    [advance.and(read.appends ?? 0), concat([signs.low(LANES - 1), LANES - 1], read.bit ?? 0)],
  );
  const kept = delayAll(m, 'closed', closing, { enable: closes });

  m.comment("Each lane's magnitude");
  const lane = m.loop('lane', LANES);
  const present = m.register('present', flag, {
    reset: 0,
    each: lane,
    doc: 'The lane has a level. Without one, its other registers are stale',
  });
  const found = m.wire('is_found', finding.and(change.lane.eq(lane)));
  const rank = m.delay('rank', count.low(4), { enable: found, doc: 'Among the levels, in coding order' });
  const isNamed = change.rank ? present.and(rank.eq(change.rank)) : change.lane.eq(lane);
  const magnitude = m.register('magnitude', uint(LEVEL_BITS), { each: lane });
  present.load([found, 1], [taken, 0]);
  magnitude.load([m.wire('writing', found.or(revising.and(isNamed))), change.magnitude.low(LEVEL_BITS)]);
  const odd = m.word('odd_lanes', lane.each(m.wire('is_odd', present.and(magnitude.bit(0)))));

  m.comment("Each lane's sign. A hidden one is the parity of the sum");
  const parity = m.wire('parity', parityOf(odd));
  const allSigns = m.wire('all_signs', kept.hidesSign.mux(concat([signs.low(LANES - 1), LANES - 1], parity), signs));
  const fromTop = m.wire('signs_from_top', allSigns.shl(m.wire('signs_short', count.neg().low(4))).low(LANES));
  const sign = m.wire('sign', fromTop.bit(m.wire('sign_place', rank.invert(4))));
  const overflows = m.word(
    'overflows',
    lane.each(m.wire('is_too_high', all(present, magnitude.bit(LEVEL_BITS - 1), sign.not()))),
    'Only a negative level may have the largest magnitude',
  );
  const negative = m.delay('negative', sign, { enable: settling.and(present) });
  const less = m.wire(
    'magnitude_less_sign',
    magnitude.sub(negative).low(LEVEL_BITS),
    '-m is ~(m - 1), which takes a LUT a bit',
  );
  const level = m.wire(
    'level',
    present.mux(less.xor(negative.mux(2 ** LEVEL_BITS - 1, 0)), 0).wrapSigned(LEVEL_BITS),
    'TransCoeffLevel',
  );

  m.comment('Errors hold to the end of the block');
  const tooLarge = all(change.finds.or(change.revises), change.magnitude.gt(LARGEST_MAGNITUDE));
  const unread = m.register('error_on_the_way', flag, { reset: 0 });
  const soFar = m.wire('error_so_far', any(unread, closing.error, change.isIllegal, tooLarge));
  unread.load([advance, soFar.and(closing.closes.not())]);
  const closedError = m.delay('closed_with_error', soFar, { enable: closes });
  const earlier = m.register('error_earlier', flag, { reset: 0 });
  const failed = m.wire('block_failed', any(closedError, earlier, overflows.ne(0)));
  earlier.load([settling, failed.and(kept.last.not())]);

  const flags =
    kept.fitsMts &&
    transformFlags(m, settling, constant(1), {
      ...(kept as Required<Closing>),
      present: m.word('present_lanes', lane.each(present)),
    });
  m.comment('The item');
  const verdict = delayAll(m, 'item', { error: failed, ...flags }, { enable: settling });
  levels.connect(
    offered.map(
      () =>
        ({ ...verdict, x: kept.x, y: kept.y, last: kept.last, values: lane.each(level) }) as unknown as SubBlockItem &
          Verdict,
    ),
  );
  return room;
}
