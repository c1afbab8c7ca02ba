import type { ResidualSettings } from '../../../model/cabac/residual/settings.js';
import type { Contract } from '../../block.js';
import { all, any, type Signal, type Signals } from '../../hdl/index.js';
import type { Bundle } from '../parser-grammar.js';
import { RICE_FORMATS } from './rice.js';
import { LANES } from './streams.js';

/** A proof may keep to the smallest blocks. No user can choose that. */
export type ProofSize = { readonly smallestBlocks?: boolean };

export const isLast = ({ last }: Signals): Signal => last as Signal;

/** The shapes that the syntax has. */
export function isLegalBlock(
  { standard, smallestBlocks }: Pick<ResidualSettings, 'standard'> & ProofSize,
  item: Signals,
): Signal {
  const { log2Size, log2Width, log2Height, transformSkip } = item as Bundle;
  if (standard === 'hevc') return log2Size.le(smallestBlocks ? 2 : 5);
  if (smallestBlocks) return all(log2Width.eq(1), log2Height.eq(1));
  const sides = [log2Width, log2Height];
  const isWide = all(...sides.map((side) => side.ne(0)));
  return transformSkip.mux(
    all(isWide, ...sides.map((side) => side.le(5))),
    any(isWide, ...sides.map((side) => side.ge(4))),
  );
}

/** Upper bounds in cycles, for a partner that never waits. */
export function residualTimes(settings: ResidualSettings & ProofSize): Record<'subBlock' | 'block', number> {
  const { standard, role, bypassBins, groupBins, binsPerCycle, smallestBlocks } = settings;
  const [subBlocks, positions] = smallestBlocks ? [1, standard === 'vvc' ? 4 : LANES] : [64, LANES];
  const [flags, lastPosition, longestSuffix] = [standard === 'vvc' ? 8 : 2, 26, 19];
  const position =
    role === 'parser'
      ? flags + RICE_FORMATS[standard].longestPrefix + Math.ceil(longestSuffix / bypassBins) + 6
      : Math.ceil((flags + 1 + Math.ceil(32 / groupBins)) / binsPerCycle) + 3;
  const subBlock = lastPosition + subBlocks + positions * position;
  return { subBlock, block: lastPosition + subBlocks * (positions * position + 4) };
}

export function contract(settings: ResidualSettings & ProofSize): Contract<ResidualSettings> {
  const { subBlock, block } = residualTimes(settings);
  const common = { legal: { block: (item: Signals) => isLegalBlock(settings, item) }, small: { smallestBlocks: true } };
  if (settings.role === 'binariser') {
    // A block ends only with its last item, however many come before.
    const lastItems = { stream: 'levels', as: 'last items', when: isLast };
    return {
      ...common,
      flows: [{ from: 'block', to: 'bins', capacity: 4, paid: isLast }],
      progress: [
        { stream: 'block', within: block, given: [lastItems] },
        { stream: 'levels', within: block, given: ['block'] },
        { stream: 'bins', within: 4 * LANES, given: ['block', lastItems] },
      ],
    };
  }
  return {
    ...common,
    flows: [{ from: 'block', to: 'levels', capacity: 4, paid: isLast }],
    progress: [
      { stream: 'block', within: block, given: ['answer'] },
      { stream: 'request', within: 3, given: ['block', 'answer'] },
      { stream: 'answer', within: 3, given: ['block'] },
      { stream: 'levels', within: subBlock, given: ['block', 'answer'] },
    ],
  };
}
