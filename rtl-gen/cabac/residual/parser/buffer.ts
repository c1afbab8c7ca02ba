import { times } from '../../../../support/arrays.js';
import {
  all,
  any,
  concat,
  constant,
  field,
  flag,
  Module,
  pack,
  reduceTree,
  sint,
  Source,
  uint,
  upTo,
} from '../../../hdl/index.js';
import type { Circuit, Signal, Wire } from '../../../hdl/index.js';
import { findings, type Eligibility } from '../findings.js';
import type { Spot } from '../grid.js';
import { LANES, LARGEST_MAGNITUDE, LEVEL_BITS, type SubBlockItem, type Verdict } from '../streams.js';
import type { Change } from './levels.js';

/** Without an adder, which on an FPGA would take more than twice the cells. */
function generateNegator(): Circuit<Record<'magnitude' | 'negative', Signal> & { level: Wire }> {
  const m = new Module('cabac_signed', 'Negation flips every bit above the lowest 1.');
  const magnitude = m.input('magnitude', field(uint(LEVEL_BITS), 'Up to 32768'));
  const negative = m.input('negative', field(flag, 'The sign'));
  const level = m.output('level', field(sint(LEVEL_BITS), "Two's complement"));
  const flips = times(LEVEL_BITS, (bit) => m.wire(`flips_${bit}`, negative.and(magnitude.low(bit).ne(0))));
  level.drive(m.wire('flipped', magnitude.xor(pack(flips, flag))).wrapSigned(LEVEL_BITS));
  return m.finish({ magnitude, negative, level }, 0);
}

/** What comes with each change, about its step. The rest counts only where the step `closes` its sub-block. */
export type Closing = Spot & Record<'closes' | 'error' | 'last' | 'hidesSign', Signal> & Partial<Eligibility>;

/**
 * Gathers a sub-block's levels, and shows them until they are taken. A change is made in the cycle of `advance`, which
 * needs `room`. Signs come in coding order, so each lane keeps its rank in that order.
 */
export function gatherLevels(
  m: Module,
  advance: Signal,
  change: Change,
  closing: Closing,
): { levels: Source<SubBlockItem & Verdict>; room: Signal } {
  m.comment('The sub-block being gathered. It takes a cycle to settle its signs, and is then on offer');
  const [settling, valid] = ['settling', 'on_offer'].map((name) => m.register(name, flag, { reset: 0 }));
  const ready = m.forward('offer_ready', flag);
  const { signs: read } = change;
  const touches = m.wire('change_touches', any(change.finds, change.revises, closing.closes, read.appends ?? 0));
  const room = m.wire('room', touches.not().or(all(settling.not(), valid.not().or(ready))));
  const doing = (name: string, action: Signal): Signal => m.wire(name, advance.and(action));
  const finding = doing('finding', change.finds);
  const revising = doing('revising', change.revises);
  const closes = doing('closing', closing.closes);
  const taken = m.wire('offer_taken', valid.and(ready));
  settling.drive(closes);
  valid.load([settling, 1], [ready, 0]);

  const count = m.register('gathered_count', upTo(LANES), { reset: 0 });
  count.load([settling, 0], [finding, count.add(1).narrow(count.range)]);
  const lanes = times(LANES, (lane) => {
    const present = m.register(`present_${lane}`, flag, { reset: 0 });
    const found = m.wire(`finding_${lane}`, finding.and(change.lane.eq(lane)));
    const rank = m.delay(`rank_${lane}`, count.low(4), { enable: found, reset: 0 });
    const isNamed = change.rank ? present.and(rank.eq(change.rank)) : change.lane.eq(lane);
    const magnitude = m.register(`magnitude_${lane}`, uint(LEVEL_BITS), { reset: 0 });
    present.load([settling, 0], [found, 1]);
    magnitude.load(
      [m.wire(`writing_${lane}`, found.or(revising.and(isNamed))), change.magnitude.low(LEVEL_BITS)],
      [taken, 0],
    );
    return { present, rank, magnitude };
  });
  const signs = m.register('signs', uint(LANES), { reset: 0 });
  signs.load(
    [advance.and(read.loads), read.bits],
    [advance.and(read.appends ?? 0), concat([signs.low(LANES - 1), LANES - 1], read.bit ?? 0)],
  );
  const kept = Object.fromEntries(
    Object.entries(closing).map(([key, value]) => [key, m.delay(`closed_${key}`, value, { enable: closes })]),
  ) as Closing;

  m.comment("Each lane's sign. A hidden one is the parity of the sum");
  const parity = m.wire(
    'parity',
    reduceTree(
      lanes.map(({ magnitude }) => magnitude.bit(0)),
      (a, b) => a.xor(b),
    ),
  );
  const allSigns = m.wire('all_signs', kept.hidesSign.mux(concat([signs.low(LANES - 1), LANES - 1], parity), signs));
  const unused = m.wire('signs_short', count.neg().low(4));
  const fromTop = m.wire('signs_from_top', allSigns.shl(unused).low(LANES));
  const negatives = lanes.map(({ rank }, lane) => m.wire(`sign_${lane}`, fromTop.bit(rank.invert(4))));

  m.comment('Errors hold to the end of the block. Only a negative level may have the largest magnitude');
  const tooLarge = all(change.finds.or(change.revises), change.magnitude.gt(LARGEST_MAGNITUDE));
  const unread = m.register('error_on_the_way', flag, { reset: 0 });
  const soFar = m.wire('error_so_far', any(unread, closing.error, change.isIllegal, tooLarge));
  unread.load([advance, soFar.and(closing.closes.not())]);
  const closedError = m.delay('closed_with_error', soFar, { enable: closes });
  const earlier = m.register('error_earlier', flag, { reset: 0 });
  const overflows = any(
    ...lanes.map(({ magnitude }, lane) => magnitude.bit(LEVEL_BITS - 1).and(negatives[lane].not())),
  );
  const failed = m.wire('block_failed', any(closedError, earlier, overflows));
  earlier.load([settling, failed.and(kept.last.not())]);

  const found =
    kept.fitsMts &&
    findings(m, settling, constant(1), {
      ...(kept as Required<Closing>),
      present: lanes.map(({ present }) => present),
    });
  m.comment('The item');
  const settled = (name: string, value: Signal): Signal => m.delay(name, value, { enable: settling });
  const negator = generateNegator();
  const values = lanes.map(({ magnitude }, lane) => {
    const signed = m.instance(`signed_${lane}`, negator);
    signed.magnitude.drive(magnitude);
    signed.negative.drive(settled(`negative_${lane}`, negatives[lane]));
    return signed.level;
  });
  const verdict = Object.fromEntries(
    Object.entries({ error: failed, ...found }).map(([key, value]) => [key, settled(`item_${key}`, value)]),
  );
  return {
    levels: new Source(valid, ready, {
      ...verdict,
      x: kept.x,
      y: kept.y,
      last: kept.last,
      values,
    } as unknown as SubBlockItem & Verdict),
    room,
  };
}
