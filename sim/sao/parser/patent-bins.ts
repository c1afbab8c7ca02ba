import { BYPASS } from '../../../model/cabac/context-tables.js';
import { parseOffsetCode } from '../../../model/sao/parser/offset-code.js';
import { BLOCK_OFF, walkCtu, type PatentScope } from '../../../model/sao/patent/ctu.js';
import { offsetsOf } from '../../../model/sao/patent/parameters.js';
import { parseHeader } from '../../../model/sao/patent/parser.js';
import { settingsOf } from '../../../model/sao/patent/settings.js';
import { longestRun } from '../../../model/sao/settings.js';
import { InputError } from '../../../support/errors.js';

/**
 * Reads the bins that the hardware asks for. They are the model's up to any error. The hardware asks ahead of its sums,
 * so a predicted offset that is out of range does not stop it: only a run that no prediction could explain does.
 */
export function takeBins(scope: PatentScope, read: (op: number) => number): void {
  const settings = settingsOf(scope);
  try {
    walkCtu(scope, (candidates) => {
      const { parameters, offsetsFollow } = parseHeader(settings, candidates, read);
      const coded = offsetsFollow ? offsetsOf(parameters) : [];
      coded.forEach(() => parseOffsetCode(longestRun(scope), () => read(BYPASS)));
      return BLOCK_OFF;
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
