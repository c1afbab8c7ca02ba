// The lanes that the binariser gives for a block. Bins of different steps never share an item.
import {
  bitsOf,
  type Bits,
  type Code,
  type CodedSubBlock,
  type Flag,
} from '../../../model/cabac/residual/coded-block.js';
import { positionsPerCycle, type ResidualSettings } from '../../../model/cabac/residual/settings.js';
import { skipsTransform } from '../../../model/cabac/residual/sub-blocks.js';
import { LaneKind } from '../../../rtl-gen/cabac/encoder/streams.js';
import { chunks, times } from '../../../support/arrays.js';
import type { Case } from '../../engine/check/bench.js';
import type { Item } from '../../engine/check/items.js';
import { binCounts } from '../bin-counts.js';
import { laneItem, type Lane } from '../encoder/items.js';
import { blockItem, opsOf, sparseItems, verdictItem, type WrittenBlock } from './items.js';

type Part = Flag | Bits;

const codeParts = (code: Code): Part[] => [
  bitsOf(code),
  ...(code.sign === undefined ? [] : [{ value: code.sign, count: 1 }]),
];

function stepsOf({ block }: WrittenBlock, subBlock: CodedSubBlock, settings: ResidualSettings): Part[][] {
  const { isCoded, positions, greater, signs } = subBlock;
  const codes = subBlock.codes.map(codeParts);
  if (!isCoded) return [[]];
  if (block.standard === 'hevc')
    return [[...positions.flat(), ...greater.flat(), signs, ...(codes[0] ?? [])], ...codes.slice(1)];
  const first = chunks(positions, skipsTransform(block) ? 1 : positionsPerCycle(settings)).map((group) => group.flat());
  return [first[0] ?? [], ...first.slice(1), ...greater.map((flags) => [...flags]), ...codes, [signs]];
}

/** Only the first group of a run may be short. */
function lanesOf(part: Part, { groupBins }: ResidualSettings): Lane[] {
  if ('bin' in part) return [{ kind: LaneKind.codes.CONTEXT, context: part.context, value: part.bin }];
  return times(Math.ceil(part.count / groupBins), (group) => ({
    kind: LaneKind.codes.BYPASS,
    value: Math.floor(part.value / 2 ** (group * groupBins)) % 2 ** groupBins,
    count: Math.min(groupBins, part.count - group * groupBins),
  })).reverse();
}

function binItems(own: WrittenBlock, settings: ResidualSettings, error: boolean): Item[] {
  const { last, subBlocks } = own.coded;
  const steps = subBlocks.flatMap((subBlock, index) => {
    const [first, ...later] = stepsOf(own, subBlock, settings);
    const position = index === 0 && last ? [...last.prefixes.flat(), last.suffixes] : [];
    return [[...position, ...(subBlock.flag ? [subBlock.flag] : []), ...first], ...later];
  });
  const groups = steps.map((parts) =>
    chunks(
      parts.flatMap((part) => lanesOf(part, settings)),
      settings.binsPerCycle,
    ),
  );
  const items = [...groups.flat(), ...(groups[groups.length - 1].length === 0 ? [[]] : [])];
  return items.map((lanes, index) => ({
    ...laneItem(lanes, settings.binsPerCycle),
    ...(index === items.length - 1 ? { last: true, ...verdictItem(own, error) } : { last: false }),
  }));
}

/** `given` are the items that go in. With `error` they are not what `own` has. */
export function binariserCase(
  own: WrittenBlock,
  settings: ResidualSettings,
  given = sparseItems(own),
  error = false,
): Case {
  return {
    inputs: { block: [blockItem(own.block)], levels: given },
    expected: { bins: binItems(own, settings, error) },
    ...binCounts(opsOf([own])),
  };
}
