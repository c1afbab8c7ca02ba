// What a run says about input that it did not use, or did not use whole.
import { InputError } from '../../../support/errors.js';
import { inputName } from '../../../support/input.js';
import { formatCell } from '../../../support/tables.js';
import { listSome, plural } from '../../../support/wording.js';
import type { Target } from '../check/bench.js';
import type { LeftOut } from './fit.js';

export const namesOf = (targets: readonly Target[]): string => targets.map(({ bench }) => bench.block.name).join(', ');

const runners = (targets: readonly Target[]): string => (targets.length > 3 ? 'these blocks' : namesOf(targets));

export function describeLeftOut(block: string, { needs, records, first }: LeftOut): string {
  return records === 1
    ? `${block}: 1 record needs other settings, and is left out: ${first} needs ${needs}`
    : `${block}: ${formatCell(records)} records need other settings, and are left out. The first, ${first}, needs ${needs}`;
}

export const describeJudged = (block: string, records: number): string =>
  `${block}: these settings cannot give the results in ${plural(records, 'record')}. The inputs run, and the model judges`;

export const describeUnused = (files: readonly string[], targets: readonly Target[]): string =>
  `${listSome(files.map(inputName))}: passed over, with no record that ${runners(targets)} can run`;

function describeInputs({ bench: { vectors } }: Target): string[] {
  const inputs = new Set(vectors.map(({ kind }) => kind.madeFrom ?? `${kind.name} records`));
  return inputs.size > 0 ? [`It takes ${[...inputs].join(', or ')}`] : [];
}

export class NothingToRun extends InputError {}

/** `leftOut` has the first records of each block that did not fit, if there were any. */
export function nothingToRun(
  paths: readonly string[],
  targets: readonly Target[],
  leftOut: readonly LeftOut[] = [],
): InputError {
  const reasons = new Set(leftOut.map(({ first, needs }) => `${first}: the record needs ${needs}`));
  const advice =
    'A setting that is named by --set, --config or --rtl does not follow the records: name the one that they need';
  return new NothingToRun(
    [
      `${paths.map(inputName).join(', ')}: holds no record that ${namesOf(targets)} can run`,
      ...reasons,
      ...(reasons.size > 0 ? [advice] : targets.length === 1 ? describeInputs(targets[0]) : []),
    ].join('\n  '),
  );
}
