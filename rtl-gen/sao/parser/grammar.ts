import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { EDGE_CLASS_BITS } from '../../../model/sao/parser/tables.js';
import { BAND_BITS, OFFSET_COUNT, offsetLimit } from '../../../model/sao/tables.js';
import { bundleOf, type Grammar, type StateView } from '../../cabac/parser-grammar.js';
import {
  all,
  any,
  flag,
  mapSignals,
  oneHot,
  toSignal,
  uint,
  upTo,
  widthOf,
  type Module,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import { Component } from '../codes.js';
import { questionOf, reaches } from './grammar-parts.js';
import type { Ctu } from './streams.js';

/**
 * What the next bin is; none is high once the CTU is complete. `tail` is the band position or edge class. Only
 * `mergeUp` can be high with another: it then waits behind `mergeLeft`.
 */
const PHASES = ['mergeLeft', 'mergeUp', 'typeOn', 'typeKind', 'magnitude', 'sign', 'tail'] as const;

export type SaoState = Readonly<
  Record<(typeof PHASES)[number], Signal> & {
    component: Signal;
    band: Signal;
    /** Which magnitude is being read. */
    index: Signal;
    /** The bins read so far of a magnitude or a tail. */
    run: Signal;
    /** A bit for each offset that still needs its sign. */
    signsDue: Signal;
  }
>;

/** What one bin completes. */
export type Milestones = Readonly<Record<'magnitude' | 'magnitudes' | 'tail' | 'offsets', Signal>>;

/** The lowest set bit alone. */
export const lowestBits = (word: Signal): Signal[] =>
  Array.from({ length: OFFSET_COUNT }, (_, bit) => word.bit(bit).and(bit === 0 ? 1 : word.low(bit).eq(0)));

export function milestones(m: Module, name: string, state: SaoState, bin: Signal, bitDepth: number): Milestones {
  const { component, band, index, run } = state;
  const magnitude = m.wire(
    `${name}_magnitude_ends`,
    state.magnitude.and(bin.not().or(reaches(run, offsetLimit(bitDepth) - 1))),
  );
  const magnitudes = m.wire(`${name}_magnitudes_end`, magnitude.and(index.eq(OFFSET_COUNT - 1)));
  const lastOfTail = band.mux(reaches(run, BAND_BITS - 1), reaches(run, EDGE_CLASS_BITS - 1));
  const tail = m.wire(`${name}_tail_ends`, state.tail.and(lastOfTail));
  // Cr shares Cb's edge class, so it has no tail.
  const offsets = m.wire(`${name}_offsets_end`, tail.or(all(magnitudes, band.not(), component.eq(Component.CR))));
  return { magnitude, magnitudes, tail, offsets };
}

function nextState(m: Module, name: string, state: SaoState, ctu: Ctu, bin: Signal, bitDepth: number): SaoState {
  const { component, band, index, run, signsDue } = state;
  const ends = milestones(m, name, state, bin, bitDepth);
  const zero = bin.not();
  const isLuma = component.eq(Component.Y);
  const unmerged = zero.and(state.mergeLeft.xor(state.mergeUp));
  const toCb = m.wire(`${name}_to_cb`, all(isLuma, ctu.chromaEnabled, ends.tail.or(state.typeOn.and(zero))));
  const toCr = m.wire(`${name}_to_cr`, ends.tail.and(component.eq(Component.CB)));
  const marked = signsDue.or(all(state.magnitude, bin, band).shl(index));
  const pending = m.wire(`${name}_pending`, state.sign.mux(signsDue.and(signsDue.sub(1)), marked));
  const signing = m.wire(`${name}_signing`, state.sign.or(ends.magnitudes.and(band)));
  const longer = m.wire(`${name}_longer_run`, run.add(1).low(run.width));
  const next: SaoState = {
    mergeLeft: toSignal(0),
    mergeUp: all(state.mergeLeft, zero, state.mergeUp),
    typeOn: unmerged.or(toCb),
    typeKind: state.typeOn.and(bin),
    magnitude: any(state.typeKind, toCr, state.magnitude.and(ends.magnitudes.not())),
    sign: signing.and(pending.ne(0)),
    tail: any(
      signing.and(pending.eq(0)),
      all(ends.magnitudes, band.not(), component.ne(Component.CR)),
      state.tail.and(ends.tail.not()),
    ),
    component: toCr.mux(Component.CR, toCb.mux(Component.CB, component)),
    band: state.typeKind.mux(zero, band),
    index: index.add(ends.magnitude).low(index.width),
    run: oneHot([
      [all(state.magnitude, bin, ends.magnitude.not()), longer],
      [state.tail.and(ends.tail.not()), longer.low(widthOf(upTo(BAND_BITS - 1)))],
    ]),
    signsDue: pending,
  };
  return mapSignals(next, (value, key) => m.wire(`${name}_${key}`, value));
}

export function saoGrammar(m: Module, { standard, bitDepth }: SaoParserSettings): Grammar<Ctu, SaoState> {
  const zero = toSignal(0);
  return {
    ranges: {
      ...bundleOf(PHASES, () => flag),
      component: Component,
      band: flag,
      index: upTo(OFFSET_COUNT - 1),
      run: upTo(offsetLimit(bitDepth)),
      signsDue: uint(OFFSET_COUNT),
    },
    first({ leftAvailable, upAvailable, lumaEnabled, chromaEnabled }) {
      const present = m.wire('syntax_present', lumaEnabled.or(chromaEnabled));
      return {
        ...bundleOf(PHASES, () => zero),
        mergeLeft: m.wire('may_merge_left', present.and(leftAvailable)),
        mergeUp: m.wire('may_merge_up', present.and(upAvailable)),
        typeOn: m.wire('cannot_merge', all(present, leftAvailable.not(), upAvailable.not())),
        component: lumaEnabled.not(),
        band: zero,
        index: zero,
        run: zero,
        signsDue: zero,
      };
    },
    view: (name, state, ctu): StateView<SaoState> => ({
      ...questionOf(
        m,
        name,
        {
          hasContext: any(state.mergeLeft, state.mergeUp, state.typeOn),
          typeOn: state.typeOn,
          inBypass: any(state.typeKind, state.magnitude, state.sign, state.tail),
        },
        standard,
      ),
      after: (next, bin: Value) => nextState(m, next, state, ctu, toSignal(bin), bitDepth),
    }),
  };
}
