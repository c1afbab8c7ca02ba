import { times } from '../../../support/arrays.js';
import { BYPASS } from '../../cabac/context-tables.js';
import { writeOffsetCode } from '../parser/offset-code.js';
import type { CodedBin } from '../parser/writer.js';
import { mergeOp, typeOp } from '../patent/syntax.js';
import { writeTypeCode } from '../patent/type-code.js';
import { offsetsOf, sameType } from '../patent/types.js';
import { MERGE_RULES, mergeList } from './merges.js';
import { studyTypes, type Scope, type StudyBlock, type StudyParameters } from './parameters.js';
import { predictedOffsets } from './prediction.js';
import type { StudySettings } from './settings.js';

const bypass = (bins: readonly number[]): CodedBin[] => bins.map((bin) => ({ op: BYPASS, bin }));

/** The type code, then any band layout. */
export function writeType(settings: StudySettings, parameters: StudyParameters): CodedBin[] {
  const types = studyTypes(settings);
  const { bitDepth } = settings;
  const place = types.findIndex((type) => sameType(type, parameters));
  if (place < 0) throw new RangeError(`these settings have no type for ${JSON.stringify(parameters)}`);
  const layout = (parameters.layout ?? []).flatMap((value) =>
    times(bitDepth, (i) => (value >> (bitDepth - 1 - i)) & 1),
  );
  const code = writeTypeCode(place, types.length).map((bin, position) => ({ op: typeOp(settings, position), bin }));
  return [...code, ...bypass(layout)];
}

export function writeOffsets(settings: StudySettings, scope: Scope, parameters: StudyParameters): CodedBin[] {
  const predicted = predictedOffsets(settings, scope, parameters);
  return bypass(offsetsOf(parameters).flatMap((offset, slot) => writeOffsetCode(offset - predicted[slot])));
}

export function writeBlock(settings: StudySettings, scope: Scope, { merge, parameters }: StudyBlock): CodedBin[] {
  const { copiesType, copiesOffsets, admits } = MERGE_RULES[settings.merge];
  const merged = merge !== undefined;
  const flags = times(merged ? merge + 1 : mergeList(settings, scope, parameters).length, (place) => ({
    op: mergeOp(settings),
    bin: Number(place === merge),
  }));
  const type = merged && copiesType ? [] : writeType(settings, parameters);
  const offsets = merged && copiesOffsets ? [] : writeOffsets(settings, scope, parameters);
  return admits ? [...type, ...flags, ...offsets] : [...flags, ...type, ...offsets];
}
