import { classifiersOf, offsetCount } from '../../../model/sao/settings.js';
import { total } from '../../../support/arrays.js';
import { any, constant, localparam, splitWord, upTo, type Module, type Signal } from '../../hdl/index.js';
import { SaoType } from '../codes.js';
import { parameterFields } from '../fields.js';
import { patentTypes, typeSignals } from '../patent-types.js';
import { arithmeticOf } from './arithmetic.js';
import type { Sized } from './limits.js';
import { CHOICE_DOCS, type Choice, type ChoiceControls } from './choice.js';
import { costRange, lambdaRange, type PricedOffset } from './mean-offset.js';

type Controls = Pick<ChoiceControls, 'start' | 'lambda'>;

function choose(m: Module, priced: PricedOffset, { start, lambda }: Controls, settings: Sized): Choice {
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
  const slot = m.register('offset_number', upTo(slots - 1));
  slot.load([start.or(complete), 0], [priced.valid, slot.add(1).low(slot.width)]);
  const opens = m.wire('opens_type', priced.valid.and(slot.eq(0)));

  m.comment("Lambda times the type code's bins, less off's one. Each type has one more, but for the last");
  const header = m.register('header_cost', upTo(types.length * Number(lambdaRange(settings.bitDepth).max)));
  const lengthens = m.wire('code_lengthens', priced.valid.and(any(...ends.slice(0, -2))));
  header.load(
    [start, lambda],
    [lengthens, arithmeticOf(settings).add(m, 'longer_header', [header, lambda], header.range)],
  );

  m.comment('The candidate: its cost and its offsets so far. Those that its type lacks are 0');
  const cost = m.register('candidate_cost', costRange(settings, 1));
  cost.load([
    priced.valid,
    arithmeticOf(settings).add(
      m,
      'summed_cost',
      [m.wire('cost_so_far', opens.mux(header, cost)), priced.cost],
      cost.range,
    ),
  ]);
  const entry = m.loop('entry', slots);
  const offset = m.register('candidate_offset', priced.offset.range, { each: entry });
  offset.load([priced.valid.and(slot.eq(entry)), priced.offset], [opens, 0]);
  const offsets = m.word('candidate_offsets', entry.each(offset));
  const kind = typeSignals(classifiers, (_, at) => ends[at], priced.index.bits(3, 2));
  const type = m.delay('candidate_type', kind.type, { enable: complete });
  const edgeClass = m.delay('candidate_edge_class', kind.edgeClass, { enable: complete });
  const valid = m.delay('candidate_valid', complete, { reset: 0 });
  const last = m.delay('last_candidate', ends[types.length - 1], { enable: complete });

  m.comment('The cheapest so far, starting from SAO off. The earlier one wins a tie');
  const bestCost = m.register('best_cost', cost.range, { doc: CHOICE_DOCS.cost });
  const better = m.wire('better', valid.and(cost.lt(bestCost)));
  bestCost.load([start, 0], [better, cost]);
  const best = (key: keyof typeof CHOICE_DOCS, value: Signal, range = value.range, initial = constant(0)): Signal => {
    const register = m.register(`best_${key}`, range, { doc: CHOICE_DOCS[key] });
    register.load([start, initial], [better, value]);
    return register;
  };
  return {
    finishing: m.wire('finishing', valid.and(last), CHOICE_DOCS.finishing),
    parameters: {
      type: best('type', type, parameterFields(settings.bitDepth, classifiers).type, SaoType.OFF),
      edgeClass: best('edgeClass', edgeClass),
      bandPosition: constant(0),
      offsets: splitWord(best('offsets', offsets), slots, offset.range),
    },
    cost: bestCost,
  };
}

export function choosePatentParameters(m: Module, priced: PricedOffset, controls: Controls, settings: Sized): Choice {
  return m.part(
    'choice',
    'The cheapest type and offsets.',
    'The offsets come type by type, in the order of the type code. Each type is one candidate, whose cost is that of its ' +
      'code and of all its offsets. The cheapest is kept.',
  )(() => choose(m, priced, controls, settings));
}
