import type { SaoParserSettings } from '../../../../model/sao/parser/settings.js';
import { classifiersOf, longestRun } from '../../../../model/sao/settings.js';
import { all, any, localparam, type Module, type Signal } from '../../../hdl/index.js';
import { patentTypes, sidesOf } from '../../patent-types.js';
import { reaches } from '../grammar-parts.js';
import type { References } from './references.js';

export const FLAGS = { luma: 'mergeLuma', left: 'mergeLeft', up: 'mergeUp' } as const;
/** What the next bin is; none is high once the CTU is complete. `typeOn` is the type code's first bin. */
export const PHASES = ['mergeLuma', 'mergeLeft', 'mergeUp', 'typeOn', 'typeMore', 'nonzero', 'sign', 'run'] as const;
export type Phases = Record<(typeof PHASES)[number], Signal>;

export type PatentState = Readonly<
  Phases & {
    block: Signal;
    /** The ones of `typeMore` so far. At the end of the code, the type's place in `patentTypes`. */
    place: Signal;
    /** Which offset is being read. */
    index: Signal;
    /** That offset's magnitude, or its difference's, if its code ends now. */
    magnitude: Signal;
  }
>;

export interface Syntax {
  readonly m: Module;
  readonly settings: SaoParserSettings;
  readonly references: References;
}

/** What one bin completes. `overrun`: the magnitude passes its limit. */
export function milestones(
  { m, settings }: Syntax,
  name: string,
  state: PatentState,
  bin: Signal,
): Record<'offset' | 'offsets' | 'overrun' | 'merge', Signal> {
  const types = patentTypes(classifiersOf(settings));
  // Most types are lines, so only the others need a comparison.
  const isLast = types.reduce(
    (rest, { length }, place) =>
      length === types[0].length ? rest : state.place.eq(place).mux(reaches(state.index, length - 1), rest),
    reaches(state.index, types[0].length - 1),
  );
  const offset = m.wire(`${name}_offset_ends`, state.nonzero.or(state.run).and(bin.not()));
  const limit = localparam('MAX_MAGNITUDE', longestRun(settings), 'The largest that is ever coded');
  return {
    offset,
    offsets: m.wire(`${name}_offsets_end`, offset.and(isLast)),
    overrun: m.wire(`${name}_overrun`, all(state.run, bin, state.magnitude.eq(limit))),
    merge: m.wire(`${name}_merges`, any(...sidesOf(settings).map((side) => state[FLAGS[side]])).and(bin)),
  };
}
