import {
  all,
  at,
  concat,
  constant,
  flag,
  priority,
  uint,
  unpack,
  upTo,
  type Module,
  type Signal,
} from '../../../hdl/index.js';
import { ranksOf } from '../../bit-sets.js';
import { FLAGGED_LEVELS, greaterContexts, HIGHEST_RICE, sigContexts } from '../hevc-contexts.js';
import { shapeTables } from '../plan.js';
import { LANES, LARGEST_MAGNITUDE, Scan } from '../streams.js';
import { highest, inScanOrder, testLanes } from './scan-order.js';
import { joinSigns, positionOf, type Step, type Stepping } from './steps.js';

export function binariseHevc(m: Module, { job, isFresh, advance }: Stepping): Step {
  m.explain(
    "A sub-block's first step has all its flags, its signs and its first remainder. Each further remainder takes a step.",
  );
  const tables = shapeTables(m, 'hevc', job);
  m.comment('The levels by their index in the scan, which is coded from 15 down');
  const [present, above1, above2] = ['present', 'above_1', 'above_2'].map((name, limit) =>
    inScanOrder(
      tables,
      name,
      testLanes(m, `is_${name}`, job.magnitudes, (magnitude) => magnitude.gt(limit)),
      `A bit for each index whose magnitude is above ${limit}`,
    ),
  );
  const { ranks } = ranksOf(
    m,
    'levels',
    m.wire('present_in_coding_order', concat(...unpack(present, LANES, flag))),
    LANES,
  );
  const sendsFlags = m.wire('sends_flags', isFresh.and(job.isCoded));
  const index = m.loop('index', LANES);
  const earlierIn = (name: string, levels: Signal): Signal => m.wire(name, levels.shr(1).shr(index)).ne(0);

  m.comment('The last position, and sig_coeff_flag');
  const { x, y } = positionOf(tables, 'last', job, m.wire('last_lane', tables.laneAt(job.positions.sub(1).low(4))));
  const isVertical = m.wire('is_vertical', job.shape.eq(Scan.VERTICAL), 'The syntax swaps x and y then');
  const needsLevel = m.wire(
    'needs_earlier_level',
    job.isFirst.or(job.hasFlag.and(index.eq(0))),
    'Without one, the flag is inferred',
  );
  const sig = {
    isUsed: sendsFlags.and(earlierIn('earlier_levels', present).or(needsLevel.not())),
    context: sigContexts(m, job, job.isFinal, job)('sig_context', m.wire('lane_at_index', tables.laneAt(index))),
    bin: present.bit(index),
  };

  m.comment('The greater1 flags of the first eight levels, and a greater2 flag for the first that is set');
  const rank = m.wire('rank', at(ranks, constant(LANES - 1).sub(index)), 'Among the levels, in coding order');
  const flagged = m.word('flagged', index.each(m.wire('has_flag', present.bit(index).and(rank.lt(FLAGGED_LEVELS)))));
  const large = m.wire('large_levels', flagged.and(above1));
  const followsLarge = m.wire('follows_large', earlierIn('earlier_large', large));
  const firstLarge = m.word(
    'first_large',
    index.each(m.wire('is_first_large', large.bit(index).and(followsLarge.not()))),
  );
  const anyLarge = m.wire('any_large', large.ne(0));
  const carry = m.register('previous_had_large', flag, { reset: 0 });
  carry.load([advance.and(sendsFlags), anyLarge.and(job.isFinal.not())]);
  const contexts = greaterContexts(m, job, job.isFinal, carry);
  const increments = [
    [followsLarge, 0],
    [rank.eq(0), 1],
    [rank.eq(1), 2],
  ] as const;
  const greater1 = {
    isUsed: sendsFlags.and(flagged.bit(index)),
    context: contexts.greater1(m.wire('greater1_ctx', priority(increments, 3))),
    bin: above1.bit(index),
  };
  const greater2 = { isUsed: sendsFlags.and(anyLarge), context: contexts.greater2, bin: firstLarge.and(above2).ne(0) };
  const signs = joinSigns(m, job, tables, present);

  m.comment('The next remainder. Its Rice parameter rises after a magnitude above 3 << k');
  const settled = m.wire(
    'settled_by_flags',
    flagged.and(above1.invert(LANES)).or(firstLarge.and(above2.invert(LANES))),
  );
  const left = m.register('remainders_left', uint(LANES), { reset: 0 });
  const pending = m.wire('remainders_due', isFresh.mux(present.and(settled.invert(LANES)), left));
  const due = highest(m, 'remainder_index', pending);
  left.load([advance, due.others]);
  const magnitude = m.select('remainder_magnitude', m.wire('remainder_lane', tables.laneAt(due.index)), job.magnitudes);
  const isAmong = (levels: Signal): Signal => levels.and(due.mask).ne(0);
  const base = m.wire('remainder_base', isAmong(firstLarge).mux(3, isAmong(flagged).mux(2, 1)), 'baseLevel');
  const isDone = m.wire('is_done', due.others.eq(0));
  const rice = m.register('rice', upTo(HIGHEST_RICE), { reset: 0, doc: 'cRiceParam' });
  const rises = m.wire(
    'rice_rises',
    all(rice.ne(HIGHEST_RICE), magnitude.gt(m.wire('rice_limit', constant(3).shl(rice)))),
  );
  rice.load([advance, isDone.mux(0, rice.add(rises).narrow(rice.range))]);
  const run = { each: index, descends: true };
  return {
    last: { x: isVertical.mux(y, x), y: isVertical.mux(x, y) },
    flags: [
      { name: 'sig', ...run, ...sig },
      { name: 'greater1', ...run, ...greater1 },
      { name: 'greater2', ...greater2 },
    ],
    code: { isUsed: pending.ne(0), value: magnitude.sub(base).narrow(upTo(LARGEST_MAGNITUDE - 1)), rice },
    signs: { bits: isFresh.mux(signs.bits, 0), length: isFresh.mux(signs.length, 0) },
    isDone,
    isWrong: signs.isWrong,
  };
}
