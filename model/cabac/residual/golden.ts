import type { BinSource } from '../binarisations.js';
import { BYPASS } from '../context-tables.js';
import { partsOf, traceOf, type CodedBlock } from './coded-block.js';
import { writeHevc } from './hevc-writer.js';
import { HevcLevels } from './hevc.js';
import { skipsTransform, subBlocksOf, type ResidualBlock } from './sub-blocks.js';
import { VvcTransformSkipLevels } from './vvc-transform-skip.js';
import { writeTransformSkip, writeVvc } from './vvc-writer.js';
import { VvcLevels } from './vvc.js';

/** What the residual syntax says of one block. */
export interface ParsedBlock {
  /** TransCoeffLevel, row by row. */
  readonly levels: Int32Array;
  /** VVC's `FINDINGS`. */
  readonly findings: number;
}

const vvcLevels = new Int32Array(64 * 64);
const hevc = new HevcLevels();
const vvc = new VvcLevels(vvcLevels);
const transformSkip = new VvcTransformSkipLevels(vvcLevels);

/** One block, from its last position on. `read` gives the next bin, for a context index or BYPASS. */
export function parseResidual(block: ResidualBlock, read: (op: number) => number): ParsedBlock {
  const source: BinSource = {
    bin: ({ first }, increment = 0) => read(first + increment),
    bypass(_, count = 1) {
      let value = 0;
      for (let done = 0; done < count; done++) value = 2 * value + read(BYPASS);
      return value;
    },
    alignBypass() {},
  };
  let findings = 0;
  if (block.standard === 'hevc') hevc.parse(source, block);
  else if (block.transformSkip) transformSkip.parse(source, block);
  else findings = vvc.parse(source, block);
  return {
    levels: (block.standard === 'hevc' ? hevc.levels : vvcLevels).slice(0, block.width * block.height),
    findings,
  };
}

function binarise(block: ResidualBlock, levels: ArrayLike<number>): CodedBlock {
  const all = subBlocksOf(block, levels);
  const first = all.findIndex((subBlock) => subBlock.levels.some(Boolean));
  if (first < 0) throw new RangeError('the syntax cannot carry a block whose coded region is all zero');
  const subBlocks = skipsTransform(block) ? all : all.slice(first);
  if (block.standard === 'vvc') return (block.transformSkip ? writeTransformSkip : writeVvc)(block, subBlocks, levels);
  if (block.extensions) throw new RangeError("the writer lacks the range extensions' residual tools");
  return writeHevc(block, subBlocks);
}

/**
 * The syntax for a block's levels, row by row, and what a parser makes of it. That differs from `levels` only where the
 * syntax cannot carry them: in a hidden sign, in a parity under dependent quantization, or outside the coded region.
 */
export function writeResidual(
  block: ResidualBlock,
  levels: ArrayLike<number>,
): { coded: CodedBlock; parsed: ParsedBlock } {
  const coded = binarise(block, levels);
  const { bins } = traceOf(coded);
  const flags = partsOf(coded).filter((part) => 'bin' in part);
  let binsRead = 0;
  let flagsRead = 0;
  const parsed = parseResidual(block, (op) => {
    if (op !== BYPASS) flags[flagsRead++].context = op;
    return bins[binsRead++];
  });
  return { coded, parsed };
}
