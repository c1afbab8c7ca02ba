import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { classifiersOf, offsetCount } from '../../../model/sao/settings.js';
import { times, total } from '../../../support/arrays.js';
import { any, constant, flag, localparam, upTo, type Module, type Signal } from '../../hdl/index.js';
import { skipAdders } from '../../hdl/arithmetic/adders.js';
import { SaoType } from '../codes.js';
import { parameterFields } from '../fields.js';
import { patentTypes, typeSignals } from '../patent-types.js';
import type { Choice, ChoiceControls } from './choice.js';
import { costRange, lambdaRange, type PricedOffset } from './mean-offset.js';

/** The totals come type by type, in the order of the type code. Each type is one candidate, and the cheapest is kept. */
export function choosePatentParameters(
  m: Module,
  priced: PricedOffset,
  { start, lambda }: Pick<ChoiceControls, 'start' | 'lambda'>,
  settings: EstimatorSettings,
): Choice {
  const classifiers = classifiersOf(settings);
  const types = patentTypes(classifiers);
  const slots = offsetCount(classifiers);
  m.comment('The offset in hand, within its type');
  const ends = types.map(({ name }, at) => {
    const last = total(types.slice(0, at + 1).map(({ length }) => length)) - 1;
    const index = localparam(`LAST_${name}`, last, `The index of the ${name} type's last total`);
    return m.wire(`ends_${name}`, priced.index.eq(index));
  });
  const complete = m.wire('completes_type', priced.valid.and(any(...ends)));
  const slot = m.register('slot', upTo(slots - 1));
  slot.load([start.or(complete), 0], [priced.valid, slot.add(1).low(slot.width)]);
  const opens = m.wire('opens_type', priced.valid.and(slot.eq(0)));

  m.comment("Lambda times the type code's bins, less off's one. Each type has one more, but for the last");
  const header = m.register('header_cost', upTo(types.length * Number(lambdaRange(settings.bitDepth).max)));
  const lengthens = m.wire('code_lengthens', priced.valid.and(any(...ends.slice(0, -2))));
  header.load([start, lambda], [lengthens, skipAdders.add(m, 'longer_header', [header, lambda], header.range)]);

  m.comment('The candidate: its cost and its offsets so far. Those that its type lacks are 0');
  const cost = m.register('candidate_cost', costRange(settings, 1));
  cost.load([
    priced.valid,
    skipAdders.add(m, 'summed_cost', [m.wire('cost_so_far', opens.mux(header, cost)), priced.cost], cost.range),
  ]);
  const offsets = times(slots, (at) => {
    const offset = m.register(`candidate_offset${at}`, priced.offset.range);
    if (at === 0) offset.load([opens, priced.offset]);
    else offset.load([opens, 0], [priced.valid.and(slot.eq(at)), priced.offset]);
    return offset;
  });
  const kind = typeSignals(classifiers, (_, at) => ends[at], priced.index.bits(3, 2));
  const type = m.delay('candidate_type', kind.type);
  const edgeClass = m.delay('candidate_edge_class', kind.edgeClass);
  const valid = m.delay('candidate_valid', complete, { reset: 0 });
  const last = m.delay('last_candidate', ends[types.length - 1]);

  m.comment('The cheapest so far, starting from SAO off. The earlier one wins a tie');
  const better = m.forward('better', flag);
  const best = (name: string, value: Signal, range = value.range, initial = constant(0)): Signal => {
    const register = m.register(`best_${name}`, range);
    register.load([start, initial], [better, value]);
    return register;
  };
  const bestCost = best('cost', cost);
  better.drive(valid.and(cost.lt(bestCost)));
  return {
    finishing: m.wire('finishing', valid.and(last)),
    parameters: {
      type: best('type', type, parameterFields(settings.bitDepth, classifiers).type, SaoType.OFF),
      edgeClass: best('edge_class', edgeClass),
      bandPosition: constant(0),
      offsets: offsets.map((offset, at) => best(`offset${at}`, offset)),
    },
    cost: bestCost,
  };
}
