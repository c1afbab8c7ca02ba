import { isPatent } from '../../../model/sao/settings.js';
import { maxOffsetShift, offsetLimit } from '../../../model/sao/tables.js';
import {
  all,
  between,
  constant,
  oneHot,
  flag,
  increment,
  uint,
  upTo,
  type Module,
  type Range,
  type Signal,
  type Source,
} from '../../hdl/index.js';
import { arithmeticOf, type Arithmetic } from './arithmetic.js';
import type { Sized } from './limits.js';
import { offsetCodeOf } from './offset-codes.js';
import { pooledCtbs, type Statistic } from './statistic-fields.js';

/** Lambda grows with the square of the sample range. */
export const lambdaRange = (bitDepth: number): Range => uint(2 * bitDepth);

/** Distortion + lambda * bits, against SAO off, of any choice for this many components. */
export function costRange(settings: Sized, components: number): Range {
  const { bitDepth, maxSize } = settings;
  const offset = offsetLimit(bitDepth) << maxOffsetShift(bitDepth);
  const bestGain = pooledCtbs(settings) * maxSize ** 2 * offset * (2 * (2 ** bitDepth - 1) - offset);
  const { mostBins } = offsetCodeOf(settings);
  return between(-components * bestGain, components * mostBins * Number(lambdaRange(bitDepth).max));
}

/** An offset for one category or band, on offer for one cycle. */
export interface PricedOffset {
  readonly valid: Signal;
  readonly index: Signal;
  readonly offset: Signal;
  /** Its start cost, the change in distortion, and lambda times the bins that its steps add. */
  readonly cost: Signal;
}

/** 2|sum| at the offset's scale, less the weight. */
export function firstGainOf(
  m: Module,
  errorSum: Signal,
  weight: Signal,
  offsetShift: Signal,
  arithmetic: Arithmetic,
): Signal {
  const terms = arithmetic.magnitude(m, 'sum_magnitude', errorSum);
  const doubled = terms.map((term, part) =>
    m.wire(terms.length > 1 ? `doubled_part${part}` : 'doubled', term.shl(offsetShift).shl(1)),
  );
  return arithmetic.addLess(m, 'first_gain', doubled, weight, errorSum.abs().shl(offsetShift).shl(1).sub(weight).range);
}

type Controls = Record<'load' | 'lambda' | 'offsetShift' | 'limit' | 'startCost', Signal>;

function climb(m: Module, statistics: Source<Statistic>, controls: Controls, settings: Sized): PricedOffset {
  const { load, lambda, offsetShift, limit, startCost } = controls;
  const code = offsetCodeOf(settings);
  const arithmetic = arithmeticOf(settings);
  const { count, errorSum } = statistics.data;

  m.comment('The total in hand');
  const keep = (name: string, value: Signal, doc: string): Signal => m.delay(name, value, { enable: load, doc });
  const legalSign = m.wire(
    'sign_is_legal',
    code.mayHaveSign(statistics.data.index, errorSum.isNegative()),
    'The syntax can code an offset of this sign here',
  );
  const movable = keep('movable', legalSign.and(count.ne(0)), 'The offset need not stay 0');
  const index = keep('index', statistics.data.index, 'The index of the total that the offset is for');
  const negative = keep('negative', errorSum.isNegative(), "The offset's sign");
  const weight = m.wire('weight', count.shl(offsetShift.shl(1)));
  const decline = keep('weight', weight, "The count, times the square of the offset's scale").shl(1);
  const firstGain = firstGainOf(m, errorSum, weight, offsetShift, arithmetic);

  m.comment('Raise the magnitude while that does not add to the squared error');
  const busy = m.register('busy', flag, { reset: 0, doc: 'A total is in hand' });
  const gain = m.register('gain', between(-decline.range.max, firstGain.range.max), {
    doc: 'What the next step takes off the squared error',
  });
  // It ends the search, and gates that clear a counter need not clear an unknown.
  const magnitude = m.register('magnitude', upTo(offsetLimit(settings.bitDepth)), { reset: 0, doc: 'sao_offset_abs' });
  const hasRoom = magnitude.ne(limit);
  const raise = m.wire('raise', all(busy, movable, gain.isNegative().not(), hasRoom));
  statistics.ready.drive(raise.not());
  busy.drive(load.or(raise));
  const stepGain = m.wire(
    'step_gain',
    gain.narrow(upTo(gain.range.max)),
    'A step is only taken if this is not negative',
  );
  gain.load([raise, arithmetic.subtract(m, 'next_gain', stepGain, decline, gain.range)], [load, firstGain]);
  magnitude.load([raise, increment(magnitude)], [load, 0]);
  const valid = m.wire('priced', busy.and(raise.not()), 'An offset and its cost are final, for this one cycle');
  const offset = m.wire('offset', negative.mux(magnitude.neg(), magnitude), 'Before scaling');

  m.comment('Each step costs lambda times its bins, less its gain');
  const nextBins = raise.mux(
    code.stepBins(magnitude.add(1), index, limit),
    code.stepBins(constant(0), statistics.data.index, limit),
  );
  const bins = m.delay('step_bins', nextBins, {
    enable: raise.or(load),
    doc: 'The bins that the next step adds: 0, 1 or 2',
  });
  const rate = m.wire('step_rate', oneHot([0, 1].map((bit) => [bins.bit(bit), lambda.shl(bit)])));
  const cost = m.register('cost', costRange(settings, isPatent(settings) ? 1 : 2), {
    doc: "The offset's start cost, plus that of its steps",
  });
  cost.load([raise, arithmetic.addLess(m, 'next_cost', [cost, rate], stepGain, cost.range)], [load, startCost]);
  return { valid, index, offset, cost };
}

/** `load` says that a total is taken. */
export function findMeanOffsets(
  m: Module,
  statistics: Source<Statistic>,
  controls: Controls,
  settings: Sized,
): PricedOffset {
  return m.part(
    'offset',
    'The best offset for each category or band, and its cost.',
    'The best offset is the rounded mean error, which is found here with no divider or multiplier. Raising the magnitude ' +
      'from o to o + 1 lowers the squared error by 2|sum| - count * (2o + 1). It is raised by one a cycle, until that ' +
      'gain is negative or the magnitude is at its limit.',
  )(() => climb(m, statistics, controls, settings));
}
