import { times } from '../../../support/arrays.js';
import { InputError } from '../../../support/errors.js';
import { BYPASS } from '../../cabac/context-tables.js';
import { parseOffsetCode } from '../parser/offset-code.js';
import { offsetLimit } from '../tables.js';
import { BAND_LAYOUTS } from './bands.js';
import { mergeOp, typeOp } from './contexts.js';
import { MERGE_RULES, mergeList, type Block, type Candidates } from './merges.js';
import { offsetsOf, patentTypes, sameLength, withLayout, withOffsets, type VariantParameters } from './parameters.js';
import { predictedOffsets } from './prediction.js';
import type { PatentSettings } from './settings.js';

/** Gives the next bin of a context index or BYPASS. */
export type ReadBin = (op: number) => number;

function parseType(settings: PatentSettings, read: ReadBin): VariantParameters {
  const types = patentTypes(settings);
  let place = 0;
  while (place < types.length - 1 && read(typeOp(settings, place))) place++;
  const type = types[place];
  if (type.type !== 'uniform') return type;
  const layout = times(BAND_LAYOUTS[settings.bandLayout].length(settings), () =>
    times(settings.bitDepth, () => read(BYPASS)).reduce((high, bit) => 2 * high + bit),
  );
  if (layout.some((value, index) => index > 0 && value < layout[index - 1])) {
    throw new InputError(`the band layout ${layout.join(', ')} does not ascend`);
  }
  return withLayout(type, layout);
}

/** The merge flags and the type. Where `offsetsFollow`, the block's offsets are still to be read. */
export function parseHeader(
  settings: PatentSettings,
  candidates: Candidates,
  read: ReadBin,
): Block & { readonly offsetsFollow: boolean } {
  const { copiesType, copiesOffsets, admits } = MERGE_RULES[settings.merge];
  const sentFirst = admits && parseType(settings, read);
  const source = mergeList(settings, candidates, sentFirst).find(() => read(mergeOp(settings)));
  const type = sentFirst ?? (source && copiesType ? source.parameters : parseType(settings, read));
  if (!source) return { merge: 'none', parameters: type, offsetsFollow: true };
  const offsets = offsetsOf(source.parameters);
  if (!sameLength(type, source.parameters)) {
    throw new InputError(`a type with ${offsetsOf(type).length} offsets merges ${offsets.length}`);
  }
  return { merge: source.side, parameters: withOffsets(type, offsets), offsetsFollow: !copiesOffsets };
}

function parseOffsets(
  settings: PatentSettings,
  candidates: Candidates,
  type: VariantParameters,
  read: ReadBin,
): number[] {
  const limit = offsetLimit(settings.bitDepth);
  return predictedOffsets(settings, candidates, type).map((predicted) => {
    const offset = predicted + parseOffsetCode(limit + Math.abs(predicted), () => read(BYPASS));
    if (Math.abs(offset) > limit) throw new InputError(`an offset's magnitude is above ${limit}`);
    return offset;
  });
}

/** Bins that no encoder may write throw an InputError. */
export function parseBlock(settings: PatentSettings, candidates: Candidates, read: ReadBin): Block {
  const { merge, parameters, offsetsFollow } = parseHeader(settings, candidates, read);
  const offsets = offsetsFollow ? parseOffsets(settings, candidates, parameters, read) : offsetsOf(parameters);
  return { parameters: withOffsets(parameters, offsets), merge };
}
