import { MAX_NEIGHBOURS, type PredictorVariant } from '../../../../model/cclm/predictor/settings.js';
import { times } from '../../../../support/arrays.js';
import { choose, constant, maximum, minimum, upTo, type Module, type Signal } from '../../../hdl/index.js';
import { evenlySpaced, type Rule, type Spacing } from '../spacing.js';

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

const PRESET_RULES = { four: evenlySpaced, six: sixths, all: everyPosition };

function ruleOf({ fit }: PredictorVariant): Rule {
  if ('picks' in fit) return PRESET_RULES[fit.picks.kind];
  return fit.kind === 'corners' ? farEnds : everyPosition;
}

export const picksEveryPosition = (variant: PredictorVariant): boolean => ruleOf(variant) === everyPosition;

/** The positions to pick on a side. A block with two models takes them all. */
export function spacingOf(
  m: Module,
  side: Record<'length' | 'bothSides', Signal> & { twoModels?: Signal },
  variant: PredictorVariant,
): Spacing {
  const { length, bothSides, twoModels } = side;
  const own = ruleOf(variant)(m, length, bothSides);
  if (!twoModels || picksEveryPosition(variant)) return own;
  const whole = own.startTwelfths && { startTwelfths: constant(0), strideTwelfths: constant(0) };
  const every = { ...own, ...everyPosition(m, length, bothSides), ...whole };
  return choose(m, 'spacing', [[twoModels, every]], own);
}
