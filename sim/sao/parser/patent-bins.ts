import { BYPASS } from '../../../model/cabac/context-tables.js';
import { parseOffsetCode } from '../../../model/sao/parser/offset-code.js';
import { asStudy, BLOCK_OFF, studyScope, walkCtu, type PatentScope } from '../../../model/sao/patent/ctu.js';
import { mergeOp, typeOp } from '../../../model/sao/patent/syntax.js';
import { parseTypeCode } from '../../../model/sao/patent/type-code.js';
import { offsetsOf, patentTypes, type PatentParameters } from '../../../model/sao/patent/types.js';
import { longestRun } from '../../../model/sao/settings.js';
import { MERGE_RULES, mergeList } from '../../../model/sao/study/merges.js';
import { InputError } from '../../../support/errors.js';

/**
 * Reads the bins that the hardware asks for. They are the model's up to any error. The hardware asks ahead of its sums,
 * so a predicted offset that is out of range does not stop it: only a run that no prediction could explain does.
 */
export function takeBins(scope: PatentScope, read: (op: number) => number): void {
  const settings = asStudy(scope);
  const types = patentTypes(scope);
  const { copiesOffsets, admits } = MERGE_RULES[settings.merge];
  const readType = (): PatentParameters => types[parseTypeCode(types.length, (at) => read(typeOp(settings, at)))];
  try {
    walkCtu(scope, (candidates) => {
      const sentFirst = admits && readType();
      const source = mergeList(settings, studyScope(settings, candidates), sentFirst).find(() =>
        read(mergeOp(settings)),
      );
      const coded = source && copiesOffsets ? [] : offsetsOf(sentFirst ?? source ?? readType());
      coded.forEach(() => parseOffsetCode(longestRun(scope), () => read(BYPASS)));
      return BLOCK_OFF;
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
