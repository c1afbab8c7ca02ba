import { once } from 'node:events';
import type { Command } from 'commander';
import { completeRecords, findCompletion, KIND_NAMES } from '../sim/completion/complete.js';
import { targetsFrom, withSettingOptions, type CommonOptions } from './options.js';
import { InputError } from '../support/errors.js';
import { inputName, STANDARD_INPUT } from '../support/input.js';
import { BAD_INPUT } from './print.js';

const HELP = `
Each line of standard input is a JSON record without its results, and gets one line of standard output at once.
A bad line gets {"error": MESSAGE, "line": NUMBER}. The command goes on, and exits with 2 at the end.

Example:
  echo '{"bitDepth":10,"minY":100,"maxY":612,"minC":200,"maxC":456}' | pelgate model cclm-slope --set scheme=vvc`;

async function serve(kind: string, options: CommonOptions): Promise<void> {
  if (options.config === STANDARD_INPUT)
    throw new InputError('--config: standard input has the records, so the settings need a file');
  const completion = findCompletion(kind);
  const [target] = await targetsFrom(completion.block, options);
  for await (const answer of completeRecords(completion, target)) {
    if ('error' in answer) {
      console.error(`pelgate: ${inputName(STANDARD_INPUT)}:${answer.line}: ${answer.error}`);
      process.exitCode = BAD_INPUT;
    }
    const reply = 'error' in answer ? { error: answer.error, line: answer.line } : answer.record;
    if (!process.stdout.write(`${JSON.stringify(reply)}\n`)) await once(process.stdout, 'drain');
  }
}

export function register(program: Command): void {
  const command = program
    .command('model')
    .description('complete records with the results of the golden model, for a testbench of your own')
    .argument('<kind>', `the kind of record: ${KIND_NAMES.join(', ')}`);
  withSettingOptions(command).addHelpText('after', HELP).action(serve);
}
