import { times } from '../../../support/arrays.js';
import { BYPASS } from '../../cabac/context-tables.js';
import { writeOffsetCode } from '../parser/offset-code.js';
import type { CodedBin } from '../parser/writer.js';
import { mergeOp, typeOp } from './contexts.js';
import { MERGE_RULES, mergeList, type Block, type Candidates } from './merges.js';
import { offsetsOf, patentTypes, sameType, type VariantParameters } from './parameters.js';
import { predictedOffsets } from './prediction.js';
import type { PatentSettings } from './settings.js';

const bypass = (bins: readonly number[]): CodedBin[] => bins.map((bin) => ({ op: BYPASS, bin }));

/** The type's place, as that many ones and a zero, then any band layout. The last type needs no zero. */
export function writeType(settings: PatentSettings, parameters: VariantParameters): CodedBin[] {
  const types = patentTypes(settings);
  const { bitDepth } = settings;
  const place = types.findIndex((type) => sameType(type, parameters));
  if (place < 0) throw new RangeError(`these settings have no type for ${JSON.stringify(parameters)}`);
  const code = times(Math.min(place + 1, types.length - 1), (position) => ({
    op: typeOp(settings, position),
    bin: Number(position < place),
  }));
  const layout = (parameters.layout ?? []).flatMap((value) =>
    times(bitDepth, (i) => (value >> (bitDepth - 1 - i)) & 1),
  );
  return [...code, ...bypass(layout)];
}

export function writeOffsets(
  settings: PatentSettings,
  candidates: Candidates,
  parameters: VariantParameters,
): CodedBin[] {
  const predicted = predictedOffsets(settings, candidates, parameters);
  return bypass(offsetsOf(parameters).flatMap((offset, slot) => writeOffsetCode(offset - predicted[slot])));
}

/** It checks neither the offsets nor the merge. A merge with a side that has no flag is written as none. */
export function writeBlock(settings: PatentSettings, candidates: Candidates, { merge, parameters }: Block): CodedBin[] {
  const { copiesType, copiesOffsets, admits } = MERGE_RULES[settings.merge];
  const list = mergeList(settings, candidates, parameters);
  const place = list.findIndex(({ side }) => side === merge);
  const merged = place >= 0;
  const flags = times(merged ? place + 1 : list.length, (at) => ({ op: mergeOp(settings), bin: Number(at === place) }));
  const type = merged && copiesType ? [] : writeType(settings, parameters);
  const offsets = merged && copiesOffsets ? [] : writeOffsets(settings, candidates, parameters);
  return admits ? [...type, ...flags, ...offsets] : [...flags, ...type, ...offsets];
}
