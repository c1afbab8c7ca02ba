// The requests that the parser makes for a block, step by step, and a decoder's answers.
import {
  binsOf,
  type Bits,
  type Code,
  type CodedSubBlock,
  type Flag,
} from '../../../model/cabac/residual/coded-block.js';
import type { ResidualSettings } from '../../../model/cabac/residual/settings.js';
import { layoutOf, skipsTransform } from '../../../model/cabac/residual/sub-blocks.js';
import { BinKind } from '../../../rtl-gen/cabac/decoder/streams.js';
import { RICE_FORMATS } from '../../../rtl-gen/cabac/residual/rice.js';
import { chunks, times } from '../../../support/arrays.js';
import type { Case } from '../../engine/check/bench.js';
import type { Item } from '../../engine/check/items.js';
import { binCounts } from '../bin-counts.js';
import { answerValue, branchOf, type Alternative } from '../decoder/items.js';
import { blockItem, opsOf, parsedItems, type WrittenBlock } from './items.js';

interface Step extends Alternative {
  readonly bins: readonly number[];
  /** It ends a run of bins whose number was known. */
  readonly endsField?: boolean;
}

const SKIP: Step = { kind: BinKind.codes.SKIP, bins: [] };
const flagSteps = (flags: readonly Flag[]): Step[] =>
  flags.map(({ context, bin }) => ({ kind: BinKind.codes.CONTEXT, context, bins: [bin] }));

const fieldSteps = (bits: Bits, { bypassBins }: ResidualSettings): Step[] =>
  chunks(binsOf(bits), bypassBins).map((bins) => ({
    kind: BinKind.codes.BYPASS,
    count: bins.length,
    bins,
    endsField: true,
  }));

function codeSteps({ ones, isEnded, suffix }: Code, settings: ResidualSettings): Step[] {
  const { unaryBins, standard } = settings;
  const prefix = times(ones + Number(isEnded), (at) => Number(at < ones));
  const steps: Step[] = [];
  for (let at = 0; at < prefix.length;) {
    const count = Math.max(1, Math.min(unaryBins, RICE_FORMATS[standard].ricePrefixes - at));
    steps.push({
      kind: unaryBins > 1 ? BinKind.codes.UNARY : BinKind.codes.BYPASS,
      count,
      bins: prefix.slice(at, (at += count)),
    });
  }
  return [...steps, ...fieldSteps(suffix, settings)];
}

/** From a coded sub-block's first flag on. */
function levelSteps(
  { block }: WrittenBlock,
  subBlock: CodedSubBlock,
  hasLast: boolean,
  settings: ResidualSettings,
): Step[] {
  const { positions, greater, codes, signs, flag } = subBlock;
  const later = flagSteps(greater.flat());
  const signSteps = fieldSteps(signs, settings);
  if (block.standard === 'hevc')
    return [
      ...flagSteps(positions.flat()),
      ...later,
      ...signSteps,
      ...codes.flatMap((code) => codeSteps(code, settings)),
    ];
  const size = layoutOf(block).inner.x.length;
  const infers =
    (flag || block.transformSkip) &&
    positions.length === size &&
    positions.slice(0, -1).every((flags) => flags.length === 1);
  const first = positions.flatMap((flags, place) => [
    ...(infers && place === size - 1 ? [SKIP] : []),
    ...flagSteps(flags),
  ]);
  const opening = hasLast ? [] : [SKIP, SKIP];
  if (!block.transformSkip)
    return [
      ...opening,
      ...first,
      ...codes.flatMap((code) => [...codeSteps(code, settings), ...(code.isWhole ? [SKIP] : [])]),
      ...signSteps,
    ];
  const visits = times(size, (place): Step[] => {
    const code = codes.find((own) => own.place === place);
    const sign = code?.sign === undefined ? [] : [{ kind: BinKind.codes.BYPASS, count: 1, bins: [code.sign] }];
    return code ? [SKIP, ...codeSteps(code, settings), SKIP, ...sign] : [SKIP];
  });
  return [...opening, ...first, ...later, ...visits.flat()];
}

/** Those of each sub-block; the first has those of the last position too. */
function stepsOf(own: WrittenBlock, settings: ResidualSettings): Step[][] {
  const { last, subBlocks } = own.coded;
  const start = last ? [...flagSteps(last.prefixes.flat()), ...fieldSteps(last.suffixes, settings)] : [];
  const pauses = settings.standard === 'vvc' ? 1 : last?.suffixes.count ? 2 : start[start.length - 1].bins[0];
  return subBlocks.map((subBlock, index) => {
    const hasLast = index === 0 && !skipsTransform(own.block);
    return [
      ...(index === 0 ? [...start, ...times(pauses, () => SKIP)] : []),
      ...(hasLast ? [] : subBlock.flag ? flagSteps([subBlock.flag]) : [SKIP]),
      ...(subBlock.isCoded ? levelSteps(own, subBlock, hasLast, settings) : []),
    ];
  });
}

/** After a bin only its lane is known. Otherwise the decoder may take either. */
function requestItem({ kind, context, count }: Step, before: Step | undefined): Item {
  const lanes = (value?: number): (number | undefined)[] =>
    [0, 1].map((lane) => ((before?.bins.at(-1) ?? lane) === lane ? value : undefined));
  return { kind: lanes(kind), context: lanes(context), count: lanes(count) };
}

export function parserCase(own: WrittenBlock, settings: ResidualSettings, drawError = (): boolean => false): Case {
  const bySubBlock = stepsOf(own, settings);
  const flagged = bySubBlock.map((steps) => steps.map(drawError));
  const steps = bySubBlock.flat();
  if (!steps[steps.length - 1].endsField) steps.push(SKIP);
  const errors = flagged.flat();
  const answer = steps.map((step, at) => ({
    ...(step !== SKIP && { value: answerValue(step, step.bins), ...branchOf(step, step.bins, settings.unaryBins) }),
    error: errors[at],
  }));
  const indexOf = (item: Item): number => own.coded.subBlocks.findIndex(({ x, y }) => x === item.x && y === item.y);
  const firstFailed = flagged.findIndex((flags) => flags.includes(true));
  return {
    inputs: { block: [blockItem(own.block)], answer },
    expected: {
      request: steps.map((step, at) => requestItem(step, steps[at - 1])),
      levels: parsedItems(own, (item) => firstFailed >= 0 && indexOf(item) >= firstFailed),
    },
    ...binCounts(opsOf([own])),
  };
}
