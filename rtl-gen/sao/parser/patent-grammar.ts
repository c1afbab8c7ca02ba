import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { classifiersOf, offsetCount } from '../../../model/sao/settings.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import { bundleOf, type Grammar, type StateView } from '../../cabac/parser-grammar.js';
import { all, any, flag, localparam, mapSignals, toSignal, uint, upTo, widthOf } from '../../hdl/index.js';
import type { Module, Signal, Value } from '../../hdl/index.js';
import { Component } from '../codes.js';
import { patentTypes } from '../patent-types.js';
import { questionOf, reaches } from './grammar.js';
import type { Ctu } from './syntax.js';

/** What the next bin is; none is high once the CTU is complete. `typeOn` is the type code's first bin. */
const PHASES = ['mergeLeft', 'mergeUp', 'typeOn', 'typeMore', 'nonzero', 'sign', 'run'] as const;

export type PatentState = Readonly<
  Record<(typeof PHASES)[number], Signal> & {
    component: Signal;
    /** The ones of `typeMore` so far. At the end of the code, the type's place in `patentTypes`. */
    place: Signal;
    /** Which offset is being read. */
    index: Signal;
    /** What that offset's magnitude is if its code ends now. */
    magnitude: Signal;
  }
>;

/** What one bin completes. `overrun`: the magnitude passes its limit. */
export type PatentMilestones = Readonly<Record<'offset' | 'offsets' | 'overrun', Signal>>;

export function patentMilestones(
  m: Module,
  name: string,
  state: PatentState,
  bin: Signal,
  settings: SaoParserSettings,
): PatentMilestones {
  const types = patentTypes(classifiersOf(settings));
  // Most types are lines, so only the others need a comparison.
  const isLast = types.reduce(
    (rest, { length }, place) =>
      length === types[0].length ? rest : state.place.eq(place).mux(reaches(state.index, length - 1), rest),
    reaches(state.index, types[0].length - 1),
  );
  const offset = m.wire(`${name}_offset_ends`, state.nonzero.or(state.run).and(bin.not()));
  const limit = localparam('MAX_OFFSET', offsetLimit(settings.bitDepth), 'The largest magnitude');
  return {
    offset,
    offsets: m.wire(`${name}_offsets_end`, offset.and(isLast)),
    overrun: m.wire(`${name}_overrun`, all(state.run, bin, state.magnitude.eq(limit))),
  };
}

/** The phases at the start of a component, if `when` holds. */
function opening(
  { leftAvailable, upAvailable }: Ctu,
  when: Signal,
): Record<'mergeLeft' | 'mergeUp' | 'typeOn', Signal> {
  return {
    mergeLeft: when.and(leftAvailable),
    mergeUp: all(when, leftAvailable.not(), upAvailable),
    typeOn: all(when, leftAvailable.not(), upAvailable.not()),
  };
}

function nextState(
  m: Module,
  name: string,
  state: PatentState,
  { ctu, bin }: { ctu: Ctu; bin: Signal },
  settings: SaoParserSettings,
): PatentState {
  const { component, place, index, magnitude } = state;
  const [ends, zero] = [patentMilestones(m, name, state, bin, settings), bin.not()];
  const merges = state.mergeLeft.or(state.mergeUp).and(bin);
  const over = m.wire(`${name}_component_ends`, any(merges, state.typeOn.and(zero), ends.offsets));
  const goesOn = m.wire(`${name}_goes_on`, all(over, ctu.chromaEnabled, component.ne(Component.CR)));
  const lastButOne = patentTypes(classifiersOf(settings)).length - 2;
  const typeEnds = m.wire(`${name}_type_ends`, state.typeMore.and(zero.or(reaches(place, lastButOne))));
  const [opened, declinesLeft] = [opening(ctu, goesOn), state.mergeLeft.and(zero)];
  const next: PatentState = {
    mergeLeft: opened.mergeLeft,
    mergeUp: opened.mergeUp.or(declinesLeft.and(ctu.upAvailable)),
    typeOn: any(opened.typeOn, declinesLeft.and(ctu.upAvailable.not()), state.mergeUp.and(zero)),
    typeMore: state.typeOn.and(bin).or(state.typeMore.and(typeEnds.not())),
    nonzero: typeEnds.or(ends.offset.and(ends.offsets.not())),
    sign: state.nonzero.and(bin),
    // After an overrun no phase is left, so the CTU ends there.
    run: state.sign.or(all(state.run, bin, ends.overrun.not())),
    component: goesOn.mux(component.eq(Component.Y).mux(Component.CB, Component.CR), component),
    place: state.typeOn.mux(0, place.add(state.typeMore.and(bin)).low(place.width)),
    index: state.typeOn.mux(0, index.add(ends.offset).low(index.width)),
    magnitude: state.nonzero.mux(bin, magnitude.add(state.run.and(bin)).low(magnitude.width)),
  };
  return mapSignals(next, (value, key) => m.wire(`${name}_${key}`, value));
}

/** Each component has its own merge flags, type code and offsets. */
export function patentGrammar(m: Module, settings: SaoParserSettings): Grammar<Ctu, PatentState> {
  const [classifiers, zero] = [classifiersOf(settings), toSignal(0)];
  return {
    ranges: {
      ...bundleOf(PHASES, () => flag),
      component: Component,
      place: uint(widthOf(upTo(patentTypes(classifiers).length - 1))),
      index: upTo(offsetCount(classifiers) - 1),
      magnitude: upTo(offsetLimit(settings.bitDepth)),
    },
    first(ctu) {
      const present = m.wire('syntax_present', ctu.lumaEnabled.or(ctu.chromaEnabled));
      return {
        ...bundleOf([...PHASES, 'place', 'index', 'magnitude'], () => zero),
        ...mapSignals(opening(ctu, present), (value, key) => m.wire(`opens_with_${key}`, value)),
        component: ctu.lumaEnabled.not(),
      };
    },
    view: (name, state, ctu): StateView<PatentState> => ({
      ...questionOf(m, name, state, any(state.typeMore, state.nonzero, state.sign, state.run), settings.standard),
      after: (next, bin: Value) => nextState(m, next, state, { ctu, bin: toSignal(bin) }, settings),
    }),
  };
}
