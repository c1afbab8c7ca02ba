import { rmSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError, onFile } from '../support/errors.js';

/** By command, the options that name a file which says "pass" or "fail". */
const VERDICT_OPTIONS = new Map([
  ['sim', ['junit']],
  ['merge', ['junit', 'html']],
  ['check', ['html']],
]);

/**
 * An earlier run's verdict must not stand for a run that ends without one. It goes before the arguments are checked, as a
 * mistake in them ends a run too.
 */
export function removeEarlierVerdicts([command, ...args]: readonly string[]): void {
  const names = VERDICT_OPTIONS.get(command) ?? [];
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' } as const]));
  const { values, positionals } = parseArgs({ args, options, strict: false });
  if (values.help || values.h) return;
  for (const name of names) {
    const path = values[name];
    if (typeof path !== 'string' || resolve(path).startsWith('/dev/')) continue;
    if (!onFile(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile()) continue;
    if (positionals.some((other) => resolve(other) === resolve(path)))
      throw new InputError(`${path}: is an input, and --${name} would replace it`);
    onFile(path, () => rmSync(path));
  }
}
