import { InputError, validate, within } from '../../support/errors.js';
import { STANDARD_INPUT, type OpenInput } from '../../support/input.js';
import { parseJsonObject } from '../../support/json.js';
import { matchName } from '../../support/names.js';
import { readLines } from '../../support/text.js';
import { printWarning } from '../../support/warnings.js';
import type { Target } from '../engine/check/bench.js';
import { Fitter } from '../engine/regression/fit.js';
import { tidyFields } from '../records/fields.js';
import { RECORD_LIMIT_MIB, teller, unknownField } from '../records/files.js';
import { COMPLETIONS, type Completion, type Fields } from './completions.js';

/** A completed record, or why the line gave none. */
export type Answer = { readonly line: number } & ({ readonly record: Fields } | { readonly error: string });

export const KIND_NAMES = COMPLETIONS.map(({ kind }) => kind.name);

export function findCompletion(name: string): Completion {
  const completion = COMPLETIONS[KIND_NAMES.indexOf(matchName(name, KIND_NAMES))] as Completion | undefined;
  if (completion) return completion;
  throw new InputError(`the model takes no records of the kind '${name}'; it takes ${KIND_NAMES.join(', ')}`);
}

export interface CompletionOptions {
  /** In place of standard input. */
  readonly open?: OpenInput;
  readonly warn?: (message: string) => void;
}

/** One answer for each line that is not blank, as soon as that line has ended. */
export function completeRecords(
  completion: Completion,
  target: Target,
  { open, warn = printWarning }: CompletionOptions = {},
): AsyncGenerator<Answer> {
  const { kind, inputs, results, settingFields } = completion;
  const { bench, settings, named = [] } = target;
  const inputKind = { name: kind.name, schema: inputs };
  const [reader] = bench.vectors.filter((own) => own.kind === kind);
  // There are no results yet that would call for the method which gave them.
  const inputReader = { ...reader, method: undefined };
  const fitter = new Fitter(target);
  const tell = teller(warn);
  const stated = settingFields.filter((name) => named === 'all' || named.includes(name));
  const defaults = Object.fromEntries(stated.map((name) => [name, settings[name]]));
  let resultsOf = completion.open();

  function complete(text: string, line: number): Fields {
    const fields = { ...defaults, ...parseJsonObject(text) };
    const onUnknown = (name: string): void =>
      void (results.test(name) || tell(unknownField(name, `line ${line}: ${kind.name} record`)));
    return within(`${kind.name} record`, () => {
      const record = validate(inputs, tidyFields(inputKind, fields, onUnknown));
      const fit = fitter.fit(inputReader, record);
      if ('needs' in fit) throw new InputError(`it needs ${fit.needs}, against the settings that you named`);
      return { ...fields, ...resultsOf(record, fit.settings) };
    });
  }

  function refuse(error: string, line: number): Answer {
    // A later record must not build on the one before this, in its place.
    resultsOf = completion.open();
    return { line, error };
  }

  return readLines<Answer>(STANDARD_INPUT, {
    limitMiB: RECORD_LIMIT_MIB,
    open,
    onTooLong: refuse,
    convert(text, line) {
      try {
        return { line, record: complete(text, line) };
      } catch (error) {
        if (error instanceof InputError) return refuse(error.message, line);
        throw error;
      }
    },
  });
}
