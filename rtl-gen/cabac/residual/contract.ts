import type { ResidualSettings } from '../../../model/cabac/residual/settings.js';
import type { Contract } from '../../block.js';
import { all, any, constant, type Signal, type Signals } from '../../hdl/index.js';
import type { Bundle } from '../parser-grammar.js';
import { parsedFormat, type ProofSize } from './proof-size.js';
import { LANES } from './streams.js';

export const isLast = ({ last }: Signals): Signal => last as Signal;

/** A binariser ends a block only with its last item, however many come before. */
export const LAST_LEVELS = { stream: 'levels', as: 'last items', when: isLast };

/** The shapes that the syntax has. */
export function isLegalBlock({ standard }: ProofSize, item: Signals): Signal {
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
export function residualTimes(settings: ResidualSettings & ProofSize): Record<'subBlock' | 'block', number> {
  const { standard, role, bypassBins, groupBins, binsPerCycle, tinyBlocks } = settings;
  const [subBlocks, positions] = tinyBlocks ? [1, standard === 'vvc' ? 4 : LANES] : [64, LANES];
  const { longestPrefix, longestSuffix = 18 } = parsedFormat(settings);
  const flags = standard === 'vvc' ? 8 : 3;
  const lastPosition = tinyBlocks ? 8 : 28;
  const position =
    role === 'parser'
      ? flags + longestPrefix + Math.ceil(Math.max(longestSuffix, 4) / bypassBins) + 4
      : Math.ceil((flags + 1 + Math.ceil(32 / groupBins)) / binsPerCycle) + 3;
  return {
    subBlock: lastPosition + subBlocks + positions * position,
    block: lastPosition + subBlocks * (positions * position + 4),
  };
}

/** With any answers the wait is no longer, but no engine gets through that many ways. */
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
    ...[
      'rice_parameter',
      'rice_is_above_0',
      'can_afford',
      'code_is_zero',
      'own_cell',
      'next_return',
      'neighbour_includes',
    ],
    ...['may_infer', 'any_coded', 'change_appends'],
  ],
};

const COMMON_PHASES = ['idle', 'end', 'last_x', 'last_y', 'last_suffixes', 'placing', 'sub_block_flag'];
const LEVEL_PHASES = ['sig', 'greater1', 'prefix', 'suffix', 'signs'];
const OWN_PHASES = {
  hevc: ['located', 'greater2'],
  vvc: ['prime', 'start', 'parity', 'greater3', 'settle', 'ts_sign', 'ts_greater', 'ts_visit', 'ts_bypass_sign'],
};

export const parserPhases = ({ standard }: ProofSize): string[] =>
  [...COMMON_PHASES, ...LEVEL_PHASES, ...OWN_PHASES[standard]].map((phase) => `in_${phase}`);

export function contract(settings: ResidualSettings): Contract<ResidualSettings> {
  const { subBlock, block } = residualTimes(settings);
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
      small: { tinyBlocks: true, binsPerCycle: 2, groupBins: 8 },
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
    oneHot: parserPhases(settings),
    free: PARSER_CHOICES[settings.standard],
    small: { tinyBlocks: true },
  };
}
