import { BYPASS, firstContext } from '../../cabac/context-tables.js';
import { parseOffsetCode, writeOffsetCode } from '../parser/offset-code.js';
import type { Merge } from '../parser/tables.js';
import type { CodedBin } from '../parser/writer.js';
import type { ClassifierSettings, FormatSettings } from '../settings.js';
import { offsetLimit } from '../tables.js';
import { parseTypeCode, writeTypeCode } from './type-code.js';
import { equalParameters, offsetsOf, patentTypes, sameType, withOffsets, type PatentParameters } from './types.js';

/** What both ends agree on beforehand. */
export type PatentFormat = FormatSettings & ClassifierSettings;

/** The same component's parameters to the left and above, where a merge with them is allowed. */
export interface Neighbours {
  readonly left?: PatentParameters;
  readonly up?: PatentParameters;
}

/** One component of a CTU. Each has merge flags of its own. */
export interface PatentBlock {
  readonly merge: Merge;
  /** After merging. */
  readonly parameters: PatentParameters;
}

const candidates = (neighbours: Neighbours): ('left' | 'up')[] =>
  (['left', 'up'] as const).filter((side) => neighbours[side]);

export const mergeOp = ({ standard }: Pick<PatentFormat, 'standard'>): number =>
  firstContext(standard, 'sao_merge_flag');
export const typeOp = ({ standard }: Pick<PatentFormat, 'standard'>, position: number): number =>
  position === 0 ? firstContext(standard, 'sao_type_idx') : BYPASS;

/** The first neighbour with exactly these parameters. */
export function findMerge(parameters: PatentParameters, neighbours: Neighbours): Merge {
  const equals = (theirs?: PatentParameters): boolean => theirs !== undefined && equalParameters(parameters, theirs);
  return candidates(neighbours).find((side) => equals(neighbours[side])) ?? 'none';
}

/** The type and the offsets, without merge flags. */
export function writeParameters(format: PatentFormat, parameters: PatentParameters): CodedBin[] {
  const types = patentTypes(format);
  const offsets = offsetsOf(parameters);
  const place = types.findIndex((type) => sameType(type, parameters));
  const fits = (offset: number): boolean =>
    Number.isInteger(offset) && Math.abs(offset) <= offsetLimit(format.bitDepth);
  if (place < 0 || !offsets.every(fits)) {
    throw new RangeError(`the patent's SAO syntax cannot carry ${JSON.stringify(parameters)}`);
  }
  return [
    ...writeTypeCode(place, types.length).map((bin, position) => ({ op: typeOp(format, position), bin })),
    ...offsets.flatMap(writeOffsetCode).map((bin) => ({ op: BYPASS, bin })),
  ];
}

/** A block's bins. It throws on parameters that the syntax cannot carry, and on a merge with different ones. */
export function writePatentSao(format: PatentFormat, neighbours: Neighbours, block: PatentBlock): CodedBin[] {
  const { merge, parameters } = block;
  if (merge !== 'none' && findMerge(parameters, { [merge]: neighbours[merge] }) !== merge) {
    throw new RangeError(`${JSON.stringify(parameters)} cannot merge ${merge}`);
  }
  const flags: CodedBin[] = [];
  for (const side of candidates(neighbours)) {
    flags.push({ op: mergeOp(format), bin: Number(side === merge) });
    if (side === merge) return flags;
  }
  return [...flags, ...writeParameters(format, parameters)];
}

/** `read` gives the next bin of a context index or BYPASS. An offset above the limit throws an InputError. */
export function parsePatentSao(
  format: PatentFormat,
  neighbours: Neighbours,
  read: (op: number) => number,
): PatentBlock {
  const merge = candidates(neighbours).find(() => read(mergeOp(format)));
  if (merge) return { merge, parameters: neighbours[merge] as PatentParameters };
  const types = patentTypes(format);
  const type = types[parseTypeCode(types.length, (position) => read(typeOp(format, position)))];
  const offsets = offsetsOf(type).map(() => parseOffsetCode(offsetLimit(format.bitDepth), () => read(BYPASS)));
  return { merge: 'none', parameters: withOffsets(type, offsets) };
}
