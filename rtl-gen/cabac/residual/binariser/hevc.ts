import { times } from '../../../../support/arrays.js';
import {
  all,
  any,
  constant,
  flag,
  oneHot,
  pack,
  priority,
  uint,
  upTo,
  type Module,
  type Signal,
} from '../../../hdl/index.js';
import { ranksOf } from '../../bit-sets.js';
import { FLAGGED_LEVELS, greaterContexts, HIGHEST_RICE, sigContexts } from '../hevc-contexts.js';
import { shapeTables } from '../plan.js';
import { laneAt } from '../shapes.js';
import { LANES, LARGEST_MAGNITUDE, Scan } from '../streams.js';
import { highest, inScanOrder } from './scan-order.js';
import { joinSigns, positionOf, type Flag, type Step, type Stepping } from './steps.js';

/** A sub-block's first step has all its flags, its signs and its first remainder. Each further remainder takes a step. */
export function binariseHevc(m: Module, { job, isFresh, advance }: Stepping): Step {
  const tables = shapeTables(m, 'hevc', job);
  m.comment('The levels by their index in the scan, which is coded from 15 down');
  const above = (name: string, limit: number): Signal[] =>
    inScanOrder(
      tables,
      name,
      job.magnitudes.map((magnitude, lane) => m.wire(`lane_${lane}_${name}`, magnitude.gt(limit))),
    );
  const present = above('present', 0);
  const above1 = above('above_1', 1);
  const above2 = above('above_2', 2);
  const presence = m.wire('presence', pack(present, flag));
  const downwards = <T>(make: (index: number) => T): T[] => times(LANES, (at) => make(LANES - 1 - at));
  const ranks = ranksOf(
    m,
    'levels',
    downwards((index) => present[index]),
  )
    .slice(0, LANES)
    .reverse();
  const sendsFlags = m.wire('sends_flags', isFresh.and(job.isCoded));

  m.comment('The last position, and sig_coeff_flag');
  const { x, y } = positionOf(tables, 'last', job, m.wire('last_lane', tables.laneAt(job.positions.sub(1).low(4))));
  const isVertical = m.wire('is_vertical', job.shape.eq(Scan.VERTICAL));
  const sigContext = sigContexts(m, job, job.isFinal, job);
  const sigFlags = downwards((index): Flag => {
    const follows = m.wire(`level_before_${index}`, presence.shr(index + 1).ne(0));
    const needsLevel = index === 0 ? job.isFirst.or(job.hasFlag) : job.isFirst;
    const lane = tables.ofShape(`lane_at_${index}`, (shape) => laneAt(shape, index));
    return {
      isUsed: sendsFlags.and(follows.or(needsLevel.not())),
      context: sigContext(`sig_context_${index}`, lane),
      bin: present[index],
    };
  });

  m.comment('The greater1 flags of the first eight levels, and a greater2 flag for the first that is set');
  const flagged = present.map((own, index) => m.wire(`flagged_${index}`, own.and(ranks[index].lt(FLAGGED_LEVELS))));
  const large = flagged.map((own, index) => m.wire(`large_${index}`, own.and(above1[index])));
  const largeSet = m.wire('large_levels', pack(large, flag));
  const largeBefore = large.map((_, index) => m.wire(`large_before_${index}`, largeSet.shr(index + 1).ne(0)));
  const isFirstLarge = large.map((own, index) => m.wire(`first_large_${index}`, own.and(largeBefore[index].not())));
  const anyLarge = m.wire('any_large', largeSet.ne(0));
  const carry = m.register('previous_had_large', flag, { reset: 0 });
  carry.load([advance.and(sendsFlags), anyLarge.and(job.isFinal.not())]);
  const contexts = greaterContexts(m, job, job.isFinal, carry);
  const greaterFlags = downwards((index): Flag => {
    const increment = priority(
      [
        [largeBefore[index], 0],
        [ranks[index].eq(0), 1],
        [ranks[index].eq(1), 2],
      ],
      3,
    );
    return { isUsed: sendsFlags.and(flagged[index]), context: contexts.greater1(increment), bin: above1[index] };
  });
  const greater2 = {
    isUsed: sendsFlags.and(anyLarge),
    context: contexts.greater2,
    bin: any(...isFirstLarge.map((own, index) => own.and(above2[index]))),
  };
  const signs = joinSigns(m, job, presence, inScanOrder(tables, 'negative', job.negative));

  m.comment('The next remainder. Its Rice parameter rises after a magnitude above 3 << k');
  const escapes = present.map((own, index) =>
    all(own, flagged[index].not().or(isFirstLarge[index].mux(above2[index], above1[index]))),
  );
  const left = m.register('remainders_left', uint(LANES), { reset: 0 });
  const pending = m.wire('remainders_due', isFresh.mux(pack(escapes, flag), left));
  const due = highest(m, 'remainder_index', pending);
  const later = due.others;
  left.load([advance, later]);
  const magnitude = m.select('remainder_magnitude', m.wire('remainder_lane', tables.laneAt(due.index)), job.magnitudes);
  const base = m.wire(
    'remainder_base',
    oneHot(due.only.map((own, index) => [own, isFirstLarge[index].mux(3, flagged[index].mux(2, 1))])),
  );
  const isDone = m.wire('is_done', later.eq(0));
  const rice = m.register('rice', upTo(HIGHEST_RICE), { reset: 0 });
  const rises = m.wire(
    'rice_rises',
    all(rice.ne(HIGHEST_RICE), magnitude.gt(m.wire('rice_limit', constant(3).shl(rice)))),
  );
  rice.load([advance, isDone.mux(0, rice.add(rises).narrow(rice.range))]);
  return {
    last: { x: isVertical.mux(y, x), y: isVertical.mux(x, y) },
    flags: [...sigFlags, ...greaterFlags, greater2],
    code: { isUsed: pending.ne(0), value: magnitude.sub(base).narrow(upTo(LARGEST_MAGNITUDE - 1)), rice },
    signs: { bits: isFresh.mux(signs.bits, 0), length: isFresh.mux(signs.length, 0) },
    isDone,
    isWrong: signs.isWrong,
  };
}
