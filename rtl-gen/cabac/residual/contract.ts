import type { ResidualSettings } from '../../../model/cabac/residual/settings.js';
import type { Contract } from '../../block.js';
import { all, any, constant, type Bundle, type Signal, type Signals } from '../../hdl/index.js';
import type { ResidualLimits } from './limits.js';
import { LANES } from './streams.js';

export const isLast = ({ last }: Signals): Signal => last as Signal;

/** A binariser ends a block only with its last item, however many come before. */
export const LAST_LEVELS = { stream: 'levels', as: 'last items', when: isLast };

/** The shapes that the syntax has. */
export function isLegalBlock({ standard }: Pick<ResidualSettings, 'standard'>, item: Signals): Signal {
  if (standard === 'hevc') return constant(1);
  const { log2Width, log2Height, transformSkip } = item as Bundle;
  const sides = [log2Width, log2Height];
  const isWide = all(...sides.map((side) => side.ne(0)));
  return transformSkip.mux(
    all(isWide, ...sides.map((side) => side.le(5))),
    any(isWide, ...sides.map((side) => side.ge(4))),
  );
}

/** Upper bounds in cycles, with partners that never wait: until a sub-block is complete, and for a whole block. */
export function residualTimes(
  settings: ResidualSettings,
  limits: ResidualLimits,
): Record<'subBlock' | 'block', number> {
  const { standard, role, bypassBins, groupBins, binsPerCycle } = settings;
  const { subBlocks, positions, lastPositionBins: lastPosition } = limits;
  const { longestPrefix, longestSuffix = 18 } = limits.format;
  const flags = standard === 'vvc' ? 8 : 3;
  const position =
    role === 'parser'
      ? flags + longestPrefix + Math.ceil(Math.max(longestSuffix, 4) / bypassBins) + 4
      : Math.ceil((flags + 1 + Math.ceil(32 / groupBins)) / binsPerCycle) + 3;
  return {
    subBlock: lastPosition + subBlocks + positions * position,
    block: lastPosition + subBlocks * (positions * position + 4),
  };
}

/** With any answers the wait is no longer, but no engine gets through that many paths. */
const ZEROS = {
  stream: 'answer',
  as: 'answers of 0',
  when: ({ value, branch = constant(0) }: Signals) => all((value as Signal).eq(0), (branch as Signal).not()),
};

const COMMON_CHOICES = ['gathered', 'hides_sign', 'has_right', 'has_below', 'change_finds', 'change_revises'];

/** What the parser's data decides about its way. */
export const PARSER_CHOICES = {
  hevc: [...COMMON_CHOICES, 'rice_rises'],
  vvc: [
    ...COMMON_CHOICES,
    ...['rice', 'rice_is_positive', 'can_afford', 'code_is_zero', 'own_cell', 'queue_front', 'needs_due_cell'],
    ...['may_infer', 'any_coded', 'change_appends'],
  ],
};

export function contract(settings: ResidualSettings, limits: ResidualLimits): Contract<ResidualSettings> {
  const { subBlock, block } = residualTimes(settings, limits);
  const legal = { block: (item: Signals) => isLegalBlock(settings, item) };
  if (settings.role === 'binariser') {
    return {
      legal,
      flows: [{ from: 'block', to: 'bins', capacity: 4, paid: isLast }],
      progress: [
        { stream: 'block', within: block, given: [LAST_LEVELS] },
        { stream: 'levels', within: block, given: ['block'] },
        { stream: 'bins', within: 4 * LANES, given: ['block', LAST_LEVELS] },
      ],
      small: { binsPerCycle: 2, groupBins: 8 },
    };
  }
  return {
    legal,
    flows: [{ from: 'block', to: 'levels', capacity: 4, paid: isLast }],
    progress: [
      { stream: 'block', within: block, given: ['answer'] },
      { stream: 'request', within: 3, given: ['block', 'answer'] },
      { stream: 'answer', within: 3, given: ['block'] },
      { stream: 'levels', within: subBlock, given: ['block', ZEROS] },
    ],
    free: PARSER_CHOICES[settings.standard],
  };
}
