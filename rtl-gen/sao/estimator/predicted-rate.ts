import { classifiersOf, offsetCount, variantsOf } from '../../../model/sao/settings.js';
import { OFFSET_COUNT } from '../../../model/sao/tables.js';
import { priority, upTo, type Module, type Signal } from '../../hdl/index.js';
import { indexable } from '../fields.js';
import { familyOf, halve, sidesOf, type PatentType, type Side } from '../patent-types.js';
import type { Sized } from './limits.js';
import { costRange, type PricedOffset } from './mean-offset.js';
import { familyOnPort, neighbourOf, type Neighbours } from './neighbours.js';
import { listingOf } from './statistic-fields.js';

/** The cycles that `chargeDifference` adds. */
export const PREDICTION_CYCLES = 3;

/** What the offset of the total at `index` is sent relative to. */
function predict(m: Module, index: Signal, neighbours: Neighbours, settings: Sized): Signal {
  const classifiers = classifiersOf(settings);
  const { predictOffsets, chromaFromLuma, merge } = variantsOf(settings);
  const { histograms } = listingOf(settings);
  const isIn = histograms.map(({ name, first, length }) =>
    m.wire(`is_of_${name}`, index.ge(first).and(index.lt(Number(first.constant) + length))),
  );
  const holds = ({ name }: PatentType): Signal => isIn[histograms.findIndex((own) => own.name === name)];
  // Four bands follow the lines in step with them.
  const slots = histograms.flatMap(({ first, length }, at) =>
    length === OFFSET_COUNT ? [] : [[isIn[at], index.sub(first).low(Math.log2(length))] as const],
  );
  const slot = m.wire(
    'predicted_number',
    priority(slots, index.low(Math.log2(OFFSET_COUNT))).narrow(upTo(offsetCount(classifiers) - 1)),
  );
  const offer = (name: string, side: Side, byKind: boolean): readonly [Signal, Signal] => {
    const theirs = neighbourOf(neighbours, side);
    const alike = familyOf(classifiers, byKind, holds).eq(familyOnPort(theirs, settings, byKind));
    return [
      m.wire(`${name}_can_predict`, theirs.on.and(alike)),
      m.select(`${name}_offset`, slot, indexable(m, `${name}_list`, theirs.offsets)),
    ];
  };
  const sides = predictOffsets ? sidesOf(settings) : [];
  const nearest = priority(
    sides.map((side) => offer(side, side, merge === 'same-kind')),
    0,
  );
  if (!chromaFromLuma) return nearest;
  const [sameKind, luma] = offer('model', 'luma', true);
  return neighbours.lumaAvailable.mux(sameKind.mux(halve(m, luma), 0), nearest);
}

type Context = { lambda: Signal; neighbours: Neighbours };

function charge(m: Module, priced: PricedOffset, { lambda, neighbours }: Context, settings: Sized): PricedOffset {
  const later = (stage: string, { valid, index, offset, cost }: PricedOffset): PricedOffset => ({
    valid: m.delay(`${stage}_valid`, valid, { reset: 0, doc: 'The stage holds an offset' }),
    index: m.delay(`${stage}_index`, index, { enable: valid, doc: 'The index of its total' }),
    offset: m.delay(`${stage}_offset`, offset, { enable: valid, doc: 'The offset itself' }),
    cost: m.delay(`${stage}_cost`, cost, { enable: valid, doc: 'Its cost so far' }),
  });
  m.comment("The offset's prediction");
  const prediction = m.delay('prediction', predict(m, priced.index, neighbours, settings), { enable: priced.valid });
  const predicted = later('predicted', priced);

  m.comment('The bins of the difference: 1 for zero, else two more than its magnitude');
  const distance = m.wire('distance', m.wire('difference', predicted.offset.sub(prediction)).abs());
  const bins = m.delay('difference_bins', distance.eq(0).mux(1, distance.add(2)), { enable: predicted.valid });
  const counted = later('counted', predicted);

  m.comment('Their cost');
  const cost = counted.cost.add(m.wire('difference_rate', lambda.mul(bins))).narrow(costRange(settings, 1));
  return later('charged', { ...counted, cost });
}

export function chargeDifference(m: Module, priced: PricedOffset, context: Context, settings: Sized): PricedOffset {
  return m.part(
    'prediction',
    "Adds lambda times the bins of each offset's difference from its prediction.",
    'The prediction is the offset in the same place of the first candidate whose type suits. Three stages find it, count ' +
      'the bins of the difference, and multiply.',
  )(() => charge(m, priced, context, settings));
}
