import { traceOf } from '../../../model/cabac/residual/coded-block.js';
import { parseResidual } from '../../../model/cabac/residual/golden.js';
import type { RangeExtensions } from '../../../model/cabac/residual/hevc.js';
import { subBlocksOf, type ResidualBlock } from '../../../model/cabac/residual/sub-blocks.js';
import { InputError } from '../../../support/errors.js';
import { checkModel } from '../../engine/check/bench.js';
import { extensionNames, type ResidualRecord } from '../../records/residual.js';
import { checkTrace, traceParse } from '../parser-protocol.js';
import { written, type WrittenBlock } from './items.js';
import { isLegalLevel } from './stimulus.js';

function refuse(extensions: RangeExtensions | undefined): void {
  if (extensions)
    throw new InputError(`the block uses ${extensionNames(extensions).join(' and ')}, which cabac-residual lacks`);
}

/** A record's coefficients row by row, if they can be written. */
export function checkedLevels(record: ResidualBlock & { coefficients: readonly number[][] }): number[] {
  if (record.standard === 'hevc') refuse(record.extensions);
  const levels = record.coefficients.flat();
  if (!levels.every(isLegalLevel)) throw new InputError('coefficients must be from -32768 to 32767');
  if (!subBlocksOf(record, levels).some((subBlock) => subBlock.levels.some(Boolean)))
    throw new InputError('coefficients must have a level that is not 0, in the coded region');
  return levels;
}

/** The record as a block for a bench. The model must parse its bins to its levels, and write its levels to its bins. */
export function fromRecord(record: ResidualRecord): { own: WrittenBlock; modelMismatch?: string } {
  const levels = checkedLevels(record);
  const recorded = { ops: record.ops, bins: Array.from(record.bins, Number) };
  const parsed = traceParse((read) => parseResidual(record, read), recorded.bins);
  const own = written(record, levels);
  const modelMismatch =
    checkTrace('', parsed, recorded) ??
    checkModel('coefficients', Array.from(parsed.result.levels), levels) ??
    checkTrace('written ', traceOf(own.coded), recorded);
  return { own, modelMismatch };
}
