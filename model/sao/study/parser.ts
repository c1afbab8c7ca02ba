import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { BYPASS } from '../../cabac/context-tables.js';
import { parseOffsetCode } from '../parser/offset-code.js';
import { mergeOp, typeOp } from '../patent/syntax.js';
import { parseTypeCode } from '../patent/type-code.js';
import { offsetsOf, withOffsets } from '../patent/types.js';
import { offsetLimit } from '../tables.js';
import { BAND_LAYOUTS } from './bands.js';
import { MERGE_RULES, mergeList } from './merges.js';
import { sameLength, studyTypes, type Scope, type StudyBlock, type StudyParameters } from './parameters.js';
import { predictedOffsets } from './prediction.js';
import type { StudySettings } from './settings.js';

/** Gives the next bin of a context index or BYPASS. */
export type ReadBin = (op: number) => number;

function parseType(settings: StudySettings, read: ReadBin): StudyParameters {
  const types = studyTypes(settings);
  const type = types[parseTypeCode(types.length, (position) => read(typeOp(settings, position)))];
  if (type.type !== 'uniform') return type;
  const layout = times(BAND_LAYOUTS[settings.bandLayout].length(settings), () =>
    times(settings.bitDepth, () => read(BYPASS)).reduce((high, bit) => 2 * high + bit),
  );
  if (layout.some((value, index) => index > 0 && value < layout[index - 1])) {
    throw new InputError(`the band layout ${layout.join(', ')} does not ascend`);
  }
  return { ...type, layout };
}

function parseOffsets(settings: StudySettings, scope: Scope, type: StudyParameters, read: ReadBin): number[] {
  const limit = offsetLimit(settings.bitDepth);
  return predictedOffsets(settings, scope, type).map((predicted) => {
    const offset = predicted + parseOffsetCode(limit + Math.abs(predicted), () => read(BYPASS));
    if (Math.abs(offset) > limit) throw new InputError(`an offset's magnitude is above ${limit}`);
    return offset;
  });
}

/** Bins that no encoder may write throw an InputError. */
export function parseBlock(settings: StudySettings, scope: Scope, read: ReadBin): StudyBlock {
  const { copiesType, copiesOffsets, admits } = MERGE_RULES[settings.merge];
  const sentFirst = admits && parseType(settings, read);
  const list = mergeList(settings, scope, sentFirst);
  const merge = list.findIndex(() => read(mergeOp(settings)));
  const source = merge < 0 ? undefined : list[merge];
  const type = sentFirst ?? (source && copiesType ? source : parseType(settings, read));
  if (source && !sameLength(type, source)) {
    throw new InputError(`a type with ${offsetsOf(type).length} offsets merges ${offsetsOf(source).length}`);
  }
  const offsets = source && copiesOffsets ? offsetsOf(source) : parseOffsets(settings, scope, type, read);
  return { merge: source && merge, parameters: withOffsets(type, offsets) };
}
