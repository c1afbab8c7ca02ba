import type { SaoParserSettings } from '../../../../model/sao/parser/settings.js';
import { classifiersOf, longestRun } from '../../../../model/sao/settings.js';
import type { Step, Viewed } from '../../../cabac/syntax/grammar.js';
import { all, any, localparam, type Module, type Signal } from '../../../hdl/index.js';
import { patentTypes, sidesOf } from '../../patent-types.js';
import { reaches } from '../grammar-parts.js';
import type { References } from './references.js';

export const FLAGS = { luma: 'MERGE_LUMA', left: 'MERGE_LEFT', up: 'MERGE_UP' } as const;

/** Beside the merge flags. */
export const STATES = {
  DONE: 'The CTU is complete',
  TYPE_ON: "The type code's first bin: SAO is on",
  TYPE_MORE: 'A further bin of it',
  NONZERO: 'Whether an offset, or its difference, is not 0',
  SIGN: 'Its sign',
  RUN: 'A bin of its magnitude',
};

export type PatentState = keyof typeof STATES | (typeof FLAGS)[keyof typeof FLAGS];
export type PatentVariables = Readonly<Record<'block' | 'place' | 'index' | 'magnitude', Signal>>;
export type PatentParse = Viewed<PatentState, PatentVariables>;
export type PatentStep = Step<unknown, PatentState, PatentVariables>;

export interface Syntax {
  readonly m: Module;
  readonly settings: SaoParserSettings;
  readonly references: References;
}

/** What one bin completes. `overrun`: the magnitude passes its limit. */
export function milestones(
  { m, settings }: Syntax,
  name: string,
  state: PatentParse,
  bin: Signal,
): Record<'offset' | 'offsets' | 'overrun' | 'merge', Signal> {
  const types = patentTypes(classifiersOf(settings));
  // Most types are lines, so only the others need a comparison.
  const isLast = types.reduce(
    (rest, { length }, place) =>
      length === types[0].length ? rest : state.place.eq(place).mux(reaches(state.index, length - 1), rest),
    reaches(state.index, types[0].length - 1),
  );
  const offset = m.wire(`${name}_offset_ends`, state.is.NONZERO.or(state.is.RUN).and(bin.not()));
  const limit = localparam('MAX_MAGNITUDE', longestRun(settings), 'The largest that is ever coded');
  return {
    offset,
    offsets: m.wire(`${name}_offsets_end`, offset.and(isLast)),
    overrun: m.wire(`${name}_overrun`, all(state.is.RUN, bin, state.magnitude.eq(limit))),
    merge: m.wire(`${name}_merges`, any(...sidesOf(settings).map((side) => state.is[FLAGS[side]])).and(bin)),
  };
}
