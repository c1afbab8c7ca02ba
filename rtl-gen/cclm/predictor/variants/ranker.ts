import type { PredictorVariant } from '../../../../model/cclm/predictor/settings.js';
import type { RankedFit } from '../../../../model/cclm/predictor/variants/built-settings.js';
import { at, constant, decrement, increment, offer, StateMachine, upTo } from '../../../hdl/index.js';
import type { Module, Signal, Source } from '../../../hdl/index.js';
import { inARow } from '../lanes.js';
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
  const machine = new StateMachine(m, 'state', { FILLING: 'The row takes picks', EMPTYING: 'It gives them in order' });
  const { to, is } = machine;
  const filled = m.register('filled', upTo(depth), { reset: 0, doc: 'The picks in the row' });
  const sorted = offer(m, 'sorted', is.EMPTYING, {});
  references.ready.drive(is.FILLING);
  const insert = m.wire('insert', references.fire);
  const remove = m.wire('remove', sorted.fire);
  const last = m.wire('last_sorted', filled.eq(1));
  const next = machine.next('state_d', {
    FILLING: references.data.last.mux(to.EMPTYING, to.FILLING),
    EMPTYING: last.mux(to.FILLING, to.EMPTYING),
  });
  machine.state.load([insert.or(remove), next]);
  filled.load([insert, increment(filled)], [remove, decrement(filled)]);
  const count = m.delay('count', increment(filled), { enable: insert, doc: "The block's picks" });

  const place = m.loop('place', depth);
  const cells = SAMPLES.map((name) => m.register(`cell_${name}`, references.data[name].range, { each: place }));
  const yields = m.wire(
    'yields',
    filled.le(place).or(references.data.luma.lt(cells[0])),
    'The cell is empty, or brighter than the pick',
  );
  const follows = at(inARow(m, 'yielding', [constant(0), place.each(yields)]), place);
  const [luma, cb, cr] = cells.map((cell, index) => {
    const pick = references.data[SAMPLES[index]];
    const own = place.each(cell);
    const row = inARow(
      m,
      `${SAMPLES[index]}_row`,
      [pick, own, own[depth - 1]],
      'Lane n is the cell before cell n, and lane n + 2 the one after it',
    );
    cell.load([insert.and(yields), follows.mux(at(row, place), pick)], [remove, at(row, place.add(2))]);
    return own[0];
  });
  const below = m.wire('darker_picks', count.sub(filled).narrow(upTo(depth - 1)));
  return sorted.map(() => ({ luma, cb, cr, below, left: filled, count, last }));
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
