import type { PredictorVariant } from '../../../../model/cclm/predictor/settings.js';
import type { RankedFit } from '../../../../model/cclm/predictor/variants/built-settings.js';
import { times } from '../../../../support/arrays.js';
import { constant, decrement, flag, increment, Source, upTo, type Module, type Signal } from '../../../hdl/index.js';
import { grouped, inTurn } from '../parts.js';
import { accumulator, SAMPLES } from './moments.js';
import { pointsOf, type Reduced, type Reference } from '../points.js';
import { divide, serial } from './serial.js';
import type { ReferenceItem } from '../streams.js';

/** The most picks of a fit that does not walk along all neighbours, or that ranks them. */
export const mostPicks = ({ fit, maxSize }: PredictorVariant): number =>
  fit.kind === 'ranked-sets' ? { four: 4, six: 6, all: 2 * maxSize }[fit.picks.kind] : 4;

/** `below` picks came before this one, of `count` in all. */
type Ranked = Reference & Record<'below' | 'left' | 'count' | 'last', Signal>;

/** Inserts a block's picks into a row of cells in order of luma, and then shifts them out. Equal ones keep their order. */
function sort(m: Module, references: Source<ReferenceItem>, depth: number): Source<Ranked> {
  m.comment('Each pick goes behind those that are no brighter. Then the row empties, darkest first');
  const emptying = m.register('emptying', flag, { reset: 0 });
  const filled = m.register('filled', upTo(depth), { reset: 0 });
  const ready = m.forward('sorted_ready', flag);
  const insert = m.wire('insert', references.fire);
  const remove = m.wire('remove', emptying.and(ready));
  const last = m.wire('last_sorted', filled.eq(1));
  references.ready.drive(emptying.not());
  emptying.load([insert, references.data.last], [remove, last.not()]);
  filled.load([insert, increment(filled)], [remove, decrement(filled)]);
  const count = m.delay('count', increment(filled), { enable: insert });

  const cells = times(depth, (cell) =>
    SAMPLES.map((name) => m.register(`cell${cell}_${name}`, references.data[name].range)),
  );
  const yields = cells.map(([luma], cell) =>
    m.wire(`cell${cell}_yields`, filled.le(cell).or(references.data.luma.lt(luma))),
  );
  cells.forEach((registers, cell) =>
    registers.forEach((register, index) => {
      const pick = references.data[SAMPLES[index]];
      const moved = cell === 0 ? pick : yields[cell - 1].mux(cells[cell - 1][index], pick);
      const shifted: [Signal, Signal][] = cell + 1 < depth ? [[remove, cells[cell + 1][index]]] : [];
      register.load([insert.and(yields[cell]), moved], ...shifted);
    }),
  );
  const [luma, cb, cr] = cells[0];
  const below = m.wire('darker_picks', count.sub(filled).narrow(upTo(depth - 1)));
  return new Source(emptying, ready, { luma, cb, cr, below, left: filled, count, last });
}

/** The means of the darkest and of the brightest set of picks. */
export function outerMeans(
  m: Module,
  references: Source<ReferenceItem>,
  { sets }: RankedFit,
  variant: PredictorVariant,
): Reduced {
  const { bitDepth } = variant;
  const depth = mostPicks(variant);
  const sorted = sort(m, references, depth);
  const { below, left, count, last } = sorted.data;

  m.comment('Add up the two outer sets');
  const group = grouped(m, 'sets', sorted);
  const members = { low: below.mul(sets).lt(count), high: last.or(left.mul(sets).le(count)) };
  const totals = Object.entries(members).map(([set, member]) => {
    const total = accumulator(m, group, m.wire(`in_${set}_set`, member), Math.ceil(depth / sets));
    return {
      set,
      size: total(`${set}_size`, constant(1)),
      sums: SAMPLES.map((name) => total(`${set}_${name}_sum`, sorted.data[name])),
    };
  });

  m.comment('Their rounded means, one bit a cycle');
  const control = serial(m, 'means', group.complete, bitDepth);
  const [low, high] = totals.map(({ set, size, sums }) => {
    const divisor = m.delay(`${set}_divisor`, size, { enable: control.load });
    const [luma, cb, cr] = sums.map((sum, index) => {
      const name = `${set}_${SAMPLES[index]}`;
      return divide(m, name, control, m.wire(`${name}_dividend`, sum.add(size.shr(1))), divisor);
    });
    return { luma, cb, cr };
  });
  // The cycles in which the row empties count as spent on the neighbours.
  return { points: inTurn(m, 'point', control.done, pointsOf(low, high)), latency: 2 + bitDepth };
}
