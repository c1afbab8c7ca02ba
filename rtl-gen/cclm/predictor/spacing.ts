import { MAX_NEIGHBOURS, type PredictorSettings, type Selection } from '../../../model/cclm/predictor/settings.js';
import { times } from '../../../support/arrays.js';
import { constant, maximum, minimum, upTo, type Module, type Signal } from '../../hdl/index.js';
import { choose } from './parts.js';

/** `picks` positions, from `start` in steps of `stride`. Six picks also have the twelfths of each. */
export type Spacing = Record<'start' | 'stride' | 'picks', Signal> &
  Partial<Record<'startTwelfths' | 'strideTwelfths', Signal>>;

type Rule = (m: Module, length: Signal, bothSides: Signal) => Spacing;

const evenlySpaced: Rule = (m, length, bothSides) => {
  const share = m.wire('pick_spacing', bothSides.mux(length.shr(1), length.shr(2)));
  const tiny = m.wire('too_short_to_space', share.eq(0));
  return { start: share.shr(1), stride: share.or(tiny), picks: bothSides.or(tiny).mux(2, 4) };
};

const everyPosition: Rule = (_, length) => ({ start: constant(0), stride: constant(1), picks: length });

const farEnds: Rule = (m, length, bothSides) => {
  const end = m.wire('far_end', length.sub(1).narrow(upTo(MAX_NEIGHBOURS - 1)));
  return { start: bothSides.mux(end, 0), stride: end, picks: bothSides.mux(1, 2) };
};

/** The centres of three equal parts of a side, or of six on a lone one. A shorter side gives every position. */
const sixths: Rule = (m, length, bothSides) => {
  const doubled = m.wire('length_for_six', bothSides.mux(length.shl(1), length).narrow(upTo(MAX_NEIGHBOURS)));
  const span = m.wire('span_for_six', maximum(doubled, 6));
  const table = (name: string, entry: (span: number) => number, doc: string): Signal =>
    m.rom(name, times(MAX_NEIGHBOURS + 1, entry), span, { doc });
  const stride = table('sixth', (each) => Math.floor(each / 6), 'A sixth of the span, rounded down');
  const rest = table('sixth_rest', (each) => each % 6, 'The remainder of that division');
  return {
    start: stride.shr(1),
    startTwelfths: rest.add(stride.bit(0).mux(6, 0)),
    stride,
    strideTwelfths: rest.shl(1),
    picks: minimum(length, m.wire('share_of_six', bothSides.mux(3, 6))),
  };
};

const RULES: Readonly<Record<Selection, Rule>> = {
  vvc: evenlySpaced,
  extremes: everyPosition,
  'extremes-fallback': everyPosition,
  corners: farEnds,
  'unfiltered-extremes': everyPosition,
};

function ruleOf({ fit, picks, selection }: PredictorSettings): Rule {
  if (fit === 'least-squares' || picks === 'all') return everyPosition;
  return picks === 'six' ? sixths : RULES[selection];
}

export const picksEveryPosition = (settings: PredictorSettings): boolean => ruleOf(settings) === everyPosition;

/** The positions to pick on a side. A block with two models takes them all. */
export function spacingOf(
  m: Module,
  side: Record<'length' | 'bothSides', Signal> & { twoModels?: Signal },
  settings: PredictorSettings,
): Spacing {
  const { length, bothSides, twoModels } = side;
  const own = ruleOf(settings)(m, length, bothSides);
  if (!twoModels || picksEveryPosition(settings)) return own;
  const whole = own.startTwelfths && { startTwelfths: constant(0), strideTwelfths: constant(0) };
  const every = { ...own, ...everyPosition(m, length, bothSides), ...whole };
  return choose(m, 'spacing', twoModels, every, own);
}
